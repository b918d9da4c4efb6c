package org.hyperjoin.optimiser.search;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.engine.search.state.ReversibleInt;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.network.Addend;

/** The heuristics of one search: different ways to dive for a solution. */
final class DiveHeuristics {
  /** Which value of a variable is tried first. */
  enum Value {
    /** That of the guiding solution, or else the last that it had. */
    SAME,
    LEAST,
    GREATEST,
    RANDOM
  }

  /** Leaves all to the usual brancher. */
  static final DiveHeuristic USUAL = () -> Domains.NO_LITERAL;

  private final CostSearch search;
  private final BoundedState state;
  private final Domains domains;
  private final Bounds bounds;
  private final SplittableRandom random;
  private final Meter meter;

  DiveHeuristics(CostSearch search, SplittableRandom random, Meter meter) {
    this.search = search;
    this.random = random;
    this.meter = meter;
    state = search.state;
    domains = state.domains;
    bounds = state.bounds;
  }

  long size(int variable) {
    return state.isInterval(variable)
        ? bounds.upper(variable) - bounds.lower(variable) + 1
        : domains.size(variable);
  }

  long least(int variable) {
    return state.isInterval(variable) ? bounds.lower(variable) : domains.first(variable);
  }

  /** A literal that gives an open variable a value or, for an interval, moves it toward one. */
  int toward(int variable, Value value) {
    int guided = search.brancher.guide[variable];
    if (state.isInterval(variable)) {
      long lower = bounds.lower(variable);
      long upper = bounds.upper(variable);
      long wanted =
          switch (value) {
            case SAME -> guided;
            case LEAST -> lower;
            case GREATEST -> upper;
            case RANDOM -> random.nextLong(lower, upper + 1);
          };
      return wanted <= lower
          ? Literals.not(bounds.atLeast(variable, lower + 1))
          : bounds.atLeast(variable, Math.min(upper, wanted));
    }
    return domains.assigned(
        variable,
        switch (value) {
          case SAME ->
              guided >= 0 && domains.contains(variable, guided)
                  ? guided
                  : search.usual.value(variable);
          case LEAST -> domains.first(variable);
          case GREATEST -> domains.last(variable);
          case RANDOM -> anyValue(variable);
        });
  }

  private int anyValue(int variable) {
    int value = domains.first(variable);
    for (int left = random.nextInt(domains.size(variable)); left > 0; left--) {
      value = domains.next(variable, value + 1);
    }
    return value;
  }

  /** Decides some variables in their order. */
  DiveHeuristic inOrder(int[] variables, Value value) {
    return inOrder(variables, variable -> value);
  }

  private DiveHeuristic inOrder(int[] variables, IntFunction<Value> values) {
    ReversibleInt done = new ReversibleInt(0, domains.trail());
    return () -> {
      int place = done.get();
      while (place < variables.length && size(variables[place]) == 1) {
        place++;
      }
      done.set(place);
      return place == variables.length
          ? Domains.NO_LITERAL
          : toward(variables[place], values.apply(variables[place]));
    };
  }

  /** Gives the variables that have a cost their cheapest values, in a random order. */
  DiveHeuristic cheaply(List<Addend> costs) {
    BitSet rising = new BitSet();
    costs.forEach(cost -> rising.set(cost.variable(), cost.rises()));
    int[] variables = costs.stream().mapToInt(Addend::variable).toArray();
    meter.add(4L * variables.length);
    return inOrder(
        Neighbourhoods.shuffled(variables, random),
        variable -> rising.get(variable) ? Value.LEAST : Value.GREATEST);
  }

  /** Starts whichever of some variables can be least, as a schedule is built from left to right. */
  DiveHeuristic earliest(int[] variables) {
    int[] shuffled = Neighbourhoods.shuffled(variables.clone(), random);
    return () -> {
      meter.add(shuffled.length);
      int best = Brancher.NONE;
      long earliest = Long.MAX_VALUE;
      for (int variable : shuffled) {
        if (size(variable) > 1 && state.values[variable].value((int) least(variable)) < earliest) {
          earliest = state.values[variable].value((int) least(variable));
          best = variable;
        }
      }
      return best == Brancher.NONE ? Domains.NO_LITERAL : toward(best, Value.LEAST);
    };
  }

  /**
   * Decides the variable with the fewest values for its part in recent failures, but first the one
   * whose decision has failed last.
   */
  DiveHeuristic firstFail(int[] variables, Value value) {
    int[] shuffled = Neighbourhoods.shuffled(variables.clone(), random);
    return new DiveHeuristic() {
      private int decided = Brancher.NONE;
      private int failed = Brancher.NONE;

      @Override
      public int next() {
        failed = failed != Brancher.NONE && size(failed) > 1 ? failed : Brancher.NONE;
        decided = failed != Brancher.NONE ? failed : tightest(shuffled);
        return decided == Brancher.NONE ? Domains.NO_LITERAL : toward(decided, value);
      }

      @Override
      public void failed() {
        failed = decided;
      }
    };
  }

  private int tightest(int[] variables) {
    meter.add(variables.length);
    int best = Brancher.NONE;
    double highest = 0;
    for (int variable : variables) {
      long size = size(variable);
      double score = size > 1 ? (1 + search.usual.activity(variable)) / (double) size : 0;
      if (score > highest) {
        highest = score;
        best = variable;
      }
    }
    return best;
  }
}
