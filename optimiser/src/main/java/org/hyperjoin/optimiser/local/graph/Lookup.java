package org.hyperjoin.optimiser.local.graph;

import org.hyperjoin.model.Domain;

/** Reads its value from an array with a cell for each combination of its inputs' values. */
final class Lookup extends Node {
  private final Domain[] domains;
  private final int[] cells;

  /** The last input's index varies fastest. The range holds all cells. */
  Lookup(Node[] inputs, Domain[] domains, int[] cells, Domain range) {
    super(inputs, range.value(0), range.value(range.size() - 1));
    this.domains = domains;
    this.cells = cells;
    step = Math.max(1, (double) (greatest - least) / Decision.PARTS_PER_STEP);
  }

  @Override
  long compute() {
    int cell = 0;
    for (int i = 0; i < inputs.length; i++) {
      cell = cell * domains[i].size() + domains[i].indexOf((int) inputs[i].value);
    }
    return cells[cell];
  }

  @Override
  int work() {
    return inputs.length;
  }
}
