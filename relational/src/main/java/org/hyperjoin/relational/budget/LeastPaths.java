package org.hyperjoin.relational.budget;

import static org.hyperjoin.relational.circuit.EdgeCosts.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Cheapest;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.hyperjoin.relational.circuit.RangeMinima;
import org.hyperjoin.relational.formula.PriceFormulas;
import org.jspecify.annotations.Nullable;

/**
 * The least costs of the paths that keep within the budgets. It makes {@link Fronts} for a growing
 * gap, until what it has found lies within that gap of its bound, and so is the least. Where the
 * cheapest path fits anyway, the first gap of 0 suffices.
 */
final class LeastPaths implements Cheapest {
  /** The fronts grow steeply with the gap, so it is at first only doubled. */
  private static final int GROWTH = 2;

  /** If they hardly grew, the gap is far too small, and each round costs a pass for nothing. */
  private static final int HASTY_GROWTH = 6;

  /**
   * Within so many rounds, or with so many parts for each node, nearly every live value has a
   * solution.
   */
  private static final int ROUNDS_OF_TRUST = 6;

  private static final long PARTS_OF_TRUST = 200;

  private final Paths paths;
  private final Circuit circuit;
  private final List<Selection> choices;
  private final boolean hasCosts;
  private final Meter meter;
  private final CostedPaths costed;
  private final CostedPaths relaxed;
  private final FrontJoin meeting;
  private final Relaxation relaxation;
  private @Nullable List<BestFirst.Step> first;

  /**
   * Under formulas, the whole fronts of the paths to the end without limits, which give the bounds.
   */
  private @Nullable Fronts unlimited;

  /** The gap, and how it grows from round to round. */
  private final class Gap {
    /** Without costs the whole fronts are small: for one budget each has one part. */
    double size = hasCosts ? 0 : Double.POSITIVE_INFINITY;

    long parts;
    int rounds;
    boolean hasDoubted;

    /**
     * Says once that it is time to ask which solutions exist at all, whatever they cost. Where
     * there are none the gap would grow until the fronts are whole. With one budget the question is
     * cheap.
     */
    boolean doubts(long partsNow) {
      boolean isTime =
          paths.width == 1
              || rounds >= ROUNDS_OF_TRUST
              || partsNow > PARTS_OF_TRUST * circuit.nodeCount();
      boolean doubts = isTime && !hasDoubted;
      hasDoubted |= isTime;
      return doubts;
    }

    /** Takes the gap that would surely do, which may be infinite. */
    void widen(double enough, double leastDropped, long partsNow) {
      double wider =
          Math.max(leastDropped, size * (partsNow > GROWTH * parts ? GROWTH : HASTY_GROWTH));
      size = Math.max(Math.min(enough, wider), size + relaxation.tolerance);
      parts = partsNow;
      rounds++;
    }
  }

  LeastPaths(
      Paths paths,
      long[] @Nullable [] costs,
      PriceFormulas formulas,
      List<Selection> choices,
      Meter meter) {
    this.paths = paths;
    this.choices = choices;
    hasCosts = !formulas.isEmpty() || Arrays.stream(costs).anyMatch(Objects::nonNull);
    this.meter = meter;
    circuit = paths.circuit;
    costed = CostedPaths.of(paths, costs, formulas, choices);
    relaxation = new Relaxation(paths, costed.steps(), meter);
    meeting = new FrontJoin(costed, relaxation, meter);
    relaxed = paths.width == 0 || formulas.isEmpty() ? costed : costed.relaxed(relaxation);
  }

  private LeastPaths withoutCosts() {
    return new LeastPaths(paths, new long[0][], PriceFormulas.NONE, choices, meter);
  }

  @Override
  public long total() {
    first = first == null ? ends(1, 0) : first;
    return first.isEmpty() ? NONE : first.get(0).total();
  }

  @Override
  public int[] values() {
    first = first == null ? ends(1, 0) : first;
    return first.get(0).values(circuit.domains());
  }

  /** The values of the solutions that {@link BestFirst#ends} lists, the cheapest first. */
  List<int[]> best(int wanted, long slack) {
    return ends(wanted, slack).stream().map(end -> end.values(circuit.domains())).toList();
  }

  private Fronts unlimited() {
    unlimited =
        unlimited != null
            ? unlimited
            : new Fronts(relaxed, relaxation, Fronts.Side.BELOW, 0, meter);
    return unlimited;
  }

  /**
   * What a relaxed cost says of the real one. It is rounded down, past any error of the doubles.
   */
  private long bound(long relaxedCost) {
    return EdgeCosts.plus(
        relaxedCost, -(long) Math.ceil(relaxation.worth(paths.limits, 0) + relaxation.tolerance));
  }

  private List<BestFirst.Step> ends(int wanted, long slack) {
    if (paths.width == 0) {
      return new BestFirst(costed, unlimited(), meeting, meter).ends(wanted, slack);
    }
    double bound =
        costed.open().isEmpty()
            ? relaxation.bound()
            : (double)
                bound(unlimited().at(circuit.root()).cheapest(new long[relaxed.width()], NONE));
    Gap gap = new Gap();
    while (Double.isFinite(relaxation.bound())) {
      Fronts fronts = new Fronts(costed, relaxation, Fronts.Side.BEST, gap.size, meter);
      List<BestFirst.Step> found =
          new BestFirst(costed, fronts, meeting, meter).ends(wanted, slack);
      double needed =
          found.size() < wanted
              ? Double.POSITIVE_INFINITY
              : needed(found.get(wanted - 1).total() + (slack == 0 ? 0 : slack + 1), bound);
      if (needed <= gap.size || Double.isInfinite(fronts.leastDropped())) {
        return found;
      }
      if (found.isEmpty() && gap.doubts(fronts.size()) && withoutCosts().total() == NONE) {
        break;
      }
      gap.widen(needed, fronts.leastDropped(), fronts.size());
    }
    return List.of();
  }

  /** The gap that holds every solution that is cheaper than one in hand. */
  private static double needed(long found, double bound) {
    return (double) (found - 1) - bound;
  }

  @Override
  public long[][] byValue() {
    if (paths.width == 0) {
      return costed.steps().withOwn(relaxedByValue());
    }
    long[][] bounds = bounds();
    long[][] found = RangeMinima.read(RangeMinima.over(circuit));
    Gap gap = new Gap();
    while (true) {
      Fronts above = new Fronts(costed, relaxation, Fronts.Side.ABOVE, gap.size, meter);
      Fronts below = new Fronts(costed, relaxation, Fronts.Side.BELOW, gap.size, meter);
      meeting.lower(above, below, found);
      double leastDropped = Math.min(above.leastDropped(), below.leastDropped());
      if (Double.isFinite(leastDropped)
          && Double.isInfinite(needed(found, bounds))
          && gap.doubts(above.size())) {
        dropDead(bounds, withoutCosts().byValue());
      }
      double needed = needed(found, bounds);
      if (needed <= gap.size || Double.isInfinite(leastDropped)) {
        return costed.steps().withOwn(found);
      }
      gap.widen(needed, leastDropped, above.size() + below.size());
    }
  }

  private long[][] relaxedByValue() {
    long[][] found = RangeMinima.read(RangeMinima.over(circuit));
    new FrontJoin(relaxed, relaxation, meter)
        .lower(new Fronts(relaxed, relaxation, Fronts.Side.ABOVE, 0, meter), unlimited(), found);
    return found;
  }

  /** For each value, a lower bound on the cost of all that goes with it. */
  private long[][] bounds() {
    if (!costed.open().isEmpty()) {
      long[][] costs = relaxedByValue();
      Arrays.stream(costs).forEach(own -> Arrays.setAll(own, index -> bound(own[index])));
      return costs;
    }
    RangeMinima[] bounds = RangeMinima.over(circuit);
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        double bound = relaxation.boundAround(node, edge);
        if (Double.isFinite(bound)) {
          bounds[circuit.variable(node)].lower(
              circuit, edge, Math.min(NONE - 1, (long) Math.floor(bound)));
        }
      }
    }
    return RangeMinima.read(bounds);
  }

  private static void dropDead(long[][] bounds, long[][] live) {
    for (int variable = 0; variable < bounds.length; variable++) {
      for (int index = 0; index < bounds[variable].length; index++) {
        bounds[variable][index] = live[variable][index] == NONE ? NONE : bounds[variable][index];
      }
    }
  }

  private static double needed(long[][] found, long[][] bounds) {
    double most = 0;
    for (int variable = 0; variable < found.length; variable++) {
      for (int index = 0; index < found[variable].length; index++) {
        long best = found[variable][index];
        if (bounds[variable][index] != NONE) {
          most =
              Math.max(
                  most,
                  best == NONE
                      ? Double.POSITIVE_INFINITY
                      : needed(best, (double) bounds[variable][index]));
        }
      }
    }
    return most;
  }
}
