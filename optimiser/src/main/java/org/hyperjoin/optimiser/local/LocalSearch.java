package org.hyperjoin.optimiser.local;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.optimiser.local.graph.Graph;
import org.hyperjoin.optimiser.search.Incumbents;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing on the objective plus a penalty for violations. A constraint weighs more the
 * longer it stays violated, and the penalty as a whole is kept just high enough for solutions to
 * turn up. It cools in cycles that grow, each from the best solution that any search has found.
 */
public final class LocalSearch {

  /** The work of proposing and judging a move, beside that of the nodes. */
  private static final int MOVE_WORK = 40;

  /**
   * The weights are adjusted after each epoch. It has a move for each decision, but at least this
   * many, so that it says something.
   */
  private static final int SHORTEST_EPOCH = 200;

  /** The kinds of moves are reviewed, and the weights relaxed, after this many epochs. */
  private static final int EPOCHS_PER_REVIEW = 10;

  /** What a violated constraint gains in an epoch, as a part of its first weight. */
  private static final double STRESS = 0.2;

  /** The share of what a weight has gained that survives a review. */
  private static final double STRESS_KEPT = 0.9;

  /** The factor by which an epoch raises the penalty or, if it has met a solution, lowers it. */
  private static final double PENALTY_STEP = 1.1;

  /** The penalty stays within this factor of a typical change of the objective. */
  private static final double PENALTY_RANGE = 100;

  /** The temperatures at which a cycle begins and ends, in typical changes of the objective. */
  private static final double HOTTEST = 0.3;

  private static final double COLDEST = 0.005;

  /** The same while there is no solution, in violations. */
  private static final double HOTTEST_UNSOLVED = 0.4;

  private static final double COLDEST_UNSOLVED = 0.1;

  /** The epochs of the first cycle. */
  private static final int FIRST_CYCLE = 30;

  /** Each cycle is this many times as long as the last. */
  private static final double CYCLE_GROWTH = 1.6;

  private final Landscape landscape;
  private final Graph graph;
  private final Moves moves;
  private final Incumbents incumbents;

  private final SplittableRandom random;
  private final Meter meter;
  private final int epochLength;

  private double cycleLength = FIRST_CYCLE;
  private int epoch;
  private long moveCount;
  private boolean hasMetSolution;

  /** Whether the objective counts, as it does once there is a solution. */
  private boolean isSolved;

  private double temperature = HOTTEST_UNSOLVED;

  /** What a unit of weighted violation costs. */
  private double penalty = 1;

  /** The geometric mean of the objective's changes in the first moves. */
  private double typical = 1;

  /** The best solution that has not been offered yet. Offers are printed, and so wait a while. */
  private int @Nullable [] unoffered;

  private long bestCost = Long.MAX_VALUE;

  private LocalSearch(Landscape landscape, Incumbents incumbents, Run run) {
    this.landscape = landscape;

    this.incumbents = incumbents;
    graph = landscape.graph;
    meter = run.meter();
    random = new SplittableRandom(run.options().seed());
    moves = new Moves(landscape, random);
    epochLength = Math.max(SHORTEST_EPOCH, graph.decisions().size());
    moves.scatter();
    measure();
  }

  /** Nothing if the model has no decision, or terms that may have no value or be too large. */
  public static Optional<LocalSearch> of(DecisionModel model, Incumbents incumbents, Run run) {
    try {
      Landscape landscape = new Landscape(model, run.meter());
      return landscape.graph.decisions().isEmpty()
          ? Optional.empty()
          : Optional.of(new LocalSearch(landscape, incumbents, run));
    } catch (ArithmeticException unsuitable) {
      return Optional.empty();
    }
  }

  private void measure() {
    double logarithms = 0;
    int count = 0;
    for (int i = 0; i < SHORTEST_EPOCH; i++) {
      long before = landscape.objective.value();
      moves.propose();
      graph.settle();
      if (landscape.objective.value() != before) {
        logarithms += StrictMath.log((double) Math.abs(landscape.objective.value() - before));
        count++;
      }
      graph.undo();
    }
    typical = StrictMath.exp(logarithms / Math.max(1, count));
  }

  public long moveCount() {
    return moveCount;
  }

  /** Moves for about an allowance of work, and offers the best solution that it has met. */
  public void advance(long allowance) {
    for (long end = meter.work() + allowance; meter.work() < end; ) {
      move();
      if (++moveCount % epochLength == 0) {
        endEpoch();
      }
    }
    if (unoffered != null) {
      incumbents.offer(bestCost, unoffered);
      unoffered = null;
    }
  }

  private void move() {
    long start = meter.work();
    meter.add(MOVE_WORK);
    long before = landscape.objective.value();
    moves.propose();
    double tolerated = graph.hasMoved() ? -temperature * StrictMath.log(random.nextDouble()) : 0;
    double loss;
    do {
      loss =
          penalty * graph.settle()
              + (isSolved ? (double) (landscape.objective.value() - before) : 0);
    } while (loss > tolerated && moves.extend());
    if (loss > tolerated) {
      graph.undo();
    } else {
      graph.keep();
      noteSolution();
    }
    moves.credit(Math.max(0, -loss) / temperature, meter.work() - start);
  }

  private void noteSolution() {
    if (graph.violated().isEmpty()) {
      hasMetSolution = true;
      if (landscape.objective.value() < bestCost) {
        bestCost = landscape.objective.value();
        unoffered = landscape.values();
        meter.add(unoffered.length);
      }
    }
  }

  private void endEpoch() {
    graph.stressViolated(STRESS);
    if (isSolved) {
      penalty *= hasMetSolution ? 1 / PENALTY_STEP : PENALTY_STEP;
      penalty = Math.max(typical / PENALTY_RANGE, Math.min(typical * PENALTY_RANGE, penalty));
    }
    hasMetSolution = graph.violated().isEmpty();
    if (moveCount / epochLength % EPOCHS_PER_REVIEW == 0) {
      moves.review();
      graph.relax(STRESS_KEPT);
    }
    if (++epoch >= cycleLength || (!isSolved && (hasMetSolution || !incumbents.best().isEmpty()))) {
      beginCycle();
    }
    double done = epoch / cycleLength;
    temperature =
        isSolved
            ? typical * HOTTEST * StrictMath.pow(COLDEST / HOTTEST, done)
            : HOTTEST_UNSOLVED * StrictMath.pow(COLDEST_UNSOLVED / HOTTEST_UNSOLVED, done);
  }

  private void beginCycle() {

    epoch = 0;
    cycleLength *= CYCLE_GROWTH;
    List<Incumbents.Found> best = incumbents.best();
    if (!isSolved && (bestCost < Long.MAX_VALUE || !best.isEmpty())) {
      isSolved = true;
      cycleLength = FIRST_CYCLE;
      penalty = 2 * typical;
    }
    if (!best.isEmpty() && best.get(0).cost() <= bestCost) {
      landscape.moveTo(best.get(0).values());
      noteSolution();
    }
  }
}
