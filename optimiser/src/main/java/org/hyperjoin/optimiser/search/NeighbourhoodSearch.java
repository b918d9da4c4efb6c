package org.hyperjoin.optimiser.search;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.portfolio.Portfolio;
import org.hyperjoin.engine.portfolio.Strategy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Restarts;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Large neighbourhood search. Each step keeps most decisions of a solution, and dives briefly for
 * better values of the others. A kind of neighbourhood grows while dives exhaust it, and shrinks
 * while they give up. What a dive learns holds for all later ones. Until there is a solution, it
 * dives from the root along one heuristic after another.
 */
final class NeighbourhoodSearch {

  /** The failures of a dive at first. Many small dives gain more than a few large ones. */
  private static final int FIRST_PATIENCE = 20;

  /** Each step in a row that gains nothing adds this many failures. */
  private static final double PATIENCE_PER_MISS = 0.03;

  /** The factor by which a step changes the size of its kind. */
  private static final double RESIZING = 1.1;

  /** The share of the decisions that is free at first. */
  private static final double FIRST_SHARE = 0.1;

  /** One step in this many may end at the same cost, to cross a plateau. */
  private static final int SIDEWAYS_ONE_IN = 3;

  /** How a dive for a cheaper solution branches. */
  private enum Way {
    SAME_VALUES,
    LEAST_VALUES,
    GREATEST_VALUES,
    RANDOM_VALUES,
    CHEAP_VALUES,
    IN_ORDER,
    BY_ACTIVITY
  }

  /** What a step keeps of the decisions that are not free. */
  private enum Keeping {
    VALUES,
    /** Of points in time, only which comes before which, where a flag says so. */
    PRECEDENCES,
    /** Only their order, in which each becomes as early as it can. The free ones move in that. */
    SEQUENCE
  }

  /** A kind of step, and the number of the decisions that it frees. */
  private final class Arm extends BanditArm {
    final Neighbourhoods.Kind kind;
    final Keeping keeping;
    double size;

    Arm(Neighbourhoods.Kind kind, Keeping keeping, double size) {
      this.kind = kind;
      this.keeping = keeping;
      this.size = size;
    }

    @Override
    protected Progress advance(long work) {
      return requireNonNull(step).explore(this);
    }
  }

  /** A way to branch. These compete too, within each step that must gain. */
  private final class Branching extends BanditArm {
    final Way way;

    Branching(Way way) {
      this.way = way;
    }

    @Override
    protected Progress advance(long work) {
      Step current = requireNonNull(step);
      return current.dive(heuristic(current.heuristics, way, current.free.stream().toArray()));
    }
  }

  /** One dive into a neighbourhood of the solution that guides the search, which has some cost. */
  private final class Step {
    final CostSearch search;
    final DiveHeuristics heuristics;
    final long cost;
    BitSet free = new BitSet();
    Search.Outcome outcome = Search.Outcome.GIVEN_UP;

    Step(CostSearch search, DiveHeuristics heuristics, long cost) {
      this.search = search;
      this.heuristics = heuristics;
      this.cost = cost;
    }

    Strategy.Progress explore(Arm arm) {
      boolean isStrict =
          arm.keeping != Keeping.SEQUENCE && (misses == 0 || random.nextInt(SIDEWAYS_ONE_IN) > 0);
      int cheaper = ((SumLimit) search.limit).atMost(cost - 1);
      if (decisions.length > 0) {
        free =
            neighbourhoods.pick(
                arm.kind,
                (int) Math.min(decisions.length, Math.ceil(arm.size)),
                search::guidedValue);
      }
      run.meter().add(16L * decisions.length);
      keep(search, arm.keeping, free);
      boolean isWhole = search.state.domains.level() == 0;
      search.search.impose(isStrict ? IntList.of(cheaper) : IntList.of());
      Strategy.Progress progress =
          isStrict
              ? branchings.takeTurn()
              : dive(
                  arm.keeping == Keeping.SEQUENCE
                      ? heuristics.inOrder(
                          times.sequence(search::guidedValue, free, random),
                          DiveHeuristics.Value.LEAST)
                      : heuristics.firstFail(free.stream().toArray(), DiveHeuristics.Value.RANDOM));
      boolean gains = progress == Strategy.Progress.GAINED;
      misses = gains ? 0 : misses + 1;
      if (isStrict) {
        arm.size *= outcome == Search.Outcome.GIVEN_UP ? 1 / RESIZING : gains ? 1 : RESIZING;
        arm.size = Math.max(1, Math.min(decisions.length, arm.size));
      }
      run.monitor().statistic("neighbourhoods", ++steps);
      return isWhole && isStrict && outcome == Search.Outcome.NONE
          ? Strategy.Progress.FINISHED
          : progress;
    }

    Strategy.Progress dive(DiveHeuristic heuristic) {
      outcome =
          search.dive(heuristic, FIRST_PATIENCE + (long) (PATIENCE_PER_MISS * (double) misses));
      return search.lastCost < cost ? Strategy.Progress.GAINED : Strategy.Progress.NONE;
    }
  }

  private final List<Addend> costs;
  private final int[] decisions;
  private final TimePoints times;

  private final Neighbourhoods neighbourhoods;
  private final Portfolio arms;
  private final Portfolio branchings;
  private @Nullable Step step;
  private final Incumbents incumbents;
  private final SplittableRandom random;
  private final Run run;

  /** The most work of a step. It doubles whenever a step needs more. */
  private long stepWork;

  private int firstDives;
  private long steps;
  private long misses;

  NeighbourhoodSearch(CostedNetwork costed, int[] given, Incumbents incumbents, Run run) {
    this.incumbents = incumbents;
    this.run = run;
    Network network = costed.network();
    costs = costed.costs();
    stepWork = run.policy().work(Tuning.FIRST_ROUND);
    random = new SplittableRandom(run.options().seed());
    BitSet isCost = Scopes.bits(costs.stream().mapToInt(Addend::variable).toArray());
    // A few variables that are the costs themselves, such as capacities, must stay free to fall.
    boolean sparesCosts = 4L * Arrays.stream(given).filter(isCost::get).count() < given.length;
    decisions =
        Arrays.stream(given).filter(variable -> !sparesCosts || !isCost.get(variable)).toArray();
    times = new TimePoints(network, decisions, run.declared());
    neighbourhoods = new Neighbourhoods(network, decisions, random);
    arms = new Portfolio(run.meter());
    branchings = new Portfolio(run.meter());
    for (Way way : Way.values()) {
      branchings.add(new Branching(way));
    }
    for (Neighbourhoods.Kind kind : Neighbourhoods.Kind.values()) {
      arms.add(new Arm(kind, Keeping.VALUES, 1 + FIRST_SHARE * decisions.length));
      if (times.havePrecedences() && kind != Neighbourhoods.Kind.SAME_VALUES) {
        arms.add(new Arm(kind, Keeping.PRECEDENCES, 1 + FIRST_SHARE * decisions.length));
      }
    }
    if (times.variables.length > 1) {
      arms.add(new Arm(Neighbourhoods.Kind.RANDOM, Keeping.SEQUENCE, 2));
    }
  }

  /** Returns when no better solution is left. It may be cut short and called again. */
  void improve(CostSearch search) {
    DiveHeuristics heuristics = new DiveHeuristics(search, random, run.meter());
    boolean goesOn = true;
    while (goesOn) {
      run.meter().spend(1);
      List<Incumbents.Found> best = incumbents.best();
      // A step could not go on where it was, so it has an allowance of its own beyond the turn's.
      Optional<Boolean> outcome =
          run.meter()
              .outlasting(
                  stepWork,
                  () ->
                      best.isEmpty()
                          ? seekFirst(search, heuristics)
                          : step(search, heuristics, best.get(0)));
      stepWork *= outcome.isPresent() ? 1 : 2;
      goesOn = outcome.orElse(true);
    }
  }

  private boolean seekFirst(CostSearch search, DiveHeuristics heuristics) {
    if (!search.restrict(incumbents.limit())) {
      return false;
    }
    List<Supplier<DiveHeuristic>> all =
        List.of(
            () ->
                times.variables.length > 1
                    ? heuristics.earliest(times.variables)
                    : heuristics.firstFail(decisions, DiveHeuristics.Value.LEAST),
            () -> heuristics.inOrder(decisions, DiveHeuristics.Value.LEAST),
            () -> heuristics.firstFail(decisions, DiveHeuristics.Value.RANDOM),
            () -> heuristics.firstFail(decisions, DiveHeuristics.Value.SAME),
            () -> heuristics.firstFail(decisions, DiveHeuristics.Value.LEAST),
            () -> DiveHeuristics.USUAL);
    int number = firstDives++;
    long patience =
        run.policy().whole(Tuning.RESTART_UNIT) * Restarts.luby(1 + number / all.size());
    return search.dive(all.get(number % all.size()).get(), patience) != Search.Outcome.NONE;
  }

  /** Returns false if it has shown that the best solution cannot be beaten. */
  private boolean step(CostSearch search, DiveHeuristics heuristics, Incumbents.Found best) {
    if (!search.restrict(best.cost()) || search.limit.least() >= best.cost()) {
      return false;
    }
    if (search.lastCost > best.cost()) {
      search.follow(best.values());
      search.keep(Scopes.identity(run.declared()));
      search.dive(DiveHeuristics.USUAL, Integer.MAX_VALUE);
      return true;
    }
    step = new Step(search, heuristics, best.cost());
    return arms.takeTurn() != Strategy.Progress.FINISHED;
  }

  private DiveHeuristic heuristic(DiveHeuristics heuristics, Way way, int[] free) {
    return switch (way) {
      case SAME_VALUES -> heuristics.firstFail(free, DiveHeuristics.Value.SAME);
      case LEAST_VALUES -> heuristics.firstFail(free, DiveHeuristics.Value.LEAST);
      case GREATEST_VALUES -> heuristics.firstFail(free, DiveHeuristics.Value.GREATEST);
      case RANDOM_VALUES -> heuristics.firstFail(free, DiveHeuristics.Value.RANDOM);
      case CHEAP_VALUES -> heuristics.cheaply(costs);
      case IN_ORDER -> heuristics.inOrder(free, DiveHeuristics.Value.LEAST);
      case BY_ACTIVITY -> DiveHeuristics.USUAL;
    };
  }

  private void keep(CostSearch search, Keeping keeping, BitSet free) {
    BitSet kept = new BitSet();
    for (int variable : decisions) {
      kept.set(
          variable,
          !free.get(variable) && (keeping == Keeping.VALUES || !times.contains(variable)));
    }
    if (keeping == Keeping.PRECEDENCES) {
      times.markPrecedences(free, kept);
    }
    search.keep(kept.stream().toArray());
  }
}
