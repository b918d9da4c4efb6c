package org.hyperjoin;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.answers.analyse.Comparison;
import org.hyperjoin.model.base.Scopes;

/**
 * What a change of the rules did. Solutions count by the variables that both problems have, which
 * are matched by name, as their values are.
 *
 * @param kept the number of combinations that both allow
 * @param removed what only the old problem has
 * @param added what only the new one has
 */
public record Difference(BigInteger kept, Change removed, Change added) {
  /**
   * What only one of two problems has.
   *
   * @param count the number of such combinations
   * @param examples a few of them
   * @param variables those that the other lacks
   * @param values by shared variable, the live values that are dead or unknown in the other
   */
  public record Change(
      BigInteger count,
      List<Solution> examples,
      List<String> variables,
      Map<String, List<Object>> values) {}

  static Change change(Problem problem, Comparison.Side side) {
    List<String> names = problem.variables();
    Map<String, List<Object>> values = new LinkedHashMap<>();
    side.values()
        .forEach(
            (variable, own) ->
                values.put(
                    names.get(variable),
                    Arrays.stream(own).mapToObj(value -> problem.shown(variable, value)).toList()));
    return new Change(
        side.count(),
        side.examples().stream()
            .map(example -> new Solution(problem, side.shared(), example))
            .toList(),
        Arrays.stream(Scopes.minus(Scopes.identity(names.size()), side.shared()))
            .mapToObj(names::get)
            .toList(),
        Collections.unmodifiableMap(values));
  }
}
