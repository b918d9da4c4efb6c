package org.hyperjoin.relational.budget;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the decisions of {@link Paths}, with an edge for each stretch of values that add the same.
 *
 * <p>A length whose every millimetre weighs something would get an edge for each value, in each of
 * thousands of nodes. So its ranges are cut into aligned blocks, which all those nodes share.
 * Auxiliary variables, one for each size of block, choose among them.
 */
final class PathWriter {
  /** The smallest block has so many values. Below that, sharing saves less than its nodes cost. */
  private static final int LEAF = 8;

  /** A block has so many parts. A range is then a few blocks of each size. */
  private static final int PARTS = 4;

  /** The values of a variable from one index to another, all with the same child. */
  private record Block(int variable, int low, int high, int child) {}

  private final Circuit circuit;
  private final List<Budget> budgets;
  private final int width;
  private final Meter meter;

  /** For each variable of a budget, the vector of each value index. */
  private final long[] @Nullable [] amounts;

  /** And for each of its indices, the last of the stretch that adds the same. */
  private final int[][] ends;

  private final List<Domain> domains;
  private final Map<IntList, Integer> choosers = new HashMap<>();
  private final Map<Block, Integer> blocks = new HashMap<>();
  private final CircuitWriter writer = new CircuitWriter();
  private final LongArrayList weights = new LongArrayList();

  PathWriter(Circuit circuit, List<Budget> budgets, Meter meter) {
    this.circuit = circuit;
    this.budgets = budgets;
    this.meter = meter;
    width = budgets.size();
    domains = new ArrayList<>(List.of(circuit.domains()));
    amounts = new long[domains.size()][];
    for (int i = 0; i < width; i++) {
      Budget budget = budgets.get(i);
      for (int column = 0; column < budget.scope().length; column++) {
        int variable = budget.scope()[column];
        long[] own = budget.amounts()[column];
        long[] all = Objects.requireNonNullElse(amounts[variable], new long[own.length * width]);
        for (int index = 0; index < own.length; index++) {
          all[index * width + i] += own[index];
        }
        amounts[variable] = all;
      }
    }
    ends = new int[amounts.length][];
    Arrays.setAll(ends, variable -> ends(amounts[variable]));
  }

  private int[] ends(long @Nullable [] vectors) {
    int[] last = new int[vectors == null ? 0 : vectors.length / width];
    for (int index = last.length - 1; vectors != null && index >= 0; index--) {
      int next = (index + 1) * width;
      boolean goesOn =
          next < vectors.length
              && Arrays.equals(vectors, next - width, next, vectors, next, next + width);
      last[index] = goesOn ? last[index + 1] : index;
    }
    return last;
  }

  /** Copies a decision with other children, and returns the copy. */
  int copy(int node, int[] children) {
    int variable = circuit.variable(node);
    int first = circuit.firstEdge(node);
    if (amounts[variable] == null) {
      for (int i = 0; i < children.length; i++) {
        writer.copy(circuit, first + i, children[i]);
      }
      weights.size(weights.size() + width * children.length);
      return writer.node(variable);
    }
    List<Block> ranges = new ArrayList<>();
    for (int i = 0; i < children.length; i++) {
      for (int at = circuit.firstRange(first + i);
          at < circuit.firstRange(first + i + 1);
          at += 2) {
        ranges.add(new Block(variable, circuit.bound(at), circuit.bound(at + 1), children[i]));
      }
    }
    if (!hasManyStretches(ranges)) {
      ranges.forEach(this::split);
      return writer.node(variable);
    }
    IntArrayList parts = new IntArrayList();
    ranges.forEach(range -> cut(range, parts));
    return choose(variable, 0, parts);
  }

  private boolean hasManyStretches(List<Block> ranges) {
    int left = LEAF * ranges.size();
    for (Block range : ranges) {
      for (int index = range.low();
          index <= range.high() && left >= 0;
          index = ends[range.variable()][index] + 1) {
        left--;
      }
    }
    return left < 0;
  }

  private void split(Block range) {
    for (int low = range.low(); low <= range.high(); low = ends[range.variable()][low] + 1) {
      meter.spend(8);
      writer.range(low, Math.min(range.high(), ends[range.variable()][low]));
      writer.edge(range.child());
      weights.addElements(
          weights.size(), requireNonNull(amounts[range.variable()]), low * width, width);
    }
  }

  /**
   * Adds the largest aligned blocks that make up a range. Those at its ends may be part of a leaf.
   */
  private void cut(Block range, IntArrayList parts) {
    for (int low = range.low(); low <= range.high(); ) {
      int size = LEAF;
      while (low % (size * PARTS) == 0 && low + size * PARTS - 1 <= range.high()) {
        size *= PARTS;
      }
      int high = Math.min(range.high(), low - low % LEAF + size - 1);
      parts.add(block(new Block(range.variable(), low, high, range.child())));
      low = high + 1;
    }
  }

  private int block(Block block) {
    meter.spend(32);
    Integer known = blocks.get(block);
    if (known != null) {
      return known;
    }
    int size = block.high() - block.low() + 1;
    int node;
    if (size <= LEAF) {
      split(block);
      node = writer.node(block.variable());
    } else {
      IntArrayList parts = new IntArrayList();
      for (int low = block.low(); low < block.high(); low += size / PARTS) {
        parts.add(block(new Block(block.variable(), low, low + size / PARTS - 1, block.child())));
      }
      node = choose(block.variable(), size, parts);
    }
    blocks.put(block, node);
    return node;
  }

  /** A decision among the parts of a variable's block of some size, where 0 is the whole domain. */
  private int choose(int variable, int size, IntArrayList parts) {
    int chooser = choosers.computeIfAbsent(IntList.of(variable, size), fresh -> domains.size());
    if (chooser == domains.size()) {
      domains.add(Domain.BOOLEAN);
    }
    if (parts.size() > domains.get(chooser).size()) {
      domains.set(chooser, Domain.range(0, parts.size() - 1));
    }
    for (int i = 0; i < parts.size(); i++) {
      writer.range(i, i);
      writer.edge(parts.getInt(i));
    }
    weights.size(weights.size() + width * parts.size());
    return writer.node(chooser);
  }

  Paths finish(int root) {
    return new Paths(
        writer.finish(domains.toArray(Domain[]::new), root),
        weights.toLongArray(),
        budgets.stream().mapToLong(Budget::limit).toArray(),
        !blocks.isEmpty());
  }
}
