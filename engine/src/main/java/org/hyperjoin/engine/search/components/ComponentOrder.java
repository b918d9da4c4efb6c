package org.hyperjoin.engine.search.components;

import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.relational.diagram.Algebra;

/**
 * Chooses the variable to branch on in a component. Where the component's part of the decomposition
 * is narrow, it goes down that tree from the centre, so that components split early and recur
 * often. Ties, and wide components, go by the variables' constraints, their part in recent failures
 * and their depth, after Korhonen and Järvisalo, "Integrating Tree Decompositions into Decision
 * Heuristics of Propositional Model Counters".
 */
public final class ComponentOrder {

  /**
   * The weight of a variable's part in the last failure, where each of its constraints weighs 1.
   */
  private static final int ACTIVITY_WEIGHT = 10;

  /**
   * The tree's whole depth weighs this much times e^(n / width) / n, so that it counts only where
   * it is far narrower than the problem.
   */
  private static final int TREE_WEIGHT = 100;

  /**
   * It never outweighs a variable with this many more constraints, whose values settle much at
   * once.
   */
  private static final int MOST_TREE_WEIGHT = 200;

  private final int[] depths;
  private final int[] bagSizes;
  private final double widestNarrow;
  private final boolean clausal;

  /** What a step away from the centre takes from the score in a wide component. */
  private final double stepWeight;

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
    widestNarrow =
        Math.min(
            policy.real(Tuning.NARROW_SHARE) * searched,
            clausal ? policy.real(Tuning.WIDEST_FOLLOWED) : searched);
    int deepest = 1;
    int widest = 1;
    for (int variable = 0; variable < depths.length; variable++) {
      deepest = Math.max(deepest, bagSizes[variable] == 0 ? 0 : depths[variable]);
      widest = Math.max(widest, bagSizes[variable]);
    }
    stepWeight =
        Math.min(
                MOST_TREE_WEIGHT,
                TREE_WEIGHT * StrictMath.exp((double) searched / widest) / searched)
            / deepest;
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
        double score =
            ties[variable]
                + (clausal ? ACTIVITY_WEIGHT * search.activity(variable) : 0)
                - (narrow ? 0 : stepWeight * depths[variable]);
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
