package org.hyperjoin.optimiser.local.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/** The violation of all-different: how many inputs repeat a value that is not excepted. */
final class Collisions extends Node {
  /** The counts take a cell for each value of the inputs' range. */
  private static final int MOST_VALUES = 1 << 22;

  private final long offset;

  /** How many inputs have each value. An excepted one starts so low that it never collides. */
  private final int[] counts;

  /** The value under which each input is counted. */
  private final int[] counted;

  /** The inputs that have been heard since the last move was kept or undone. */
  private final IntArrayList doubted = new IntArrayList();

  private final List<Collisions> heard;
  private int collisions;

  /** It joins the list when it hears of a move, and must be told when that has ended. */
  Collisions(Node[] inputs, long[] excepted, List<Collisions> heard) {
    super(inputs, 0, inputs.length);
    this.heard = heard;
    offset = Arrays.stream(inputs).mapToLong(input -> input.least).min().orElse(0);
    long span = Arrays.stream(inputs).mapToLong(input -> input.greatest).max().orElse(0) - offset;
    if (span >= MOST_VALUES) {
      throw new ArithmeticException("there are too many values");
    }
    counts = new int[(int) span + 1];
    Arrays.stream(excepted)
        .filter(free -> free >= offset && free <= offset + span)
        .forEach(free -> counts[(int) (free - offset)] = -inputs.length);
    counted = new int[inputs.length];
    for (int slot = 0; slot < inputs.length; slot++) {
      enter(slot);
    }
  }

  private void enter(int slot) {
    counted[slot] = (int) (inputs[slot].value - offset);
    collisions += counts[counted[slot]]++ > 0 ? 1 : 0;
  }

  @Override
  void hear(int slot, long change) {
    if (doubted.isEmpty()) {
      heard.add(this);
    }
    doubted.add(slot);
  }

  @Override
  long compute() {
    for (int i = 0; i < doubted.size(); i++) {
      int slot = doubted.getInt(i);
      collisions -= --counts[counted[slot]] > 0 ? 1 : 0;
      enter(slot);
    }
    return collisions;
  }

  /** Counts the inputs as they stay. */
  void moveEnded() {
    compute();
    doubted.clear();
  }

  @Override
  int work() {
    return 2;
  }

  @Override
  Node blame(Wish wish) {
    wish.direction = 0;
    Node input = wish.anyOf(inputs);
    for (int left = inputs.length;
        value > 0 && left > 0 && counts[(int) (input.value - offset)] < 2;
        left--) {
      input = wish.anyOf(inputs);
    }
    return input;
  }
}
