package org.hyperjoin.engine.search.components;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/**
 * A piece of work that an {@link Explorer} has put off, and that another may take over: a
 * component, or one value of its variable.
 */
final class Job<T> {
  /** In place of the variable, where the job is the whole component. */
  static final int WHOLE = -1;

  final Subproblem part;
  final int variable;
  final int value;

  /** The part of the whole search that it is thought to be. */
  final double share;

  /** The number of the owner's events that hold for it. */
  final int events;

  // Set by the explorer that takes it over, while it holds the owner's agenda: that explorer's own
  // agenda, the size which that had, and the owner's events, of which the first are facts.
  @Nullable Agenda<T> runner;
  int floor;
  int[] literals = IntArrays.EMPTY_ARRAY;
  int facts;

  volatile @Nullable T result;

  Job(Subproblem part, int variable, int value, double share, int events) {
    this.part = part;
    this.variable = variable;
    this.value = value;
    this.share = share;
    this.events = events;
  }
}
