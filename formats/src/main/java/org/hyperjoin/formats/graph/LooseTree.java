package org.hyperjoin.formats.graph;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperjoin.decomposition.Decomposition;
import org.jspecify.annotations.Nullable;

/** Nodes and links as a file lists them, in any order, to be put into the order of a tree. */
final class LooseTree {
  private final Map<String, int[]> bags = new LinkedHashMap<>();
  private final Map<String, IntSet> covers = new HashMap<>();
  private final Map<String, List<String>> links = new HashMap<>();
  private int linkCount;

  void bag(String id, int[] bag, int line) throws MalformedException {
    if (bags.put(id, bag) != null) {
      throw new MalformedException(line, "node " + id + " is given twice");
    }
  }

  void cover(String id, int edge) {
    covers.computeIfAbsent(id, fresh -> new IntLinkedOpenHashSet()).add(edge);
  }

  void link(String a, String b) {
    links.computeIfAbsent(a, fresh -> new ArrayList<>()).add(b);
    links.computeIfAbsent(b, fresh -> new ArrayList<>()).add(a);
    linkCount++;
  }

  /**
   * Roots the tree at the given node, or else at the first. Separate trees hang below that root.
   */
  Decomposition rooted(@Nullable String root, int line) throws MalformedException {
    if (bags.isEmpty()) {
      throw new MalformedException(line, "the decomposition has no node");
    }
    for (String id : links.keySet()) {
      if (!bags.containsKey(id)) {
        throw new MalformedException(line, "the tree names node " + id + ", which has no bag");
      }
    }
    List<String> starts = new ArrayList<>(bags.keySet());
    if (root != null) {
      starts.add(0, root);
    }
    List<Decomposition.Node> nodes = new ArrayList<>();
    Set<String> placed = new HashSet<>();
    List<String> ids = new ArrayList<>();
    int trees = 0;
    for (String start : starts) {
      if (placed.add(start)) {
        trees++;
        ids.add(start);
        nodes.add(node(start, nodes.isEmpty() ? -1 : 0));
        for (int parent = nodes.size() - 1; parent < nodes.size(); parent++) {
          for (String child : links.getOrDefault(ids.get(parent), List.of())) {
            if (placed.add(child)) {
              ids.add(child);
              nodes.add(node(child, parent));
            }
          }
        }
      }
    }
    if (linkCount != nodes.size() - trees) {
      throw new MalformedException(line, "the tree condition fails: the nodes form a cycle");
    }
    return new Decomposition(nodes);
  }

  private Decomposition.Node node(String id, int parent) {
    return new Decomposition.Node(
        parent, requireNonNull(bags.get(id)), covers.getOrDefault(id, IntSet.of()).toIntArray());
  }
}
