package org.hyperjoin.optimiser.local.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.hyperjoin.model.base.Meter;
import org.jspecify.annotations.Nullable;

/**
 * A number that follows from its inputs. A violation is a node that is 0 where its constraint
 * holds, and grows with the distance from that.
 */
public abstract class Node {
  /** Numbers within this size can be added by the million without an overflow. */
  static final long SAFE = 1L << 42;

  static final Node[] NONE = {};

  final Node[] inputs;
  public final long least;
  public final long greatest;

  /** One more than that of its deepest input. */
  final int depth;

  /** About how much a move changes it, if it does. */
  double step = 1;

  long value;

  // The nodes that read it, with its place among the inputs of each.
  Node[] readers = NONE;
  int[] slots = IntArrays.EMPTY_ARRAY;
  int readerCount;

  /** By value above the least, the node that tests for it. A change wakes only two of them. */
  Node[] tests = NONE;

  /** The next node of its depth that waits to be computed, or itself if it is the last. */
  @Nullable Node waiting;

  /** What a unit of it costs if it is a violation, and otherwise 0. */
  double weight;

  /** Its place among the violations that are not 0, or -1. */
  int place = -1;

  /** Throws an {@link ArithmeticException} for bounds beyond {@link #SAFE}. */
  Node(Node[] inputs, long least, long greatest) {
    if (least < -SAFE || greatest > SAFE) {
      throw new ArithmeticException("a term is too large");
    }
    this.inputs = inputs;
    this.least = least;
    this.greatest = greatest;
    int deepest = -1;
    for (Node input : inputs) {
      deepest = Math.max(deepest, input.depth);
    }
    depth = deepest + 1;
  }

  public final long value() {
    return value;
  }

  public final boolean isConstant() {
    return least == greatest;
  }

  /** The value for the inputs as they are now. */
  abstract long compute();

  /** Hears that an input has changed by some amount, before it is computed. */
  void hear(int slot, long change) {}

  /** About what computing it costs, in units of a {@link Meter}. */
  int work() {
    return 1;
  }

  /** An input that could fulfil a wish, which is changed into the wish for that input. */
  Node blame(Wish wish) {
    wish.direction = 0;
    return wish.anyOf(inputs);
  }

  /** Whether it has room to rise, to fall or, for 0, to change at all. */
  final boolean canMove(int direction) {
    return direction > 0 ? value < greatest : direction < 0 ? value > least : !isConstant();
  }
}
