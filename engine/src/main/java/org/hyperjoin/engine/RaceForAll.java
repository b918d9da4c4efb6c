package org.hyperjoin.engine;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.components.Components;
import org.hyperjoin.engine.search.components.Explorer;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Race} for the value of all solutions, along one {@link Plan}. The search starts from a
 * {@link Residual}, and keeps its cache and its clauses from round to round.
 */
final class RaceForAll<T> {
  private final Run run;
  private final Network network;
  private final Algebra<T> algebra;
  private final JoinStrategy<T> joins;
  private final Race<T> race;

  /** Null until it is needed, where that is the whole network. */
  private @Nullable Residual<T> start;

  private @Nullable Search search;
  private @Nullable Explorer<T> explorer;

  RaceForAll(Network network, JoinTree tree, Algebra<T> algebra, Run run) {
    this.run = run;
    this.network = network;
    this.algebra = algebra;
    joins = new JoinStrategy<>(network, tree, algebra, run);
    start =
        run.policy().searchesWithoutMessages(run.shape(network), algebra.fixesOrder())
            ? null
            : Residual.after(joins.walk, network, algebra);
    race = new Race<>(joins, this::search, this::explore, algebra.stopsAtFirst(), run);
  }

  long joinWork() {
    return joins.meter.work();
  }

  /** Whether the search has begun, and fails often. */
  boolean isRichInFailures() {
    return search != null && Race.isRichInFailures(search, run);
  }

  /** Runs one round. */
  Optional<T> round() {
    return value(race.round());
  }

  /**
   * Runs joins and search at once until one finishes, if there is a thread to spare and either
   * would give the same value. That is not so for a circuit, whose order depends on who built it.
   * Otherwise it runs one round.
   *
   * @param interlude runs now and then with the share that is searched, and may end the race
   *     without a value by calling the run's meter off
   */
  Optional<T> finish(DoubleConsumer interlude) {
    if (!joins.walk.isFinished()) {
      explorer().interruptWith(interlude);
      if (isRichInFailures()) {
        explorer().pruneFirst();
      }
    }
    if (run.options().threads() < 2 || algebra.breaksTies() || joins.walk.isFinished()) {
      return round();
    }
    try {
      return value(
          new ParallelRace<>(joins, explorer(), this::splitter, run)
              .run(network, start().network()));
    } finally {
      Statistics.report(run, search());
      Statistics.report(run, explorer());
    }
  }

  private Optional<T> value(Optional<T> searched) {
    return searched.isEmpty() && joins.walk.isFinished()
        ? Optional.of(JoinSolver.finished(joins.walk, network, algebra))
        : searched.map(value -> algebra.times(start().settled(), value));
  }

  private T explore() {
    try {
      return explorer().evaluate();
    } finally {
      Statistics.report(run, explorer());
    }
  }

  private Residual<T> start() {
    start = start == null ? Residual.whole(network, joins.walk.tree(), algebra) : start;
    return start;
  }

  private Search search() {
    explorer();
    return requireNonNull(search);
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
    return start().splitter(joins.walk.tree(), algebra, own);
  }
}
