package org.hyperjoin.relational.formula;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.EdgeCosts;

/**
 * {@link PriceFormulas} on the paths of one circuit, for one question. A formula is <em>open</em>
 * at a node that has some of its variables above and some below. A part of a path that has met them
 * all pays the formula, and clears its arguments. Not safe for several threads.
 *
 * <p>Arguments lie in a row of longs, from an offset on.
 */
public final class OpenFormulas {
  private static final int[] NOBODY = {};

  public final int width;
  private final PriceFormulas prices;
  private final Circuit circuit;
  private final EdgeCosts steps;
  private final Body[] bodies;

  /** For each formula and node, how many of its variables lie below, the node's own included. */
  private final int[][] below;

  /**
   * For each variable of a formula and each value index, the next one that may be better, or beyond
   * the end.
   */
  private final int[][] rivals;

  /** The variables whose rivals lie towards the first index. */
  private final BitSet descending = new BitSet();

  /** The circuit must have no products. */
  public OpenFormulas(PriceFormulas prices, Circuit circuit, EdgeCosts steps) {
    this.prices = prices;
    this.circuit = circuit;
    this.steps = steps;
    width = prices.width;
    bodies =
        prices.formulas.stream()
            .map(formula -> new Body(formula.body(), formula.places().length))
            .toArray(Body[]::new);
    below = new int[bodies.length][circuit.nodeCount()];
    for (int node = Circuit.TRUE + 1; bodies.length > 0 && node <= circuit.root(); node++) {
      for (int[] counts : below) {
        counts[node] = counts[circuit.child(circuit.firstEdge(node))];
      }
      for (int formula : readers(circuit.variable(node))) {
        below[formula][node]++;
      }
    }
    rivals = new int[prices.readers.length][];
    Arrays.setAll(rivals, variable -> reads(variable) ? rivals(variable) : NOBODY);
  }

  public boolean isEmpty() {
    return bodies.length == 0;
  }

  private int[] readers(int variable) {
    return variable < prices.readers.length ? prices.readers[variable] : NOBODY;
  }

  public boolean reads(int variable) {
    return readers(variable).length > 0;
  }

  public boolean isOpenAt(int node) {
    for (int formula = 0; formula < below.length; formula++) {
      if (isOpen(formula, node)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOpen(int formula, int node) {
    return below[formula][node] > 0 && below[formula][node] < below[formula][circuit.root()];
  }

  /** Whether one value index is as good as another, in its own cost and in all arguments. */
  private boolean beats(int variable, int one, int other) {
    long cost = steps.cost(variable, other);
    boolean beats = steps.cost(variable, one) <= cost;
    long[] own = prices.amounts[variable];
    for (int i = 0; beats && cost != EdgeCosts.NONE && i < width; i++) {
      beats = own[one * width + i] <= own[other * width + i];
    }
    return beats;
  }

  private int[] rivals(int variable) {
    int[] next = new int[circuit.domains()[variable].size()];
    int balance = 0;
    for (int index = 1; index < next.length; index++) {
      balance +=
          Boolean.compare(beats(variable, index - 1, index), beats(variable, index, index - 1));
    }
    descending.set(variable, balance < 0);
    int step = balance < 0 ? -1 : 1;
    for (int index = balance < 0 ? 0 : next.length - 1;
        index >= 0 && index < next.length;
        index -= step) {
      int rival = index + step;
      while (rival >= 0 && rival < next.length && beats(variable, index, rival)) {
        rival = next[rival];
      }
      next[index] = rival;
    }
    return next;
  }

  /**
   * Lists chosen value indices on an edge, so that each other is beaten by one of them. Of a length
   * that is mostly just the shortest.
   */
  public void candidates(int variable, int edge, IntArrayList found) {
    found.clear();
    for (int at = circuit.firstRange(edge); at < circuit.firstRange(edge + 1); at += 2) {
      int low = circuit.bound(at);
      int high = circuit.bound(at + 1);
      for (int index = descending.get(variable) ? high : low;
          index >= low && index <= high;
          index = rivals[variable][index]) {
        if (steps.cost(variable, index) != EdgeCosts.NONE) {
          found.add(index);
        }
      }
    }
  }

  /** Adds a value to the arguments. */
  public void add(int variable, int index, long[] row, int offset) {
    long[] own = prices.amounts[variable];
    for (int i = 0; i < width; i++) {
      row[offset + i] += own[index * width + i];
    }
  }

  /**
   * Pays the formulas of a variable that are no longer open at the node which a part has reached.
   */
  public long close(int variable, int node, long[] row, int offset) {
    long cost = 0;
    for (int formula : prices.readers[variable]) {
      cost += isOpen(formula, node) ? 0 : pay(formula, row, offset);
    }
    return cost;
  }

  /**
   * Pays the formulas that are open at a node, where a row has the arguments from above and below.
   *
   * @param but a variable whose formulas are left, or -1
   */
  public long closeAt(int node, int but, long[] row, int offset) {
    long cost = 0;
    for (int formula = 0; formula < below.length; formula++) {
      if (isOpen(formula, node) && (but < 0 || Scopes.indexOf(readers(but), formula) < 0)) {
        cost += pay(formula, row, offset);
      }
    }
    return cost;
  }

  private long pay(int number, long[] row, int offset) {
    PriceFormulas.Formula formula = prices.formulas.get(number);
    for (int i = 0; i < formula.places().length; i++) {
      int place = formula.places()[i];
      bodies[number].slots[i] = place < 0 ? -row[offset + ~place] : row[offset + place];
    }
    Arrays.fill(row, offset + formula.from(), offset + formula.to(), 0);
    return bodies[number].value();
  }
}
