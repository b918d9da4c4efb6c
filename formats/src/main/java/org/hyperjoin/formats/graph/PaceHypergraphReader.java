package org.hyperjoin.formats.graph;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.NamedHypergraph;

/**
 * Reads the PACE 2019 hypergraph format: {@code p htd VERTICES EDGES}, then a line for each edge.
 */
public final class PaceHypergraphReader {

  /** As many vertices or edges as a problem may have variables. */
  private static final int MOST = 1_000_000;

  private PaceHypergraphReader() {}

  public static NamedHypergraph read(Reader text) throws IOException, MalformedException {
    PaceLines lines = new PaceLines(text);
    if (!lines.next() || !lines.startsWith("p")) {
      throw lines.error("expected the header 'p htd VERTICES EDGES'");
    }
    int vertexCount = lines.number(2, 0, MOST);
    int[][] edges = new int[lines.number(3, 0, MOST)][];
    int found = 0;
    for (; lines.next(); found++) {
      int edge = lines.number(0, 1, edges.length) - 1;
      if (edges[edge] != null) {
        throw lines.error("edge " + (edge + 1) + " is given twice");
      }
      edges[edge] = lines.members(1, vertexCount);
    }
    if (found < edges.length) {
      throw lines.error(
          "the header declares " + edges.length + " edges, but the file has " + found);
    }
    return new NamedHypergraph(
        new Hypergraph(vertexCount, edges), numbers(vertexCount), numbers(edges.length));
  }

  private static List<String> numbers(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }
}
