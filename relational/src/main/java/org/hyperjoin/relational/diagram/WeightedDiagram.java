package org.hyperjoin.relational.diagram;

import java.util.List;

/**
 * A diagram whose leaves carry a summary of the solutions of the part of the problem below it.
 *
 * @param leaves what each leaf carries, by its number; the first two are zero and one
 */
public record WeightedDiagram<T>(Diagram diagram, List<T> leaves) {
  /** A relation: each of its tuples weighs one. */
  public static <T> WeightedDiagram<T> of(Diagram diagram, Algebra<T> algebra) {
    return new WeightedDiagram<>(diagram, List.of(algebra.zero(), algebra.one()));
  }

  public T weight(int leaf) {
    return leaves.get(~leaf);
  }
}
