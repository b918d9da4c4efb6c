package org.hyperjoin.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Shape;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Lister;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.engine.search.components.ComponentOrder;
import org.hyperjoin.engine.search.components.Components;
import org.hyperjoin.engine.search.components.Explorer;
import org.hyperjoin.engine.simplification.Simplifier;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Linking;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.diagram.Existence;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** The default engine: it simplifies, and then lets joins and search {@link Race}. */
final class AutoSolver implements Solver {

  private final Run run;

  AutoSolver(Run run) {
    this.run = run;
  }

  /**
   * Search holds state for every value, whereas a diagram holds any run of values in two numbers.
   */
  static boolean canSearch(Network network, boolean fixesOrder, Run run) {
    Shape shape = run.shape(network);
    if (fixesOrder && run.policy().onlyJoinsCompile(shape)) {
      return false;
    }
    if (shape.values() > Policy.mostValues()) {
      run.noteHeapMattered();
    }
    return shape.values() <= Policy.mostValues();
  }

  @Override
  public int @Nullable [] solve(Network given) {
    run.monitor().phase("simplifying");
    Network network = Simplifier.withNarrowTables(given, Roles.keepingAll(), run);
    Search search = Searches.adaptive(network, List.of(), run);
    int[] all = Scopes.identity(network.domains().length);
    run.monitor().phase("searching");
    long probe =
        run.policy().work(Tuning.PROBE)
            + run.policy().work(Tuning.PROBE_PER_FACTOR) * network.factors().size();
    Optional<Boolean> found =
        search.reset() ? run.meter().attempt(probe, () -> search.solve(all)) : Optional.of(false);
    Statistics.report(run, search);
    if (found.isPresent()) {
      return found.get() ? network.values(search.solution()) : null;
    }
    if (!search.reset()) {
      return null;
    }
    Network simple =
        Simplifier.forPlanning(
            Simplifier.afterSearch(network, search, run), Roles.keepingAll(), run);
    boolean shrunk =
        simple.factors().size()
            < run.policy().real(Tuning.WORTHWHILE_SHRINKING) * network.factors().size();
    return shrunk
        ? raceForOne(simple, Searches.adaptive(simple, List.of(), run), simple)
        : raceForOne(simple, search, network);
  }

  /** Lets joins on one network race a search on another that has the same solutions. */
  private int @Nullable [] raceForOne(Network joined, Search search, Network searched) {
    int[] all = Scopes.identity(searched.domains().length);
    Function<JoinStrategy<Boolean>, Race<Boolean>> racing =
        side -> new Race<>(side, () -> search, () -> search.solve(all), true, run);
    JoinStrategy<Boolean> joins =
        new JoinStrategy<>(
            joined, TreePlanning.hasty(joined, new BitSet(), run), new Existence(), run);
    Race<Boolean> race = racing.apply(joins);
    for (int round = 1; ; round++) {
      Optional<Boolean> found = race.round();
      if (found.isPresent()) {
        return found.get() ? searched.values(search.solution()) : null;
      }
      if (joins.walk.isFinished()) {
        return joins.walk.isRefuted() ? null : joined.values(joins.walk.extract());
      }
      JoinTree tree = joins.walk.tree();
      if (tree.isBeyondJoins(joined) && maySplit(searched)) {
        return SplitSearch.solve(searched, search, run);
      }
      if (round == run.policy().whole(Tuning.ROUNDS_BEFORE_REPLANNING)
          && !tree.isBeyondJoins(joined)) {
        JoinTree careful =
            TreePlanning.plan(
                joined, new BitSet(), run.policy().whole(Tuning.CAREFUL_PLANNING), run);
        if (careful.isFarCheaperThan(tree, run.policy())) {
          run.monitor().statistic("replanned", true);
          joins = new JoinStrategy<>(joined, careful, new Existence(), run);
          race = racing.apply(joins);
        } else {
          TreePlanning.reported(tree, run);
        }
      }
    }
  }

  /**
   * Where joins cannot help, the second core is better spent on search. Clauses that one search
   * learns would be lost to the other.
   */
  private boolean maySplit(Network searched) {
    return run.options().threads() > 1 && !run.isClausal(searched);
  }

  @Override
  public <T> Evaluation<T> evaluate(Network network, Goal<T> goal) {
    Optional<Evaluation<T>> searched =
        showsFew(network, goal.roles()) ? searchAlone(network, goal) : Optional.empty();
    return searched.isPresent()
        ? searched.get()
        : race(network, goal, Integer.MAX_VALUE).orElseThrow();
  }

  private boolean showsFew(Network network, Roles roles) {
    long combinations = 1;
    for (int variable = 0;
        variable < network.domains().length
            && combinations <= run.policy().whole(Tuning.FEW_COMBINATIONS);
        variable++) {
      combinations *= roles.isHidden(variable) ? 1 : network.domains()[variable].size();
    }
    return roles.hidesAny() && combinations <= run.policy().whole(Tuning.FEW_COMBINATIONS);
  }

  /**
   * One solution for each combination may be hard for search and easy for joins, so this has an
   * allowance.
   */
  private <T> Optional<Evaluation<T>> searchAlone(Network network, Goal<T> goal) {
    run.monitor().phase("searching");
    Search search = Searches.adaptive(network, List.of(), run);
    int count = network.domains().length;
    Explorer<T> explorer =
        new Explorer<>(
            Components.of(
                search,
                network,
                List.of(),
                Scopes.identity(count),
                ComponentOrder.unguided(count, run.policy()),
                goal.over(network.domains()),
                run.meter()),
            run);
    Optional<T> value =
        run.meter()
            .attempt(
                run.policy().work(Tuning.FIRST_ROUND)
                    + (long) run.policy().whole(Tuning.FEW_COMBINATIONS)
                        * run.policy().whole(Tuning.PROBE_PER_FACTOR)
                        * network.factors().size(),
                explorer::evaluate);
    Statistics.report(run, search);
    Statistics.report(run, explorer);
    return value.map(found -> new Evaluation<>(found, network.domains()));
  }

  private <T> Optional<Evaluation<T>> race(Network network, Goal<T> goal, int most) {
    Rounds<T> rounds = new Rounds<>(network, goal, run);
    Optional<Evaluation<T>> value = Optional.empty();
    for (int round = 0; value.isEmpty() && round < most; round++) {
      value = rounds.next();
    }
    return value;
  }

  @Override
  public Optional<Circuit> compileWithin(Network network, int rounds) {
    Linking linking = new Linking();
    return race(network, Goal.keepingValues(linking, new BitSet()), rounds)
        .map(root -> linking.finish(root.value(), root.domains()));
  }

  @Override
  public Optional<SolutionSet> compileDeriving(
      Network network, BitSet hidden, BitSet needed, int rounds) {
    return showsFew(network, new Roles(hidden, null))
        ? Solver.super.compileDeriving(network, hidden, needed, rounds)
        : new Compilation(network, hidden, run).within(rounds, needed);
  }

  /** Lists from a circuit if one is soon built, and otherwise as the search goes. */
  @Override
  public void list(Network network, Predicate<int[]> visitor) {
    Optional<Circuit> circuit = compileWithin(network, run.policy().whole(Tuning.ROUNDS_FOR_A_TRY));
    if (circuit.isPresent()) {
      run.monitor().phase("listing");
      Listings.all(circuit.get()).visit(visitor);
      return;
    }
    Network simple = Simplifier.lightly(network, Roles.keepingAll(), run);
    if (simple != null && solve(simple) != null) {
      run.monitor().phase("listing");
      Search search = Searches.adaptive(simple, List.of(), run);
      Lister.list(search, indices -> visitor.test(simple.values(indices)));
      Statistics.report(run, search);
    }
  }
}
