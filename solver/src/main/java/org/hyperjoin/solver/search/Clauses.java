package org.hyperjoin.solver.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.solver.search.state.Domains;
import org.jspecify.annotations.Nullable;

/**
 * Given and learned clauses over the literals of {@link Domains}, propagated by two watched
 * literals.
 */
final class Clauses {
  private static final int FIRST_REASON = Domains.ASSIGNED - 1;

  /**
   * The capacity grows by one part in so many of its first size, so that a long search keeps more.
   */
  private static final int GROWTH_PARTS = 10;

  /** Clauses that span no more levels are kept for good: the glue clauses of Audemard and Simon. */
  private static final int GLUE_LEVELS = 2;

  private static final int[] NONE = {};

  private final Domains domains;
  private final Meter meter;

  /** A forgotten clause is {@link #NONE}, and its watches go when they are next met. */
  private final List<int[]> clauses = new ArrayList<>();

  /**
   * For each literal the clauses that watch it, each with another of its literals that may be true.
   */
  private final int[][] watches;

  private final int[] watchCounts;
  private final IntArrayList units = new IntArrayList();

  /** The clauses that may be forgotten: the number of levels in each, above its number. */
  private final LongArrayList learned = new LongArrayList();

  private final int growth;
  private int capacity;
  private long learnedCount;
  private long forgottenCount;

  /** Takes the number of learned clauses at which the worse half is first forgotten. */
  Clauses(Domains domains, int capacity, Meter meter) {
    this.capacity = capacity;
    growth = Math.max(1, capacity / GROWTH_PARTS);
    this.domains = domains;
    this.meter = meter;
    watches = new int[domains.literalCount()][];
    Arrays.fill(watches, NONE);
    watchCounts = new int[watches.length];
  }

  /**
   * The literals of a factor that is one conflict in which each cell holds one value or all but
   * one. Otherwise null.
   */
  static int @Nullable [] of(Factor factor, Domains domains) {
    if (!(factor instanceof Factor.Tabular tabular)
        || tabular.table().allowed()
        || tabular.table().rows() != 1) {
      return null;
    }
    Table table = tabular.table();
    int[] literals = new int[table.arity()];
    for (int column = 0; column < literals.length; column++) {
      int variable = factor.scope()[column];
      int[] ranges = table.ranges(table.cell(0, column), domains.initialSize(variable));
      if (Ranges.size(ranges) == 1) {
        literals[column] = domains.removed(variable, ranges[0]);
      } else if (Ranges.size(ranges) == domains.initialSize(variable) - 1) {
        literals[column] = domains.assigned(variable, ranges[0] > 0 ? 0 : ranges[1] + 1);
      } else {
        return null;
      }
    }
    return literals;
  }

  static boolean isClause(int reason) {
    return reason <= FIRST_REASON;
  }

  int[] literals(int reason) {
    return clauses.get(FIRST_REASON - reason);
  }

  /** Adds a clause that watches its first two literals, and returns it as a reason. */
  int add(int[] literals) {
    int number = clauses.size();
    clauses.add(literals);
    if (literals.length == 1) {
      units.add(number);
    } else {
      watch(literals[0], number, literals[1]);
      watch(literals[1], number, literals[0]);
    }
    return FIRST_REASON - number;
  }

  /** Adds a clause that follows from the others and spans so many levels. */
  int learn(int[] literals, int levels) {
    learnedCount++;
    if (learned.size() >= capacity) {
      forgetHalf();
    }
    if (literals.length > 2 && levels > GLUE_LEVELS) {
      learned.add((long) levels << 32 | (Integer.MAX_VALUE - clauses.size()));
    }
    return add(literals);
  }

  private void forgetHalf() {
    learned.unstableSort(null);
    int kept = learned.size() / 2;
    for (int i = kept; i < learned.size(); i++) {
      int number = Integer.MAX_VALUE - (int) learned.getLong(i);
      int first = clauses.get(number)[0];
      if (domains.isTrue(first) && domains.reasonOf(first) == FIRST_REASON - number) {
        learned.set(kept++, learned.getLong(i));
      } else {
        clauses.set(number, NONE);
        forgottenCount++;
      }
    }
    learned.size(kept);
    capacity += growth;
  }

  long learnedCount() {
    return learnedCount;
  }

  long forgottenCount() {
    return forgottenCount;
  }

  private void watch(int literal, int clause, int blocker) {
    int count = watchCounts[literal];
    if (count == watches[literal].length) {
      watches[literal] = Arrays.copyOf(watches[literal], 2 * count + 4);
    }
    watches[literal][count] = clause;
    watches[literal][count + 1] = blocker;
    watchCounts[literal] = count + 2;
  }

  /** Asserts the clauses of one literal, which backtracking may have undone. */
  boolean assertUnits() {
    for (int i = 0; i < units.size(); i++) {
      if (!domains.set(clauses.get(units.getInt(i))[0], FIRST_REASON - units.getInt(i))) {
        return false;
      }
    }
    if (domains.level() == 0) {
      units.clear();
    }
    return true;
  }

  /** Visits the clauses that watch a literal that has become false. */
  boolean falsified(int literal) {
    int[] list = watches[literal];
    int count = watchCounts[literal];
    meter.add(count + 2);
    int kept = 0;
    boolean consistent = true;
    for (int at = 0; at < count; at += 2) {
      int number = list[at];
      int other = list[at + 1];
      if (consistent && !domains.isTrue(other)) {
        int[] clause = clauses.get(number);
        if (clause == NONE) {
          continue;
        }
        other = clause[0] ^ clause[1] ^ literal;
        if (!domains.isTrue(other)) {
          clause[0] = other;
          clause[1] = literal;
          if (moveWatch(clause, number)) {
            continue;
          }
          consistent = domains.set(other, FIRST_REASON - number);
        }
      }
      list[kept++] = number;
      list[kept++] = other;
    }
    watchCounts[literal] = kept;
    return consistent;
  }

  private boolean moveWatch(int[] clause, int number) {
    for (int i = 2; i < clause.length; i++) {
      if (!domains.isFalse(clause[i])) {
        IntArrays.swap(clause, 1, i);
        watch(clause[1], number, clause[0]);
        return true;
      }
    }
    return false;
  }
}
