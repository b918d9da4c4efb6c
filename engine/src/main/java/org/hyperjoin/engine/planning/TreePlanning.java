package org.hyperjoin.engine.planning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.decomposition.Validator;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.NamedHypergraph;
import org.hyperjoin.relational.network.Network;

/**
 * Chooses the tree of a network by bucket elimination: in the order of the user's decomposition, or
 * in the best order found.
 */
public final class TreePlanning {

  private TreePlanning() {}

  public static JoinTree hasty(Network network, BitSet hidden, Run run) {
    return plan(network, hidden, run.policy().work(Tuning.HASTY_PLANNING), run);
  }

  public static JoinTree plan(Network network, BitSet hidden, long mostWork, Run run) {
    run.monitor().phase("decomposing");
    Decomposition given = run.given();
    boolean polishes =
        mostWork > run.policy().work(Tuning.HASTY_PLANNING) && run.isClausal(network);
    return reported(
        given == null
            ? JoinTree.plan(
                network, hidden, mostWork, polishes ? mostWork / 2 : 0, run.options().seed())
            : JoinTree.following(network, hidden, given),
        run);
  }

  /** The user's decomposition as it is, if it fits the factors as it does when all are tables. */
  public static JoinTree givenOrPlanned(Network network, Run run) {
    Decomposition given = run.given();
    if (given != null) {
      Hypergraph graph = new Hypergraph(network.domains().length, network.scopes());
      if (fits(given, graph)) {
        return reported(new JoinTree(given, graph), run);
      }
    }
    return plan(network, new BitSet(), run.policy().whole(Tuning.CAREFUL_PLANNING), run);
  }

  private static boolean fits(Decomposition given, Hypergraph graph) {
    boolean covered =
        given.nodes().stream()
            .flatMapToInt(node -> Arrays.stream(node.cover()))
            .allMatch(edge -> edge < graph.edgeCount());
    List<String> names =
        IntStream.range(0, Math.max(graph.vertexCount(), graph.edgeCount()))
            .mapToObj(Integer::toString)
            .toList();
    return covered
        && Validator.violation(given, new NamedHypergraph(graph, names, names)).isEmpty();
  }

  public static JoinTree reported(JoinTree tree, Run run) {
    run.monitor().statistic("decomposition nodes", tree.size());
    run.monitor().statistic("width", tree.decomposition().width());
    run.monitor().statistic("largest bag", tree.decomposition().largestBag());
    return tree;
  }
}
