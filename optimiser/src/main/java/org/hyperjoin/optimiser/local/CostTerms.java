package org.hyperjoin.optimiser.local;

import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.number;
import static org.hyperjoin.model.global.Phrases.total;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.global.Index;
import org.hyperjoin.model.global.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * Writes tables of costs as terms of a formula. Amounts that are too large throw an {@link
 * ArithmeticException}.
 */
final class CostTerms {
  /** A table with more rows is looked up, and not tested row by row. */
  private static final int FEW_ROWS = 8;

  /** To be looked up, it may have this many combinations for each row. */
  private static final int CELLS_PER_ROW = 64;

  private final Rules rules;
  private final int decimals;
  private final Meter meter;

  /** Amounts are counted in units of the last of some decimals. */
  CostTerms(Rules rules, int decimals, Meter meter) {
    this.rules = rules;
    this.decimals = decimals;
    this.meter = meter;
  }

  Expression of(Costs costs) {
    List<Expression> terms = new ArrayList<>(List.of(number(units(costs.constant()))));
    for (Costs.Term term : costs.terms()) {
      meter.spend(64L + 16L * term.rows().rows());
      terms.add(number(units(term.base())));
      terms.add(of(term));
    }
    return total(terms);
  }

  private long units(BigDecimal amount) {
    return amount.movePointRight(decimals).longValueExact();
  }

  private Expression of(Costs.Term term) {
    int[] scope = term.scope();
    Table rows = term.rows();
    int[] lows = Arrays.stream(scope).map(variable -> rules.domains[variable].value(0)).toArray();
    long[] spans = new long[scope.length];
    Arrays.setAll(
        spans,
        i -> 1L + rules.domains[scope[i]].value(rules.domains[scope[i]].size() - 1) - lows[i]);
    double cells = Arrays.stream(spans).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (!rows.isGround()
        || scope.length == 0
        || (scope.length > 1 && rows.rows() <= FEW_ROWS)
        || cells > (double) CELLS_PER_ROW * rows.rows()) {
      return total(
          IntStream.range(0, rows.rows())
              .mapToObj(
                  row ->
                      call(
                          Operator.MUL,
                          number(units(term.amounts().get(row))),
                          matches(scope, rows, row)))
              .toList());
    }
    long[] amounts = new long[(int) cells];
    for (int row = 0; row < rows.rows(); row++) {
      long cell = 0;
      for (int i = 0; i < scope.length && cell >= 0; i++) {
        long place = (long) rows.cell(row, i) - lows[i];
        cell = place < 0 || place >= spans[i] ? -1 : cell * spans[i] + place;
      }
      if (cell >= 0) {
        amounts[(int) cell] = Math.addExact(amounts[(int) cell], units(term.amounts().get(row)));
      }
    }
    Expression line = scope.length == 1 ? line(scope[0], amounts) : null;
    return line != null
        ? line
        : rules.pick(
            new Rules.Entry(
                Arrays.stream(amounts).mapToObj(Phrases::number).toList(),
                IntStream.range(0, scope.length)
                    .mapToObj(
                        i -> new Index(new Expression.Reference(scope[i]), lows[i], Index.Rank.ANY))
                    .toList(),
                Arrays.stream(spans).mapToInt(Math::toIntExact).toArray()));
  }

  /** The linear term that has these amounts from a variable's least value on, or null. */
  private @Nullable Expression line(int variable, long[] amounts) {
    Domain domain = rules.domains[variable];
    int low = domain.value(0);
    long slope =
        amounts.length == 1
            ? 0
            : Math.subtractExact(amounts[amounts.length - 1], amounts[0]) / (amounts.length - 1);
    return Arrays.stream(Ranges.values(domain.ranges()))
            .allMatch(value -> amounts[value - low] == amounts[0] + slope * (value - low))
        ? call(
            Operator.ADD,
            number(amounts[0]),
            call(
                Operator.MUL,
                number(slope),
                call(Operator.SUB, new Expression.Reference(variable), number(low))))
        : null;
  }

  private static Expression matches(int[] scope, Table rows, int row) {
    return Expression.all(
        IntStream.range(0, scope.length)
            .filter(column -> rows.cell(row, column) != Table.ANY)
            .mapToObj(
                column -> Expression.among(scope[column], rows.ranges(rows.cell(row, column))))
            .toList());
  }
}
