package org.hyperjoin.engine;

import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.simplification.Simplifier;
import org.hyperjoin.relational.derived.Derivations;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * One way to a goal: a simplified network and its tree.
 *
 * @param goal with the roles of this network's own variables
 * @param simple the network before it got the shape for planning
 * @param derivations how to derive the variables that the network has lost, if the goal asks for
 *     that
 */
record Plan<T>(
    Goal<T> goal, Network simple, Network network, JoinTree tree, Derivations derivations) {
  /** Takes a goal of its own, since shaping changes its roles. */
  static <T> Plan<T> planned(
      Goal<T> goal, Network simple, Derivations derivations, long work, Run run) {
    Network shaped = Simplifier.forPlanning(simple, goal.roles(), run);
    return new Plan<>(
        goal,
        simple,
        shaped,
        TreePlanning.plan(shaped, goal.roles().hidden(), work, run),
        derivations);
  }

  /** The plan after all passes, or null if they show that there is no solution. */
  static <T> @Nullable Plan<T> afterPasses(
      Goal<T> goal, Network network, long passWork, long work, Run run) {
    Goal<T> own = goal.copy();
    Simplifier.Reduced reduced = Simplifier.thoroughly(network, own.roles(), passWork, run);
    return reduced == null
        ? null
        : planned(own, reduced.network(), reduced.derivations(), work, run);
  }

  Plan<T> replanned(long work, Run run) {
    return new Plan<>(
        goal,
        simple,
        network,
        TreePlanning.plan(network, goal.roles().hidden(), work, run),
        derivations);
  }

  /** The plan with fewer pairs, if there is one and its tree is far cheaper, and otherwise this. */
  Plan<T> orWithFewerPairs(long work, Run run) {
    Goal<T> own = goal.copy();
    Network factored = Simplifier.withFewerPairs(simple, own.roles(), run);
    if (factored.domains().length == simple.domains().length) {
      return this;
    }
    Plan<T> other =
        planned(own, factored, derivations, run.policy().work(Tuning.HASTY_PLANNING), run);
    return other.isFarCheaperThan(this, run) ? other.replanned(work, run) : this;
  }

  /** Likewise the plan on which more variables are shown. */
  Plan<T> orWithDependentsShown(long work, Run run) {
    Goal<T> own = goal.copy();
    if (!Simplifier.showDependents(simple, own.roles(), run)) {
      return this;
    }
    Plan<T> other = planned(own, simple, derivations, work, run);
    return other.isFarCheaperThan(this, run) ? other : this;
  }

  boolean isFarCheaperThan(Plan<T> other, Run run) {
    return tree.isFarCheaperThan(other.tree, run.policy());
  }

  void report(Run run) {
    TreePlanning.reported(tree, run);
    run.monitor().statistic("factors after simplifying", network.factors().size());
  }

  RaceForAll<T> race(Run run) {
    report(run);
    return new RaceForAll<>(network, tree, goal.over(network.domains()), run);
  }
}
