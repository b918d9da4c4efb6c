package org.hyperjoin;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.features.ConfigurationWriter;
import org.hyperjoin.formats.out.ValueLines;
import org.hyperjoin.model.base.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * An immutable assignment of values to variables. A value is an {@code Integer}, or a {@code
 * String} for a symbol.
 */
public final class Solution {
  private final Problem problem;
  private final int[] columns;
  private final int[] values;

  /** Whether every variable has its value, even one that is no column. */
  private final boolean isWhole;

  /** Copies the values, of which those of the columns count. */
  Solution(Problem problem, int[] columns, int[] values) {
    this(problem, columns, values, columns.length == problem.head().variables().size());
  }

  private Solution(Problem problem, int[] columns, int[] values, boolean isWhole) {
    this.isWhole = isWhole;
    this.problem = problem;
    this.columns = columns;
    this.values = values.clone();
  }

  Problem problem() {
    return problem;
  }

  /** The value of every variable, in the engines' form. */
  int[] wholeValues() {
    if (!isWhole) {
      throw new InputException("this combination does not give every variable a value");
    }
    return values;
  }

  Solution(Problem problem, int[] values) {
    this(problem, problem.head().presented(), values, true);
  }

  /**
   * The value of a variable.
   *
   * @throws InputException if this assignment has no such variable
   */
  public Object get(String variable) {
    int number = problem.loaded().names().variable(variable);
    if (!isWhole && Scopes.indexOf(columns, number) < 0) {
      throw new InputException("variable '" + variable + "' was projected away");
    }
    return problem.shown(number, values[number]);
  }

  /** The values by the names of their variables, in order. */
  public Map<String, Object> asMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int variable : columns) {
      map.put(
          problem.head().variables().get(variable).name(),
          problem.shown(variable, values[variable]));
    }
    return Collections.unmodifiableMap(map);
  }

  /**
   * The {@code v} lines of solver competitions: literals for a CNF, and otherwise an XCSP3
   * instantiation.
   */
  public String toValueLines() {
    return ValueLines.of(problem.head(), columns, values);
  }

  /**
   * The solution as a configuration of FeatureIDE.
   *
   * @throws InputException if a variable is no feature
   */
  public String toConfiguration(ConfigurationFormat format) {
    return new ConfigurationWriter(
            problem.head(), columns, format == ConfigurationFormat.FEATUREIDE)
        .text(values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Solution solution && asMap().equals(solution.asMap());
  }

  @Override
  public int hashCode() {
    return asMap().hashCode();
  }

  @Override
  public String toString() {
    return asMap().toString();
  }
}
