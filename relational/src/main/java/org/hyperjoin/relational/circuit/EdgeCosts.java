package org.hyperjoin.relational.circuit;

import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/** The least cost among the chosen values on each edge of a circuit. */
public final class EdgeCosts {
  /** The cost where there is no value or no solution. Real totals stay far below it. */
  public static final long NONE = Long.MAX_VALUE;

  private final Circuit circuit;
  private final long[] @Nullable [] costs;
  private final int[] @Nullable [] chosen;
  private final EdgeLabels labels;

  /** By label. */
  private final long[] steps;

  /**
   * Takes time logarithmic in the domain for each range.
   *
   * @param costs for each variable the cost of each value index, or null if all cost nothing
   */
  public EdgeCosts(Circuit circuit, long[] @Nullable [] costs, List<Selection> choices) {
    this.circuit = circuit;
    this.costs = Arrays.copyOf(costs, circuit.domains().length);
    chosen = Restriction.indices(circuit, choices);
    labels = circuit.labels();
    steps = new long[labels.count()];
    @Nullable RangeMinima[] minima = new RangeMinima[chosen.length];
    for (int label = EdgeLabels.OF_PRODUCTS + 1; label < steps.length; label++) {
      int variable = labels.variable(label);
      if (this.costs[variable] != null || chosen[variable] != null) {
        RangeMinima own = minima[variable];
        own =
            own != null
                ? own
                : RangeMinima.of(
                    circuit.domains()[variable].size(), index -> cost(variable, index));
        minima[variable] = own;
        steps[label] = weigh(labels.edge(label), own);
      }
    }
  }

  private long weigh(int edge, RangeMinima minima) {
    long least = NONE;
    for (int at = circuit.firstRange(edge); at < circuit.firstRange(edge + 1); at += 2) {
      least = Math.min(least, minima.least(circuit.bound(at), circuit.bound(at + 1)));
    }
    return least;
  }

  public static long plus(long left, long right) {
    return left == NONE || right == NONE ? NONE : left + right;
  }

  /** The cost of an edge's cheapest chosen value, or {@link #NONE}. */
  public long of(int edge) {
    return steps[labels.of(edge)];
  }

  /** The cost of a value index, or {@link #NONE} if the choices leave it out. */
  public long cost(int variable, int index) {
    int[] choice = chosen[variable];
    long[] amounts = costs[variable];
    return choice != null && !Ranges.contains(choice, index)
        ? NONE
        : amounts == null ? 0 : amounts[index];
  }

  /** The first of the cheapest chosen value indices on an edge, which must have one. */
  public int cheapest(int variable, int edge) {
    for (int at = circuit.firstRange(edge); ; at += 2) {
      for (int index = circuit.bound(at); index <= circuit.bound(at + 1); index++) {
        if (cost(variable, index) == of(edge)) {
          return index;
        }
      }
    }
  }

  /** Adds each value's own cost, chosen or not, to the least cost of all else that goes with it. */
  public long[][] withOwn(long[][] rests) {
    for (int variable = 0; variable < rests.length; variable++) {
      long[] amounts = costs[variable];
      for (int index = 0; amounts != null && index < amounts.length; index++) {
        rests[variable][index] = plus(rests[variable][index], amounts[index]);
      }
    }
    return rests;
  }
}
