package org.hyperjoin.engine.search.state;

/** A number that backtracking restores. */
public final class ReversibleInt {
  private final int[] cell;
  private final Trail trail;

  public ReversibleInt(int value, Trail trail) {
    this.trail = trail;
    cell = new int[] {value};
  }

  public int get() {
    return cell[0];
  }

  public void set(int value) {
    trail.set(cell, 0, value);
  }
}
