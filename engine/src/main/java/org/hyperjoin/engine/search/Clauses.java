package org.hyperjoin.engine.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Watches;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Factor;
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

  /** The places before a clause's literals: its length, and its grade. */
  private static final int HEADER = 2;

  /**
   * The grade of a clause that is never forgotten. That of any other is the number of its levels.
   */
  private static final int PERMANENT = 0;

  /** Added to the grade of a clause that has explained no failure since the last forgetting. */
  private static final int IDLE = 1 << 30;

  private static final int[] NO_WATCHES = {};

  private final Domains domains;
  private final Meter meter;

  /**
   * Each clause as its header and then its literals, of which the first two are watched. A clause
   * is known by where it begins.
   */
  private int[] arena = new int[64];

  private int top;

  /**
   * For each literal the longer clauses that watch it, each with another of its literals that may
   * be true.
   */
  private final int[][] watches;

  private final int[] watchCounts;

  /** For each literal the clauses of two that hold it, each with its other literal. */
  private final int[][] pairs;

  private final int[] pairCounts;
  private final IntArrayList units = new IntArrayList();

  /** The clauses that may be forgotten. */
  private final IntArrayList learned = new IntArrayList();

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
    pairs = watches.clone();
    pairCounts = new int[watches.length];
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
    return arena[FIRST_REASON - reason + HEADER + index];
  }

  /** Adds a clause that watches its first two literals, and returns it as a reason. */
  public int add(int[] literals) {
    int clause = top;
    top += HEADER + literals.length;
    arena = IntArrays.grow(arena, top);
    arena[clause] = literals.length;
    arena[clause + 1] = PERMANENT;
    System.arraycopy(literals, 0, arena, clause + HEADER, literals.length);
    if (literals.length == 1) {
      units.add(clause);
    }
    attach(clause);
    return FIRST_REASON - clause;
  }

  private void attach(int clause) {
    for (int i = 0; i < 2 && arena[clause] > 1; i++) {
      boolean isPair = arena[clause] == 2;
      Watches.file(
          isPair ? pairs : watches,
          isPair ? pairCounts : watchCounts,
          arena[clause + HEADER + i],
          clause,
          arena[clause + HEADER + 1 - i]);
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
    int reason = add(literals);
    if (literals.length > 2 && levels > GLUE_LEVELS) {
      learned.add(FIRST_REASON - reason);
      arena[FIRST_REASON - reason + 1] = levels;
    }
    return reason;
  }

  /** Whether a clause may be forgotten, so that its uses are worth noting. */
  public boolean isLearned(int reason) {
    return arena[FIRST_REASON - reason + 1] != PERMANENT;
  }

  /** Notes that a learned clause has explained a failure, in which it spanned some levels. */
  public void noteUse(int reason, int levels) {
    int least = Math.min(levels, arena[FIRST_REASON - reason + 1] % IDLE);
    arena[FIRST_REASON - reason + 1] = least > GLUE_LEVELS ? least : PERMANENT;
  }

  /**
   * Keeps the clauses that were of use before those that were not, then those of few levels, and
   * then the young.
   */
  private void forgetHalf() {
    long[] ranked = new long[learned.size()];
    for (int i = 0; i < ranked.length; i++) {
      int clause = learned.getInt(i);
      ranked[i] = (long) arena[clause + 1] << Integer.SIZE | (Integer.MAX_VALUE - clause);
    }
    Arrays.sort(ranked);
    for (int i = 0; i < ranked.length; i++) {
      int clause = Integer.MAX_VALUE - (int) ranked[i];
      if (arena[clause + 1] == PERMANENT) {
        continue;
      }
      if (i < ranked.length / 2 || isReason(clause, arena[clause + HEADER])) {
        arena[clause + 1] |= IDLE;
      } else {
        arena[clause] = -arena[clause];
        forgottenCount++;
      }
    }
    capacity += growth;
    compact();
  }

  private boolean isReason(int clause, int literal) {
    return domains.isTrue(literal) && domains.reasonOf(literal) == FIRST_REASON - clause;
  }

  /**
   * Closes the gaps of the clauses whose length is negative, and files the others under their new
   * places.
   */
  private void compact() {
    meter.add(top);
    Arrays.fill(watchCounts, 0);
    Arrays.fill(pairCounts, 0);
    learned.clear();
    IntSet pending = new IntOpenHashSet(units);
    units.clear();
    int end = top;
    top = 0;
    for (int clause = 0, length; clause < end; clause += HEADER + Math.abs(length)) {
      length = arena[clause];
      if (length < 0) {
        continue;
      }
      for (int i = 0; i < Math.min(2, length); i++) {
        if (isReason(clause, arena[clause + HEADER + i])) {
          domains.renameReason(arena[clause + HEADER + i], FIRST_REASON - top);
        }
      }
      if (arena[clause + 1] != PERMANENT) {
        learned.add(top);
      } else if (length == 1 && pending.contains(clause)) {
        units.add(top);
      }
      System.arraycopy(arena, clause, arena, top, HEADER + length);
      attach(top);
      top += HEADER + length;
    }
  }

  long learnedCount() {
    return learnedCount;
  }

  long forgottenCount() {
    return forgottenCount;
  }

  /** Asserts the clauses of one literal, which backtracking may have undone. */
  public boolean assertUnits() {
    for (int i = 0; i < units.size(); i++) {
      if (!domains.set(arena[units.getInt(i) + HEADER], FIRST_REASON - units.getInt(i))) {
        return false;
      }
    }
    if (domains.level() == 0) {
      units.clear();
    }
    return true;
  }

  /**
   * Visits the clauses that watch a literal that has become false. Pairs go first, since they make
   * the shortest reasons.
   */
  boolean falsified(int literal) {
    int[] list = pairs[literal];
    int count = pairCounts[literal];
    meter.add(count + watchCounts[literal] + 2);
    for (int at = 0; at < count; at += 2) {
      if (!domains.isTrue(list[at + 1]) && !domains.set(list[at + 1], FIRST_REASON - list[at])) {
        return false;
      }
    }
    return watchCounts[literal] == 0 || visitWatches(literal);
  }

  private boolean visitWatches(int literal) {
    int[] code = arena;
    int[] list = watches[literal];
    int count = watchCounts[literal];
    int kept = 0;
    for (int at = 0; at < count; at += 2) {
      int clause = list[at];
      int other = list[at + 1];
      if (!domains.isTrue(other)) {
        int first = clause + HEADER;
        other = code[first] ^ code[first + 1] ^ literal;
        if (!domains.isTrue(other)) {
          int end = first + code[clause];
          int next = first + 2;
          while (next < end && domains.isFalse(code[next])) {
            next++;
          }
          code[first] = other;
          if (next < end) {
            code[first + 1] = code[next];
            code[next] = literal;
            Watches.file(watches, watchCounts, code[first + 1], clause, other);
            continue;
          }
          code[first + 1] = literal;
          if (!domains.set(other, FIRST_REASON - clause)) {
            System.arraycopy(list, at, list, kept, count - at);
            watchCounts[literal] = kept + count - at;
            return false;
          }
        }
      }
      list[kept++] = clause;
      list[kept++] = other;
    }
    watchCounts[literal] = kept;
    return true;
  }
}
