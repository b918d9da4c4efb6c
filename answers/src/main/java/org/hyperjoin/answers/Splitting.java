package org.hyperjoin.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.planning.Centre;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.simplification.Simplifier;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.relational.network.Network;

/**
 * Cuts a problem into disjoint parts by halving the domains of the variables at the top of its
 * decomposition, where a search would begin too.
 */
public final class Splitting {
  /** A part: its choices, and what propagation has left of the network under them. */
  private record Part(List<Selection> choices, Network network, double bits) {
    /** Its size is taken to be the number of bits in the domains that factors still constrain. */
    static Part of(List<Selection> choices, Network network) {
      return new Part(
          choices,
          network,
          network.factors().stream()
              .flatMapToInt(factor -> Arrays.stream(factor.scope()))
              .distinct()
              .mapToDouble(variable -> StrictMath.log(network.domains()[variable].size()))
              .sum());
    }
  }

  private Splitting() {}

  /**
   * The choices of each of at most {@code wanted} parts. The largest is cut first, and the large
   * ones come early, so that none is begun last. Those that propagation refutes are left out. Only
   * shown variables are cut, so the parts of a projection are disjoint too.
   */
  public static List<List<Selection>> of(NarrowedProblem problem, int wanted, Session session) {
    Network whole = Simplifier.lightly(session.network(problem), Roles.keepingAll(), session.run);
    if (whole == null) {
      return List.of();
    }
    int[] order = order(whole, problem.shown(), session.run);
    Queue<Part> open = new PriorityQueue<>(Comparator.comparingDouble(Part::bits).reversed());
    open.add(Part.of(List.of(), whole));
    List<List<Selection>> parts = new ArrayList<>();
    while (!open.isEmpty() && open.size() + parts.size() < wanted) {
      Part part = open.remove();
      Domain[] domains = part.network().domains();
      OptionalInt next =
          Arrays.stream(order).filter(variable -> domains[variable].size() > 1).findFirst();
      if (next.isEmpty()) {
        parts.add(part.choices());
        continue;
      }
      Domain domain = domains[next.getAsInt()];
      for (int[] half :
          new int[][] {{0, domain.size() / 2 - 1}, {domain.size() / 2, domain.size() - 1}}) {
        Selection choice = Selection.of(next.getAsInt(), domain.valuesAt(half));
        Network narrowed = part.network().assuming(List.of(choice));
        Network left =
            narrowed.isPlainlyUnsatisfiable()
                ? null
                : Simplifier.lightly(narrowed, Roles.keepingAll(), session.run);
        if (left != null) {
          open.add(
              Part.of(Stream.concat(part.choices().stream(), Stream.of(choice)).toList(), left));
        }
      }
    }
    while (!open.isEmpty()) {
      parts.add(open.remove().choices());
    }
    return parts;
  }

  /**
   * The nearest to the centre of the tree come first, and among those the ones in the most
   * constraints. Free variables come last.
   */
  private static int[] order(Network simple, int[] shown, Run run) {
    Network shaped = Simplifier.forPlanning(simple, Roles.keepingAll(), run);
    Hypergraph graph = new Hypergraph(shaped.domains().length, shaped.scopes());
    int[] constrained =
        IntStream.range(0, graph.vertexCount())
            .filter(variable -> graph.edgesOf(variable).length > 0)
            .toArray();
    if (constrained.length == 0) {
      return shown;
    }
    int[] depths =
        Centre.of(
                TreePlanning.plan(
                    shaped, new BitSet(), run.policy().whole(Tuning.CAREFUL_PLANNING), run),
                constrained)
            .depths();
    return Arrays.stream(shown)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(
                    variable ->
                        graph.edgesOf(variable).length == 0 ? Integer.MAX_VALUE : depths[variable])
                .thenComparingInt(variable -> -graph.edgesOf(variable).length))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
