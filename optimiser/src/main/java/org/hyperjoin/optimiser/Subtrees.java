package org.hyperjoin.optimiser;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hyperjoin.engine.Rounds;
import org.hyperjoin.engine.Solver;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.LeastCosts;
import org.hyperjoin.relational.network.Network;

/**
 * Optimises one connected part of the decomposition at a time exactly, by joins, while all other
 * variables keep their values in the best solution. Parts grow while they are quickly done.
 */
final class Subtrees {
  /** The factor by which a step that ends in time raises the number of the free variables. */
  private static final double GROWTH = 1.05;

  /**
   * The factor by which one that does not lowers it. Such a step is the dearest, and gains nothing.
   */
  private static final double SHRINKING = 0.7;

  /** The free variables of the first step. */
  private static final int FIRST_SIZE = 12;

  /** Small parts gain about as much as large ones do, so a step gets this part of a turn. */
  private static final int STEPS_PER_TURN = 30;

  /** A step may take this part of its work to plan, since its tree is used once. */
  private static final int PLANNING_ONE_IN = 100;

  private final CostedNetwork costed;
  private final Hypergraph graph;
  private final JoinTree tree;

  /** The parent and the children of each node. */
  private final List<IntList> links;

  private final Incumbents incumbents;
  private final Run run;
  private final Policy brief;
  private final SplittableRandom random;
  private double size = FIRST_SIZE;
  private long steps;

  /** All factors must be tables. */
  Subtrees(CostedNetwork costed, Incumbents incumbents, Run run) {
    this.costed = costed;
    this.incumbents = incumbents;
    this.run = run;
    long turn = run.policy().work(Tuning.OPTIMIZER_TURN) / STEPS_PER_TURN;
    brief =
        run.policy()
            .with(Tuning.FIRST_ROUND, 1 + (double) turn)
            .with(Tuning.HASTY_PLANNING, 1 + (double) turn / PLANNING_ONE_IN);
    random = new SplittableRandom(run.options().seed());
    graph = new Hypergraph(costed.network().domains().length, costed.network().scopes());
    tree = TreePlanning.hasty(costed.network(), new BitSet(), run.aside(run.policy()));
    links = tree.decomposition().children();
    for (int node = 1; node < tree.size(); node++) {
      links.get(node).add(tree.parent(node));
    }
  }

  /** Takes a step, if there is a solution to start from. */
  void step() {
    List<Incumbents.Found> best = incumbents.best();
    if (best.isEmpty() || tree.size() == 0) {
      run.meter().add(run.policy().work(Tuning.OPTIMIZER_TURN));
      return;
    }
    Part part = new Part(grow(), best.get(0).values());
    Optional<Incumbents.Found> after = part.best(part.free);
    size = Math.max(1, Math.min(run.declared(), size * (after.isPresent() ? GROWTH : SHRINKING)));
    if (after.isPresent() && !Arrays.equals(after.get().values(), best.get(0).values())) {
      part.best(new BitSet())
          .ifPresent(
              before ->
                  incumbents.offer(
                      best.get(0).cost() - before.cost() + after.get().cost(),
                      after.get().values()));
    }
    run.monitor().statistic("subtrees optimised", ++steps);
  }

  /** The declared variables of nodes that hang together. */
  private BitSet grow() {
    BitSet free = new BitSet();
    BitSet met = new BitSet();
    IntArrayList frontier = IntArrayList.of(random.nextInt(tree.size()));
    met.set(frontier.getInt(0));
    for (int left = (int) size; left > 0 && !frontier.isEmpty(); ) {
      int node = frontier.removeInt(random.nextInt(frontier.size()));
      for (int variable : tree.bag(node)) {
        if (left > 0 && variable < run.declared() && !free.get(variable)) {
          free.set(variable);
          left--;
        }
      }
      for (int next : links.get(node)) {
        if (!met.get(next)) {
          met.set(next);
          frontier.add(next);
        }
      }
    }
    return free;
  }

  /** The tables that some free variables are in, or an auxiliary one that may change with them. */
  private final class Part {
    final BitSet free;
    private final int[] solution;

    /** The variables of the part in ascending order, which numbers them there. */
    private final int[] members;

    private final CostedNetwork own;

    Part(BitSet free, int[] solution) {
      this.free = free;
      this.solution = solution;
      BitSet met = (BitSet) free.clone();
      BitSet taken = new BitSet();
      for (IntArrayList open = new IntArrayList(free.stream().toArray()); !open.isEmpty(); ) {
        for (int edge : graph.edgesOf(open.popInt())) {
          taken.set(edge);
          for (int variable : graph.edge(edge)) {
            if (!met.get(variable) && variable >= run.declared()) {
              open.push(variable);
            }
            met.set(variable);
          }
        }
      }
      members = met.stream().toArray();
      IntUnaryOperator number = variable -> Arrays.binarySearch(members, variable);
      List<Factor> factors =
          taken.stream()
              .mapToObj(edge -> (Factor.Tabular) costed.network().factors().get(edge))
              .<Factor>map(
                  table ->
                      new Factor.Tabular(
                          Arrays.stream(table.scope()).map(number).toArray(), table.table(), -1))
              .toList();
      own =
          new CostedNetwork(
              new Network(
                  Arrays.stream(members)
                      .mapToObj(variable -> costed.network().domains()[variable])
                      .toArray(Domain[]::new),
                  factors),
              costed.costs().stream()
                  .filter(cost -> met.get(cost.variable()))
                  .map(cost -> cost.on(number.applyAsInt(cost.variable())))
                  .toList());
      run.meter().add(costed.costs().size() + 256L * factors.size());
    }

    /** The best solution in which only some variables change, with the cost of the part alone. */
    Optional<Incumbents.Found> best(BitSet changing) {
      int declared =
          (int) Arrays.stream(members).filter(variable -> variable < run.declared()).count();
      List<Selection> kept =
          IntStream.range(0, declared)
              .filter(i -> !changing.get(members[i]))
              .mapToObj(i -> Selection.of(i, Ranges.of(solution[members[i]])))
              .toList();
      Run aside = run.aside(brief).over(declared);
      Rounds<List<LeastCosts.Plan>> rounds =
          new Rounds<>(
              own.network().assuming(kept),
              new Goal<>(domains -> new LeastCosts(own.costsOver(domains), 1), Roles.keepingAll()),
              aside);
      Optional<Solver.Evaluation<List<LeastCosts.Plan>>> all = rounds.next();
      run.meter().add(aside.meter().work() + rounds.joinWork());
      return all.map(
          found -> {
            LeastCosts.Plan plan = found.value().get(0);
            int[] indices = plan.indices(found.domains().length);
            int[] values = solution.clone();
            for (int i = 0; i < declared; i++) {
              values[members[i]] = found.domains()[i].value(indices[i]);
            }
            return new Incumbents.Found(plan.cost(), values);
          });
    }
  }
}
