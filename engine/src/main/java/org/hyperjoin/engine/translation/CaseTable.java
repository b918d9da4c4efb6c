package org.hyperjoin.engine.translation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.translation.terms.Arithmetic;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Tabulates a long list of cases on a few variables, such as {@code element} on constants gives: an
 * {@code or} whose operands only compare variables with constants. Each case becomes one ctuple,
 * whereas a diagram of the formula would be rebuilt for each.
 */
final class CaseTable {

  /** On more variables most cells would be stars, and the table would outgrow the formula. */
  private static final int MOST_VARIABLES = 4;

  private final int[] scope;

  private CaseTable(int[] scope) {
    this.scope = scope;
  }

  /**
   * The table of values over the scope of a lowered formula, or null if the formula is none such.
   */
  static @Nullable Table of(Expression test, int[] scope, Policy policy) {
    List<int[][]> cases =
        scope.length == 0 || scope.length > MOST_VARIABLES
            ? null
            : new CaseTable(scope).cases(test);
    if (cases == null || cases.size() < policy.whole(Tuning.FEWEST_CASES)) {
      return null;
    }
    TableBuilder table = new TableBuilder(scope.length);
    for (int[][] sets : cases) {
      for (int[] values : sets) {
        // The lowest ints stand for the table's sets.
        if (values.length == 2
            && values[0] == values[1]
            && values[0] <= Table.ANY + (long) scope.length * cases.size()) {
          return null;
        }
      }
      table.add(Arrays.stream(sets).mapToInt(table::cell).toArray());
    }
    return table.build(true);
  }

  /** For each case the {@link Ranges} of each variable, or null. */
  private @Nullable List<int[][]> cases(Expression test) {
    if (!(test instanceof Expression.Call call)) {
      return null;
    }
    if (call.operator() != Operator.OR && call.operator() != Operator.AND) {
      return comparison(call);
    }
    List<int[][]> cases =
        new ArrayList<>(call.operator() == Operator.AND ? List.<int[][]>of(anything()) : List.of());
    for (Expression operand : call.operands()) {
      List<int[][]> more = cases(operand);
      if (more == null
          || (call.operator() == Operator.AND && Math.min(cases.size(), more.size()) > 1)) {
        return null;
      }
      if (call.operator() == Operator.OR) {
        cases.addAll(more);
      } else {
        cases = both(cases, more);
      }
    }
    return cases;
  }

  private int[][] anything() {
    int[][] sets = new int[scope.length][];
    Arrays.fill(sets, Ranges.complement(new int[0]));
    return sets;
  }

  private static List<int[][]> both(List<int[][]> first, List<int[][]> second) {
    List<int[][]> common = new ArrayList<>();
    for (int[][] left : first) {
      for (int[][] right : second) {
        int[][] sets = new int[left.length][];
        Arrays.setAll(sets, column -> Ranges.intersect(left[column], right[column]));
        common.add(sets);
      }
    }
    return common;
  }

  private @Nullable List<int[][]> comparison(Expression.Call call) {
    if (!List.of(Operator.EQ, Operator.NE, Operator.LT, Operator.LE).contains(call.operator())) {
      return null;
    }
    int[][] sets = anything();
    Expression left = call.operand(0);
    Expression right = call.operand(1);
    if (left instanceof Expression.Reference reference
        && right instanceof Expression.Constant constant) {
      sets[Scopes.indexOf(scope, reference.variable())] =
          call.operator().valuesAgainst(constant.value());
    } else if (left instanceof Expression.Constant constant
        && right instanceof Expression.Reference reference) {
      Operator mirrored =
          call.operator() == Operator.LT
              ? Operator.GT
              : call.operator() == Operator.LE ? Operator.GE : call.operator();
      sets[Scopes.indexOf(scope, reference.variable())] = mirrored.valuesAgainst(constant.value());
    } else if (!(left instanceof Expression.Constant && right instanceof Expression.Constant)) {
      return null;
    } else if (!Arithmetic.isTrue(Arithmetic.evaluate(call, variable -> 0))) {
      return List.of();
    }
    return List.<int[][]>of(sets);
  }
}
