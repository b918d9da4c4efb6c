package org.hyperjoin.optimiser.local.graph;

import org.hyperjoin.model.Domain;

/** A variable that moves set. */
public final class Decision extends Node {
  /** A change of a variable with many values is typically this part of their range. */
  static final double PARTS_PER_STEP = 16;

  public final Domain domain;

  /** Its number among the decisions of its graph. */
  public final int number;

  Decision(Domain domain, int number) {
    super(NONE, domain.value(0), domain.value(domain.size() - 1));
    this.domain = domain;
    this.number = number;
    value = least;
    step = Math.max(1, (double) (greatest - least) / PARTS_PER_STEP);
  }

  @Override
  long compute() {
    return value;
  }
}
