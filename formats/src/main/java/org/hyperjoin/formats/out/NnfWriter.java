package org.hyperjoin.formats.out;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;

/**
 * Writes a circuit over two-valued variables as a smooth d-DNNF, in the text format of Darwiche's
 * c2d. A variable's second value is its positive literal. Auxiliary variables are forgotten, which
 * keeps the circuit deterministic, since the declared ones define them.
 */
public final class NnfWriter {
  private static final int ABSENT = -1;

  private final Model model;
  private final Circuit circuit;
  private final Meter meter;

  /** Each node as its letter, the number after that, its number of children, and those. */
  private final IntArrayList nodes = new IntArrayList();

  /** For each variable, the nodes of its negative literal, of its positive one, and of either. */
  private final int[] leaves;

  private int nodeCount;
  private long edgeCount;

  private NnfWriter(Model model, Circuit circuit, Meter meter) {
    this.model = model;
    this.circuit = circuit;
    this.meter = meter;
    leaves = new int[3 * model.variables().size()];
    Arrays.fill(leaves, ABSENT);
  }

  /** Refuses a model that has any other variable. */
  public static void requireTwoValued(Model model) {
    for (Variable variable : model.variables()) {
      if (variable.domain().size() != 2) {
        throw new UnsupportedException(
            "a d-DNNF needs two-valued variables, but '"
                + variable.name()
                + "' has "
                + variable.domain().size()
                + " values; convert --to cnf makes such");
      }
    }
  }

  public static void write(Model model, Circuit circuit, OutputStream out, Meter meter)
      throws IOException {
    requireTwoValued(model);
    NnfWriter writer = new NnfWriter(model, circuit, meter);
    int[] images = new int[circuit.nodeCount()];
    Arrays.fill(images, ABSENT);
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      images[node] = writer.image(node, images);
    }
    int root = images[circuit.root()];
    // The root must come last, and the constants are written only where they are all there is.
    if (root == ABSENT) {
      writer.add(circuit.isEmpty() ? 'O' : 'A', 0);
    } else if (root != writer.nodeCount - 1) {
      writer.add('A', 0, root);
    }
    writer.print(out);
  }

  private int add(char letter, int number, int... children) {
    meter.add(8);
    nodes.addAll(IntList.of(letter, number, children.length));
    nodes.addElements(nodes.size(), children);
    edgeCount += children.length;
    return nodeCount++;
  }

  /** {@link #ABSENT} stands for true, which a part without declared variables is. */
  private int both(int one, int other) {
    return one == ABSENT || other == ABSENT ? Math.max(one, other) : add('A', 0, one, other);
  }

  private int image(int node, int[] images) {
    int variable = circuit.variable(node);
    int first = circuit.firstEdge(node);
    if (variable == Circuit.PRODUCT) {
      return both(images[circuit.child(first)], images[circuit.child(first + 1)]);
    }
    boolean isDeclared = variable < model.variables().size();
    int image = ABSENT;
    for (int edge = first; edge < circuit.firstEdge(node + 1); edge++) {
      int branch = both(isDeclared ? leaf(variable, edge) : ABSENT, images[circuit.child(edge)]);
      image = image == ABSENT ? branch : add('O', isDeclared ? variable + 1 : 0, image, branch);
    }
    return image;
  }

  private int leaf(int variable, int edge) {
    if (circuit.size(edge) == 1) {
      int value = circuit.domains()[variable].value(circuit.bound(circuit.firstRange(edge)));
      return literal(variable, value == model.valuesAsShown(variable)[1]);
    }
    if (leaves[3 * variable + 2] == ABSENT) {
      leaves[3 * variable + 2] =
          add('O', variable + 1, literal(variable, false), literal(variable, true));
    }
    return leaves[3 * variable + 2];
  }

  private int literal(int variable, boolean isPositive) {
    int place = 3 * variable + (isPositive ? 1 : 0);
    if (leaves[place] == ABSENT) {
      leaves[place] = add('L', isPositive ? variable + 1 : -variable - 1);
    }
    return leaves[place];
  }

  private void print(OutputStream out) throws IOException {
    Writer text =
        new BufferedWriter(
            new OutputStreamWriter(new MeteredOutput(out, meter), StandardCharsets.US_ASCII));
    text.write("nnf " + nodeCount + " " + edgeCount + " " + model.variables().size() + "\n");
    for (int at = 0; at < nodes.size(); at += 3 + nodes.getInt(at + 2)) {
      char letter = (char) nodes.getInt(at);
      text.write(letter);
      // A conjunction has no number before its children, and a literal no children.
      for (int i = letter == 'A' ? 2 : 1;
          i <= (letter == 'L' ? 1 : 2 + nodes.getInt(at + 2));
          i++) {
        text.write(' ');
        text.write(Integer.toString(nodes.getInt(at + i)));
      }
      text.write('\n');
    }
    text.flush();
  }
}
