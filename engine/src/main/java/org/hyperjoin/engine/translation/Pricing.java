package org.hyperjoin.engine.translation;

import static org.hyperjoin.model.Expression.Constant.ONE;
import static org.hyperjoin.model.Expression.Constant.ZERO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.translation.terms.Arithmetic;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.DiagramBuilder;
import org.hyperjoin.relational.diagram.DiagramPaths;
import org.hyperjoin.relational.network.Prices;

/**
 * Turns costs into {@link Prices}. A term over several variables gets an auxiliary variable that
 * holds which of its amounts applies.
 */
final class Pricing {
  /** A comparison of more variables is a sum, which a pass carries better than a join does. */
  private static final int MOST_FLAGGED = 4;

  private final NetworkBuilder network;
  private final FormulaTranslator formulas;
  private final Map<Expression, Expression> flags = new HashMap<>();

  Pricing(NetworkBuilder network, FormulaTranslator formulas) {
    this.network = network;
    this.formulas = formulas;
  }

  /**
   * The same costs on the network's variables. Small formulas have become terms, and the others are
   * lowered and hold their conditions. The condition of a percentage is a variable of its own.
   */
  Costs simplified(Costs costs) {
    if (costs.isPlain()) {
      return costs;
    }
    List<Costs.Term> terms = new ArrayList<>(costs.terms());
    List<Costs.Formula> large = new ArrayList<>();
    for (Costs.Formula formula : costs.formulas()) {
      Expression units =
          flagged(
              Lowering.lower(Expression.call(Operator.MUL, formula.condition(), formula.units())));
      int[] scope = units.variables();
      double rows =
          Arrays.stream(scope)
              .mapToDouble(variable -> network.domain(variable).size())
              .reduce(1, (a, b) -> a * b);
      if (scope.length < 2 || rows <= network.policy.whole(Tuning.MOST_TABULATED_PRICES)) {
        terms.add(tabulated(units, formula.decimals(), (int) rows));
      } else {
        large.add(new Costs.Formula(formula.text(), ONE, units, formula.decimals()));
      }
    }
    return new Costs(
        costs.constant(),
        terms,
        costs.ceiling(),
        large,
        costs.percentages().stream()
            .map(
                each ->
                    new Costs.Percentage(
                        each.text(),
                        flag(
                            flagged(
                                Lowering.lower(
                                    Expression.call(Operator.NE, each.condition(), ZERO)))),
                        each.percent(),
                        each.decimals()))
            .toList());
  }

  /**
   * A comparison such as that of an area makes a price jump. With a variable in its place, the
   * price is monotone in the lengths.
   */
  private Expression flagged(Expression term) {
    if (!(term instanceof Expression.Call call) || call.variables().length < 2) {
      return term;
    }
    boolean compares =
        call.operator().isBoolean()
            && !call.operator().isLogical()
            && call.variables().length <= MOST_FLAGGED;
    return compares
        ? flag(call)
        : new Expression.Call(
            call.operator(), call.operands().stream().map(this::flagged).toList());
  }

  private Expression flag(Expression test) {
    return flags.computeIfAbsent(test, fresh -> new Expression.Reference(formulas.variable(test)));
  }

  private Costs.Term tabulated(Expression units, int decimals, int count) {
    int[] scope = units.variables();
    TableBuilder rows = new TableBuilder(scope.length);
    List<BigDecimal> amounts = new ArrayList<>();
    int[] row = new int[scope.length];
    for (int number = 0; number < count; number++) {
      for (int column = 0, rest = number;
          column < row.length;
          rest /= network.domain(scope[column++]).size()) {
        row[column] =
            network.domain(scope[column]).value(rest % network.domain(scope[column]).size());
      }
      network.meter.add(64);
      rows.add(row);
      amounts.add(
          new BigDecimal(
              Objects.requireNonNull(
                  Arithmetic.evaluate(units, variable -> row[Scopes.indexOf(scope, variable)])),
              decimals));
    }
    return new Costs.Term(scope, rows.build(true), amounts, BigDecimal.ZERO);
  }

  /** The constant and the terms alone. */
  static Prices of(Costs costs, NetworkBuilder network) {
    // Terms on the same variables are summed, after their rows are told apart by the cells that
    // matter.
    Map<IntList, Rows> groups = new LinkedHashMap<>();
    BigDecimal constant = costs.constant();
    for (Costs.Term term : costs.terms()) {
      constant = constant.add(term.base());
      if (isPlain(term)) {
        addPlain(term, network, groups);
        continue;
      }
      for (int row = 0; row < term.rows().rows(); row++) {
        SortedMap<Integer, int[]> cells = cells(term, row, network);
        if (cells.values().stream().anyMatch(indices -> indices.length == 0)) {
          continue;
        }
        BigDecimal amount = term.amounts().get(row);
        if (cells.isEmpty()) {
          constant = constant.add(amount);
        } else {
          groups
              .computeIfAbsent(new IntArrayList(cells.keySet()), scope -> new Rows(scope.size()))
              .add(cells.values(), amount);
        }
      }
    }
    Map<Integer, List<BigDecimal>> amounts = new LinkedHashMap<>();
    groups.forEach((scope, rows) -> rows.price(scope.toIntArray(), network, amounts));
    return new Prices(constant, amounts);
  }

  /** Whether each cell is one value, and each variable has one column. */
  private static boolean isPlain(Costs.Term term) {
    return term.scope().length > 0
        && term.rows().isGround()
        && Scopes.bits(term.scope()).cardinality() == term.scope().length;
  }

  /** Files of costs have such rows by the hundred thousand, so they get no map each. */
  private static void addPlain(Costs.Term term, NetworkBuilder network, Map<IntList, Rows> groups) {
    int[] scope = Scopes.sorted(term.scope());
    int[] columns = Scopes.columns(term.scope(), scope);
    int[] indices = new int[scope.length];
    Rows rows = null;
    for (int row = 0; row < term.rows().rows(); row++) {
      int least = 0;
      for (int i = 0; i < scope.length; i++) {
        indices[i] = network.domain(scope[i]).indexOf(term.rows().cell(row, columns[i]));
        least = Math.min(least, indices[i]);
      }
      if (least == 0) {
        rows =
            rows != null
                ? rows
                : groups.computeIfAbsent(IntList.of(scope), fresh -> new Rows(scope.length));
        rows.table.add(indices);
        rows.amounts.add(term.amounts().get(row));
      }
    }
  }

  /** The value indices that a row asks of each variable that it does not leave free. */
  private static SortedMap<Integer, int[]> cells(Costs.Term term, int row, NetworkBuilder network) {
    SortedMap<Integer, int[]> cells = new TreeMap<>();
    for (int column = 0; column < term.scope().length; column++) {
      int cell = term.rows().cell(row, column);
      int variable = term.scope()[column];
      if (cell != Table.ANY) {
        cells.merge(
            variable,
            network.domain(variable).indicesOf(term.rows().ranges(cell)),
            Ranges::intersect);
      }
    }
    return cells;
  }

  /** The priced rows on one scope. */
  private static final class Rows {
    private final TableBuilder table;
    private final List<BigDecimal> amounts = new ArrayList<>();

    Rows(int arity) {
      table = new TableBuilder(arity);
    }

    void add(Collection<int[]> cells, BigDecimal amount) {
      table.add(cells.stream().mapToInt(table::cell).toArray());
      amounts.add(amount);
    }

    void price(int[] scope, NetworkBuilder network, Map<Integer, List<BigDecimal>> prices) {
      Map<BigDecimal, Integer> totals = new LinkedHashMap<>();
      DiagramBuilder.Leaves leaves =
          (rows, from, to) -> {
            BigDecimal total = BigDecimal.ZERO;
            for (int i = from; i < to; i++) {
              total = total.add(amounts.get(rows[i]));
            }
            return Diagram.leaf(
                1 + totals.computeIfAbsent(total.stripTrailingZeros(), fresh -> totals.size()));
          };
      int[] sizes = Arrays.stream(scope).map(variable -> network.domain(variable).size()).toArray();
      int[] columns = Scopes.identity(scope.length);
      Diagram diagram = DiagramBuilder.of(table.build(true), columns, sizes, leaves, network.meter);
      List<BigDecimal> distinct = List.copyOf(totals.keySet());
      if (scope.length == 1) {
        prices.put(
            scope[0],
            IntStream.range(0, sizes[0])
                .mapToObj(index -> distinct.get(~diagram.descend(new int[] {index}) - 1))
                .toList());
      } else {
        int selector = network.auxiliary(Domain.range(0, distinct.size() - 1));
        network.addIndices(
            Scopes.concat(scope, new int[] {selector}), DiagramPaths.withLeaves(diagram, columns));
        prices.put(selector, distinct);
      }
    }
  }
}
