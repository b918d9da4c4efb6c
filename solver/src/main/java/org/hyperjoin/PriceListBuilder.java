package org.hyperjoin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.TableBuilder;

/**
 * Makes a price list in code. A solution costs the sum of all entries that it matches.
 *
 * <pre>{@code
 * PriceList prices = PriceList.builder(bike)
 *     .price("motor", "mid", new BigDecimal("350"))
 *     .price(Map.of("gears", "stepless", "drive", "belt"), new BigDecimal("-60"))
 *     .build();
 * }</pre>
 */
public final class PriceListBuilder {
  private final Problem problem;
  private final List<Costs.Term> terms = new ArrayList<>();

  PriceListBuilder(Problem problem) {
    this.problem = problem;
  }

  /** Prices a value, or each of several, given as for {@link Problem#assume}. */
  public PriceListBuilder price(String variable, Object value, BigDecimal price) {
    return price(Map.of(variable, value), price);
  }

  /** Prices a combination. With no choices, that is a base price. */
  public PriceListBuilder price(Map<String, ?> choices, BigDecimal price) {
    List<Selection> cells =
        choices.entrySet().stream()
            .map(choice -> problem.selection(choice.getKey(), choice.getValue(), false))
            .sorted(Comparator.comparingInt(Selection::variable))
            .toList();
    TableBuilder row = new TableBuilder(cells.size());
    row.add(cells.stream().mapToInt(cell -> row.cell(cell.values())).toArray());
    terms.add(
        new Costs.Term(
            cells.stream().mapToInt(Selection::variable).toArray(),
            row.build(true),
            List.of(price),
            BigDecimal.ZERO));
    return this;
  }

  /** The price list so far. */
  public PriceList build() {
    return new PriceList(
        problem.head(),
        List.of(new Costs(BigDecimal.ZERO, List.copyOf(terms), null)),
        List.of(),
        false,
        "",
        List.of());
  }
}
