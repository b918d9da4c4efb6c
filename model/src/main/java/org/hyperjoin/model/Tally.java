package org.hyperjoin.model;

import java.util.Map;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/**
 * How solutions are to be counted.
 *
 * @param shown the variables whose distinct combinations count, or null for all
 * @param weights the weight of each value that has one; any other weighs 1. A solution weighs the
 *     product of its shown values' weights
 * @param samplingSet the variables of a CNF's {@code c ind} lines, which change no count by
 *     themselves
 */
public record Tally(
    int @Nullable [] shown, Map<Choice, Rational> weights, int @Nullable [] samplingSet) {
  /** Each solution counts once. */
  public static final Tally PLAIN = new Tally(null, Map.of(), null);

  public boolean isPlain() {
    return shown == null && weights.isEmpty() && samplingSet == null;
  }

  public Tally showing(int @Nullable [] variables) {
    return new Tally(variables, weights, samplingSet);
  }

  public Tally weighing(Map<Choice, Rational> others) {
    return new Tally(shown, others, samplingSet);
  }
}
