package org.hyperjoin.optimiser.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.branching.ActivityBrancher;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.relational.network.Addend;
import org.jspecify.annotations.Nullable;

/**
 * Branches by activity toward the best solution so far, and before there is one toward cheap
 * values. Intervals that are then still open are halved.
 */
final class GuidedBrancher implements Brancher {
  /** A narrower interval is tried at its wanted value at once. */
  private static final int NARROW = 16;

  private final BoundedState state;
  private final Domains domains;
  private final Bounds bounds;
  private final ActivityBrancher usual;
  DiveHeuristic heuristic;
  private final Runnable onSolution;
  private final @Nullable Addend[] costs;

  /** Those with a cost come last, when their best value is plain. */
  private final int[] intervals;

  private int nextInterval;
  private int admitted;
  private int decision;

  /** The value index that each variable has in the best solution, or -1. */
  final int[] guide;

  GuidedBrancher(
      BoundedState state,
      ActivityBrancher usual,
      DiveHeuristic heuristic,
      List<Addend> addends,
      Runnable onSolution) {
    this.state = state;
    this.usual = usual;
    this.heuristic = heuristic;
    this.onSolution = onSolution;
    domains = state.domains;
    bounds = state.bounds;
    @Nullable Addend[] byVariable = new Addend[state.total];
    addends.forEach(addend -> byVariable[addend.variable()] = addend);
    costs = byVariable;
    intervals =
        IntStream.range(0, state.total)
            .filter(state::isInterval)
            .boxed()
            .sorted(Comparator.comparing(variable -> byVariable[variable] != null))
            .mapToInt(Integer::intValue)
            .toArray();
    guide = new int[state.total];
    Arrays.fill(guide, -1);
    admitted = state.total + 1;
  }

  @Override
  public int best(int[] variables) {
    for (; admitted < bounds.nextAtom(); admitted++) {
      if (bounds.owner(admitted) != state.total) {
        usual.admit(admitted);
      }
    }
    decision = heuristic.next();
    if (decision == Domains.NO_LITERAL) {
      int variable = usual.best(variables);
      decision = variable == NONE ? narrowing() : domains.assigned(variable, wanted(variable));
    }
    return decision == Domains.NO_LITERAL ? NONE : domains.variableOf(decision);
  }

  @Override
  public int value(int variable) {
    return domains.valueLeftBy(decision);
  }

  private int wanted(int variable) {
    if (variable > state.total) {
      int guided = guide[bounds.owner(variable)];
      return guided < 0 ? usual.value(variable) : guided >= bounds.threshold(variable) ? 1 : 0;
    }
    if (guide[variable] >= 0 && domains.contains(variable, guide[variable])) {
      return guide[variable];
    }
    Addend cost = costs[variable];
    return cost == null
        ? usual.value(variable)
        : cost.rises() ? domains.first(variable) : domains.last(variable);
  }

  private int narrowing() {
    while (nextInterval < intervals.length
        && bounds.lower(intervals[nextInterval]) == bounds.upper(intervals[nextInterval])) {
      nextInterval++;
    }
    if (nextInterval == intervals.length) {
      return Domains.NO_LITERAL;
    }
    int variable = intervals[nextInterval];
    long lower = bounds.lower(variable);
    long upper = bounds.upper(variable);
    Addend cost = costs[variable];
    long wanted = cost == null ? guide[variable] : cost.rises() ? lower : upper;
    long cut =
        upper - lower > NARROW
            ? (lower + upper + 1) / 2
            : Math.max(lower + 1, Math.min(upper, wanted));
    return wanted >= cut
        ? bounds.atLeast(variable, cut)
        : Literals.not(bounds.atLeast(variable, cut));
  }

  @Override
  public void record(int[] variables, Domains current, int[] solution) {
    Arrays.setAll(guide, state::index);
    onSolution.run();
  }

  @Override
  public void failed(int reason) {
    heuristic.failed();
    usual.failed(reason);
  }

  @Override
  public void involved(int variable) {
    usual.involved(variable);
  }

  @Override
  public void undone(int literal) {
    nextInterval = 0;
    usual.undone(literal);
  }
}
