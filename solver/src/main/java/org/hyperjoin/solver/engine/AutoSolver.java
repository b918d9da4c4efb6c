package org.hyperjoin.solver.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Linking;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Existence;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.decomposition.JoinTree;
import org.hyperjoin.solver.decomposition.TreePlanning;
import org.hyperjoin.solver.run.Budgets;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.search.Lister;
import org.hyperjoin.solver.search.Search;
import org.hyperjoin.solver.search.Searches;
import org.hyperjoin.solver.simplification.Simplifier;
import org.jspecify.annotations.Nullable;

/** The default engine: it simplifies, and then lets joins and search {@link Race}. */
final class AutoSolver implements Solver {
  /** The first search for one solution may propagate each factor a few times beyond its budget. */
  private static final int PROBE_PER_FACTOR = 200;

  /** A listing waits so many rounds for a circuit, since the first rows should come soon. */
  private static final int ROUNDS_BEFORE_STREAMING = 2;

  /** After so many rounds, careful planning costs little beside the work already done. */
  private static final int ROUNDS_BEFORE_REPLANNING = 2;

  /**
   * A new tree must promise to be this many times cheaper, because the race starts over with it.
   */
  private static final int REPLANNING_GAIN = 4;

  /**
   * A search gives up what it has learned for a network with less than this share of the factors.
   */
  private static final double WORTHWHILE_SHRINKING = 0.7;

  private final Run run;

  AutoSolver(Run run) {
    this.run = run;
  }

  /**
   * Search holds state for every value, whereas a diagram holds any run of values in two numbers.
   */
  static boolean canSearch(Network network, boolean fixesOrder, Run run) {
    long values = 0;
    for (Domain domain : network.domains()) {
      values += domain.size();
    }
    if (fixesOrder
        && values > Budgets.MOST_STEADY_VALUES
        && network.factors().stream().allMatch(Factor.Tabular.class::isInstance)) {
      return false;
    }
    run.heapMattered().compareAndSet(false, values > Budgets.mostValues());
    return values <= Budgets.mostValues();
  }

  @Override
  public int @Nullable [] solve(Network network) {
    Search search = consistent(network);
    if (search == null) {
      return null;
    }
    int[] all = Scopes.identity(network.domains().length);
    run.progress().phase("searching");
    long probe =
        run.budgets().probe()
            + Math.min(run.budgets().probe(), PROBE_PER_FACTOR) * network.factors().size();
    Optional<Boolean> found = run.meter().attempt(probe, () -> search.solve(all));
    Statistics.report(run, search);
    if (found.isPresent()) {
      return found.get() ? network.values(search.solution()) : null;
    }
    if (!search.reset()) {
      return null;
    }
    Network simple = simplify(network, search);
    // A search keeps what it has learned unless simplifying has made the network much smaller.
    boolean shrunk = simple.factors().size() < WORTHWHILE_SHRINKING * network.factors().size();
    Search searching = shrunk ? Searches.adaptive(simple, List.of(), run) : search;
    Race<Boolean> race = new Race<>(run, simple, TreePlanning.hasty(simple, run), new Existence());
    for (int round = 1; !race.join(); round++) {
      found = race.search(searching, () -> searching.solve(all));
      if (found.isPresent()) {
        return found.get() ? (shrunk ? simple : network).values(searching.solution()) : null;
      }
      if (round == ROUNDS_BEFORE_REPLANNING) {
        race = replanned(race, simple, new Existence());
      }
    }
    int[] indices = race.extract();
    return indices == null ? null : simple.values(indices);
  }

  @Override
  public <T> Evaluation<T> evaluate(Network network, Algebra<T> algebra) {
    Network simple = simplified(network);
    if (simple == null) {
      return new Evaluation<>(algebra.zero(), network.domains());
    }
    return new Evaluation<>(
        race(simple, algebra, Integer.MAX_VALUE).orElseThrow(), simple.domains());
  }

  private <T> Optional<T> race(Network simple, Algebra<T> algebra, int rounds) {
    Race<T> race = new Race<>(run, simple, TreePlanning.hasty(simple, run), algebra);
    Optional<T> value = race.evaluate();
    for (int round = 1; value.isEmpty() && round < rounds; round++) {
      if (round == ROUNDS_BEFORE_REPLANNING) {
        race = replanned(race, simple, algebra);
      }
      value = race.evaluate();
    }
    return value;
  }

  /** Plans with more care, and starts over only for a tree that promises to be far cheaper. */
  private <T> Race<T> replanned(Race<T> race, Network simple, Algebra<T> algebra) {
    boolean beyondJoins = race.tree().decomposition().largestBag() > simple.domains().length / 2;
    JoinTree tree =
        beyondJoins ? race.tree() : TreePlanning.plan(simple, TreePlanning.CAREFUL, run);
    if (tree.cost() < race.tree().cost() / REPLANNING_GAIN) {
      run.progress().report("replanned", true);
      return new Race<>(run, simple, tree, algebra);
    }
    TreePlanning.reported(race.tree(), run);
    return race;
  }

  /** Lists from a circuit if one is soon built, and otherwise as the search goes. */
  @Override
  public void list(Network network, Predicate<int[]> visitor) {
    Network simple = simplified(network);
    if (simple == null) {
      return;
    }
    Circuit circuit = compileSoon(simple);
    if (circuit != null) {
      run.progress().phase("listing");
      Solver.list(circuit, visitor);
    } else if (solve(simple) != null) {
      run.progress().phase("listing");
      Search search = Searches.adaptive(simple, List.of(), run);
      Lister.list(search, indices -> visitor.test(simple.values(indices)));
      Statistics.report(run, search);
    }
  }

  private @Nullable Circuit compileSoon(Network simple) {
    Linking linking = new Linking();
    return race(simple, linking, ROUNDS_BEFORE_STREAMING)
        .map(root -> linking.finish(root, simple.domains()))
        .orElse(null);
  }

  /** A search at its arc consistent root, or null if that shows there is no solution. */
  private @Nullable Search consistent(Network network) {
    run.progress().phase("simplifying");
    Search search = Searches.adaptive(network, List.of(), run);
    return search.reset() ? search : null;
  }

  private @Nullable Network simplified(Network network) {
    Search search = consistent(network);
    return search == null ? null : simplify(network, search);
  }

  private Network simplify(Network network, Search search) {
    run.progress().phase("simplifying");
    Network simple = Simplifier.simplify(network, search.domains(), run.meter());
    run.progress().report("factors after simplifying", simple.factors().size());
    return simple;
  }
}
