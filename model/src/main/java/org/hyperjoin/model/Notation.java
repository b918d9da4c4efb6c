package org.hyperjoin.model;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.hyperjoin.error.HyperjoinException;
import org.jspecify.annotations.Nullable;

/**
 * How a file spells its solutions.
 *
 * @param cnf whether it is a DIMACS CNF, whose solutions are written as literals
 * @param arrays the sizes of its arrays by name, holes included; a compiled file does not keep them
 * @param flattened what a FlatZinc file adds, which a compiled file does not keep either
 */
public record Notation(boolean cnf, Map<String, int[]> arrays, @Nullable Flattened flattened) {
  public static final Notation PLAIN = new Notation(false, Map.of(), null);

  /**
   * What is known of a model that a compiler has flattened. Its solutions are the values of its
   * shown variables alone.
   *
   * @param followers other variables that are known to be functions of those
   * @param search how its author would look for a solution
   * @param capped if an integer got its bound only from a cap on the objective, the refusal for
   *     each question whose answer the solutions beyond the cap could change
   */
  public record Flattened(
      List<Output> outputs,
      int[] followers,
      List<Phase> search,
      @Nullable HyperjoinException capped) {}

  /** See {@link Flattened#capped}. */
  public @Nullable HyperjoinException capped() {
    return flattened == null ? null : flattened.capped();
  }

  /** A part of a search, which decides some variables in an order, each from a start. */
  public record Phase(int[] variables, Order order, Start value) {}

  /** Which open variable is next. The regret is the gap between its two least values. */
  public enum Order {
    INPUT,
    FEWEST_VALUES,
    MOST_VALUES,
    MOST_FAILURES,
    SMALLEST,
    LARGEST,
    MOST_REGRET
  }

  /** Which of its values are tried first. */
  public enum Start {
    LEAST,
    GREATEST,
    LOWER_HALF,
    UPPER_HALF,
    ANY
  }

  /** The search that the file advises, if any. */
  public List<Phase> search() {
    return flattened == null ? List.of() : flattened.search();
  }

  /**
   * A value or an array that is printed for each solution. It has either terms or sets.
   *
   * @param indices the range of each index of an array, as text
   * @param sets each as the tests for its possible elements
   */
  public record Output(
      String name,
      List<String> indices,
      boolean isBoolean,
      List<Expression> terms,
      List<SortedMap<Integer, Expression>> sets) {}
}
