package org.hyperjoin.engine.planning;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.decomposition.Planner;
import org.hyperjoin.decomposition.narrow.Polishing;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * A decomposition of a network, with the one variable order that all its diagrams share. In each
 * bag the separator comes first, and then the variables that the node owns.
 */
public final class JoinTree {
  private final Decomposition decomposition;
  private final Hypergraph graph;
  private final double cost;
  private final int[] ranks;
  private final int[] owners;
  private final int[][] bags;
  private final int[] separatorSizes;

  /** The edges of the hypergraph are the scopes of the factors. */
  public JoinTree(Decomposition decomposition, Hypergraph graph) {
    this(new Planner.Plan(decomposition, 0), graph);
  }

  private JoinTree(Planner.Plan plan, Hypergraph graph) {
    decomposition = plan.decomposition();
    cost = plan.cost();
    this.graph = graph;
    ranks = decomposition.ranks(graph.vertexCount());
    owners = decomposition.owners(graph.vertexCount());
    bags = new int[decomposition.nodes().size()][];
    separatorSizes = new int[bags.length];
    for (int node = 0; node < bags.length; node++) {
      bags[node] = Scopes.sorted(decomposition.nodes().get(node).bag(), ranks);
      for (int variable : bags[node]) {
        separatorSizes[node] += owners[variable] == node ? 0 : 1;
      }
    }
  }

  /**
   * Plans a tree for a network, within an allowance of work, and another for {@link Polishing}.
   * Hidden variables are eliminated first.
   */
  public static JoinTree plan(
      Network network, BitSet hidden, long mostWork, long polishingWork, long seed) {
    Hypergraph graph = new Hypergraph(network.domains().length, network.scopes());
    Planner planner = planner(network, graph, seed);
    Planner.Plan plan = planner.plan(mostWork, hidden);
    return new JoinTree(Polishing.of(plan, planner, graph, hidden, polishingWork, seed), graph);
  }

  /** Whether it promises so much less work than another that starting over with it pays. */
  public boolean isFarCheaperThan(JoinTree other, Policy policy) {
    return cost() < other.cost() / policy.real(Tuning.REPLANNING_GAIN);
  }

  /**
   * The tree that eliminates the variables as another decomposition does. Those beyond it go first,
   * and before all others the hidden ones.
   */
  public static JoinTree following(Network network, BitSet hidden, Decomposition given) {
    Hypergraph graph = new Hypergraph(network.domains().length, network.scopes());
    int[] order =
        IntArrays.reverse(
            Scopes.sorted(Scopes.identity(graph.vertexCount()), given.ranks(graph.vertexCount())));
    return new JoinTree(planner(network, graph, 0).along(Planner.withFirst(order, hidden)), graph);
  }

  private static Planner planner(Network network, Hypergraph graph, long seed) {
    double[] vertexBits = new double[graph.vertexCount()];
    for (int variable = 0; variable < vertexBits.length; variable++) {
      vertexBits[variable] = log2(network.domains()[variable].size());
    }
    double[] edgeBits = new double[graph.edgeCount()];
    for (int edge = 0; edge < edgeBits.length; edge++) {
      if (network.factors().get(edge) instanceof Factor.Tabular factor
          && factor.table().allowed()
          && factor.table().isGround()) {
        edgeBits[edge] = log2(factor.table().rows());
      } else if (network.factors().get(edge) instanceof Factor.AtMostOne group) {
        edgeBits[edge] = log2(group.scope().length + 1);
      } else {
        for (int variable : graph.edge(edge)) {
          edgeBits[edge] += vertexBits[variable];
        }
      }
    }
    return new Planner(graph, vertexBits, edgeBits, seed);
  }

  private static double log2(int size) {
    return StrictMath.log(Math.max(1, size)) / StrictMath.log(2);
  }

  public JoinTree completed() {
    return new JoinTree(decomposition.completed(graph), graph);
  }

  public Decomposition decomposition() {
    return decomposition;
  }

  /** The estimated number of tuples in all nodes, or 0 for a tree that was not planned. */
  public double cost() {
    return cost;
  }

  public int[] ranks() {
    return ranks;
  }

  /** Whether one bag holds most of the variables, so that no tree is much better than none. */
  public boolean isBeyondJoins(Network network) {
    return decomposition().largestBag() > network.domains().length / 2;
  }

  public int size() {
    return bags.length;
  }

  /** The highest node that holds a variable, or -1 if the variable is in no factor. */
  public int owner(int variable) {
    return owners[variable];
  }

  public int parent(int node) {
    return decomposition.nodes().get(node).parent();
  }

  public int[] cover(int node) {
    return decomposition.nodes().get(node).cover();
  }

  public int[] bag(int node) {
    return bags[node];
  }

  public int separatorSize(int node) {
    return separatorSizes[node];
  }

  /** The variable of a scope that is eliminated first, or -1. Its owner holds the whole scope. */
  public int lowest(int[] scope) {
    int lowest = -1;
    for (int variable : scope) {
      if (lowest < 0 || ranks[variable] > ranks[lowest]) {
        lowest = variable;
      }
    }
    return lowest;
  }
}
