package org.hyperjoin.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.hyperjoin.engine.join.Walk;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.policy.Turns;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.components.Components;
import org.hyperjoin.engine.search.components.Explorer;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.join.DiagramForm;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.jspecify.annotations.Nullable;

/**
 * Joins against search on one simplified network. At first they take {@link Turns}, and a long
 * count then runs both at once. The joins keep the nodes that they have finished, and the search
 * keeps its cache and its clauses.
 *
 * <p>A search for all solutions starts from a {@link Residual}.
 */
final class Race<T> {

  /** How often a thread that waits looks up: too soon for a user to notice. */
  private static final long POLL_NANOS = 2_000_000;

  /**
   * Joins that have had a core of their own for two seconds are not about to finish, and share it.
   */
  private static final long LONGEST_WAIT_NANOS = 2_000_000_000;

  private final Run run;
  private final Network network;
  private final Algebra<T> algebra;

  /** The joins have their own meter, because they may get their own thread. */
  private final Meter joinMeter;

  private final Walk<DiagramForm<T>.DiagramRelation> walk;
  private final Turns turns;
  private boolean joinsNext;
  private boolean joinsGaveUp;
  private volatile boolean joinsNeedCore;

  /** Null until it is needed, where that is the whole network. */
  private @Nullable Residual<T> start;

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
    run.monitor().phase("joining");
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
    start =
        run.policy().searchesWithoutMessages(run.shape(network), algebra.fixesOrder())
            ? null
            : Residual.after(walk, network, algebra);
  }

  JoinTree tree() {
    return walk.tree();
  }

  /** Whether one bag holds most of the variables, so that no tree is much better than none. */
  static boolean isBeyondJoins(JoinTree tree, Network network) {
    return tree.decomposition().largestBag() > network.domains().length / 2;
  }

  boolean isBeyondJoins() {
    return isBeyondJoins(tree(), network);
  }

  long joinWork() {
    return joinMeter.work();
  }

  /** Gives the joins their turn, and returns whether they have finished. */
  boolean join() {
    if (joinsNext && !joinsGaveUp && !walk.isFinished()) {
      run.monitor().phase("joining");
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
    run.monitor().phase("searching");
    try {
      return run.meter().attempt(turns.forSearch(), task);
    } finally {
      turns.searched(algebra.stopsAtFirst() || isRichInFailures(searching));
      Statistics.report(run, searching);
    }
  }

  /** Whether the search for all solutions has begun, and fails often. */
  boolean isRichInFailures() {
    return search != null && isRichInFailures(search);
  }

  private boolean isRichInFailures(Search searching) {
    return run.policy().whole(Tuning.NODES_PER_FAILURE) * searching.failures() > searching.nodes();
  }

  /** Runs one round toward the value of all solutions. */
  Optional<T> evaluate() {
    if (join()) {
      return Optional.of(JoinSolver.finished(walk, network, algebra));
    }
    Explorer<T> all = explorer();
    Optional<T> value = search(requireNonNull(search), all::evaluate);
    Statistics.report(run, all);
    return value.map(searched -> algebra.times(start().settled(), searched));
  }

  private Residual<T> start() {
    start = start == null ? Residual.whole(network, tree(), algebra) : start;
    return start;
  }

  private Explorer<T> explorer() {
    if (explorer == null) {
      Components<T> splitter = splitter(run);
      search = splitter.search();
      explorer = new Explorer<>(splitter, run);
      run.monitor().statistic("variables searched", start().variables().length);
    }
    return explorer;
  }

  private Components<T> splitter(Run own) {
    return start().splitter(walk.tree(), algebra, own);
  }

  /**
   * Runs joins and search at once until one finishes, if there is a thread to spare and either
   * would give the same value. That is not so for a circuit, whose order depends on who built it.
   * Otherwise it runs one round. The search gets assistants, of which one waits until the joins
   * lag.
   *
   * @param interlude runs now and then with the share that is searched, and may end the race
   *     without a value by calling the run's meter off
   */
  Optional<T> finish(DoubleConsumer interlude) {
    if (!walk.isFinished()) {
      explorer().interruptWith(interlude);
      if (isRichInFailures()) {
        explorer().pruneFirst();
      }
    }
    if (run.options().threads() < 2 || algebra.breaksTies() || walk.isFinished()) {
      return evaluate();
    }
    Explorer<T> all = explorer();
    joinsNeedCore = turns.joinsFirst() || !turns.joinsLag();
    run.monitor().phase("joining and searching");
    Optional<T> value;
    List<Threads.Helper> helpers = new ArrayList<>();
    try {
      helpers.add(help(this::joinAlone, joinMeter));
      int assistants =
          all.share()
              ? run.policy().assistants(run.shape(start().network()), run.options().threads())
              : 0;
      for (int i = 0; i < assistants; i++) {
        Run own = run.fork();
        boolean waits = i == run.options().threads() - 2;
        helpers.add(help(() -> assist(all, own, waits), own.meter()));
      }
      value = run.meter().attempt(Long.MAX_VALUE, all::evaluate);
      helpers.forEach(Threads.Helper::await);
      run.meter().resume();
    } finally {
      helpers.forEach(Threads.Helper::close);
      Statistics.report(run, requireNonNull(search));
      Statistics.report(run, all);
    }
    Statistics.report(run, walk);
    return value.isEmpty() && walk.isFinished()
        ? Optional.of(JoinSolver.finished(walk, network, algebra))
        : value.map(searched -> algebra.times(start().settled(), searched));
  }

  private Threads.Helper help(Runnable task, Meter meter) {
    return Threads.help(network.domains().length, task, meter);
  }

  /** The search may be waiting for this assistant's job, so a failure must end it. */
  private void assist(Explorer<T> all, Run own, boolean waits) {
    long start = System.nanoTime();
    while (waits
        && joinsNeedCore
        && System.nanoTime() - start < LONGEST_WAIT_NANOS
        && !own.meter().isCalledOff()) {
      own.meter().rest(POLL_NANOS);
    }
    boolean hasFailed = true;
    try {
      if (!own.meter().isCalledOff()) {
        all.assist(splitter(own), own);
      }
      hasFailed = false;
    } finally {
      if (hasFailed) {
        run.meter().callOff();
      }
    }
  }

  private void joinAlone() {
    while (!walk.isFinished() && !joinsGaveUp && !joinMeter.isCalledOff()) {
      long start = System.nanoTime();
      joinOnce();
      long end = System.nanoTime();
      joinsNeedCore = joinsNeedCore && !turns.joinsLag();
      while (!walk.isFinished()
          && !joinMeter.isCalledOff()
          && System.nanoTime() - end < turns.restOfJoins() * (double) (end - start)) {
        joinMeter.rest(POLL_NANOS);
      }
    }
    joinsNeedCore = false;
    if (walk.isFinished()) {
      run.meter().callOff();
    }
  }
}
