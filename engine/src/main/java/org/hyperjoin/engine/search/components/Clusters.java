package org.hyperjoin.engine.search.components;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Algebra;

/**
 * The splitting of BTD (Jégou and Terrioux): once a node's variables are assigned, each child is a
 * sub-problem, known by the values of its separator. Cached results are its goods and nogoods.
 */
public final class Clusters<T> extends Splitter<T> {
  private final List<IntList> children;
  private final int[][] own;
  private final int[][] separators;
  private final int[] unconstrained;

  /** Every node but the root must have a variable that its parent lacks. */
  public Clusters(Search search, Decomposition tree, Algebra<T> algebra) {
    super(search, algebra);
    children = tree.children();
    int[] owners = tree.owners(domains.count());
    own = new int[children.size()][];
    separators = new int[children.size()][];
    Arrays.setAll(
        own,
        node ->
            Arrays.stream(tree.nodes().get(node).bag())
                .filter(variable -> owners[variable] == node)
                .toArray());
    Arrays.setAll(separators, node -> Scopes.minus(tree.nodes().get(node).bag(), own[node]));
    unconstrained =
        IntStream.range(0, owners.length).filter(variable -> owners[variable] < 0).toArray();
  }

  @Override
  Subproblem whole() {
    return new Subproblem(own[0], new int[] {0}, Subproblem.NO_KEY);
  }

  @Override
  T split(Subproblem part, int decided, List<Subproblem> remaining) {
    T settled = algebra.one();
    if (decided < 0) {
      for (int variable : unconstrained) {
        settled = settle(variable, settled);
      }
    }
    IntArrayList open = new IntArrayList();
    for (int variable : part.variables()) {
      if (domains.size(variable) > 1) {
        open.add(variable);
      } else if (variable != decided) {
        settled = settle(variable, settled);
      }
    }
    if (!open.isEmpty()) {
      remaining.add(new Subproblem(open.toIntArray(), part.links(), Subproblem.NO_KEY));
      return settled;
    }
    for (int child : children.get(part.links()[0])) {
      int[] node = {child};
      remaining.add(
          new Subproblem(
              own[child],
              node,
              Scopes.concat(node, Arrays.stream(separators[child]).map(domains::first).toArray())));
    }
    return settled;
  }

  @Override
  int choose(Subproblem part) {
    int best = search.best(part.variables());
    return best == Brancher.NONE ? part.variables()[0] : best;
  }
}
