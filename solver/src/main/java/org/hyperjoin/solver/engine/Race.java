package org.hyperjoin.solver.engine;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.join.DiagramForm;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.hyperjoin.solver.decomposition.Centre;
import org.hyperjoin.solver.decomposition.JoinTree;
import org.hyperjoin.solver.join.Walk;
import org.hyperjoin.solver.policy.Policy;
import org.hyperjoin.solver.policy.Tuning;
import org.hyperjoin.solver.policy.Turns;
import org.hyperjoin.solver.run.DeepStack;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.search.Search;
import org.hyperjoin.solver.search.assembly.Searches;
import org.hyperjoin.solver.search.components.ComponentOrder;
import org.hyperjoin.solver.search.components.Components;
import org.hyperjoin.solver.search.components.Explorer;
import org.jspecify.annotations.Nullable;

/**
 * Joins against search on one simplified network. At first they take {@link Turns}, and a long
 * count then runs both at once. The joins keep the nodes that they have finished, and the search
 * keeps its cache and its clauses.
 *
 * <p>A search for all solutions does not start from scratch: it takes over the messages of the
 * nodes that were cheap to join, and branches only on the variables above them.
 */
final class Race<T> {

  private final Run run;
  private final Network network;
  private final Algebra<T> algebra;

  /** The joins have their own meter, because they may get their own thread. */
  private final Meter joinMeter;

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
    joinMeter = run.meter().fork();
    turns = new Turns(tree.cost(), run.policy());
    joinsNext = turns.joinsFirst();
    run.progress().phase("joining");
    walk =
        new Walk<>(
            tree,
            network.factors(),
            new DiagramForm<>(
                new TableViews(network.domains(), joinMeter),
                tree.ranks(),
                algebra,
                run.policy().whole(Tuning.LONG_NODE),
                joinMeter),
            algebra.stopsAtFirst(),
            joinMeter);
    walk.advance(run.policy().work(Tuning.SMALL_JOIN));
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

  /** Whether one bag holds most of the variables, so that no tree is much better than none. */
  boolean isBeyondJoins() {
    return tree().decomposition().largestBag() > network.domains().length / 2;
  }

  long joinWork() {
    return joinMeter.work();
  }

  Network network() {
    return network;
  }

  /** Gives the joins their turn, and returns whether they have finished. */
  boolean join() {
    if (joinsNext && !joinsGaveUp && !walk.isFinished()) {
      run.progress().phase("joining");
      joinOnce();
      Statistics.report(run, walk);
    }
    joinsNext = true;
    return walk.isFinished();
  }

  /**
   * If the heap is too small for the joins, they give up. The search does not depend on them, and
   * goes on alone.
   */
  private void joinOnce() {
    int before = walk.joinedCount();
    long fitting = run.policy().work(Tuning.LARGEST_JOIN);
    long wanted =
        algebra.fixesOrder() ? Policy.steadyJoin(run.meter().work() + joinMeter.work()) : fitting;
    long abandoned = walk.abandonedCount();
    try {
      joinMeter.attempt(
          turns.forJoins(),
          () -> {
            walk.advance(Math.min(wanted, fitting));
            return true;
          });
      if (wanted > fitting && walk.abandonedCount() > abandoned) {
        run.noteHeapMattered();
      }
      joinsGaveUp =
          !turns.joined(
              walk.joinedCount() - before,
              walk.tree().size() - before,
              algebra.fixesOrder() ? Policy.LARGEST_JOIN_EVER : fitting);
    } catch (OutOfMemoryError full) {
      walk.abandon();
      run.noteHeapMattered();
      joinsGaveUp = true;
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
          algebra.stopsAtFirst()
              || run.policy().whole(Tuning.NODES_PER_FAILURE) * searching.failures()
                  > searching.nodes());
      Statistics.report(run, searching);
    }
  }

  /** Runs one round toward the value of all solutions. */
  Optional<T> evaluate() {
    if (join()) {
      return Optional.of(JoinSolver.finished(walk, network, algebra));
    }
    Explorer<T> all = explorer();
    Optional<T> value = search(requireNonNull(search), all::evaluate);
    Statistics.report(run, all);
    return value.map(searched -> algebra.times(settled, searched));
  }

  private Explorer<T> explorer() {
    if (explorer == null) {
      search =
          Searches.adaptive(open, messages.stream().map(WeightedDiagram::diagram).toList(), run);
      Centre centre = Centre.of(walk.tree(), openVariables);
      ComponentOrder order =
          new ComponentOrder(
              centre.depths(),
              centre.bagSizes(),
              openVariables.length,
              run.isClausal(network),
              run.policy());
      explorer =
          new Explorer<>(
              Components.of(search, open, messages, openVariables, order, algebra, run.meter()),
              run);
      run.progress().report("variables searched", openVariables.length);
    }
    return explorer;
  }

  /**
   * Runs joins and search at once until one finishes, if there is a thread to spare and either
   * would give the same value. That is not so for a circuit, whose order depends on who built it.
   * Otherwise it runs one round.
   */
  Optional<T> finish() {
    if (run.settings().threads() < 2 || algebra.breaksTies() || joinsGaveUp || walk.isFinished()) {
      return evaluate();
    }
    Explorer<T> all = explorer();
    run.progress().phase("joining and searching");
    Optional<T> value;
    try (DeepStack.Helper helper =
        DeepStack.help(network.domains().length, this::joinAlone, joinMeter)) {
      value = run.meter().attempt(Long.MAX_VALUE, all::evaluate);
      helper.await();
      run.meter().resume();
    } finally {
      Statistics.report(run, requireNonNull(search));
      Statistics.report(run, all);
    }
    Statistics.report(run, walk);
    return Optional.of(
        value.isPresent()
            ? algebra.times(settled, value.get())
            : JoinSolver.finished(walk, network, algebra));
  }

  private void joinAlone() {
    while (!walk.isFinished() && !joinsGaveUp && !joinMeter.isCalledOff()) {
      joinOnce();
    }
    if (walk.isFinished()) {
      run.meter().callOff();
    }
  }
}
