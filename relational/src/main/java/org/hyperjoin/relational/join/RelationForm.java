package org.hyperjoin.relational.join;

import java.util.List;
import org.hyperjoin.relational.network.Factor;

/** Makes relations of one form, and joins all that meet at a node of a decomposition. */
public interface RelationForm<R extends Relation<R>> {
  /**
   * The outcome at a node.
   *
   * @param parts relations whose join is the node's relation
   * @param message the node's relation projected on its separator
   */
  record Joined<R>(List<R> parts, R message) {}

  R of(Factor factor);

  /** Joins relations within a bag, whose first {@code kept} variables are the separator. */
  Joined<R> joinAll(List<R> parts, int[] bag, int kept);

  /**
   * Assigns a node's own variables, given an assignment of its separator that its message allows.
   */
  void extend(List<R> parts, int[] bag, int kept, int[] assignment);
}
