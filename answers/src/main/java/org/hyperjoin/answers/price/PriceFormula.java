package org.hyperjoin.answers.price;

import static org.hyperjoin.model.Expression.Constant.ONE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Rational;

/**
 * A whole price as one formula in whole units, which a search can optimise where there is no
 * circuit.
 */
public final class PriceFormula {
  public final Expression units;
  public final int decimals;

  /** The ceilings of the lists, which the formula leaves out. */
  public final List<Constraint.CostBound> ceilings;

  public PriceFormula(List<Costs> lists) {
    Costs costs = Costs.sum(lists);
    ceilings =
        lists.stream()
            .filter(list -> list.ceiling() != null)
            .map(list -> new Constraint.CostBound("the maximal cost", list))
            .toList();
    decimals = decimals(costs);
    try {
      List<Expression> items = new ArrayList<>(List.of(number(costs.constant(), decimals)));
      costs.terms().forEach(term -> add(term, items));
      costs
          .formulas()
          .forEach(
              formula ->
                  items.add(
                      Expression.call(
                          Operator.MUL, formula.condition(), scaled(formula, decimals))));
      Expression sum = new Expression.Call(Operator.ADD, List.copyOf(items));
      costs
          .percentages()
          .forEach(
              percentage ->
                  items.add(
                      Expression.call(
                          Operator.MUL, percentage.condition(), share(sum, percentage))));
      units = new Expression.Call(Operator.ADD, items);
    } catch (ArithmeticException tooLarge) {
      throw Scaling.tooLarge();
    }
  }

  /** Enough for every amount, written or rounded. */
  static int decimals(Costs costs) {
    return IntStream.concat(
            IntStream.concat(
                costs.formulas().stream().mapToInt(Costs.Formula::decimals),
                costs.percentages().stream().mapToInt(Costs.Percentage::decimals)),
            Stream.concat(
                    Stream.of(costs.constant()),
                    costs.terms().stream()
                        .flatMap(
                            term -> Stream.concat(Stream.of(term.base()), term.amounts().stream())))
                .mapToInt(amount -> amount.stripTrailingZeros().scale()))
        .reduce(0, Math::max);
  }

  static Expression scaled(Costs.Formula formula, int decimals) {
    return decimals == formula.decimals()
        ? formula.units()
        : Expression.call(
            Operator.MUL, number(BigDecimal.ONE, decimals - formula.decimals()), formula.units());
  }

  private static Expression number(BigDecimal amount, int decimals) {
    return new Expression.Constant(amount.movePointRight(decimals).longValueExact());
  }

  private void add(Costs.Term term, List<Expression> items) {
    items.add(number(term.base(), decimals));
    for (int row = 0; row < term.rows().rows(); row++) {
      List<Expression> tests = new ArrayList<>();
      for (int column = 0; column < term.scope().length; column++) {
        int cell = term.rows().cell(row, column);
        if (cell != Table.ANY) {
          tests.add(Expression.among(term.scope()[column], term.rows().ranges(cell)));
        }
      }
      if (term.amounts().get(row).signum() != 0) {
        items.add(
            Expression.call(
                Operator.MUL, number(term.amounts().get(row), decimals), Expression.all(tests)));
      }
    }
  }

  /** A division cuts towards zero, so half the divisor goes on first with the sign of the sum. */
  private Expression share(Expression sum, Costs.Percentage percentage) {
    BigDecimal percent = percentage.percent();
    int finer = decimals - percentage.decimals();
    Rational factor = Rational.of(percent.movePointLeft(2 + finer));
    long divisor = factor.denominator().longValueExact();
    Expression sign =
        Expression.call(
            Operator.MAX, new Expression.Constant(-1), Expression.call(Operator.MIN, ONE, sum));
    Expression dividend =
        Expression.call(
            Operator.ADD,
            Expression.call(
                Operator.MUL,
                new Expression.Constant(factor.numerator().abs().shiftLeft(1).longValueExact()),
                sum),
            Expression.call(Operator.MUL, new Expression.Constant(divisor), sign));
    return Expression.call(
        Operator.MUL,
        number(BigDecimal.valueOf(percent.signum()), finer),
        Expression.call(
            Operator.DIV, dividend, new Expression.Constant(Math.multiplyExact(2, divisor))));
  }
}
