package org.hyperjoin.relational.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Enclosure;

/**
 * Costs that are formulas over several variables. A part of a path carries their {@link Arguments}
 * as a vector in which less is never dearer: an argument that lowers the cost is negated, and one
 * that may do either is there with both signs. Immutable.
 */
public final class PriceFormulas {
  public static final PriceFormulas NONE = new PriceFormulas(List.of(), new Domain[0]);

  /**
   * One formula, whose numbers lie in the vector from one place up to another.
   *
   * @param places for each argument its place there, or the complement of that if it is negated
   */
  record Formula(Expression body, int[] scope, int[] places, int from, int to) {}

  final List<Formula> formulas = new ArrayList<>();
  final int width;

  /**
   * For each variable the formulas that read it, and the vector that each of its value indices
   * adds.
   */
  final int[][] readers;

  final long[][] amounts;
  private long least;
  private long greatest;

  /**
   * The formulas must have only the operators of an {@link Enclosure}, and always a value. What
   * does not fit a long throws an {@link ArithmeticException}.
   */
  public PriceFormulas(List<Expression> costs, Domain[] domains) {
    List<Arguments> parsed = costs.stream().map(cost -> new Arguments(cost, domains)).toList();
    width =
        parsed.stream()
            .flatMapToInt(each -> Arrays.stream(each.slopes))
            .map(Integer::bitCount)
            .sum();
    readers = new int[domains.length][0];
    amounts = new long[domains.length][0];
    int next = 0;
    for (Arguments arguments : parsed) {
      int from = next;
      int[] places = new int[arguments.list.size()];
      for (int i = 0; i < places.length; i++) {
        if ((arguments.slopes[i] & Arguments.FALLS) != 0) {
          places[i] = ~next;
          enter(arguments.list.get(i), next++, -1);
        }
        if ((arguments.slopes[i] & Arguments.RISES) != 0) {
          places[i] = next;
          enter(arguments.list.get(i), next++, 1);
        }
      }
      int[] scope = costs.get(formulas.size()).variables();
      for (int variable : scope) {
        readers[variable] = Scopes.concat(readers[variable], new int[] {formulas.size()});
      }
      formulas.add(new Formula(arguments.body, scope, places, from, next));
      Enclosure bounds = arguments.bounds(arguments.body);
      least = Math.addExact(least, bounds.low());
      greatest = Math.addExact(greatest, bounds.high());
    }
  }

  private void enter(Arguments.Argument argument, int place, int sign) {
    for (int column = 0; column < argument.scope().length; column++) {
      int variable = argument.scope()[column];
      long[] own = argument.amounts()[column];
      amounts[variable] =
          amounts[variable].length > 0 ? amounts[variable] : new long[own.length * width];
      for (int index = 0; index < own.length; index++) {
        amounts[variable][index * width + place] = sign * own[index];
      }
    }
  }

  public boolean isEmpty() {
    return formulas.isEmpty();
  }

  /** No sum of the formulas is less. */
  public long least() {
    return least;
  }

  /** None is greater. */
  public long greatest() {
    return greatest;
  }
}
