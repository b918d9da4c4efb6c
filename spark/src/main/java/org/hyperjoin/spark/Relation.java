package org.hyperjoin.spark;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Solutions;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table under the filters that were pushed down. An executor works them out once, for
 * all its tasks.
 */
final class Relation implements Serializable {
  private static final long serialVersionUID = 1;

  private final Compiled compiled;
  private final Map<String, List<Object>> choices;

  private transient @Nullable Solutions rows;

  Relation(Compiled compiled, Map<String, List<Object>> choices) {
    this.compiled = compiled;
    this.choices = choices;
  }

  synchronized Solutions rows() {
    if (rows == null) {
      rows = compiled.solutions().assume(choices);
    }
    return rows;
  }

  /**
   * The number of rows for each combination of some columns that occurs, or nothing if that would
   * take more than {@code mostPasses} passes.
   */
  Optional<Map<List<Object>, BigInteger>> countsBy(List<String> columns, int mostPasses) {
    Solutions solutions = rows();
    Map<List<Object>, BigInteger> counts = new LinkedHashMap<>();
    if (columns.isEmpty()) {
      counts.put(List.of(), solutions.size());
    } else if (columns.size() == 1) {
      solutions
          .domains()
          .getOrDefault(columns.get(0), Map.of())
          .forEach((value, count) -> counts.put(List.of(value), count));
    } else {
      Solutions groups = solutions.project(columns);
      if (groups.size().compareTo(BigInteger.valueOf(mostPasses)) > 0) {
        return Optional.empty();
      }
      groups.stream()
          .forEach(
              group ->
                  counts.put(
                      columns.stream().map(group::get).toList(),
                      solutions.assume(group.asMap()).size()));
    }
    return Optional.of(counts);
  }

  @Override
  public String toString() {
    return "narrowed on " + choices.keySet();
  }
}
