package org.hyperjoin.answers.space;

import java.util.BitSet;
import java.util.List;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.model.Costs;
import org.jspecify.annotations.Nullable;

/**
 * What a question needs of a {@link SolutionSpace}.
 *
 * @param prices the lists that a circuit must carry
 * @param boundsSum whether a total that reaches their ceiling must be no solution. The least total
 *     can be compared with the ceiling afterwards, which is far cheaper than bounding all totals
 * @param kept the variables that a circuit must not derive, beside the chosen and the weighted
 *     ones, or null for all
 */
public record Need(Use use, List<Costs> prices, boolean boundsSum, @Nullable BitSet kept) {
  /** What is done with the solutions. */
  public enum Use {
    /** Values are tested under many sets of choices. */
    PROBING,
    /** The combinations of the shown variables are counted. */
    COUNTING,
    /** Any solution will do. */
    SOLVING,
    /** The cheapest or dearest are wanted. */
    OPTIMISING,
    /** A configurator counts and prices them under many sets of choices. */
    CLICKING,
    /** The combinations of the shown variables are listed or drawn, so their order matters. */
    LISTING
  }

  public static final Need PROBING = new Need(Use.PROBING, List.of(), false, null);
  public static final Need COUNTING = new Need(Use.COUNTING, List.of(), false, new BitSet());
  public static final Need SOLVING = new Need(Use.SOLVING, List.of(), false, new BitSet());
  public static final Need LISTING = listing(new BitSet());

  public static Need listing(@Nullable BitSet kept) {
    return new Need(Use.LISTING, List.of(), false, kept);
  }

  public static Need optimising(Aim aim) {
    return new Need(Use.OPTIMISING, aim.lists(), aim.maximize() && hasCeiling(aim.lists()), null);
  }

  public static Need clicking(List<Costs> prices) {
    return new Need(
        Use.CLICKING, prices, hasCeiling(prices), prices.isEmpty() ? new BitSet() : null);
  }

  static boolean hasCeiling(List<Costs> lists) {
    for (Costs list : lists) {
      if (list.ceiling() != null) {
        return true;
      }
    }
    return false;
  }

  /** Whether only the distinct combinations of a problem's shown variables are of interest. */
  boolean projects(NarrowedProblem problem) {
    return (use == Use.COUNTING || use == Use.LISTING) && problem.tally().shown() != null;
  }

  /** The variables of a problem that must not be derived. */
  BitSet keptOf(NarrowedProblem problem) {
    BitSet all = problem.weighted();
    if (kept == null) {
      all.set(0, problem.loaded().head().variables().size());
    } else {
      all.or(kept);
    }
    return all;
  }
}
