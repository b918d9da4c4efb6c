package org.hyperjoin.optimiser.search;

import java.util.List;
import java.util.SplittableRandom;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.engine.search.state.ReversibleInt;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Notation;
import org.hyperjoin.model.base.Meter;

/** Branches as a model's author advises, one phase after another. */
final class AnnotatedHeuristic implements DiveHeuristic {
  private final List<Notation.Phase> phases;
  private final DiveHeuristics heuristics;
  private final CostSearch search;
  private final BoundedState state;
  private final Meter meter;

  /** The phase at hand, and how many of its first variables are fixed. */
  private final ReversibleInt phase;

  private final ReversibleInt fixed;

  AnnotatedHeuristic(List<Notation.Phase> phases, CostSearch search, Run run) {
    this.phases = phases;
    this.search = search;
    state = search.state;
    meter = run.meter();
    heuristics = new DiveHeuristics(search, new SplittableRandom(run.options().seed()), meter);
    phase = new ReversibleInt(0, state.domains.trail());
    fixed = new ReversibleInt(0, state.domains.trail());
  }

  @Override
  public int next() {
    for (; phase.get() < phases.size(); phase.set(phase.get() + 1), fixed.set(0)) {
      Notation.Phase now = phases.get(phase.get());
      int first = fixed.get();
      while (first < now.variables().length && heuristics.size(now.variables()[first]) == 1) {
        first++;
      }
      if (first < now.variables().length) {
        fixed.set(first);
        return decision(pick(now, first), now.value());
      }
    }
    return Domains.NO_LITERAL;
  }

  /** The open variable with the least score, and of those the first. */
  private int pick(Notation.Phase now, int first) {
    int[] variables = now.variables();
    int best = variables[first];
    double least = Double.MAX_VALUE;
    for (int place = first;
        place < variables.length && now.order() != Notation.Order.INPUT;
        place++) {
      meter.add(2);
      double score =
          heuristics.size(variables[place]) == 1 ? least : score(variables[place], now.order());
      if (score < least) {
        least = score;
        best = variables[place];
      }
    }
    return best;
  }

  private double score(int variable, Notation.Order order) {
    int lowest = (int) heuristics.least(variable);
    Domain values = state.values[variable];
    boolean isInterval = state.isInterval(variable);
    return switch (order) {
      case INPUT -> 0;
      case FEWEST_VALUES -> (double) heuristics.size(variable);
      case MOST_VALUES -> (double) -heuristics.size(variable);
      case MOST_FAILURES ->
          (double) heuristics.size(variable) / (1 + search.usual.activity(variable));
      case SMALLEST -> values.value(lowest);
      case LARGEST ->
          -values.value(
              isInterval ? (int) state.bounds.upper(variable) : state.domains.last(variable));
      case MOST_REGRET ->
          (double) values.value(lowest)
              - values.value(isInterval ? lowest + 1 : state.domains.next(variable, lowest + 1));
    };
  }

  /** Halving has literals only in an interval. Elsewhere the values are tried in the same order. */
  private int decision(int variable, Notation.Start start) {
    long middle = heuristics.least(variable) + heuristics.size(variable) / 2;
    if (state.isInterval(variable)
        && start != Notation.Start.LEAST
        && start != Notation.Start.GREATEST) {
      int upperHalf = state.bounds.atLeast(variable, middle);
      return start == Notation.Start.UPPER_HALF ? upperHalf : Literals.not(upperHalf);
    }
    return heuristics.toward(
        variable,
        switch (start) {
          case LEAST, LOWER_HALF -> DiveHeuristics.Value.LEAST;
          case GREATEST, UPPER_HALF -> DiveHeuristics.Value.GREATEST;
          case ANY -> DiveHeuristics.Value.RANDOM;
        });
  }
}
