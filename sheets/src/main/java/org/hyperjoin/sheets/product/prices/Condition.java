package org.hyperjoin.sheets.product.prices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Ranges;

/**
 * The products that a row applies to.
 *
 * @param values for each option that the row's sheet names, some of its values as {@link Ranges}
 * @param tests what it asks beyond those, as of a derived number
 */
public record Condition(Map<Integer, int[]> values, List<Expression> tests) {
  public static final Condition ALWAYS = new Condition(Map.of(), List.of());

  public Expression test(Model model) {
    List<Expression> all = new ArrayList<>();
    values.forEach(
        (option, some) -> {
          if (!Arrays.equals(some, model.variables().get(option).domain().ranges())) {
            all.add(Expression.among(option, some));
          }
        });
    all.addAll(tests);
    return Expression.all(all);
  }

  /** False only if no product can meet both. */
  boolean mayMeet(Condition other) {
    return values.entrySet().stream()
        .allMatch(
            own ->
                Ranges.intersect(
                            own.getValue(), other.values.getOrDefault(own.getKey(), own.getValue()))
                        .length
                    > 0);
  }

  /** Its values for each option of a scope. */
  int[][] over(int[] scope, Model model) {
    return Arrays.stream(scope)
        .mapToObj(
            option -> values.getOrDefault(option, model.variables().get(option).domain().ranges()))
        .toArray(int[][]::new);
  }
}
