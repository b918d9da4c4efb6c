package org.hyperjoin.engine.search.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.Learning;
import org.hyperjoin.engine.search.Propagators;
import org.hyperjoin.engine.search.Restarts;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.branching.ActivityBrancher;
import org.hyperjoin.engine.search.branching.DegreeBrancher;
import org.hyperjoin.engine.search.branching.RepairBrancher;
import org.hyperjoin.engine.search.learning.ConflictAnalysis;
import org.hyperjoin.engine.search.learning.ConflictLearning;
import org.hyperjoin.engine.search.learning.RestartNogoods;
import org.hyperjoin.engine.search.learning.TrialLearning;
import org.hyperjoin.options.Heuristic;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** Puts a {@link Search} together from its parts. The network must not be plainly unsatisfiable. */
public final class Searches {

  private Searches() {}

  /** The MAC of the papers: one algorithm on all tables, dom/wdeg or dom/ddeg, and no learning. */
  public static Search textbook(Network network, Run run) {
    Fixpoint fixpoint =
        fixpoint(
            network, List.of(), List.of(), run.options().propagation().orElse(Propagation.CT), run);
    int[][] scopes =
        Arrays.stream(network.scopes()).filter(scope -> scope.length > 0).toArray(int[][]::new);
    return new Search(
        fixpoint,
        new DegreeBrancher(
            fixpoint.domains,
            scopes,
            run.options().heuristic().orElse(null) != Heuristic.DOM_DDEG,
            run.meter()),
        Learning.NONE,
        Restarts.NEVER,
        run.meter());
  }

  /**
   * The search of the default engine, which learns and restarts as suits the network.
   *
   * @param diagrams further constraints
   */
  public static Search adaptive(Network network, List<Diagram> diagrams, Run run) {
    Fixpoint fixpoint = fixpoint(network, diagrams, List.of(), null, run);
    // Solutions of clauses lie close together. Over larger domains, a changed value upsets too
    // much.
    boolean repairs = run.isClausal(network);
    return adaptive(
        network,
        fixpoint,
        usual -> repairs ? new RepairBrancher(fixpoint, usual, run) : usual,
        run);
  }

  /** The adaptive search on a fixpoint, which mends no earlier solution. */
  public static Search adaptive(Network network, Fixpoint fixpoint, Run run) {
    return adaptive(network, fixpoint, usual -> usual, run);
  }

  /** The adaptive search on a fixpoint, with a brancher made from the usual one. */
  static Search adaptive(
      Network network, Fixpoint fixpoint, UnaryOperator<Brancher> branching, Run run) {
    int[] degrees = degrees(fixpoint);
    boolean clausal = run.isClausal(network);
    Brancher brancher =
        branching.apply(
            new ActivityBrancher(
                fixpoint, degrees, clausal ? degrees.length : run.declared(), clausal, run));
    Learning learning = new RestartNogoods(fixpoint, run.policy().whole(Tuning.RESTART_UNIT) / 2);
    if (run.policy().learnsClauses(run.shape(network))) {
      ConflictLearning conflicts =
          new ConflictLearning(fixpoint, new ConflictAnalysis(fixpoint, brancher, run.meter()));
      learning = clausal ? conflicts : new TrialLearning(conflicts, learning, run.policy());
    }
    return new Search(
        fixpoint,
        brancher,
        learning,
        Restarts.suiting(learning, run.policy().whole(Tuning.RESTART_UNIT)),
        run.meter());
  }

  /** The number of constraints on each variable. */
  public static int[] degrees(Fixpoint fixpoint) {
    int[] degrees = new int[fixpoint.domains.count()];
    Arrays.setAll(degrees, variable -> fixpoint.watchers[variable].length);
    for (int[] clause : fixpoint.given) {
      for (int literal : clause) {
        degrees[fixpoint.domains.variableOf(literal)]++;
      }
    }
    return degrees;
  }

  public static Fixpoint fixpoint(
      Network network,
      List<Diagram> diagrams,
      List<int[]> clauses,
      @Nullable Propagation named,
      Run run) {
    return new Fixpoint(
        Fixpoint.Start.empty(network, run),
        network,
        diagrams,
        clauses,
        propagators(network, named, run),
        run);
  }

  public static Propagators propagators(Network network, @Nullable Propagation named, Run run) {
    return new Propagators(network, named, run);
  }
}
