package org.hyperjoin.formats.graph;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.List;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.hypergraph.Hypergraph;

/** The decomposition format of PACE 2019. Bags, vertices and edges are numbered from 1. */
public final class PaceFormat {
  private PaceFormat() {}

  public static void write(Decomposition decomposition, Hypergraph graph, Writer out)
      throws IOException {
    List<Decomposition.Node> nodes = decomposition.nodes();
    out.write(
        "s htd "
            + nodes.size()
            + " "
            + decomposition.width()
            + " "
            + graph.vertexCount()
            + " "
            + graph.edgeCount()
            + "\n");
    for (int i = 0; i < nodes.size(); i++) {
      out.write("b " + (i + 1));
      for (int vertex : nodes.get(i).bag()) {
        out.write(" " + (vertex + 1));
      }
      out.write("\n");
    }
    for (int i = 1; i < nodes.size(); i++) {
      out.write((nodes.get(i).parent() + 1) + " " + (i + 1) + "\n");
    }
    for (int i = 0; i < nodes.size(); i++) {
      for (int edge : nodes.get(i).cover()) {
        out.write("w " + (i + 1) + " " + (edge + 1) + " 1\n");
      }
    }
  }

  public static Decomposition read(Reader text, Hypergraph graph)
      throws IOException, MalformedException {
    PaceLines lines = new PaceLines(text);
    if (!lines.next() || !lines.startsWith("s")) {
      throw lines.error("expected the header 's htd BAGS WIDTH VERTICES EDGES'");
    }
    int count = lines.number(2, 0, Integer.MAX_VALUE);
    if (lines.number(4, 0, Integer.MAX_VALUE) != graph.vertexCount()
        || lines.number(5, 0, Integer.MAX_VALUE) != graph.edgeCount()) {
      throw lines.error(
          "the header does not fit the problem, which has "
              + graph.vertexCount()
              + " vertices and "
              + graph.edgeCount()
              + " edges");
    }
    LooseTree tree = new LooseTree();
    while (lines.next()) {
      if (lines.startsWith("b")) {
        tree.bag(
            Integer.toString(lines.number(1, 1, count)),
            lines.members(2, graph.vertexCount()),
            lines.line());
      } else if (!lines.startsWith("w")) {
        tree.link(
            Integer.toString(lines.number(0, 1, count)),
            Integer.toString(lines.number(1, 1, count)));
      } else if (lines.number(3, 0, 1) == 1) {
        tree.cover(
            Integer.toString(lines.number(1, 1, count)), lines.number(2, 1, graph.edgeCount()) - 1);
      }
    }
    return tree.rooted(null, lines.line());
  }
}
