package org.hyperjoin.relational.budget;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.jspecify.annotations.Nullable;

/**
 * Lists paths by their cost. The {@link Fronts} tell the cost of the best way on, so no step is
 * wasted.
 */
final class BestFirst {
  /**
   * The end of a path from the root, and the least cost of a solution that begins so.
   *
   * @param state the room that is left, and then the arguments of the open formulas
   */
  record Step(
      @Nullable Step before,
      int variable,
      int index,
      int node,
      long[] state,
      long spent,
      long total,
      long number) {
    int[] values(Domain[] domains) {
      int[] values = new int[domains.length];
      for (Step step = this; step.before() != null; step = step.before()) {
        values[step.variable()] = domains[step.variable()].value(step.index());
      }
      return values;
    }
  }

  private final CostedPaths costed;
  private final Circuit circuit;
  private final Fronts fronts;
  private final FrontJoin meeting;
  private final Meter meter;
  private final Queue<Step> waiting =
      new PriorityQueue<>(
          (a, b) ->
              a.total() == b.total()
                  ? Long.compare(b.number(), a.number())
                  : Long.compare(a.total(), b.total()));
  private long made;

  BestFirst(CostedPaths costed, Fronts fronts, FrontJoin meeting, Meter meter) {
    this.costed = costed;
    this.fronts = fronts;
    this.meeting = meeting;
    this.meter = meter;
    circuit = costed.paths().circuit;
  }

  /**
   * The {@code wanted} cheapest paths. With a slack, also those that cost at most so much more than
   * the last: of each such cost as many as are wanted, or all that there are.
   */
  List<Step> ends(int wanted, long slack) {
    offer(null, -1, -1, circuit.root(), Arrays.copyOf(costed.paths().limits, costed.width()), 0);
    List<Step> ends = new ArrayList<>();
    Map<LongList, Integer> visits = new HashMap<>();
    while (!waiting.isEmpty()
        && (ends.size() < wanted
            || (slack > 0 && waiting.element().total() <= ends.get(wanted - 1).total() + slack))) {
      Step step = waiting.remove();
      if (slack > 0 && visits.merge(key(step), 1, Integer::sum) > wanted) {
        continue;
      }
      if (step.node() == Circuit.TRUE) {
        ends.add(step);
      }
      // Among equals the last one made goes first, so the edges and values are taken backward.
      for (int edge = circuit.firstEdge(step.node() + 1) - 1;
          edge >= circuit.firstEdge(step.node());
          edge--) {
        if (costed.steps().of(edge) != EdgeCosts.NONE) {
          follow(
              step, edge, indices(circuit.variable(step.node()), edge, wanted == 1 && slack == 0));
        }
      }
    }
    ends.sort(Comparator.comparingLong(Step::total));
    return ends;
  }

  private static LongList key(Step step) {
    LongList key = new LongArrayList(step.state());
    key.add(step.node());
    key.add(step.spent());
    return key;
  }

  private int[] indices(int variable, int edge, boolean onlyTheBest) {
    if (!onlyTheBest) {
      return Ranges.values(circuit.values(edge));
    }
    IntArrayList found = IntArrayList.of(costed.steps().cheapest(variable, edge));
    if (costed.open().reads(variable)) {
      costed.open().candidates(variable, edge, found);
    }
    return found.toIntArray();
  }

  private void follow(Step step, int edge, int[] indices) {
    Paths paths = costed.paths();
    int variable = circuit.variable(step.node());
    int child = circuit.child(edge);
    meter.spend(32L * (1 + indices.length));
    for (int at = indices.length - 1; at >= 0; at--) {
      long spent = EdgeCosts.plus(step.spent(), costed.steps().cost(variable, indices[at]));
      if (spent != EdgeCosts.NONE) {
        long[] state = step.state().clone();
        for (int i = 0; i < paths.width; i++) {
          state[i] -= paths.weights[edge * paths.width + i];
        }
        if (costed.open().reads(variable)) {
          costed.open().add(variable, indices[at], state, paths.width);
          spent += costed.open().close(variable, child, state, paths.width);
        }
        offer(step, variable, indices[at], child, state, spent);
      }
    }
  }

  private void offer(
      @Nullable Step before, int variable, int index, int node, long[] state, long spent) {
    long rest = meeting.rest(fronts.at(node), node, state);
    if (rest != EdgeCosts.NONE) {
      waiting.add(new Step(before, variable, index, node, state, spent, spent + rest, made++));
    }
  }
}
