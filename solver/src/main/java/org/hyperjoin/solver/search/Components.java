package org.hyperjoin.solver.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * Splits a sub-problem into the connected components of what is left of its constraints. For MAC it
 * only sets aside the variables that have become free, and caches nothing.
 */
public final class Components<T> extends Splitter<T> {
  private static final int FREE = -1;

  private final Remainders<T> remainders;
  private final int[] variables;
  private final boolean separates;
  private final boolean followsTies;
  private final int @Nullable [] ranks;

  /** Union-find over the variables, and for each root the number of its component. */
  private final int[] parents;

  private final int[] numbers;

  /**
   * For each variable, the number of constraints that still tie it to others, where binary ones
   * count twice.
   */
  private final int[] ties;

  private final IntArrayList open = new IntArrayList();
  private final IntArrayList descriptions = new IntArrayList();

  /**
   * For each constraint that is left: itself, one of its open variables, and the end of its
   * description.
   */
  private final IntArrayList active = new IntArrayList();

  /** A component in the making. */
  private record Draft(
      IntArrayList variables, IntArrayList constraints, IntArrayList description) {}

  private Components(
      Search search,
      Remainders<T> remainders,
      int[] variables,
      boolean separates,
      boolean followsTies,
      int @Nullable [] ranks,
      Algebra<T> algebra) {
    super(search, algebra);
    this.remainders = remainders;
    this.variables = variables;
    this.separates = separates;
    this.followsTies = followsTies;
    this.ranks = ranks;
    parents = new int[domains.count()];
    numbers = new int[domains.count()];
    ties = new int[domains.count()];
  }

  /** The splitting of MAC. */
  public static <T> Components<T> none(
      Search search, Network network, Algebra<T> algebra, Meter meter) {
    return new Components<>(
        search,
        new Remainders<>(network, List.of(), search.domains(), meter),
        Scopes.identity(network.domains().length),
        false,
        false,
        null,
        algebra);
  }

  /**
   * Splits some variables, which the network's factors and the messages constrain.
   *
   * @param ranks if given, branching follows this order from the top of a decomposition down
   */
  public static <T> Components<T> of(
      Search search,
      Network network,
      List<WeightedDiagram<T>> messages,
      int[] variables,
      int @Nullable [] ranks,
      Algebra<T> algebra,
      Run run) {
    return new Components<>(
        search,
        new Remainders<>(network, messages, search.domains(), run.meter()),
        variables,
        true,
        Searches.isClausal(network, run.declared()),
        ranks,
        algebra);
  }

  @Override
  Subproblem whole() {
    return new Subproblem(variables, Scopes.identity(remainders.count()), Subproblem.NO_KEY);
  }

  @Override
  T split(Subproblem part, int decided, List<Subproblem> remaining) {
    for (int variable : part.variables()) {
      parents[variable] = FREE;
      ties[variable] = 0;
    }
    T weights = connect(part.links());
    T settled = algebra.one();
    List<Draft> drafts = new ArrayList<>();
    for (int variable : part.variables()) {
      numbers[variable] = -1;
    }
    for (int variable : part.variables()) {
      if (parents[variable] != FREE) {
        draft(variable, drafts).variables().add(variable);
      } else if (variable != decided) {
        settled = settle(variable, settled);
      }
    }
    int from = 0;
    for (int at = 0; at < active.size(); at += 3) {
      Draft draft = draft(active.getInt(at + 1), drafts);
      draft.constraints().add(active.getInt(at));
      draft
          .description()
          .addElements(
              draft.description().size(),
              descriptions.elements(),
              from,
              active.getInt(at + 2) - from);
      from = active.getInt(at + 2);
    }
    for (Draft draft : drafts) {
      remaining.add(
          new Subproblem(
              draft.variables().toIntArray(),
              draft.constraints().toIntArray(),
              separates ? key(draft) : Subproblem.NO_KEY));
    }
    return algebra.times(weights, settled);
  }

  /**
   * Unites the variables of each constraint that is left, and returns the weight of the messages
   * that are not.
   */
  private T connect(int[] constraints) {
    T weights = algebra.one();
    active.clear();
    descriptions.clear();
    for (int constraint : constraints) {
      T weight = remainders.examine(constraint, open, descriptions);
      if (weight != null) {
        weights = algebra.times(weights, weight);
      }
      if (!open.isEmpty()) {
        int root = root(separates || active.isEmpty() ? open.getInt(0) : active.getInt(1));
        for (int i = 0; i < open.size(); i++) {
          parents[root(open.getInt(i))] = root;
          ties[open.getInt(i)] += open.size() == 2 ? 2 : 1;
        }
        active.add(constraint);
        active.add(root);
        active.add(descriptions.size());
      }
    }
    return weights;
  }

  private int root(int variable) {
    if (parents[variable] == FREE) {
      parents[variable] = variable;
    }
    int at = variable;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private Draft draft(int variable, List<Draft> drafts) {
    int root = root(variable);
    if (numbers[root] < 0) {
      numbers[root] = drafts.size();
      drafts.add(new Draft(new IntArrayList(), new IntArrayList(), new IntArrayList()));
    }
    return drafts.get(numbers[root]);
  }

  /** The variables, their domains, and the constraints that these do not imply. */
  private int[] key(Draft draft) {
    IntArrayList key = new IntArrayList(2 * draft.variables().size() + draft.description().size());
    key.add(draft.variables().size());
    for (int i = 0; i < draft.variables().size(); i++) {
      int variable = draft.variables().getInt(i);
      boolean whole = domains.size(variable) == domains.initialSize(variable);
      key.add(whole ? variable : ~variable);
      for (int half = 0; !whole && half * Integer.SIZE < domains.initialSize(variable); half++) {
        key.add((int) (domains.word(variable, half / 2) >>> (half % 2 * Integer.SIZE)));
      }
    }
    key.addAll(draft.description());
    return key.toIntArray();
  }

  @Override
  int choose(Subproblem part) {
    if (ranks == null && !followsTies) {
      return search.best(part.variables());
    }
    int best = part.variables()[0];
    for (int variable : part.variables()) {
      if (ranks != null ? ranks[variable] < ranks[best] : ties[variable] > ties[best]) {
        best = variable;
      }
    }
    return best;
  }
}
