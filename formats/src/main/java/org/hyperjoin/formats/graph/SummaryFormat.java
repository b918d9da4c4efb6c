package org.hyperjoin.formats.graph;

import java.io.IOException;
import java.io.Writer;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.Structure;

/** A decomposition in a few lines for people. */
public final class SummaryFormat {
  private SummaryFormat() {}

  public static void write(Decomposition decomposition, Hypergraph graph, Writer out)
      throws IOException {
    out.write("width: " + decomposition.width() + "\n");
    out.write("nodes: " + decomposition.nodes().size() + "\n");
    out.write("largest bag: " + decomposition.largestBag() + "\n");
    out.write("vertices: " + graph.vertexCount() + "\n");
    out.write("edges: " + graph.edgeCount() + "\n");
    out.write("components: " + Structure.componentCount(graph) + "\n");
    out.write("acyclic: " + (decomposition.width() <= 1 ? "yes" : "no") + "\n");
  }
}
