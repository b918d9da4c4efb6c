package org.hyperjoin.engine.join;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.join.Relation;
import org.hyperjoin.relational.join.RelationForm;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * The bottom-up pass of JAS and CJAS, for any form of relation.
 *
 * <p>All at once, a node joins its own factors with the messages from below, filtered by its cover
 * and by the factors inside its bag, and sends the projection on its separator to the highest node
 * that can take it. That pass can stop at nodes that take too much work, and go on later.
 */
public final class Walk<R extends Relation<R>> {
  private final JoinTree tree;
  private final List<Factor> factors;
  private final RelationForm<R> form;
  private final Meter meter;
  private final boolean keepsRelations;

  /** The factors by their lowest variable. */
  private final Hypergraph byLowest;

  private final Map<Integer, R> made = new HashMap<>();

  /**
   * For each node, the messages it has received and, once it is joined, the parts of its relation.
   */
  private final List<List<R>> held = new ArrayList<>();

  private final List<R> constants = new ArrayList<>();
  private final int[] waitingFor;
  private final BitSet joined = new BitSet();
  private final int[] inBag;
  private boolean refuted;
  private long largest;
  private long abandoned;

  /** With {@code keepsRelations}, a solution can be extracted afterwards. */
  public Walk(
      JoinTree tree,
      List<Factor> factors,
      RelationForm<R> form,
      boolean keepsRelations,
      Meter meter) {
    this.tree = tree;
    this.factors = factors;
    this.form = form;
    this.keepsRelations = keepsRelations;
    this.meter = meter;
    int[][] lowest = new int[factors.size()][];
    for (int factor = 0; factor < lowest.length; factor++) {
      int variable = tree.lowest(factors.get(factor).scope());
      lowest[factor] = variable < 0 ? new int[0] : new int[] {variable};
    }
    byLowest = new Hypergraph(tree.ranks().length, lowest);
    inBag = new int[tree.ranks().length];
    waitingFor = new int[tree.size()];
    for (int node = 0; node < tree.size(); node++) {
      held.add(new ArrayList<>(2));
      if (node > 0) {
        waitingFor[tree.parent(node)]++;
      }
    }
  }

  /** Gives the walk a further relation, whose scope lies in some bag. */
  public void send(R message) {
    refuted |= message.isEmpty();
    int lowest = tree.lowest(message.scope());
    (lowest < 0 ? constants : held.get(tree.owner(lowest))).add(message);
  }

  /** The all-at-once schedule. */
  public void run() {
    for (int node = tree.size() - 1; node >= 0 && !refuted; node--) {
      if (!joined.get(node)) {
        join(node);
      }
    }
  }

  /**
   * The all-at-once schedule on the nodes whose children are joined, each within an allowance. A
   * node with a formula that has no diagram is left to the search.
   */
  public void advance(long allowance) {
    for (int node = tree.size() - 1; node >= 0 && !refuted; node--) {
      int next = node;
      meter.spend(1);
      if (!joined.get(node) && waitingFor[node] == 0 && hasNoTest(node)) {
        long before = meter.work();
        if (meter.attempt(allowance, () -> join(next)).isEmpty()
            && meter.work() - before > allowance) {
          abandoned++;
        }
      }
    }
  }

  private boolean hasNoTest(int node) {
    int[] bag = tree.bag(node);
    for (int i = tree.separatorSize(node); i < bag.length; i++) {
      for (int factor : byLowest.edgesOf(bag[i])) {
        if (factors.get(factor) instanceof Factor.Test) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean join(int node) {
    int[] bag = tree.bag(node);
    int kept = tree.separatorSize(node);
    if (kept < bag.length) {
      RelationForm.Joined<R> result = form.joinAll(parts(node), bag, kept);
      held.set(node, keepsRelations ? result.parts() : List.of());
      largest =
          Math.max(
              largest,
              (result.parts().size() == 1 ? result.parts().get(0) : result.message()).size());
      send(result.message());
      for (int i = kept; i < bag.length; i++) {
        for (int factor : byLowest.edgesOf(bag[i])) {
          made.remove(factor);
        }
      }
    }
    joined.set(node);
    if (node > 0) {
      waitingFor[tree.parent(node)]--;
    }
    return true;
  }

  private List<R> parts(int node) {
    int[] bag = tree.bag(node);
    List<R> parts = new ArrayList<>(held.get(node));
    for (int variable : bag) {
      inBag[variable] = node + 1;
    }
    for (int i = 0; i < bag.length; i++) {
      for (int factor : byLowest.edgesOf(bag[i])) {
        if (i >= tree.separatorSize(node) || (isFilter(factor) && isInside(factor, node))) {
          parts.add(relation(factor));
        }
      }
    }
    // The cover's other factors filter the bag. One that holds a variable of this node's own was
    // joined further down, and has arrived in a message.
    for (int factor : tree.cover(node)) {
      if (isFilter(factor) && !isInside(factor, node) && !holdsOwn(factor, node)) {
        parts.add(relation(factor).project(bag));
      }
    }
    return parts;
  }

  private boolean holdsOwn(int factor, int node) {
    for (int variable : factors.get(factor).scope()) {
      if (tree.owner(variable) == node) {
        return true;
      }
    }
    return false;
  }

  /**
   * Only tables and groups are worth projecting. A cover may also name a factor that this walk was
   * not given.
   */
  private boolean isFilter(int factor) {
    return factor < factors.size()
        && (factors.get(factor) instanceof Factor.Tabular
            || factors.get(factor) instanceof Factor.AtMostOne);
  }

  private boolean isInside(int factor, int node) {
    for (int variable : factors.get(factor).scope()) {
      if (inBag[variable] != node + 1) {
        return false;
      }
    }
    return true;
  }

  private R relation(int factor) {
    R relation = made.get(factor);
    if (relation == null) {
      relation = form.of(factors.get(factor));
      made.put(factor, relation);
    }
    return relation;
  }

  /** The schedule of Algorithms 2 and 7 of Habbas, Amroun and Singer. The tree must be complete. */
  public void runAsPaper() {
    for (int node = 0; node < tree.size() && !refuted; node++) {
      R relation = null;
      for (int factor : tree.cover(node)) {
        relation = noted(relation == null ? relation(factor) : relation.join(relation(factor)));
      }
      if (relation != null) {
        held.set(node, List.of(noted(relation.project(tree.bag(node)))));
      }
    }
    for (int node = tree.size() - 1; node > 0 && !refuted; node--) {
      for (R child : held.get(node)) {
        held.set(
            tree.parent(node),
            held.get(tree.parent(node)).stream()
                .map(parent -> noted(parent.semiJoin(child)))
                .toList());
      }
    }
    joined.set(0, tree.size());
  }

  private R noted(R relation) {
    largest = Math.max(largest, relation.size());
    refuted |= relation.isEmpty();
    return relation;
  }

  /** Frees the relations of a walk that will not be finished. */
  public void abandon() {
    Collections.fill(held, List.of());
    made.clear();
    joined.clear(0);
  }

  public JoinTree tree() {
    return tree;
  }

  /** Whether an empty relation has shown that there is no solution. */
  public boolean isRefuted() {
    return refuted;
  }

  public boolean isFinished() {
    return refuted || joined.get(0);
  }

  public int joinedCount() {
    return joined.cardinality();
  }

  /** How often the join of a node has spent its allowance, and its work was dropped. */
  public long abandonedCount() {
    return abandoned;
  }

  /** The size of the largest relation that was stored. */
  public long largest() {
    return largest;
  }

  /**
   * The value of the components that are finished, and of the variables that are in no factor.
   *
   * @param weight gives that of a message over no variable
   */
  public <T> T value(Function<R, T> weight, Network network, Algebra<T> algebra) {
    if (refuted) {
      return algebra.zero();
    }
    List<T> parts = new ArrayList<>();
    for (R constant : constants) {
      parts.add(weight.apply(constant));
    }
    for (int variable = 0; variable < network.domains().length; variable++) {
      if (tree.owner(variable) < 0) {
        parts.add(algebra.free(variable, network.domains()[variable].size()));
      }
    }
    return algebra.product(parts);
  }

  /** The messages over no variable: one for each component that is finished. */
  public List<R> constants() {
    return constants;
  }

  /** The relations that the joined nodes have kept, or the messages that wait at the others. */
  public List<R> relations(boolean ofJoinedNodes) {
    List<R> relations = new ArrayList<>();
    for (int node = 0; node < tree.size(); node++) {
      if (joined.get(node) == ofJoinedNodes) {
        relations.addAll(held.get(node));
      }
    }
    return relations;
  }

  /** Whether a variable is in a factor and has not been summed out. */
  public boolean isOpen(int variable) {
    return tree.owner(variable) >= 0 && !joined.get(tree.owner(variable));
  }

  /** The factors that no joined node has taken in. */
  public List<Factor> openFactors() {
    List<Factor> open = new ArrayList<>();
    for (int factor = 0; factor < factors.size(); factor++) {
      if (byLowest.edge(factor).length > 0 && isOpen(byLowest.edge(factor)[0])) {
        open.add(factors.get(factor));
      }
    }
    return open;
  }

  /** The value indices of one solution, chosen from the root down without backtracking. */
  public int[] extract() {
    int[] assignment = new int[tree.ranks().length];
    for (int variable = 0; variable < assignment.length; variable++) {
      assignment[variable] = tree.owner(variable) < 0 ? 0 : -1;
    }
    for (int node = 0; node < tree.size(); node++) {
      if (tree.separatorSize(node) < tree.bag(node).length) {
        form.extend(held.get(node), tree.bag(node), tree.separatorSize(node), assignment);
      }
    }
    return assignment;
  }
}
