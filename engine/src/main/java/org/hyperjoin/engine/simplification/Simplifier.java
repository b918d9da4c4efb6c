package org.hyperjoin.engine.simplification;

import java.util.List;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.relational.derived.Derivations;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Makes a network smaller before it is decomposed. Variables keep their numbers, and new ones that
 * they define may follow. Each method returns null if it finds that there is no solution.
 */
public final class Simplifier {

  /**
   * Passes make room for each other, so they repeat while a round removes this share of the
   * literals.
   */
  private static final double LEAST_GAIN = 0.02;

  /**
   * Elimination first adds no clause. Later it may add these numbers of clauses for each variable,
   * most of which the other passes then remove.
   */
  private static final int[] SLACKS = {0, 4, 16};

  /** A network, and how to derive the variables that it has lost if the roles ask for that. */
  public record Reduced(Network network, Derivations derivations) {}

  private Simplifier() {}

  /**
   * Enforces arc consistency, and drops what that settles. It takes about as long as reading did.
   */
  public static @Nullable Network lightly(Network network, Roles roles, Run run) {
    run.monitor().phase("simplifying");
    Network narrow = withNarrowTables(network, roles, run);
    Search search = Searches.adaptive(narrow, List.of(), run);
    return search.reset() ? TableCleanup.of(narrow, search.domains(), run.meter()) : null;
  }

  /** The part of {@link #lightly} that must come before a search is made or a tree is planned. */
  public static Network withNarrowTables(Network network, Roles roles, Run run) {
    return WideTables.byRows(network, roles, run);
  }

  /** The rest of {@link #lightly}, on the domains of a search at its consistent root. */
  public static Network afterSearch(Network network, Search search, Run run) {
    run.monitor().phase("simplifying");
    return TableCleanup.of(network, search.domains(), run.meter());
  }

  /**
   * Runs all passes, each within an allowance, until they gain little or have taken some work
   * together.
   */
  public static @Nullable Reduced thoroughly(Network network, Roles roles, long mostWork, Run run) {
    run.monitor().phase("simplifying");
    ClauseNetwork work =
        new ClauseNetwork(Bijections.merged(network, run.meter()), roles, run.policy());
    work.tidy();
    run.meter().attempt(mostWork, () -> runAll(work, run));
    Network simple = work.isRefuted() ? null : lightly(work.toNetwork(), roles, run);
    return simple == null ? null : new Reduced(simple, work.derivations());
  }

  private static boolean runAll(ClauseNetwork work, Run run) {
    run(
        List.of(new Equivalences(), new Subsumption(), new Elimination(0), new Backbone()),
        work,
        run);
    for (int slack : SLACKS) {
      long before;
      do {
        before = work.size();
        run(
            List.of(new Equivalences(), new Subsumption(), new Probing(), new Elimination(slack)),
            work,
            run);
      } while (work.size() < (1 - LEAST_GAIN) * (double) before);
    }
    run(List.of(new Equivalences(), new Subsumption(), new Probing()), work, run);
    return true;
  }

  static void run(List<Pass> passes, ClauseNetwork work, Run run) {
    for (Pass pass : passes) {
      if (!work.isRefuted()) {
        // On a small network the work for its items alone would be too little to finish.
        long allowance =
            run.policy().work(Tuning.FIRST_ROUND)
                + run.policy().whole(Tuning.PASS_WORK_PER_ITEM)
                    * (work.size() + work.domains.length);
        run.meter()
            .attempt(
                allowance,
                () -> {
                  pass.apply(work, run);
                  return true;
                });
        work.tidy();
      }
    }
  }

  /**
   * The network with new variables between the sets of literals that pairs tie all to all. It keeps
   * all solutions.
   */
  public static Network withFewerPairs(Network network, Roles roles, Run run) {
    return Bicliques.factored(network, roles, run.policy().work(Tuning.FIRST_ROUND), run.meter());
  }

  /** Shows the hidden variables that the shown ones define, and returns whether there are any. */
  public static boolean showDependents(Network network, Roles roles, Run run) {
    return roles.hidesAny()
        && roles.valued() != null
        && Dependents.show(
            network,
            roles.hidden(),
            run.policy().work(Tuning.FIRST_ROUND)
                + (long) run.policy().whole(Tuning.PASS_WORK_PER_ITEM) * network.factors().size(),
            run);
  }

  /** The network with its long clauses and groups cut up. It keeps all solutions. */
  public static Network withShortConstraints(Network network, Policy policy) {
    return LongConstraints.cut(network, Roles.keepingAll(), policy);
  }

  /** Gives groups and long clauses the shape that planning and joins need. */
  public static Network forPlanning(Network network, Roles roles, Run run) {
    Network shaped =
        LongConstraints.cut(Alternatives.grouped(network, run.policy()), roles, run.policy());
    run.monitor().statistic("factors after simplifying", shaped.factors().size());
    return shaped;
  }
}
