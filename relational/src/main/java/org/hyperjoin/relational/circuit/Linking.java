package org.hyperjoin.relational.circuit;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.SequenceTable;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.MultiwayJoin;

/** The algebra that keeps every solution: its values are the nodes of a growing {@link Circuit}. */
public final class Linking implements Algebra<Integer> {
  /** Each node as its variable and pairs of end and child. A product has the ends 0. */
  private final SequenceTable nodes = new SequenceTable();

  private final IntArrayList draft = new IntArrayList();

  private final int[] product = {Circuit.PRODUCT, 0, 0, 0, 0};
  private final boolean expectsRepeats;

  public Linking() {
    this(true);
  }

  /**
   * Without {@code expectsRepeats}, a node above the newest one is not indexed. It cannot equal an
   * earlier one, and in a join on keys no later one will equal it. A part that does repeat is then
   * shared one level higher each time.
   */
  public Linking(boolean expectsRepeats) {
    this.expectsRepeats = expectsRepeats;
    nodes.intern(new int[0]);
    nodes.intern(new int[1]);
  }

  @Override
  public Integer zero() {
    return Circuit.FALSE;
  }

  @Override
  public Integer one() {
    return Circuit.TRUE;
  }

  @Override
  public Integer times(Integer left, Integer right) {
    int low = Math.min(left, right);
    int high = Math.max(left, right);
    if (low <= Circuit.TRUE) {
      return low == Circuit.FALSE ? low : high;
    }
    product[2] = low;
    product[4] = high;
    return node(product, product.length);
  }

  private int node(int[] content, int length) {
    return !expectsRepeats && content[length - 1] == nodes.size() - 1
        ? nodes.append(content, 0, length)
        : nodes.intern(content, 0, length);
  }

  @Override
  public Integer decide(int variable, IntList ends, List<Integer> parts) {
    draft.clear();
    draft.add(variable);
    for (int i = 0; i < parts.size(); i++) {
      int part = parts.get(i);
      if (i > 0 && draft.topInt() == part) {
        draft.size(draft.size() - 2);
      }
      draft.add(ends.getInt(i));
      draft.add(part);
    }
    if (draft.size() > 1 && draft.topInt() == Circuit.FALSE) {
      draft.size(draft.size() - 2);
    }
    return draft.size() == 1 ? Circuit.FALSE : node(draft.elements(), draft.size());
  }

  @Override
  public boolean stopsAtFirst() {
    return false;
  }

  @Override
  public boolean fixesOrder() {
    return true;
  }

  /**
   * The circuit of the nodes below a root, with the runs to each child gathered into one edge.
   * Block variables are numbered after the others.
   */
  public Circuit finish(int root, Domain[] domains) {
    int[] data = nodes.data();
    int[] images = new int[Math.max(root, Circuit.TRUE) + 1];
    images[root] = 1;
    for (int node = root; node > Circuit.TRUE; node--) {
      for (int at = nodes.start(node) + 2; images[node] != 0 && at < nodes.end(node); at += 2) {
        images[data[at]] = 1;
      }
    }
    images[Circuit.FALSE] = Circuit.FALSE;
    images[Circuit.TRUE] = Circuit.TRUE;
    CircuitWriter writer = new CircuitWriter();
    Int2IntOpenHashMap blocks = new Int2IntOpenHashMap();
    for (int node = Circuit.TRUE + 1; node <= root; node++) {
      if (images[node] != 0) {
        writeEdges(nodes.start(node), nodes.end(node), images, writer);
        int variable = data[nodes.start(node)];
        if (variable < Circuit.PRODUCT) {
          blocks.putIfAbsent(variable, domains.length + blocks.size());
        }
        images[node] = writer.node(blocks.getOrDefault(variable, variable));
      }
    }
    Domain[] all = Arrays.copyOf(domains, domains.length + blocks.size());
    Arrays.fill(all, domains.length, all.length, Domain.range(0, MultiwayJoin.QUARTERS - 1));
    return writer.finish(all, images[root]);
  }

  private void writeEdges(int start, int end, int[] images, CircuitWriter writer) {
    int[] data = nodes.data();
    long[] byChild = new long[(end - start) / 2];
    for (int run = 0; run < byChild.length; run++) {
      byChild[run] = (long) images[data[start + 2 + 2 * run]] << 32 | run;
    }
    Arrays.sort(byChild);
    for (int i = 0; i < byChild.length; i++) {
      int child = (int) (byChild[i] >> 32);
      int run = (int) byChild[i];
      if (child != Circuit.FALSE) {
        if (data[start] != Circuit.PRODUCT) {
          writer.range(run == 0 ? 0 : data[start + 2 * run - 1], data[start + 2 * run + 1] - 1);
        }
        if (i + 1 == byChild.length || byChild[i + 1] >> 32 != child) {
          writer.edge(child);
        }
      }
    }
  }
}
