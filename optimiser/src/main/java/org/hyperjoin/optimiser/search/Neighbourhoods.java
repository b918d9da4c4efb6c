package org.hyperjoin.optimiser.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Network;

/** Picks sets of decisions that are worth setting free together. */
final class Neighbourhoods {
  /** What the members of a set have in common. */
  enum Kind {
    RANDOM,
    /** They follow each other in the file, as the places of a sequence do. */
    ADJACENT,
    /** Their values lie close together, as those of the tasks in a window of time do. */
    CLOSE_VALUES,
    /** They have one of a few values, as the items of some bins do. */
    SAME_VALUES,
    /** Short ways through the factors join them. */
    LINKED
  }

  /** A walk through the factors gives up after this many steps for each member that is wanted. */
  private static final int STEPS_PER_MEMBER = 40;

  private final int[] decisions;
  private final BitSet isDecision;

  private final Hypergraph graph;
  private final SplittableRandom random;

  Neighbourhoods(Network network, int[] decisions, SplittableRandom random) {
    this.decisions = decisions;
    this.random = random;
    isDecision = Scopes.bits(decisions);

    graph = new Hypergraph(network.domains().length, network.scopes());
  }

  /** Shuffles an array in place. */
  static int[] shuffled(int[] array, SplittableRandom random) {
    for (int i = array.length - 1; i > 0; i--) {
      IntArrays.swap(array, i, random.nextInt(i + 1));
    }
    return array;
  }

  /** At most so many decisions, given the value that each variable has now. */
  BitSet pick(Kind kind, int count, IntUnaryOperator value) {
    int[] order = kind == Kind.ADJACENT ? decisions : shuffled(decisions.clone(), random);
    if (kind == Kind.LINKED) {
      return linked(order[0], count);
    }
    if (kind == Kind.CLOSE_VALUES) {
      IntArrays.stableSort(
          order, (a, b) -> Integer.compare(value.applyAsInt(a), value.applyAsInt(b)));
    } else if (kind == Kind.SAME_VALUES) {
      return sameValues(order, count, value);
    }
    int start = random.nextInt(order.length);
    BitSet members = new BitSet();
    for (int i = 0; i < count; i++) {
      members.set(order[(start + i) % order.length]);
    }
    return members;
  }

  /** Takes as many from each value, and from at least two. */
  private BitSet sameValues(int[] order, int count, IntUnaryOperator value) {
    Map<Integer, IntList> byValue = new LinkedHashMap<>();
    for (int variable : order) {
      byValue
          .computeIfAbsent(value.applyAsInt(variable), fresh -> new IntArrayList())
          .add(variable);
    }
    BitSet members = new BitSet();
    int left = count;
    for (IntList alike : byValue.values()) {
      int taken = Math.min(Math.min(left, (count + 1) / 2), alike.size());
      alike.subList(0, taken).forEach((IntConsumer) members::set);
      left -= taken;
    }
    return members;
  }

  /** Each step leaves a variable that has been met by the smaller of two random factors. */
  private BitSet linked(int start, int count) {
    BitSet met = Scopes.bits(new int[] {start});
    IntArrayList list = IntArrayList.of(start);
    int variable = start;
    for (long left = (long) STEPS_PER_MEMBER * count, found = 1;
        left > 0 && found < count;
        left--) {
      int[] edges = graph.edgesOf(variable);
      if (edges.length > 0) {
        int[] one = graph.edge(edges[random.nextInt(edges.length)]);
        int[] other = graph.edge(edges[random.nextInt(edges.length)]);
        int[] scope = one.length < other.length ? one : other;
        variable = scope[random.nextInt(scope.length)];
      }
      if (isDecision.get(variable) || edges.length == 0) {
        if (!met.get(variable)) {
          met.set(variable);
          list.add(variable);
          found++;
        }
        variable = list.getInt(random.nextInt(list.size()));
      }
    }
    return met;
  }
}
