package org.hyperjoin.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.components.Components;
import org.hyperjoin.engine.search.components.Explorer;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.relational.network.Network;

/**
 * Runs the joins on one thread and the search on the others, until either finishes. Joins that lag
 * rest between their turns, and the last of the search's assistants waits for that.
 */
final class ParallelRace<T> {
  /** How often a thread that waits looks up: too soon for a user to notice. */
  private static final long POLL_NANOS = 2_000_000;

  /**
   * Joins that have had a core of their own for two seconds are not about to finish, and share it.
   */
  private static final long LONGEST_WAIT_NANOS = 2_000_000_000;

  /**
   * Joins rest for one more turn's time whenever their tree is this many times further from
   * promising.
   */
  private static final double COST_FOR_EACH_REST = 16;

  /** Diagrams may be small on any tree, so joins keep a tenth of a core. */
  private static final double LONGEST_REST = 9;

  private final JoinStrategy<T> joins;
  private final Explorer<T> explorer;
  private final Function<Run, Components<T>> splitters;
  private final Run run;
  private volatile boolean joinsNeedCore;

  /** Takes what makes each assistant's own search. */
  ParallelRace(
      JoinStrategy<T> joins,
      Explorer<T> explorer,
      Function<Run, Components<T>> splitters,
      Run run) {
    this.joins = joins;
    this.explorer = explorer;
    this.splitters = splitters;
    this.run = run;
    joinsNeedCore = joins.isPromising || !joinsLag();
  }

  /**
   * What the search has found. Nothing if the joins have won, or the run's meter was called off.
   */
  Optional<T> run(Network joined, Network searched) {
    run.monitor().phase("joining and searching");
    int variables = joined.domains().length;
    List<Threads.Helper> helpers = new ArrayList<>();
    try {
      helpers.add(Threads.help(variables, this::join, joins.meter));
      int assistants =
          explorer.share()
              ? run.policy().assistants(run.shape(searched), run.options().threads())
              : 0;
      for (int i = 0; i < assistants; i++) {
        Run own = run.fork();
        boolean waits = i == run.options().threads() - 2;
        helpers.add(Threads.help(variables, () -> assist(own, waits), own.meter()));
      }
      Optional<T> value = run.meter().attempt(Long.MAX_VALUE, explorer::evaluate);
      helpers.forEach(Threads.Helper::await);
      run.meter().resume();
      Statistics.report(run, joins.walk);
      return value;
    } finally {
      helpers.forEach(Threads.Helper::close);
    }
  }

  /** The search may be waiting for this assistant's job, so a failure must end it. */
  private void assist(Run own, boolean waits) {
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
        explorer.assist(splitters.apply(own), own);
      }
      hasFailed = false;
    } finally {
      if (hasFailed) {
        run.meter().callOff();
      }
    }
  }

  private boolean joinsLag() {
    return joins.headway() != JoinStrategy.Headway.THRIVING;
  }

  private void join() {
    double rest =
        Math.min(
            LONGEST_REST,
            Math.log(joins.walk.tree().cost() / run.policy().real(Tuning.PROMISING_COST))
                / Math.log(COST_FOR_EACH_REST));
    while (joinsGoOn() && !joins.hasGivenUp()) {
      long start = System.nanoTime();
      joins.join();
      long end = System.nanoTime();
      joinsNeedCore = joinsNeedCore && !joinsLag();
      while (joinsGoOn() && joinsLag() && System.nanoTime() - end < rest * (double) (end - start)) {
        joins.meter.rest(POLL_NANOS);
      }
    }
    joinsNeedCore = false;
    if (joins.walk.isFinished()) {
      run.meter().callOff();
    }
  }

  private boolean joinsGoOn() {
    return !joins.walk.isFinished() && !joins.meter.isCalledOff();
  }
}
