package org.hyperjoin.relational.join;

import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.TableViews;

/**
 * An immutable set of tuples of value indices.
 *
 * @param <R> the form, which all operands share
 */
public interface Relation<R extends Relation<R>> {
  int[] scope();

  /** The number of tuples, ctuples, sub-tuples or nodes that are stored. */
  long size();

  boolean isEmpty();

  R join(R other);

  /** The tuples that agree with some tuple of the other. */
  default R semiJoin(R other) {
    return join(other.project(scope()));
  }

  /** The projection on those variables of the scope that are among the given ones. */
  R project(int[] variables);

  /** The same tuples as a diagram, which makes overlapping rows disjoint. */
  Diagram toDiagram(int[] rank, TableViews views);
}
