package org.hyperjoin.engine.simplification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.engine.search.state.Watches;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;

/**
 * Unit propagation over clauses that can be set aside, shortened and dropped, which those of the
 * search cannot. It learns nothing, so what it derives follows from the clauses that are in force.
 */
final class UnitPropagation {
  private static final int[] DROPPED = {};

  private final Meter meter;
  private final List<int[]> clauses = new ArrayList<>();
  private final boolean[] truths;
  private final int[] trail;
  private int top;
  private int head;

  /**
   * For each literal, the pairs that hold it and the longer clauses that watch it: each with
   * another literal.
   */
  private final int[][] pairs;

  private final int[] pairEnds;
  private final int[][] watches;
  private final int[] watchEnds;
  private boolean[] dropped = new boolean[64];

  /** A clause that takes no part for now, or -1. */
  int setAside = -1;

  /** A literal whose pairs take no part for now, or -1. */
  int muted = -1;

  UnitPropagation(List<int[]> given, int literals, Meter meter) {
    this.meter = meter;
    truths = new boolean[literals];
    trail = new int[literals];
    pairs = new int[literals][];
    watches = new int[literals][];
    Arrays.fill(pairs, DROPPED);
    Arrays.fill(watches, DROPPED);
    pairEnds = new int[literals];
    watchEnds = new int[literals];
    for (int[] clause : given) {
      add(clause);
    }
  }

  /** Adds a clause of at least two literals that are not false. */
  void add(int[] literals) {
    int clause = clauses.size();
    clauses.add(literals.length == 2 ? literals : literals.clone());
    dropped = clause == dropped.length ? Arrays.copyOf(dropped, 2 * clause) : dropped;
    for (int i = 0; i < 2; i++) {
      Watches.file(
          literals.length == 2 ? pairs : watches,
          literals.length == 2 ? pairEnds : watchEnds,
          literals[i],
          clause,
          literals[1 - i]);
    }
  }

  int count() {
    return clauses.size();
  }

  /** The literals of a clause in any order, or none if it is dropped. */
  int[] literals(int clause) {
    return dropped[clause] ? DROPPED : clauses.get(clause);
  }

  void drop(int clause) {
    dropped[clause] = true;
  }

  /** The pairs that hold a literal, each as its number and its other literal. */
  int[] pairsOf(int literal) {
    int[] list = pairs[literal];
    int kept = 0;
    for (int at = 0; at < pairEnds[literal]; at += 2) {
      if (!dropped[list[at]]) {
        list[kept++] = list[at];
        list[kept++] = list[at + 1];
      }
    }
    pairEnds[literal] = kept;
    return Arrays.copyOf(list, kept);
  }

  boolean isTrue(int literal) {
    return truths[literal];
  }

  int mark() {
    return top;
  }

  void undo(int mark) {
    while (top > mark) {
      truths[trail[--top]] = false;
    }
    head = top;
  }

  /** Makes a literal true, and returns false if that leads to a conflict. */
  boolean assume(int literal) {
    if (!set(literal)) {
      return false;
    }
    while (head < top) {
      int falsified = Literals.not(trail[head++]);
      if ((falsified != muted && !followPairs(falsified)) || !followWatches(falsified)) {
        return false;
      }
    }
    return true;
  }

  private boolean set(int literal) {
    if (!truths[literal] && !truths[Literals.not(literal)]) {
      truths[literal] = true;
      trail[top++] = literal;
    }
    return truths[literal];
  }

  private boolean followPairs(int falsified) {
    int[] list = pairs[falsified];
    int end = pairEnds[falsified];
    meter.add(end / 2 + watchEnds[falsified] + 2);
    for (int at = 0; at < end; at += 2) {
      if (!truths[list[at + 1]] && !dropped[list[at]] && !set(list[at + 1])) {
        return false;
      }
    }
    return true;
  }

  private boolean followWatches(int falsified) {
    int[] list = watches[falsified];
    int kept = 0;
    boolean consistent = true;
    for (int at = 0, end = watchEnds[falsified]; at < end; at += 2) {
      int clause = list[at];
      int other = list[at + 1];
      if (consistent && !truths[other] && clause != setAside) {
        if (dropped[clause]) {
          continue;
        }
        int[] literals = clauses.get(clause);
        other = literals[0] ^ literals[1] ^ falsified;
        if (!truths[other]) {
          if (moveWatch(literals, clause, other, falsified)) {
            continue;
          }
          consistent = set(other);
        }
      }
      list[kept++] = clause;
      list[kept++] = other;
    }
    watchEnds[falsified] = kept;
    return consistent;
  }

  private boolean moveWatch(int[] literals, int clause, int other, int falsified) {
    for (int i = 2; i < literals.length; i++) {
      if (!truths[Literals.not(literals[i])]) {
        literals[0] = other;
        literals[1] = literals[i];
        literals[i] = falsified;
        Watches.file(watches, watchEnds, literals[1], clause, other);
        return true;
      }
    }
    return false;
  }

  /** Writes the clauses in force, and the literals up to a mark as facts, back into a network. */
  void writeTo(ClauseNetwork network, int mark) {
    network.clauses = new ArrayList<>();
    for (int clause = 0; clause < clauses.size(); clause++) {
      if (!dropped[clause]) {
        network.clauses.add(Scopes.sorted(clauses.get(clause)));
      }
    }
    for (int at = 0; at < mark; at++) {
      network.assertFact(trail[at]);
    }
  }
}
