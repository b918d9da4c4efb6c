package org.hyperjoin.solver.search;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.solver.search.state.Domains;
import org.jspecify.annotations.Nullable;

/**
 * Given and learned clauses over the literals of {@link Domains}, propagated by two watched
 * literals. They lie end to end in one array, so that visiting one misses the cache once.
 */
public final class Clauses {
  private static final int FIRST_REASON = Domains.ASSIGNED - 1;

  /** The capacity grows by a tenth of its first size, so that a long search keeps more. */
  private static final int GROWTH_PARTS = 10;

  /** Clauses that span no more levels are kept for good: the glue clauses of Audemard and Simon. */
  private static final int GLUE_LEVELS = 2;

  private static final int[] NO_WATCHES = {};

  private final Domains domains;
  private final Meter meter;

  /**
   * Each clause as its length and then its literals, of which the first two are watched. A clause
   * is known by where it begins.
   */
  private int[] arena = new int[64];

  private int top;

  /**
   * For each literal the clauses that watch it, each with another of its literals that may be true.
   * A clause of two is entered as its complement, and is never looked up.
   */
  private final int[][] watches;

  private final int[] watchCounts;
  private final IntArrayList units = new IntArrayList();

  /**
   * The clauses that may be forgotten: the number of levels in each, above its distance from the
   * last int.
   */
  private final LongArrayList learned = new LongArrayList();

  private final int growth;
  private int capacity;
  private long learnedCount;
  private long forgottenCount;

  /** Takes the number of learned clauses at which the worse half is first forgotten. */
  public Clauses(Domains domains, int capacity, Meter meter) {
    this.domains = domains;
    this.capacity = capacity;
    this.meter = meter;
    growth = Math.max(1, capacity / GROWTH_PARTS);
    watches = new int[domains.literalCount()][];
    Arrays.fill(watches, NO_WATCHES);
    watchCounts = new int[watches.length];
  }

  /**
   * The literals of a factor that is one conflict in which each cell holds one value or all but
   * one. Otherwise null.
   */
  public static int @Nullable [] of(Factor factor, Domains domains) {
    if (!(factor instanceof Factor.Tabular tabular)
        || tabular.table().allowed()
        || tabular.table().rows() != 1) {
      return null;
    }
    Table table = tabular.table();
    int[] literals = new int[table.arity()];
    for (int column = 0; column < literals.length; column++) {
      int variable = factor.scope()[column];
      int cell = table.cell(0, column);
      int[] ranges = cell >= 0 ? null : table.ranges(cell, domains.initialSize(variable));
      if (ranges == null || Ranges.size(ranges) == 1) {
        literals[column] = domains.removed(variable, ranges == null ? cell : ranges[0]);
      } else if (Ranges.size(ranges) == domains.initialSize(variable) - 1 && ranges.length > 0) {
        literals[column] = domains.assigned(variable, ranges[0] > 0 ? 0 : ranges[1] + 1);
      } else {
        return null;
      }
    }
    return literals;
  }

  public static boolean isClause(int reason) {
    return reason <= FIRST_REASON;
  }

  public int length(int reason) {
    return arena[FIRST_REASON - reason];
  }

  public int literal(int reason, int index) {
    return arena[FIRST_REASON - reason + 1 + index];
  }

  /** Adds a clause that watches its first two literals, and returns it as a reason. */
  public int add(int[] literals) {
    int clause = top;
    top += 1 + literals.length;
    arena = IntArrays.grow(arena, top);
    arena[clause] = literals.length;
    System.arraycopy(literals, 0, arena, clause + 1, literals.length);
    if (literals.length == 1) {
      units.add(clause);
    }
    attach(clause);
    return FIRST_REASON - clause;
  }

  private void attach(int clause) {
    if (arena[clause] > 1) {
      int entry = arena[clause] == 2 ? ~clause : clause;
      watch(arena[clause + 1], entry, arena[clause + 2]);
      watch(arena[clause + 2], entry, arena[clause + 1]);
    }
  }

  /**
   * Adds a clause that follows from the others and spans {@code levels} decision levels. Earlier
   * reasons may change their names.
   */
  public int learn(int[] literals, int levels) {
    learnedCount++;
    if (learned.size() >= capacity) {
      forgetHalf();
    }
    if (literals.length > 2 && levels > GLUE_LEVELS) {
      learned.add((long) levels << Integer.SIZE | (Integer.MAX_VALUE - top));
    }
    return add(literals);
  }

  private void forgetHalf() {
    learned.unstableSort(null);
    Int2IntOpenHashMap levels = new Int2IntOpenHashMap();
    for (int i = 0; i < learned.size(); i++) {
      int clause = Integer.MAX_VALUE - (int) learned.getLong(i);
      if (i < learned.size() / 2 || isReason(clause, arena[clause + 1])) {
        levels.put(clause, (int) (learned.getLong(i) >> Integer.SIZE));
      } else {
        arena[clause] = -arena[clause];
        forgottenCount++;
      }
    }
    capacity += growth;
    compact(levels);
  }

  private boolean isReason(int clause, int literal) {
    return domains.isTrue(literal) && domains.reasonOf(literal) == FIRST_REASON - clause;
  }

  /**
   * Closes the gaps of the clauses whose length is negative, and files the others under their new
   * places.
   */
  private void compact(Int2IntOpenHashMap levels) {
    meter.add(top);
    Arrays.fill(watchCounts, 0);
    learned.clear();
    IntSet pending = new IntOpenHashSet(units);
    units.clear();
    int end = top;
    top = 0;
    for (int clause = 0, length; clause < end; clause += 1 + Math.abs(length)) {
      length = arena[clause];
      if (length < 0) {
        continue;
      }
      for (int i = 1; i <= Math.min(2, length); i++) {
        if (isReason(clause, arena[clause + i])) {
          domains.renameReason(arena[clause + i], FIRST_REASON - top);
        }
      }
      if (length > 2 && levels.containsKey(clause)) {
        learned.add((long) levels.get(clause) << Integer.SIZE | (Integer.MAX_VALUE - top));
      } else if (length == 1 && pending.contains(clause)) {
        units.add(top);
      }
      System.arraycopy(arena, clause, arena, top, 1 + length);
      attach(top);
      top += 1 + length;
    }
  }

  long learnedCount() {
    return learnedCount;
  }

  long forgottenCount() {
    return forgottenCount;
  }

  private void watch(int literal, int entry, int blocker) {
    int count = watchCounts[literal];
    if (count == watches[literal].length) {
      watches[literal] = Arrays.copyOf(watches[literal], 2 * count + 4);
    }
    watches[literal][count] = entry;
    watches[literal][count + 1] = blocker;
    watchCounts[literal] = count + 2;
  }

  /** Asserts the clauses of one literal, which backtracking may have undone. */
  public boolean assertUnits() {
    for (int i = 0; i < units.size(); i++) {
      if (!domains.set(arena[units.getInt(i) + 1], FIRST_REASON - units.getInt(i))) {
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
      int clause = list[at];
      int other = list[at + 1];
      if (consistent && !domains.isTrue(other)) {
        if (clause < 0) {
          consistent = domains.set(other, FIRST_REASON - ~clause);
        } else {
          other = arena[clause + 1] ^ arena[clause + 2] ^ literal;
          if (!domains.isTrue(other)) {
            arena[clause + 1] = other;
            arena[clause + 2] = literal;
            if (moveWatch(clause)) {
              continue;
            }
            consistent = domains.set(other, FIRST_REASON - clause);
          }
        }
      }
      list[kept++] = clause;
      list[kept++] = other;
    }
    watchCounts[literal] = kept;
    return consistent;
  }

  private boolean moveWatch(int clause) {
    for (int at = clause + 3, last = clause + arena[clause]; at <= last; at++) {
      if (!domains.isFalse(arena[at])) {
        IntArrays.swap(arena, clause + 2, at);
        watch(arena[clause + 2], clause, arena[clause + 1]);
        return true;
      }
    }
    return false;
  }
}
