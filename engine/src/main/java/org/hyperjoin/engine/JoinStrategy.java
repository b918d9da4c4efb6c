package org.hyperjoin.engine;

import org.hyperjoin.engine.join.Walk;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.portfolio.Strategy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.join.DiagramForm;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;

/**
 * The joins' side of a {@link Race}. It keeps the nodes that it has finished, but a node that runs
 * out of allowance is begun again. The allowance grows from turn to turn, and faster while the
 * joins get somewhere.
 */
final class JoinStrategy<T> extends Strategy {
  /** Joins along a tree that is not promising start with this share of the search's work. */
  private static final double DOUBTFUL_SHARE = 0.25;

  /** Joins thrive if a turn finishes at least one in this many of the nodes that were left. */
  private static final int THRIVING_ONE_IN = 64;

  /**
   * Along a tree that is not promising it also takes this many nodes, since the last few nodes are
   * the ones that never finish.
   */
  private static final int FEWEST_TO_THRIVE = 32;

  /** Joins that finish no node with this many times a node's largest work never will. */
  private static final int HOPELESS_MULTIPLE = 2;

  /** How the last turn went, with the growth of both sides' allowances that follows. */
  enum Headway {
    /** The joins are likely to finish, so they get there in few rounds and the search waits. */
    THRIVING(4, 1),
    /** Doubling wastes at most half of the work on a node that is begun again. */
    CREEPING(2, 2.5),
    /** One node is too large so far, and the search is now the better bet. */
    STALLED(1.5, 2.5);

    final double joinGrowth;
    final double searchGrowth;

    Headway(double joinGrowth, double searchGrowth) {
      this.joinGrowth = joinGrowth;
      this.searchGrowth = searchGrowth;
    }

    /** Takes how many of the nodes that were left a turn has joined. */
    static Headway of(int done, int left, boolean isPromising) {
      return (long) THRIVING_ONE_IN * done >= left && (isPromising || done >= FEWEST_TO_THRIVE)
          ? THRIVING
          : done > 0 ? CREEPING : STALLED;
    }
  }

  final Walk<DiagramForm<T>.DiagramRelation> walk;

  /** The joins have their own meter, because they may get their own thread. */
  final Meter meter;

  final boolean isPromising;
  private final Run run;
  private final Algebra<T> algebra;
  private Headway headway = Headway.STALLED;
  private boolean hasGivenUp;

  /** Makes the small joins. */
  JoinStrategy(Network network, JoinTree tree, Algebra<T> algebra, Run run) {
    super(1, 0, run.policy().real(Tuning.FIRST_ROUND));
    this.run = run;
    this.algebra = algebra;
    meter = run.meter().fork();
    isPromising = run.policy().isPromising(tree.cost());
    if (!isPromising) {
      charged = 1;
      allowance *= DOUBTFUL_SHARE;
    }
    run.monitor().phase("joining");
    walk =
        new Walk<>(
            tree,
            network.factors(),
            new DiagramForm<>(
                new TableViews(network.domains(), meter),
                tree.ranks(),
                algebra,
                run.policy().whole(Tuning.LONG_NODE),
                meter),
            algebra.stopsAtFirst(),
            meter);
    walk.advance(run.policy().work(Tuning.SMALL_JOIN));
    Statistics.report(run, walk);
  }

  @Override
  protected Progress advance(long work) {
    run.monitor().phase("joining");
    join();
    Statistics.report(run, walk);
    return walk.isFinished() ? Progress.FINISHED : hasGivenUp ? Progress.RETIRED : Progress.NONE;
  }

  /** The sides of a race alternate, and their allowances decide how the work is shared. */
  @Override
  protected double priceOf(long work, Progress progress) {
    return 1;
  }

  /**
   * Joins for one allowance. If the heap is too small, the joins give up, and the search goes on
   * alone.
   */
  void join() {
    int before = walk.joinedCount();
    long fitting = run.policy().work(Tuning.LARGEST_JOIN);
    long wanted =
        algebra.fixesOrder() ? Policy.steadyJoin(run.meter().work() + meter.work()) : fitting;
    long abandoned = walk.abandonedCount();
    try {
      meter.attempt(
          (long) allowance,
          () -> {
            walk.advance(Math.min(wanted, fitting));
            return true;
          });
      if (wanted > fitting && walk.abandonedCount() > abandoned) {
        run.noteHeapMattered();
      }
      int done = walk.joinedCount() - before;
      long largest = algebra.fixesOrder() ? Policy.LARGEST_JOIN_EVER : fitting;
      hasGivenUp = done == 0 && allowance > HOPELESS_MULTIPLE * (double) largest;
      headway = Headway.of(done, walk.tree().size() - before, isPromising);
      allowance *= headway.joinGrowth;
    } catch (OutOfMemoryError full) {
      walk.abandon();
      run.noteHeapMattered();
      hasGivenUp = true;
    }
  }

  Headway headway() {
    return headway;
  }

  boolean hasGivenUp() {
    return hasGivenUp;
  }

  double allowance() {
    return allowance;
  }

  void allowAtLeast(double work) {
    allowance = Math.max(allowance, work);
  }
}
