package org.hyperjoin.optimiser;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Shape;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.portfolio.Portfolio;
import org.hyperjoin.engine.portfolio.Strategy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Notation;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.optimiser.local.DecisionModel;
import org.hyperjoin.optimiser.local.LocalSearch;
import org.hyperjoin.optimiser.local.Target;
import org.hyperjoin.optimiser.search.BranchAndBound;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * The methods that find good solutions soon, and seldom prove anything: local search, search in
 * neighbourhoods, joins on {@link Subtrees}, and the plain search that a model's author advises.
 * They begin once a problem has turned out not to be easy. They have a thread of their own if there
 * is one, and otherwise half of the work. Whichever has lately improved the solution gets most of
 * that.
 */
final class Improvers implements AutoCloseable {
  /**
   * A method that has just improved the solution gets up to this many times the work of one that
   * never does.
   */
  private static final double MOST_ADVANTAGE = 3;

  /** One that has long gained nothing gets this share of what the last to gain something does. */
  private static final double LEAST_ADVANTAGE = 0.3;

  /** The factor by which a turn that improves the solution raises the advantage. */
  private static final double ADVANTAGE_GAINED = 2;

  /** The share of its advantage that a method keeps in a turn that gains nothing. */
  private static final double ADVANTAGE_KEPT = 0.9;

  /** A thread of their own looks this often whether the head start is over. */
  private static final long NANOS_BETWEEN_LOOKS = 10_000_000;

  /** Setting up a search takes about as long as this much work for each factor. */
  private static final long SETUP_WORK = 1_000;

  /** This many cells of tables take as long as one more factor. */
  private static final long CELLS_PER_FACTOR = 200;

  /** So do this many values of the variables in tables. */
  private static final long VALUES_PER_FACTOR = 3;

  /** A unit of a search's work takes about this many times as long as one of local search. */
  private static final double SEARCH_SLOWNESS = 2.5;

  /**
   * The search that a model's author advises gets this many times the work of another. Its tree is
   * often small enough to go through, and then it is the first to prove the optimum.
   */
  private static final double ADVISED_SHARE = 8;

  private final CostedNetwork costed;
  private final @Nullable Target target;
  private final Incumbents incumbents;
  private final Run main;
  private final Run own;
  private final long start;

  /**
   * What setting up a search is taken to cost. It is slow on a large network, but counts as no
   * work.
   */
  private final long setUp;

  private final Portfolio improvers;
  private final Threads.@Nullable Helper helper;
  private @Nullable Improver lastWinner;
  private boolean hasBegun;
  private volatile boolean isProven;

  /** One method. Its turns are the cheaper, the more it has lately gained. */
  private final class Improver extends Strategy {
    private final LongPredicate turn;

    /** How long a unit of its work takes, where one of local search takes 1. */
    private final double slowness;

    private double advantage = 1;

    /** Takes what works for some units, and says whether that has proven the best solution. */
    Improver(double slowness, long delay, LongPredicate turn) {
      super(1, slowness * (double) delay, own.policy().real(Tuning.OPTIMIZER_TURN));
      this.slowness = slowness;
      this.turn = turn;
    }

    @Override
    protected Progress advance(long work) {
      long limit = incumbents.limit();
      return turn.test(work)
          ? Progress.FINISHED
          : incumbents.limit() < limit ? Progress.GAINED : Progress.NONE;
    }

    @Override
    protected double priceOf(long work, Progress progress) {
      double price = slowness * (double) work / advantage;
      if (progress == Progress.GAINED) {
        advantage = Math.min(MOST_ADVANTAGE, Math.max(1, advantage) * ADVANTAGE_GAINED);
        lastWinner = this;
      } else {
        advantage = Math.max(equals(lastWinner) ? 1 : LEAST_ADVANTAGE, ADVANTAGE_KEPT * advantage);
      }
      return price;
    }

    @Override
    protected boolean isOptional() {
      return true;
    }
  }

  /**
   * It does nothing if several solutions are wanted, or if the heap has no room for a second
   * search.
   */
  Improvers(CostedNetwork costed, Target target, Incumbents incumbents, Run run) {
    this.costed = costed;
    Shape shape = run.shape(costed.network());
    this.target = incumbents.wanted() == 1 && Policy.hasRoomForTwo(shape) ? target : null;
    this.incumbents = incumbents;
    main = run;
    own = run.fork();
    improvers = new Portfolio(own.meter());
    setUp =
        SETUP_WORK
            * (shape.factors()
                + shape.cells() / CELLS_PER_FACTOR
                + tabledValues(costed.network()) / VALUES_PER_FACTOR);
    boolean hasThread = this.target != null && run.options().threads() > 1;
    // On a thread of their own they lose nothing by beginning while the others are still set up.
    start = run.meter().work() - (hasThread ? setUp : 0);
    helper =
        hasThread
            ? Threads.help(costed.network().domains().length, this::waitAndWork, own.meter())
            : null;
  }

  private static long tabledValues(Network network) {
    BitSet tabled = new BitSet();
    network.factors().stream()
        .filter(factor -> !factor.isOnBounds())
        .forEach(factor -> Arrays.stream(factor.scope()).forEach(tabled::set));
    return tabled.stream().mapToLong(variable -> network.domains()[variable].size()).sum();
  }

  /** The work that the other methods have had beyond their head start. */
  private long lead() {
    return main.meter().work() - start - main.policy().work(Tuning.WORK_BEFORE_IMPROVING);
  }

  private void waitAndWork() {
    while (lead() < 0) {
      own.meter().rest(NANOS_BETWEEN_LOOKS);
    }
    catchUp(Long.MAX_VALUE);
  }

  /**
   * Is called between the turns of the other methods. Returns whether the best solution is proven.
   */
  boolean finishBeside() {
    if (helper != null && helper.isDone()) {
      helper.await();
    } else if (target != null && helper == null) {
      catchUp(lead());
    }
    return isProven();
  }

  boolean isProven() {
    return isProven || incumbents.areProven();
  }

  private void catchUp(long work) {
    if (!hasBegun && work >= 0) {
      hasBegun = true;
      improvers.add(new Setup());
    }
    while (own.meter().work() < work
        && !improvers.isEmpty()
        && !isProven
        && !own.meter().isCalledOff()) {
      isProven = improvers.takeTurn() == Strategy.Progress.FINISHED;
    }
  }

  /** Makes the methods, which takes memory that may be lacking. */
  private final class Setup extends Strategy {
    Setup() {
      super(1, 0, 0);
    }

    @Override
    protected Progress advance(long work) {
      begin(requireNonNull(target));
      return Progress.RETIRED;
    }

    @Override
    protected boolean isOptional() {
      return true;
    }
  }

  private void begin(Target given) {
    int[] decisions =
        IntStream.range(0, own.declared())
            .filter(variable -> given.domains()[variable].size() > 1)
            .toArray();
    DecisionModel model = analysed(given);
    if (model != null) {
      decisions = model.decisions();

      LocalSearch.of(model, incumbents, own)
          .ifPresent(
              local ->
                  improvers.add(
                      new Improver(
                          1,
                          0,
                          turn -> {
                            local.advance(turn);
                            own.monitor().statistic("moves", local.moveCount());
                            return false;
                          })));
    }
    BranchAndBound near = BranchAndBound.inNeighbourhoods(costed, decisions, incumbents, own);

    improvers.add(new Improver(SEARCH_SLOWNESS, setUp, near::advance));
    List<Notation.Phase> advice = given.model().notation().search();
    if (!advice.isEmpty()) {
      BranchAndBound advised =
          BranchAndBound.advised(costed, advice, BranchAndBound.Style.PLAIN, incumbents, own);
      improvers.add(new Improver(SEARCH_SLOWNESS / ADVISED_SHARE, setUp, advised::advance));
    }
    if (own.shape(costed.network()).isAllTables() && !costed.costs().isEmpty()) {
      Subtrees subtrees = new Subtrees(costed, incumbents, own);
      improvers.add(
          new Improver(
              SEARCH_SLOWNESS,
              setUp,
              turn -> {
                subtrees.step();
                return false;
              }));
    }
  }

  private @Nullable DecisionModel analysed(Target given) {
    try {
      return new DecisionModel(given, own.meter());
    } catch (ArithmeticException unsuitable) {
      return null;
    }
  }

  @Override
  public void close() {
    incumbents.close();
    if (helper != null) {
      helper.close();
    }
  }
}
