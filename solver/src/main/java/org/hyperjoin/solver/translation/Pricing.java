package org.hyperjoin.solver.translation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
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
  private Pricing() {}

  static Prices of(Costs costs, NetworkBuilder network) {
    // Terms on the same variables are summed, after their rows are told apart by the cells that
    // matter.
    Map<IntList, Rows> groups = new LinkedHashMap<>();
    BigDecimal constant = costs.constant();
    for (Costs.Term term : costs.terms()) {
      constant = constant.add(term.base());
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
