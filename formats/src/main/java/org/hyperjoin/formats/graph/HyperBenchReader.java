package org.hyperjoin.formats.graph;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.NamedHypergraph;

/**
 * Reads the HyperBench format: {@code edge (vertex, vertex), edge (vertex).} with {@code %}
 * comments.
 */
public final class HyperBenchReader {
  private final Reader text;
  private int line = 1;
  private int next;

  private HyperBenchReader(Reader text) throws IOException {
    this.text = text;
    next = text.read();
  }

  public static NamedHypergraph read(Reader text) throws IOException, MalformedException {
    return new HyperBenchReader(text).edges();
  }

  private NamedHypergraph edges() throws IOException, MalformedException {
    Map<String, Integer> vertices = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    List<int[]> edges = new ArrayList<>();
    while (peek() >= 0) {
      names.add(name());
      expect('(');
      Set<Integer> edge = new LinkedHashSet<>();
      do {
        edge.add(vertices.computeIfAbsent(name(), fresh -> vertices.size()));
      } while (accept(','));
      expect(')');
      edges.add(edge.stream().mapToInt(Integer::intValue).toArray());
      if (!accept(',')) {
        accept('.');
      }
    }
    return new NamedHypergraph(
        new Hypergraph(vertices.size(), edges.toArray(new int[0][])),
        List.copyOf(vertices.keySet()),
        names);
  }

  private String name() throws IOException, MalformedException {
    peek();
    StringBuilder name = new StringBuilder();
    while (next >= 0 && "(),".indexOf(next) < 0 && !Character.isWhitespace(next)) {
      name.append((char) next);
      next = text.read();
    }
    if (name.isEmpty()) {
      throw unexpected("a name");
    }
    return name.toString();
  }

  private boolean accept(char wanted) throws IOException {
    if (peek() != wanted) {
      return false;
    }
    next = text.read();
    return true;
  }

  private void expect(char wanted) throws IOException, MalformedException {
    if (!accept(wanted)) {
      throw unexpected("'" + wanted + "'");
    }
  }

  private MalformedException unexpected(String wanted) {
    return new MalformedException(
        line,
        "expected "
            + wanted
            + " but found "
            + (next < 0 ? "the end of the file" : "'" + (char) next + "'"));
  }

  /** The next character that is neither space nor comment. */
  private int peek() throws IOException {
    boolean comment = false;
    while (next >= 0 && (comment || next == '%' || Character.isWhitespace(next))) {
      comment = next != '\n' && next != '\r' && (comment || next == '%');
      if (next == '\n') {
        line++;
      }
      next = text.read();
    }
    return next;
  }
}
