package org.hyperjoin.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.engine.join.Walk;
import org.hyperjoin.engine.planning.Centre;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.engine.search.components.ComponentOrder;
import org.hyperjoin.engine.search.components.Components;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.join.DiagramForm;
import org.hyperjoin.relational.network.Network;

/**
 * Where a search for all solutions begins: some variables, the factors and messages on them, and
 * the value of all else.
 */
record Residual<T>(Network network, List<WeightedDiagram<T>> messages, int[] variables, T settled) {
  /**
   * What the nodes that a walk has joined leave. The search then branches only on the variables
   * above them.
   */
  static <T> Residual<T> after(
      Walk<DiagramForm<T>.DiagramRelation> walk, Network network, Algebra<T> algebra) {
    List<WeightedDiagram<T>> messages = new ArrayList<>();
    for (DiagramForm<T>.DiagramRelation message : walk.relations(false)) {
      messages.add(message.weighted());
    }
    IntArrayList open = new IntArrayList();
    for (int variable = 0; variable < network.domains().length; variable++) {
      if (walk.isOpen(variable)) {
        open.add(variable);
      }
    }
    return new Residual<>(
        new Network(network.domains(), walk.openFactors()),
        messages,
        open.toIntArray(),
        JoinSolver.finished(walk, network, algebra));
  }

  /** All factors, as if nothing had been joined. */
  static <T> Residual<T> whole(Network network, JoinTree tree, Algebra<T> algebra) {
    IntArrayList constrained = new IntArrayList();
    List<T> free = new ArrayList<>();
    for (int variable = 0; variable < network.domains().length; variable++) {
      if (tree.owner(variable) >= 0) {
        constrained.add(variable);
      } else {
        free.add(algebra.free(variable, network.domains()[variable].size()));
      }
    }
    return new Residual<>(network, List.of(), constrained.toIntArray(), algebra.product(free));
  }

  /** The splitting on a new search. */
  Components<T> splitter(JoinTree tree, Algebra<T> algebra, Run run) {
    Search search =
        Searches.adaptive(network, messages.stream().map(WeightedDiagram::diagram).toList(), run);
    Centre centre = Centre.of(tree, variables);
    ComponentOrder order =
        new ComponentOrder(
            centre.depths(),
            centre.bagSizes(),
            variables.length,
            run.isClausal(network),
            run.policy());
    return Components.of(search, network, messages, variables, order, algebra, run.meter());
  }
}
