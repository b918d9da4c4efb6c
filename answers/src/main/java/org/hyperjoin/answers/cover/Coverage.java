package org.hyperjoin.answers.cover;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;

/**
 * Which combinations the solutions of a cover hold just once, and which they have lost, while
 * solutions change and go. What a change would cost is then read off a few words of bits.
 *
 * <p>A combination weighs 1 at first, and more each time that it is {@link #stress stressed}. So a
 * local search comes to guard those that are hard to keep.
 */
final class Coverage {
  /** Weights stop here, so that the sum of thousands of them still fits an int. */
  private static final int HEAVIEST = 1 << 16;

  /** This many solutions show most combinations twice, which then need no count of their own. */
  private static final int SAMPLED_SOLUTIONS = 16;

  /** A value of every solution. With it, single values can be treated as pairs. */
  private final int always;

  private final Subsets subsets;
  private final int[] members;
  private final Meter meter;

  /** The bits of each solution's values, and of each value's solutions. */
  private final long[][] valuesOf;

  private final long[][] solutionsOf;

  // Rows of bits, as Subsets numbers them.
  private final long[][] once;
  private final long[][] missing;
  private final long[][] stressed;

  /** For each value and solution, the weight of the combinations with it that no other holds. */
  private final int[][] stakes;

  /** For each value, the bits of the solutions in which that is not 0. */
  private final long[][] staked;

  private final Long2IntOpenHashMap extraWeights = new Long2IntOpenHashMap();

  /** The key of each missing combination in one of its rows. */
  private final LongArrayList gaps = new LongArrayList();

  private final Long2IntOpenHashMap placeOfGap = new Long2IntOpenHashMap();

  /** The values that stay in the solution at hand. */
  private final long[] kept;

  /** The solutions that have the members at hand, and the values that one and two of them have. */
  private final long[] common;

  private final long[] seenOnce;
  private final long[] seenTwice;

  /** Takes the values of each solution of a complete cover. */
  Coverage(int strength, int values, List<int[]> solutions, Meter meter) {
    this.meter = meter;
    always = strength == 1 ? values : -1;
    int count = strength == 1 ? values + 1 : values;
    subsets = new Subsets(Math.max(2, strength), count, 3);
    members = new int[Math.max(2, strength) - 1];
    kept = new long[Domains.words(count)];
    seenOnce = new long[kept.length];
    seenTwice = new long[kept.length];
    common = new long[Domains.words(solutions.size())];
    valuesOf = new long[solutions.size()][kept.length];
    solutionsOf = new long[count][common.length];
    once = new long[subsets.count()][kept.length];
    missing = new long[subsets.count()][kept.length];
    stressed = new long[subsets.count()][kept.length];
    stakes = new int[count][solutions.size()];
    staked = new long[count][common.length];
    for (int solution = 0; solution < solutions.size(); solution++) {
      for (int value :
          always < 0
              ? solutions.get(solution)
              : Scopes.concat(solutions.get(solution), new int[] {always})) {
        put(valuesOf[solution], value, true);
        put(solutionsOf[value], solution, true);
      }
    }
    for (int row = 0; row < once.length; row++) {
      meter.add(count);
      int[] own = subsets.members(row);
      intersect(own);
      for (int value = 0; value < count; value++) {
        if (counts(own, value) && holders(value) == 1) {
          put(once[row], value, true);
          addStake(holder(value, -1), value, 1);
        }
      }
    }
  }

  private boolean counts(int[] own, int value) {
    return Scopes.indexOf(own, value) < 0 && (always < 0 || value == always || own[0] == always);
  }

  private static void put(long[] bits, int bit, boolean isSet) {
    bits[bit >> 6] = isSet ? bits[bit >> 6] | 1L << bit : bits[bit >> 6] & ~(1L << bit);
  }

  private static boolean has(long[] bits, int bit) {
    return (bits[bit >> 6] & 1L << bit) != 0;
  }

  private static long key(int row, int value) {
    return (long) row << Integer.SIZE | value;
  }

  /** Finds the solutions that have all of some values. */
  private void intersect(int[] values) {
    System.arraycopy(solutionsOf[values[0]], 0, common, 0, common.length);
    for (int i = 1; i < values.length; i++) {
      for (int word = 0; word < common.length; word++) {
        common[word] &= solutionsOf[values[i]][word];
      }
    }
  }

  /** How many of those have one more value, if that is less than two. */
  private int holders(int value) {
    long[] own = solutionsOf[value];
    int count = 0;
    for (int word = 0; word < own.length && count < 2; word++) {
      count += Long.bitCount(own[word] & common[word]);
    }
    return count;
  }

  /** The first of them but for one, which must exist. */
  private int holder(int value, int other) {
    for (int word = 0; ; word++) {
      long bits = solutionsOf[value][word] & common[word] & ~(other >> 6 == word ? 1L << other : 0);
      if (bits != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
  }

  boolean isComplete() {
    return gaps.isEmpty();
  }

  int gapCount() {
    return gaps.size();
  }

  /** The values of a missing combination. */
  int[] gap(int number) {
    return combination(gaps.getLong(number));
  }

  int[] combination(long key) {
    int[] own = subsets.members((int) (key >> Integer.SIZE));
    return (int) key == always ? own : Scopes.concat(own, new int[] {(int) key});
  }

  /** Makes a missing combination weigh more. */
  void stress(int number, int more) {
    long key = gaps.getLong(number);
    int[] own = subsets.members((int) (key >> Integer.SIZE));
    stress((int) (key >> Integer.SIZE), (int) key, more);
    for (int place = 0; place < own.length; place++) {
      stress(subsets.rowOf(own, place, (int) key), own[place], more);
    }
  }

  private void stress(int row, int value, int more) {
    put(stressed[row], value, true);
    extraWeights.addTo(key(row, value), Math.min(more, HEAVIEST - weightOf(row, value)));
  }

  /** The weight that is lost if a solution gives up a value. */
  int stake(int solution, int value) {
    return stakes[value][solution];
  }

  /** For each solution, the sum of that over some values, which are given as bits. */
  void stakes(long[] values, long[] sums) {
    Arrays.fill(sums, 0);
    for (int word = 0; word < values.length; word++) {
      for (long rest = values[word]; rest != 0; rest &= rest - 1) {
        int value = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
        meter.add(common.length);
        for (int at = 0; at < common.length; at++) {
          for (long holders = staked[value][at]; holders != 0; holders &= holders - 1) {
            int solution = at * Long.SIZE + Long.numberOfTrailingZeros(holders);
            sums[solution] += stakes[value][solution];
          }
        }
      }
    }
  }

  private void addStake(int solution, int value, int change) {
    stakes[value][solution] += change;
    put(staked[value], solution, stakes[value][solution] != 0);
  }

  /** How many of some values, given as bits, a solution has. */
  int overlap(int solution, long[] values) {
    int count = 0;
    for (int word = 0; word < values.length; word++) {
      count += Long.bitCount(valuesOf[solution][word] & values[word]);
    }
    return count;
  }

  long[] noValues() {
    return new long[kept.length];
  }

  /**
   * The weight that a solution would lose, less what it would gain, if it had new values for old
   * ones. Each combination counts once for each of its other values.
   */
  long cost(int solution, IntList olds, IntList news) {
    System.arraycopy(valuesOf[solution], 0, kept, 0, kept.length);
    long cost = 0;
    for (int i = 0; i < olds.size(); i++) {
      members[0] = olds.getInt(i);
      put(kept, members[0], false);
      cost += weight(once, 1, 0);
    }
    for (int i = 0; i < news.size(); i++) {
      members[0] = news.getInt(i);
      cost -= weight(missing, 1, 0);
      put(kept, members[0], true);
    }
    return cost;
  }

  private int nextKept(int from) {
    long mask = -1L << from;
    for (int word = from >> 6; word < kept.length; word++, mask = -1L) {
      if ((kept[word] & mask) != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(kept[word] & mask);
      }
    }
    return -1;
  }

  /** The weight of the marked combinations of the first members with kept values. */
  private long weight(long[][] marked, int filled, int from) {
    long weight = 0;
    if (filled < members.length) {
      for (int value = nextKept(from); value >= 0; value = nextKept(value + 1)) {
        members[filled] = value;
        weight += weight(marked, filled + 1, value + 1);
      }
      return weight;
    }
    meter.add(kept.length);
    int row = subsets.rowOf(members);
    long[] own = marked[row];
    for (int word = 0; word < own.length; word++) {
      long bits = own[word] & kept[word];
      if (bits != 0) {
        weight += Long.bitCount(bits);
        for (long rest = bits & stressed[row][word]; rest != 0; rest &= rest - 1) {
          weight += extraWeights.get(key(row, word * Long.SIZE + Long.numberOfTrailingZeros(rest)));
        }
      }
    }
    return weight;
  }

  /** Gives a solution new values for old ones. */
  void change(int solution, IntList olds, IntList news) {
    System.arraycopy(valuesOf[solution], 0, kept, 0, kept.length);
    for (int i = 0; i < olds.size() + news.size(); i++) {
      boolean isNew = i >= olds.size();
      members[0] = isNew ? news.getInt(i - olds.size()) : olds.getInt(i);
      put(solutionsOf[members[0]], solution, isNew);
      put(valuesOf[solution], members[0], isNew);
      put(kept, members[0], false);
      recount(solution, 1, 0);
      put(kept, members[0], isNew);
    }
  }

  /** Takes a solution out of the cover. Its number stays unused. */
  void remove(int solution) {
    change(
        solution, IntList.of(BitSet.valueOf(valuesOf[solution]).stream().toArray()), IntList.of());
  }

  /** Counts anew the holders of each combination of the first members with kept values. */
  private void recount(int solution, int filled, int from) {
    if (filled < members.length) {
      for (int value = nextKept(from); value >= 0; value = nextKept(value + 1)) {
        members[filled] = value;
        recount(solution, filled + 1, value + 1);
      }
      return;
    }
    meter.add(SAMPLED_SOLUTIONS * (long) kept.length);
    int row = subsets.rowOf(members);
    intersect(members);
    boolean isExact = sample();
    for (int word = 0; word < kept.length; word++) {
      long doubtful = ~seenTwice[word] | once[row][word] | missing[row][word];
      for (long rest = kept[word] & doubtful; rest != 0; rest &= rest - 1) {
        int value = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
        int holders =
            has(seenTwice, value) ? 2 : !isExact ? holders(value) : has(seenOnce, value) ? 1 : 0;
        if (((holders == 1) != has(once[row], value) || (holders == 0) != has(missing[row], value))
            && counts(members, value)) {
          mark(solution, row, value, holders);
        }
      }
    }
  }

  /** Goes through some of the solutions with the members, and returns whether that was all. */
  private boolean sample() {
    Arrays.fill(seenOnce, 0);
    Arrays.fill(seenTwice, 0);
    int left = SAMPLED_SOLUTIONS;
    for (int at = 0; at < common.length; at++) {
      for (long rest = common[at]; rest != 0; rest &= rest - 1) {
        if (left-- == 0) {
          return false;
        }
        long[] own = valuesOf[at * Long.SIZE + Long.numberOfTrailingZeros(rest)];
        for (int word = 0; word < own.length; word++) {
          seenTwice[word] |= seenOnce[word] & own[word];
          seenOnce[word] |= own[word];
        }
      }
    }
    return true;
  }

  /** Notes that a change of a solution has left a combination with so many holders. */
  private void mark(int solution, int row, int value, int holders) {
    if (holders == 1 || has(once[row], value)) {
      int owner = holders == 0 ? solution : holder(value, holders == 1 ? -1 : solution);
      int change = holders == 1 ? weightOf(row, value) : -weightOf(row, value);
      addStake(owner, value, change);
      for (int member : members) {
        addStake(owner, member, change);
      }
    }
    boolean wasMissing = has(missing[row], value);
    long least = Long.MAX_VALUE;
    for (int place = -1; place < members.length; place++) {
      int own = place < 0 ? row : subsets.rowOf(members, place, value);
      int last = place < 0 ? value : members[place];
      put(once[own], last, holders == 1);
      put(missing[own], last, holders == 0);
      least = Math.min(least, key(own, last));
    }
    if (holders == 0) {
      placeOfGap.put(least, gaps.size());
      gaps.add(least);
    } else if (wasMissing) {
      int place = placeOfGap.remove(least);
      long moved = gaps.popLong();
      if (place < gaps.size()) {
        gaps.set(place, moved);
        placeOfGap.put(moved, place);
      }
    }
  }

  /** Visits each combination that one solution alone holds, with that solution and its weight. */
  void forEachSingle(Single visitor) {
    for (int row = 0; row < once.length; row++) {
      int[] own = subsets.members(row);
      intersect(own);
      System.arraycopy(once[row], 0, kept, 0, kept.length);
      for (int value = nextKept(own[own.length - 1]); value >= 0; value = nextKept(value + 1)) {
        meter.add(common.length);
        visitor.visit(key(row, value), holder(value, -1), weightOf(row, value));
      }
    }
  }

  private int weightOf(int row, int value) {
    return 1 + (has(stressed[row], value) ? extraWeights.get(key(row, value)) : 0);
  }

  /** Hears of a combination, whose key {@link #combination} turns into its values. */
  interface Single {
    void visit(long key, int solution, int weight);
  }

  /** The number of solutions that have a value. */
  int frequency(int value) {
    return Arrays.stream(solutionsOf[value]).mapToInt(Long::bitCount).sum();
  }
}
