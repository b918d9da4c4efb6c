package org.hyperjoin.solver.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.join.DiagramForm;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.hyperjoin.solver.decomposition.JoinTree;
import org.hyperjoin.solver.join.Walk;
import org.hyperjoin.solver.run.Budgets;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.search.Components;
import org.hyperjoin.solver.search.Explorer;
import org.hyperjoin.solver.search.Search;
import org.hyperjoin.solver.search.Searches;
import org.jspecify.annotations.Nullable;

/**
 * Joins against search on one simplified network. They take {@link Turns}. The joins keep the nodes
 * that they have finished, and the search keeps its cache and its clauses.
 *
 * <p>The search does not start from scratch: it takes over the messages of the nodes that were
 * cheap to join, and branches only on the variables above them.
 */
final class Race<T> {
  /**
   * The search follows the decomposition if its largest bag holds less than this share of the
   * variables.
   */
  private static final double NARROW_SHARE = 0.33;

  /** A search with a failure in so many nodes is short of solutions, which is what suits it. */
  private static final int NODES_PER_FAILURE = 4;

  private final Run run;
  private final Network network;
  private final Algebra<T> algebra;
  private final Walk<DiagramForm<T>.DiagramRelation> walk;
  private final Turns turns;
  private boolean joinsNext;
  private boolean joinsGaveUp;

  // What the small joins left, which is where the search begins.
  private final T settled;
  private final Network open;
  private final int[] openVariables;
  private final List<WeightedDiagram<T>> messages = new ArrayList<>();

  private @Nullable Search search;
  private @Nullable Explorer<T> explorer;

  /** Makes the small joins. */
  Race(Run run, Network network, JoinTree tree, Algebra<T> algebra) {
    this.run = run;
    this.network = network;
    this.algebra = algebra;
    turns = new Turns(tree.cost(), run.budgets().firstRound());
    joinsNext = turns.joinsFirst();
    run.progress().phase("joining");
    walk =
        new Walk<>(
            tree,
            network.factors(),
            new DiagramForm<>(
                new TableViews(network.domains(), run.meter()), tree.ranks(), algebra, run.meter()),
            algebra.stopsAtFirst(),
            run.meter());
    walk.advance(run.budgets().smallJoin());
    Statistics.report(run, walk);
    settled = JoinSolver.finished(walk, network, algebra);
    open = new Network(network.domains(), walk.openFactors());
    IntArrayList variables = new IntArrayList();
    for (int variable = 0; variable < network.domains().length; variable++) {
      if (walk.isOpen(variable)) {
        variables.add(variable);
      }
    }
    openVariables = variables.toIntArray();
    for (DiagramForm<T>.DiagramRelation message : walk.relations(false)) {
      messages.add(message.weighted());
    }
  }

  JoinTree tree() {
    return walk.tree();
  }

  /** Gives the joins their turn, and returns whether they have finished. */
  boolean join() {
    if (joinsNext && !joinsGaveUp && !walk.isFinished()) {
      run.progress().phase("joining");
      int before = walk.joinedCount();
      int left = walk.tree().size() - before;
      boolean fits = advance();
      int done = walk.joinedCount() - before;
      long largest = algebra.fixesOrder() ? Budgets.LARGEST_JOIN_EVER : run.budgets().largestJoin();
      joinsGaveUp = !turns.joined(done, left, largest) || !fits;
      Statistics.report(run, walk);
    }
    joinsNext = true;
    return walk.isFinished();
  }

  /**
   * Returns false if the heap is too small for the joins. The search does not depend on them, and
   * goes on alone.
   */
  private boolean advance() {
    long fitting = run.budgets().largestJoin();
    long wanted = algebra.fixesOrder() ? Budgets.steadyJoin(run.meter().work()) : fitting;
    long abandoned = walk.abandonedCount();
    try {
      run.meter()
          .attempt(
              turns.forJoins(),
              () -> {
                walk.advance(Math.min(wanted, fitting));
                return true;
              });
      run.heapMattered()
          .compareAndSet(false, wanted > fitting && walk.abandonedCount() > abandoned);
      return true;
    } catch (OutOfMemoryError full) {
      walk.abandon();
      run.heapMattered().set(true);
      return false;
    }
  }

  /** The value indices of a solution after the joins have finished, or null. */
  int @Nullable [] extract() {
    return walk.isRefuted() ? null : walk.extract();
  }

  /** Gives a search its turn, which ends the round. */
  <A> Optional<A> search(Search searching, Supplier<A> task) {
    run.progress().phase("searching");
    try {
      return run.meter().attempt(turns.forSearch(), task);
    } finally {
      turns.searched(
          algebra.stopsAtFirst() || NODES_PER_FAILURE * searching.failures() > searching.nodes());
      Statistics.report(run, searching);
    }
  }

  /** Runs one round toward the value of all solutions. */
  Optional<T> evaluate() {
    if (join()) {
      return Optional.of(JoinSolver.finished(walk, network, algebra));
    }
    if (search == null || explorer == null) {
      search =
          Searches.adaptive(open, messages.stream().map(WeightedDiagram::diagram).toList(), run);
      boolean narrow =
          walk.tree().decomposition().largestBag() < NARROW_SHARE * openVariables.length;
      explorer =
          new Explorer<>(
              Components.of(
                  search,
                  open,
                  messages,
                  openVariables,
                  narrow ? walk.tree().ranks() : null,
                  algebra,
                  run),
              run.budgets().cacheBytes(),
              run.meter());
      run.progress().report("variables searched", openVariables.length);
    }
    Optional<T> value = search(search, explorer::evaluate);
    Statistics.report(run, explorer);
    return value.map(searched -> algebra.times(settled, searched));
  }
}
