package org.hyperjoin.engine;

import java.util.Optional;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.simplification.Simplifier;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.derived.Derivations;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Works toward the value of all solutions, one round of a {@link Race} at a time. Between rounds it
 * decides when the passes and careful planning are worth their time.
 */
public final class Rounds<T> {

  /**
   * Each review comes after this many times the work of the last, so that starting over wastes at
   * most a third.
   */
  private static final int REVIEW_GROWTH = 4;

  /** The passes of a review may take one part in this many of the work so far. */
  private static final int REVIEW_ONE_IN = 16;

  /** A unit of planning takes about this many times as long as one of search. */
  private static final int PLANNING_COSTLIER = 4;

  private final Run run;
  private final Goal<T> goal;
  private final Network given;

  /** Null once simplifying has shown that there is no solution. */
  private @Nullable Plan<T> plan;

  private @Nullable RaceForAll<T> race;
  private boolean passed;
  private int round;

  /**
   * How often the problem has been simplified and planned anew in the middle of a search, and at
   * what work that is next due.
   */
  private int reviews;

  private long nextReview;
  private @Nullable Plan<T> better;

  public Rounds(Network network, Goal<T> goal, Run run) {
    this.run = run;
    this.goal = goal;
    given = network;
    nextReview = run.meter().work() + run.policy().work(Tuning.FIRST_REVIEW);
    plan = goal.roles().restores() ? afterPasses(given, goal, Tuning.HASTY_PLANNING) : firstRoute();
  }

  /**
   * Clauses go through the passes at once, unless their tree is cheap as it is. Other problems do
   * only if they turn out to be hard, as one is whose variables may be derived. Long tables on a
   * promising tree even do without arc consistency, which takes as long as joining them.
   */
  private @Nullable Plan<T> firstRoute() {
    long hasty = run.policy().work(Tuning.HASTY_PLANNING);
    boolean clausal = run.policy().runsPassesEarly(run.shape(given));
    if (run.policy().hasLongTables(run.shape(given))) {
      Goal<T> own = goal.copy();
      Plan<T> raw =
          Plan.planned(
              own,
              Simplifier.withNarrowTables(given, own.roles(), run),
              Derivations.NONE,
              hasty,
              run);
      if (run.policy().isPromising(raw.tree().cost())) {
        return raw;
      }
    }
    if (!clausal || given.factors().size() < run.policy().whole(Tuning.MOST_PLANNED_FIRST)) {
      Goal<T> own = goal.copy();
      Network simple = Simplifier.lightly(given, own.roles(), run);
      Plan<T> light =
          simple == null ? null : Plan.planned(own, simple, Derivations.NONE, hasty, run);
      if (light == null
          || !clausal
          || light.tree().cost() < run.policy().real(Tuning.CHEAP_WITHOUT_PASSES)) {
        return light;
      }
    }
    return afterPasses(given, goal, Tuning.HASTY_PLANNING);
  }

  private @Nullable Plan<T> afterPasses(Network network, Goal<T> from, Tuning planning) {
    passed = true;
    return Plan.afterPasses(from, network, Long.MAX_VALUE, run.policy().work(planning), run);
  }

  /** How to derive the variables that the value will hold at a stand-in. */
  Derivations derivations() {
    return plan == null ? Derivations.NONE : plan.derivations();
  }

  /** The rounds so far. */
  int count() {
    return round;
  }

  /** The number of the factors that are left to work on. */
  int factorCount() {
    return plan == null ? 0 : plan.network().factors().size();
  }

  /** The estimated tuples of the current tree. */
  public double cost() {
    return plan == null ? 0 : plan.tree().cost();
  }

  public boolean isPromising() {
    return run.policy().isPromising(cost());
  }

  /** The work of the joins so far, which the run's meter does not see. */
  public long joinWork() {
    return race == null ? 0 : race.joinWork();
  }

  /** Runs a round. A late one may go on to the end, unless the algebra fixes an order. */
  public Optional<Solver.Evaluation<T>> next() {
    if (plan != null && round == run.policy().whole(Tuning.ROUNDS_BEFORE_REPLANNING)) {
      reconsider(plan);
    }
    if (plan == null) {
      return Optional.of(
          new Solver.Evaluation<>(goal.over(given.domains()).zero(), given.domains()));
    }
    race = race == null ? plan.race(run) : race;
    Domain[] domains = plan.network().domains();
    Optional<T> value =
        round++ >= run.policy().whole(Tuning.ROUNDS_BEFORE_REPLANNING)
            ? race.finish(this::review)
            : race.round();
    if (better != null) {
      run.meter().resume();
      if (value.isEmpty()) {
        take(better);
      }
      better = null;
    }
    return value.map(found -> new Solver.Evaluation<>(found, domains));
  }

  private void take(@Nullable Plan<T> other) {
    run.monitor().statistic("replanned", true);
    plan = other;
    race = null;
  }

  /**
   * A long search gives a fixed share of its work to simplifying and planning anew, each time with
   * larger allowances. It is called off for a plan that is far better, unless it is well on its
   * way.
   */
  private void review(double searched) {
    long work = run.meter().work();
    if (work < nextReview
        || plan == null
        || better != null
        || searched > run.policy().real(Tuning.SHARE_TO_STAY)) {
      return;
    }
    nextReview = REVIEW_GROWTH * work;
    double effort = StrictMath.pow(REVIEW_GROWTH, ++reviews);
    Policy policy = run.policy();
    Run aside =
        run.aside(
            policy
                .with(
                    Tuning.PASS_WORK_PER_ITEM,
                    Math.min(Integer.MAX_VALUE, effort * policy.real(Tuning.PASS_WORK_PER_ITEM)))
                .with(
                    Tuning.FRUITLESS_WORK_PER_ITEM,
                    effort * policy.real(Tuning.FRUITLESS_WORK_PER_ITEM)));
    long share = work / REVIEW_ONE_IN;
    Plan<T> other = Plan.afterPasses(goal, given, share, share / PLANNING_COSTLIER, aside);
    other = other == null ? null : other.orWithFewerPairs(share / PLANNING_COSTLIER, aside);
    if (other != null
        && other.tree().cost()
            < StrictMath.pow(plan.tree().cost(), policy.real(Tuning.REVIEW_POWER))
        && isWorthLearningAgain(other)) {
      better = other;
      run.meter().callOff();
    }
  }

  /**
   * Simplifies and plans with more care, and starts over only for a tree that promises to be far
   * cheaper.
   */
  private void reconsider(Plan<T> current) {
    long careful = run.policy().work(Tuning.CAREFUL_PLANNING);
    Plan<T> other;
    if (passed) {
      other =
          current.tree().isBeyondJoins(current.network())
              ? current
              : current.replanned(careful, run);
    } else {
      other = afterPasses(current.simple(), current.goal(), Tuning.CAREFUL_PLANNING);
    }
    other =
        other == null
            ? null
            : other.orWithDependentsShown(careful, run).orWithFewerPairs(careful, run);
    if (other == null || (other.isFarCheaperThan(current, run) && isWorthLearningAgain(other))) {
      take(other);
    } else {
      current.report(run);
    }
  }

  /**
   * Where solutions are hard to find, what the search has learned is worth more than a tree that is
   * still too wide to follow.
   */
  private boolean isWorthLearningAgain(Plan<T> other) {
    return race == null
        || !race.isRichInFailures()
        || other.tree().decomposition().largestBag() < run.policy().whole(Tuning.WIDEST_FOLLOWED);
  }
}
