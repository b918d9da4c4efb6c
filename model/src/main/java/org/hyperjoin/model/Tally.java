package org.hyperjoin.model;

import java.util.Arrays;
import java.util.Map;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/**
 * How solutions are to be counted.
 *
 * @param shown the variables whose distinct combinations count, or null for all
 * @param weights the weight of each value that has one; any other weighs 1. A solution weighs the
 *     product of its shown values' weights
 * @param samplingSet the variables of a CNF's {@code c ind} lines, while it is open whether they
 *     are the shown ones
 * @param factor what a preprocessor has taken out of the count
 * @param hasOwnStrengths whether the file asks for more or fewer combinations of some variables in
 *     a cover
 */
public record Tally(
    int @Nullable [] shown,
    Map<Choice, Rational> weights,
    int @Nullable [] samplingSet,
    Rational factor,
    boolean hasOwnStrengths) {
  /** Each solution counts once. */
  public static final Tally PLAIN = new Tally(null, Map.of(), null, Rational.ONE, false);

  public boolean isPlain() {
    return shown == null
        && weights.isEmpty()
        && samplingSet == null
        && factor.equals(Rational.ONE)
        && !hasOwnStrengths;
  }

  /** The factor belongs to the count that the file asks for, and to no other projection. */
  public Tally showing(int @Nullable [] variables) {
    int[] own = shown != null ? shown : samplingSet;
    boolean isOwn =
        own != null && variables != null && Arrays.equals(Ranges.of(own), Ranges.of(variables));
    return new Tally(
        variables, weights, samplingSet, isOwn ? factor : Rational.ONE, hasOwnStrengths);
  }

  public Tally weighing(Map<Choice, Rational> others) {
    return new Tally(shown, others, samplingSet, factor, hasOwnStrengths);
  }

  public Tally withoutSamplingSet() {
    return new Tally(shown, weights, null, factor, hasOwnStrengths);
  }
}
