package org.hyperjoin.relational.circuit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Ranges;

/** Lays out the nodes of a {@link Circuit} one after another, children first. */
public final class CircuitWriter {
  private final IntArrayList variables = IntArrayList.of(Circuit.PRODUCT, Circuit.PRODUCT);
  private final IntArrayList firstEdges = IntArrayList.of(0, 0, 0);
  private final IntArrayList children = new IntArrayList();
  private final IntArrayList firstRanges = IntArrayList.of(0);
  private final IntArrayList ranges = new IntArrayList();

  /** Adds values to the next edge. */
  public void range(int low, int high) {
    ranges.add(low);
    ranges.add(high);
  }

  /** Ends an edge of the next node. */
  public void edge(int child) {
    children.add(child);
    firstRanges.add(ranges.size());
  }

  /** Adds an edge with the values of an edge of another circuit. */
  public void copy(Circuit source, int edge, int child) {
    for (int at = source.firstRange(edge); at < source.firstRange(edge + 1); at += 2) {
      range(source.bound(at), source.bound(at + 1));
    }
    edge(child);
  }

  /** Ends a node and returns its number. */
  public int node(int variable) {
    assert variable == Circuit.PRODUCT || edgesAreDisjoint() : "sibling edges are disjoint";
    variables.add(variable);
    firstEdges.add(children.size());
    return variables.size() - 1;
  }

  public Circuit finish(Domain[] domains, int root) {
    return new Circuit(
        domains,
        root,
        variables.toIntArray(),
        firstEdges.toIntArray(),
        children.toIntArray(),
        firstRanges.toIntArray(),
        ranges.toIntArray());
  }

  private boolean edgesAreDisjoint() {
    IntList own = ranges.subList(firstRanges.getInt(firstEdges.topInt()), ranges.size());
    return Ranges.size(own.toIntArray()) == Ranges.size(Ranges.union(own));
  }
}
