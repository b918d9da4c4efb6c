package org.hyperjoin.relational.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.SequenceTable;

/**
 * The diagrams of one join, copied end to end with levels for columns and with the join's leaves.
 *
 * <p>Where there are many, those without weights store equal nodes once. Different clauses often
 * leave the same remainder, and the join then sees that they do.
 */
final class JoinInputs {

  /** With fewer inputs, equal remainders are too rare to pay for sorting each state. */
  private static final int FEWEST_SHARED = 6;

  private final int[] code;
  private final int[] roots;
  private final int[] firstRoots;
  private final boolean sharesNodes;
  private final SequenceTable shared = new SequenceTable();
  private final IntArrayList sharedOffsets = new IntArrayList();

  private int weight = Diagram.TRUE;
  private int length;

  <T> JoinInputs(
      List<WeightedDiagram<T>> inputs, int[] variables, LeafTable<T> leaves, Meter meter) {
    int total = 0;
    IntArrayList scopes = new IntArrayList();
    for (WeightedDiagram<T> input : inputs) {
      total += input.diagram().code().length;
      scopes.addElements(scopes.size(), input.diagram().scope());
    }
    meter.spend(total / 2 + variables.length + 16L * inputs.size());
    code = new int[total];
    sharesNodes = inputs.size() >= FEWEST_SHARED;
    firstRoots = new int[variables.length + 2];
    int[] levels = Scopes.columns(variables, scopes.toIntArray());
    IntArrayList found = new IntArrayList();
    int firstColumn = 0;
    for (WeightedDiagram<T> input : inputs) {
      int[] leafImages = new int[input.leaves().size()];
      for (int i = 0; i < leafImages.length; i++) {
        leafImages[i] = i < 2 ? Diagram.leaf(i) : leaves.leaf(input.leaves().get(i));
      }
      Diagram diagram = input.diagram();
      if (diagram.root() < 0) {
        weight = leaves.times(weight, leafImages[~diagram.root()]);
      } else {
        found.add(copy(diagram, levels, firstColumn, leafImages));
        firstRoots[code[found.topInt()] + 1]++;
      }
      firstColumn += diagram.scope().length;
    }
    for (int level = 1; level < firstRoots.length; level++) {
      firstRoots[level] += firstRoots[level - 1];
    }
    roots = new int[found.size()];
    int[] next = firstRoots.clone();
    for (int i = 0; i < roots.length; i++) {
      roots[next[code[found.getInt(i)]]++] = found.getInt(i);
    }
  }

  /** Copies a diagram, and returns its root. */
  private int copy(Diagram diagram, int[] levels, int firstColumn, int[] leafImages) {
    int[] images = new int[diagram.code().length / 2];
    boolean share = sharesNodes && leafImages.length == 2;
    for (int node = 0; node <= diagram.root(); node = diagram.next(node)) {
      int start = length;
      copyNode(
          diagram.code(), node, levels[firstColumn + diagram.column(node)], images, leafImages);
      images[node / 2] = share ? share(start) : start;
    }
    return images[diagram.root() / 2];
  }

  private void copyNode(int[] source, int node, int level, int[] images, int[] leafImages) {
    code[length++] = level;
    code[length++] = source[node + 1];
    for (int at = node + 2, end = at + 2 * source[node + 1]; at < end; at += 2) {
      int child = source[at + 1];
      code[length++] = source[at];
      code[length++] = child < 0 ? leafImages[~child] : images[child / 2];
    }
  }

  /** The node just copied or, taking it back, an equal one from before. */
  private int share(int start) {
    int number = shared.intern(code, start, length);
    if (number < sharedOffsets.size()) {
      length = start;
    } else {
      sharedOffsets.add(start);
    }
    return sharedOffsets.getInt(number);
  }

  int[] code() {
    return code;
  }

  /** The roots by level. */
  int[] roots() {
    return roots;
  }

  /** For each level, where its roots begin. */
  int[] firstRoots() {
    return firstRoots;
  }

  /** The product of the inputs that are a single leaf. */
  int weight() {
    return weight;
  }

  /**
   * Whether equal nodes of different inputs are stored once. Such a node carries no weight, so a
   * join may drop repeats of it.
   */
  boolean sharesNodes() {
    return sharesNodes;
  }
}
