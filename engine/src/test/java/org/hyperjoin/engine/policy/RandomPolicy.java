package org.hyperjoin.engine.policy;

import java.util.Random;
import java.util.Set;
import org.hyperjoin.model.Draws;

/** Policies under which small problems take the routes that only large ones usually do. */
public final class RandomPolicy {
  private RandomPolicy() {}

  /** The amounts of work are always small. Each other number is as likely usual as small. */
  public static Policy of(long seed) {
    Random random = Draws.of(seed);
    Policy policy = Policy.standard();
    for (Tuning tuning : Tuning.values()) {
      double small = small(tuning, random);
      policy = isWork(tuning) || random.nextBoolean() ? policy.with(tuning, small) : policy;
    }
    return policy;
  }

  /** The usual policy with small amounts of work and memory. */
  public static Policy cramped(
      long smallJoin,
      long firstRound,
      long largestJoin,
      long cacheBytes,
      int learnedClauses,
      int restartUnit) {
    return Policy.standard()
        .with(Tuning.PROBE, 1)
        .with(Tuning.PROBE_PER_FACTOR, 1)
        .with(Tuning.HASTY_PLANNING, firstRound / 30)
        .with(Tuning.OPTIMIZER_TURN, 1 + firstRound / 10)
        .with(Tuning.SMALL_JOIN, smallJoin)
        .with(Tuning.FIRST_ROUND, firstRound)
        .with(Tuning.LARGEST_JOIN, largestJoin)
        .with(Tuning.CACHE_BYTES, cacheBytes)
        .with(Tuning.LEARNED_CLAUSES, learnedClauses)
        .with(Tuning.RESTART_UNIT, restartUnit);
  }

  private static boolean isWork(Tuning tuning) {
    return Set.of(
            Tuning.PROBE,
            Tuning.PROBE_PER_FACTOR,
            Tuning.FIRST_ROUND,
            Tuning.SMALL_JOIN,
            Tuning.LARGEST_JOIN,
            Tuning.OPTIMIZER_TURN,
            Tuning.WORK_BEFORE_IMPROVING)
        .contains(tuning);
  }

  /** Any number that is not named is small from 0 to 3. */
  private static double small(Tuning tuning, Random random) {
    return switch (tuning) {
      case FORMULA_WORK,
          SMALL_JOIN,
          LARGEST_JOIN,
          HASTY_PLANNING,
          CAREFUL_PLANNING,
          MOST_INDEX_BITS,
          CHAIN_WORK_PER_TERM ->
          1 + random.nextInt(1 << random.nextInt(13));
      case CACHE_BYTES, BUDGET_WORK -> random.nextInt(1 << random.nextInt(8, 20));
      case PROBE, FIRST_ROUND, OPTIMIZER_TURN -> 1 + random.nextInt(300);
      case FIRST_REVIEW, WORK_BETWEEN_REPORTS -> 1 + random.nextInt(3_000);
      case HALVES_ROUND -> 200 + random.nextInt(100);
      case LEARNED_CLAUSES -> 2 + random.nextInt(30);
      case LONG_SUM,
          BLOCK_LENGTH,
          LONGEST_WHOLE,
          WIDE_TABLE_COLUMNS,
          SMALLEST_GROUP,
          LARGEST_ENUMERATED,
          LARGEST_TESTED,
          LARGEST_LEARNED_DOMAIN ->
          2 + random.nextInt(3);
      case LARGE_TABLE_ROWS -> random.nextBoolean() ? 0 : Policy.standard().real(tuning);
      case DEAREST_WORK -> Policy.standard().real(tuning);
      case LONG_NODE, NARROWINGS_PER_CYCLE_CHECK -> 1 + random.nextInt(2);
      case RESTART_UNIT,
          LONG_DOMAIN,
          PROBE_PER_FACTOR,
          FEWEST_CASES,
          FEWEST_DENSE_ROWS,
          FIRST_ATOMS,
          SWITCHES_PER_SEARCH,
          FIRST_CANDIDATES,
          PROBING_ADVANTAGE,
          NODES_PER_FAILURE,
          FAVOURED_SHARE,
          DOUBTED_SHARE,
          FEW_COMBINATIONS,
          DERIVED_COUNTS_WORK,
          ROUNDS_UNDER_BUDGETS ->
          1 + random.nextInt(10);
      case REVIEW_POWER,
          SHARE_TO_STAY,
          REPLANNING_GAIN,
          WORTHWHILE_SHRINKING,
          NARROW_SHARE,
          MOST_TOP_SHARE ->
          0.01 + 1.2 * random.nextDouble();
      default -> random.nextInt(4);
    };
  }
}
