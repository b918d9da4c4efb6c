package org.hyperjoin.engine.search.state;

import java.util.Arrays;

/** Lists of clauses for each literal, in which a clause takes two places of an array. */
public final class Watches {
  private Watches() {}

  /** Adds a clause and another of its literals to a list, of which {@code ends} has the length. */
  public static void file(int[][] lists, int[] ends, int literal, int clause, int other) {
    int end = ends[literal];
    int[] list = lists[literal];
    if (end == list.length) {
      list = Arrays.copyOf(list, 2 * end + 4);
      lists[literal] = list;
    }
    list[end] = clause;
    list[end + 1] = other;
    ends[literal] = end + 2;
  }
}
