package org.hyperjoin.relational.circuit;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * A segment tree of minima over the indices of a domain. It is either made of numbers and asked
 * about ranges, or lowered range by range and then read.
 */
public final class RangeMinima {
  private final int size;
  private final long[] tree;

  /** Every index begins with {@link EdgeCosts#NONE}. */
  public RangeMinima(int size) {
    this.size = size;
    tree = new long[2 * size];
    Arrays.fill(tree, EdgeCosts.NONE);
  }

  static RangeMinima of(int size, IntToLongFunction numbers) {
    RangeMinima minima = new RangeMinima(size);
    long[] tree = minima.tree;
    for (int at = 2 * size - 1; at > 0; at--) {
      tree[at] =
          at >= size ? numbers.applyAsLong(at - size) : Math.min(tree[2 * at], tree[2 * at + 1]);
    }
    return minima;
  }

  long least(int low, int high) {
    long least = Math.min(tree[size + low], tree[size + high]);
    for (int left = size + low + 1, right = size + high;
        left < right;
        left = (left + 1) >> 1, right >>= 1) {
      least = (left & 1) == 1 ? Math.min(least, tree[left]) : least;
      least = (right & 1) == 1 ? Math.min(least, tree[right - 1]) : least;
    }
    return least;
  }

  /** Lowers the indices on an edge to a number. */
  public void lower(Circuit circuit, int edge, long number) {
    for (int at = circuit.firstRange(edge); at < circuit.firstRange(edge + 1); at += 2) {
      for (int left = size + circuit.bound(at), right = size + circuit.bound(at + 1) + 1;
          left < right;
          left = (left + 1) >> 1, right >>= 1) {
        if ((left & 1) == 1) {
          tree[left] = Math.min(tree[left], number);
        }
        if ((right & 1) == 1) {
          tree[right - 1] = Math.min(tree[right - 1], number);
        }
      }
    }
  }

  /** One for each variable of a circuit. */
  public static RangeMinima[] over(Circuit circuit) {
    RangeMinima[] all = new RangeMinima[circuit.domains().length];
    Arrays.setAll(all, variable -> new RangeMinima(circuit.domains()[variable].size()));
    return all;
  }

  /** What each index of each variable has been lowered to. */
  public static long[][] read(RangeMinima[] all) {
    long[][] numbers = new long[all.length][];
    for (int variable = 0; variable < all.length; variable++) {
      long[] tree = all[variable].tree;
      for (int at = 2; at < tree.length; at++) {
        tree[at] = Math.min(tree[at], tree[at / 2]);
      }
      numbers[variable] = Arrays.copyOfRange(tree, tree.length / 2, tree.length);
    }
    return numbers;
  }
}
