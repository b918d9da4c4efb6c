package org.hyperjoin.relational.compress;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.SequenceTable;

/**
 * The compression of Gharbi, Hemery, Lecoutre and Roussel, "STR et compression de contraintes
 * tables". A trie counts every run of 3 to arity - 1 consecutive values. A run's score is its
 * length times its count, and where kept runs overlap in a tuple the better one wins.
 *
 * @param threshold the score that a pattern must exceed
 * @param most the number of patterns kept
 */
public record PatternMiner(int threshold, int most) {
  private static final int SHORTEST = 3;

  /** The paper's tries, one for each length, share their prefixes here. Node 0 is the root. */
  private static final class Trie {
    final Long2IntOpenHashMap children = new Long2IntOpenHashMap();
    final IntArrayList counts = IntArrayList.of(0);
    final IntArrayList lengths = IntArrayList.of(0);

    int child(int node, int value) {
      return children.get((long) node << 32 | value);
    }

    void insert(int[] cells, int from, int to) {
      int node = 0;
      for (int at = from; at < to; at++) {
        if (child(node, cells[at]) == 0) {
          children.put((long) node << 32 | cells[at], counts.size());
          counts.add(0);
          lengths.add(at - from + 1);
        }
        node = child(node, cells[at]);
        counts.set(node, counts.getInt(node) + 1);
      }
    }

    long score(int node) {
      return (long) lengths.getInt(node) * counts.getInt(node);
    }
  }

  public PatternTable compress(Table tuples, Meter meter) {
    int arity = tuples.arity();
    Trie trie = new Trie();
    for (int row = 0; row < tuples.rows(); row++) {
      meter.add((long) arity * arity);
      for (int column = 0; column + SHORTEST <= arity; column++) {
        trie.insert(
            tuples.cells(),
            row * arity + column,
            row * arity + Math.min(arity, column + arity - 1));
      }
    }
    int[] kept =
        IntStream.range(0, trie.counts.size())
            .filter(node -> trie.lengths.getInt(node) >= SHORTEST && trie.score(node) > threshold)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(node -> -trie.score(node))
                    .thenComparingInt(trie.lengths::getInt))
            .limit(most)
            .mapToInt(Integer::intValue)
            .toArray();
    int[] places = new int[trie.counts.size()];
    for (int place = 0; place < kept.length; place++) {
      places[kept[place]] = place + 1;
    }
    SequenceTable patterns = new SequenceTable();
    IntArrayList symbols = new IntArrayList();
    int[] starts = new int[tuples.rows() + 1];
    for (int row = 0; row < tuples.rows(); row++) {
      meter.add((long) arity * arity);
      int[] tuple = tuples.row(row);
      int[] lengths = chooseRuns(tuple, trie, places, kept);
      for (int column = 0; column < arity; column += Math.max(1, lengths[column])) {
        symbols.add(
            lengths[column] == 0
                ? tuple[column]
                : ~patterns.intern(tuple, column, column + lengths[column]));
      }
      starts[row + 1] = symbols.size();
    }
    return new PatternTable(
        IntStream.range(0, patterns.size()).mapToObj(patterns::get).toArray(int[][]::new),
        symbols.toIntArray(),
        starts);
  }

  /** For each column of a tuple, the length of the pattern that begins there, or 0. */
  private static int[] chooseRuns(int[] tuple, Trie trie, int[] places, int[] kept) {
    LongArrayList matches = new LongArrayList();
    for (int column = 0; column + SHORTEST <= tuple.length; column++) {
      int node = 0;
      for (int at = column; at < Math.min(tuple.length, column + tuple.length - 1); at++) {
        node = trie.child(node, tuple[at]);
        if (places[node] > 0) {
          matches.add((long) (places[node] - 1) << 32 | column);
        }
      }
    }
    matches.sort(null);
    int[] lengths = new int[tuple.length];
    BitSet taken = new BitSet();
    for (long match : matches) {
      int column = (int) match;
      int length = trie.lengths.getInt(kept[(int) (match >> 32)]);
      if (taken.get(column, column + length).isEmpty()) {
        taken.set(column, column + length);
        lengths[column] = length;
      }
    }
    return lengths;
  }
}
