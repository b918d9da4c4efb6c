package org.hyperjoin.spark;

import java.io.Serializable;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.hyperjoin.Problem;
import org.hyperjoin.options.Options;
import org.jspecify.annotations.Nullable;

/**
 * How a model that can mean two things is to be read.
 *
 * @param isLiteral whether plain tables are taken exactly as written
 * @param samplingSet whether only the variables of a CNF's {@code c ind} lines count, if that was
 *     said
 */
record Reading(boolean isLiteral, @Nullable Boolean samplingSet) implements Serializable {
  static final Reading USUAL = new Reading(false, null);

  /** From the options {@code literal} and {@code samplingSet}. */
  static Reading of(CaseInsensitiveStringMap options) {
    return new Reading(
        options.getBoolean("literal", false),
        options.containsKey("samplingSet") ? options.getBoolean("samplingSet", false) : null);
  }

  Options options() {
    return Options.defaults().withLiteral(isLiteral);
  }

  Problem settled(Problem problem) {
    if (samplingSet == null) {
      return problem;
    }
    return samplingSet ? problem.withSamplingSet() : problem.withoutSamplingSet();
  }
}
