package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.base.Meter;

/**
 * Drops each clause that holds all literals of another, and a literal whose negation is all that
 * keeps another from doing so: the subsumption and strengthening of Eén and Biere, "Effective
 * Preprocessing in SAT through Variable and Clause Elimination". Clauses are taken from the
 * shortest on, and each is filed under its rarest literal alone.
 */
final class Subsumption implements Pass {
  @Override
  public void apply(ClauseNetwork network, Run run) {
    int[] counts = new int[network.facts.literalCount()];
    for (int[] clause : network.clauses) {
      for (int literal : clause) {
        counts[literal]++;
      }
    }
    List<int[]> clauses = network.clauses;
    clauses.sort(Comparator.comparingInt(clause -> clause.length));
    Index index = new Index(counts, run.meter());
    try {
      for (int i = 0; i < clauses.size(); i++) {
        run.meter().spend(clauses.get(i).length);
        clauses.set(i, index.reduce(clauses.get(i)));
      }
    } finally {
      clauses.removeIf(clause -> clause == Index.SUBSUMED);
    }
  }

  private static final class Index {
    static final int[] SUBSUMED = {};
    private static final int NONE = -1;

    private final int[] counts;
    private final Meter meter;
    private final boolean[] marked;

    /** For each literal, the clauses filed under it, end to end and each after its length. */
    private final int[][] filed;

    private final int[] ends;

    Index(int[] counts, Meter meter) {
      this.counts = counts;
      this.meter = meter;
      marked = new boolean[counts.length];
      filed = new int[counts.length][];
      Arrays.fill(filed, SUBSUMED);
      ends = new int[counts.length];
    }

    /** What the clauses so far leave of another, which is then filed too. */
    int[] reduce(int[] clause) {
      for (int literal : clause) {
        marked[literal] = true;
      }
      boolean subsumed = false;
      for (int i = 0; i < clause.length && !subsumed; i++) {
        // A pair is only ever compared for equality here, since probing does the rest faster.
        subsumed =
            marked[clause[i]]
                && (scan(clause[i]) || (clause.length > 2 && scan(Literals.not(clause[i]))));
      }
      int size = 0;
      int rarest = clause[0];
      int[] rest = new int[clause.length];
      for (int literal : clause) {
        if (marked[literal]) {
          rarest = size == 0 || counts[literal] < counts[rarest] ? literal : rarest;
          rest[size++] = literal;
        }
        marked[literal] = false;
      }
      if (subsumed) {
        return SUBSUMED;
      }
      filed[rarest] = IntArrays.grow(filed[rarest], ends[rarest] + size + 1);
      filed[rarest][ends[rarest]] = size;
      System.arraycopy(rest, 0, filed[rarest], ends[rarest] + 1, size);
      ends[rarest] += size + 1;
      return size == clause.length ? clause : Arrays.copyOf(rest, size);
    }

    /**
     * Unmarks what the clauses under a literal strengthen away, and returns whether one subsumes
     * the rest.
     */
    private boolean scan(int under) {
      int[] list = filed[under];
      meter.add(ends[under] / 2);
      for (int at = 0; at < ends[under]; at += list[at] + 1) {
        int opposed = NONE;
        int i = at + list[at];
        for (; i > at; i--) {
          if (!marked[list[i]]) {
            if (opposed != NONE || !marked[Literals.not(list[i])]) {
              break;
            }
            opposed = Literals.not(list[i]);
          }
        }
        if (i == at) {
          if (opposed == NONE) {
            return true;
          }
          marked[opposed] = list[at] == 1;
        }
      }
      return false;
    }
  }
}
