package org.hyperjoin.formats.graph;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.decomposition.Decomposition;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jspecify.annotations.Nullable;

/** Nodes and links as a file lists them, in any order, to be put into the order of a tree. */
final class LooseTree {
  private final Map<String, int[]> bags = new LinkedHashMap<>();
  private final Map<String, IntSet> covers = new HashMap<>();
  private final Graph<String, DefaultEdge> links = new Pseudograph<>(DefaultEdge.class);

  void bag(String id, int[] bag, int line) throws MalformedException {
    if (bags.put(id, bag) != null) {
      throw new MalformedException(line, "node " + id + " is given twice");
    }
  }

  void cover(String id, int edge) {
    covers.computeIfAbsent(id, fresh -> new IntLinkedOpenHashSet()).add(edge);
  }

  void link(String a, String b) {
    Graphs.addEdgeWithVertices(links, a, b);
  }

  /**
   * Roots the tree at the given node, or else at the first. Separate trees hang below that root.
   */
  Decomposition rooted(@Nullable String root, int line) throws MalformedException {
    if (bags.isEmpty()) {
      throw new MalformedException(line, "the decomposition has no node");
    }
    for (String id : links.vertexSet()) {
      if (!bags.containsKey(id)) {
        throw new MalformedException(line, "the tree names node " + id + ", which has no bag");
      }
    }
    List<String> starts = new ArrayList<>(bags.keySet());
    if (root != null) {
      starts.add(0, root);
    }
    Graphs.addAllVertices(links, starts);
    List<Decomposition.Node> nodes = new ArrayList<>();
    Map<String, Integer> places = new HashMap<>();
    int trees = 0;
    for (String start : starts) {
      if (!places.containsKey(start)) {
        trees++;
        BreadthFirstIterator<String, DefaultEdge> tree = new BreadthFirstIterator<>(links, start);
        while (tree.hasNext()) {
          String id = tree.next();
          nodes.add(node(id, nodes.isEmpty() ? -1 : places.getOrDefault(tree.getParent(id), 0)));
          places.put(id, places.size());
        }
      }
    }
    if (links.edgeSet().size() != nodes.size() - trees) {
      throw new MalformedException(line, "the tree condition fails: the nodes form a cycle");
    }
    return new Decomposition(nodes);
  }

  private Decomposition.Node node(String id, int parent) {
    return new Decomposition.Node(
        parent, requireNonNull(bags.get(id)), covers.getOrDefault(id, IntSet.of()).toIntArray());
  }
}
