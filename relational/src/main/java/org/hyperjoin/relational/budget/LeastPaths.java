package org.hyperjoin.relational.budget;

import static org.hyperjoin.relational.circuit.EdgeCosts.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.circuit.Cheapest;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.hyperjoin.relational.circuit.RangeMinima;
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
  private final EdgeCosts steps;
  private final Relaxation relaxation;
  private @Nullable List<Step> first;

  /** The end of a path from the root, and the least cost of a solution that begins so. */
  private record Step(
      @Nullable Step before,
      int variable,
      int index,
      int node,
      long[] room,
      long spent,
      long total,
      long number) {}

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

  LeastPaths(Paths paths, long[] @Nullable [] costs, List<Selection> choices, Meter meter) {
    this.paths = paths;
    this.choices = choices;
    hasCosts = Arrays.stream(costs).anyMatch(Objects::nonNull);
    this.meter = meter;
    circuit = paths.circuit;
    steps = new EdgeCosts(circuit, costs, choices);
    relaxation = new Relaxation(paths, steps, meter);
  }

  private LeastPaths withoutCosts() {
    return new LeastPaths(paths, new long[0][], choices, meter);
  }

  @Override
  public long total() {
    first = first == null ? ends(1) : first;
    return first.isEmpty() ? NONE : first.get(0).total();
  }

  @Override
  public int[] values() {
    first = first == null ? ends(1) : first;
    return values(first.get(0));
  }

  /** The values of the {@code wanted} cheapest solutions, the cheapest first. */
  List<int[]> best(int wanted) {
    return ends(wanted).stream().map(this::values).toList();
  }

  private int[] values(Step end) {
    int[] values = new int[circuit.domains().length];
    for (Step step = end; step.before() != null; step = step.before()) {
      values[step.variable()] = circuit.domains()[step.variable()].value(step.index());
    }
    return values;
  }

  private List<Step> ends(int wanted) {
    Gap gap = new Gap();
    while (Double.isFinite(relaxation.bound())) {
      Fronts fronts = new Fronts(paths, steps, relaxation, Fronts.Side.BEST, gap.size, meter);
      List<Step> found = walk(fronts, wanted);
      double needed =
          found.size() < wanted
              ? Double.POSITIVE_INFINITY
              : needed(found.get(wanted - 1).total(), relaxation.bound());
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

  /** Best first. The fronts tell the cost of the best way on, so no step is wasted. */
  private List<Step> walk(Fronts fronts, int wanted) {
    Queue<Step> open =
        new PriorityQueue<>(
            (a, b) ->
                a.total() == b.total()
                    ? Long.compare(b.number(), a.number())
                    : Long.compare(a.total(), b.total()));
    long least = fronts.at(circuit.root()).cheapest(paths.limits, NONE);
    if (least != NONE) {
      open.add(new Step(null, -1, -1, circuit.root(), paths.limits, 0, least, 0));
    }
    List<Step> ends = new ArrayList<>();
    long made = 0;
    while (ends.size() < wanted && !open.isEmpty()) {
      Step step = open.remove();
      if (step.node() == Circuit.TRUE) {
        ends.add(step);
      }
      int variable = circuit.variable(step.node());
      // Among equals the last one made goes first, so the edges and values are taken backward.
      for (int edge = circuit.firstEdge(step.node() + 1) - 1;
          edge >= circuit.firstEdge(step.node());
          edge--) {
        long[] room = new long[paths.width];
        subtract(step.room(), paths.weights, edge * paths.width, room);
        long rest =
            steps.of(edge) == NONE ? NONE : fronts.at(circuit.child(edge)).cheapest(room, NONE);
        int[] indices =
            rest == NONE
                ? new int[0]
                : wanted == 1
                    ? new int[] {steps.cheapest(variable, edge)}
                    : Ranges.values(circuit.values(edge));
        meter.spend(32L * (1 + indices.length));
        for (int i = indices.length - 1; i >= 0; i--) {
          long spent = EdgeCosts.plus(step.spent(), steps.cost(variable, indices[i]));
          if (spent != NONE) {
            open.add(
                new Step(
                    step,
                    variable,
                    indices[i],
                    circuit.child(edge),
                    room,
                    spent,
                    spent + rest,
                    ++made));
          }
        }
      }
    }
    ends.sort(Comparator.comparingLong(Step::total));
    return ends;
  }

  private void subtract(long[] room, long[] vectors, int at, long[] left) {
    for (int i = 0; i < paths.width; i++) {
      left[i] = room[i] - vectors[at + i];
    }
  }

  @Override
  public long[][] byValue() {
    long[][] bounds = bounds();
    long[][] found = RangeMinima.read(RangeMinima.over(circuit));
    Gap gap = new Gap();
    while (true) {
      Fronts above = new Fronts(paths, steps, relaxation, Fronts.Side.ABOVE, gap.size, meter);
      Fronts below = new Fronts(paths, steps, relaxation, Fronts.Side.BELOW, gap.size, meter);
      join(above, below, found);
      double leastDropped = Math.min(above.leastDropped(), below.leastDropped());
      if (Double.isFinite(leastDropped)
          && Double.isInfinite(needed(found, bounds))
          && gap.doubts(above.size())) {
        dropDead(bounds, withoutCosts().byValue());
      }
      double needed = needed(found, bounds);
      if (needed <= gap.size || Double.isInfinite(leastDropped)) {
        return steps.withOwn(found);
      }
      gap.widen(needed, leastDropped, above.size() + below.size());
    }
  }

  /** For each value, a lower bound on the cost of all that goes with it. */
  private long[][] bounds() {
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

  /**
   * Lowers the cost that goes with each value by the best pair of parts around each of its edges.
   */
  private void join(Fronts above, Fronts below, long[][] found) {
    RangeMinima[] better = RangeMinima.over(circuit);
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      long[] own = found[circuit.variable(node)];
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        int index = circuit.bound(circuit.firstRange(edge));
        boolean isSingle = circuit.size(edge) == 1;
        long best =
            join(
                above.at(node),
                node,
                edge,
                below.at(circuit.child(edge)),
                isSingle ? own[index] : NONE);
        own[index] = Math.min(own[index], best);
        better[circuit.variable(node)].lower(circuit, edge, best);
      }
    }
    long[][] lowered = RangeMinima.read(better);
    for (int variable = 0; variable < found.length; variable++) {
      long[] own = found[variable];
      long[] other = lowered[variable];
      Arrays.setAll(own, index -> Math.min(own[index], other[index]));
    }
  }

  private long join(Front before, int node, int edge, Front after, long known) {
    double base =
        relaxation.boundAround(node, edge) - relaxation.above[node] - 2 * relaxation.tolerance;
    long best = known;
    long[] room = new long[paths.width];
    meter.spend(8L * (1 + before.size()));
    for (int part = 0; part < before.size() && after.size() > 0; part++) {
      int at = part * (paths.width + 1);
      long spent = before.cost(part);
      if (base + (double) spent + relaxation.worth(before.rows, at) < (double) best) {
        subtract(paths.limits, before.rows, at, room);
        subtract(room, paths.weights, edge * paths.width, room);
        best = EdgeCosts.plus(spent, after.cheapest(room, best == NONE ? NONE : best - spent));
      }
    }
    return best;
  }
}
