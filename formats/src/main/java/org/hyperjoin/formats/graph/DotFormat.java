package org.hyperjoin.formats.graph;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.hypergraph.NamedHypergraph;

/** Writes a decomposition for Graphviz: a box for each node, with its bag above its cover. */
public final class DotFormat {
  private DotFormat() {}

  public static void write(Decomposition decomposition, NamedHypergraph graph, Writer out)
      throws IOException {
    out.write("graph decomposition {\n  node [shape=box];\n");
    int id = 0;
    for (Decomposition.Node node : decomposition.nodes()) {
      out.write(
          "  n"
              + ++id
              + " [label=\""
              + list(node.bag(), graph.vertexNames())
              + "\\ncover: "
              + list(node.cover(), graph.edgeNames())
              + "\"];\n");
      if (node.parent() >= 0) {
        out.write("  n" + (node.parent() + 1) + " -- n" + id + ";\n");
      }
    }
    out.write("}\n");
  }

  private static String list(int[] members, List<String> names) {
    String text = Arrays.stream(members).mapToObj(names::get).collect(Collectors.joining(", "));
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("&", "&amp;")
        .replaceAll("\\R", "\\\\n");
  }
}
