package org.hyperjoin.relational.budget;

import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Selection;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.hyperjoin.relational.formula.OpenFormulas;
import org.hyperjoin.relational.formula.PriceFormulas;
import org.jspecify.annotations.Nullable;

/**
 * The paths with what each step costs in one question. A part of a path is a row: its sums, then
 * the arguments of the open formulas, and then its cost.
 *
 * @param tolls for each edge a further cost, or none at all
 */
record CostedPaths(Paths paths, EdgeCosts steps, OpenFormulas open, long[] tolls) {
  static CostedPaths of(
      Paths paths, long[] @Nullable [] costs, PriceFormulas formulas, List<Selection> choices) {
    EdgeCosts steps = new EdgeCosts(paths.circuit, costs, choices);
    return new CostedPaths(
        paths, steps, new OpenFormulas(formulas, paths.circuit, steps), new long[0]);
  }

  /** The numbers of a row before its cost. A front needs at least one. */
  int width() {
    return Math.max(1, paths.width + open.width);
  }

  long toll(int edge) {
    return tolls.length == 0 ? 0 : tolls[edge];
  }

  /** Without limits, and with the worth of each edge's weights, rounded down, as its toll. */
  CostedPaths relaxed(Relaxation relaxation) {
    long[] worths = new long[paths.circuit.edgeCount()];
    Arrays.setAll(
        worths, edge -> (long) Math.floor(relaxation.worth(paths.weights, edge * paths.width)));
    return new CostedPaths(
        new Paths(paths.circuit, new long[0], new long[0], false), steps, open, worths);
  }
}
