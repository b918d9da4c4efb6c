package org.hyperjoin.solver.search.components;

import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.solver.policy.Policy;
import org.hyperjoin.solver.policy.Tuning;
import org.hyperjoin.solver.search.Search;

/**
 * Chooses the variable to branch on in a component. Where the component's part of the decomposition
 * is narrow, it goes down that tree from the centre, so that components split early and recur
 * often. Ties, and wide components, go by the variables' constraints and their part in recent
 * failures, after Korhonen and Järvisalo, "Integrating Tree Decompositions into Decision Heuristics
 * of Propositional Model Counters".
 */
public final class ComponentOrder {

  /**
   * The weight of a variable's part in the last failure, where each of its constraints weighs 1.
   */
  private static final int ACTIVITY_WEIGHT = 10;

  private final int[] depths;
  private final int[] bagSizes;
  private final double widestNarrow;
  private final boolean clausal;

  /**
   * Takes, for each variable, the distance from the centre and the size of its bag nearest to that.
   *
   * @param clausal whether most variables have two values; otherwise a wide component is left to
   *     the search's own brancher
   */
  public ComponentOrder(
      int[] depths, int[] bagSizes, int searched, boolean clausal, Policy policy) {
    this.depths = depths;
    this.bagSizes = bagSizes;
    this.clausal = clausal;
    widestNarrow = policy.real(Tuning.NARROW_SHARE) * searched;
  }

  /** The order without any decomposition. */
  public static ComponentOrder unguided(int variables, Policy policy) {
    return new ComponentOrder(new int[variables], new int[variables], 1, true, policy);
  }

  int choose(int[] variables, int[] ties, Search search, Algebra<?> algebra) {
    int widest = 0;
    boolean hides = false;
    for (int variable : variables) {
      widest = Math.max(widest, bagSizes[variable]);
      hides |= algebra.hides(variable);
    }
    boolean narrow = widest < widestNarrow;
    if (!narrow && !clausal && !hides) {
      return search.best(variables);
    }
    int best = -1;
    int bestDepth = Integer.MAX_VALUE;
    double bestScore = 0;
    for (int variable : variables) {
      int depth = narrow ? depths[variable] : 0;
      if (depth <= bestDepth && !algebra.hides(variable)) {
        double score = ties[variable] + (clausal ? ACTIVITY_WEIGHT * search.activity(variable) : 0);
        if (depth < bestDepth || score > bestScore) {
          best = variable;
          bestDepth = depth;
          bestScore = score;
        }
      }
    }
    return best;
  }
}
