package org.hyperjoin.formats.product.prices;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.product.rules.Quantity;
import org.hyperjoin.formats.product.rules.Rounding;
import org.hyperjoin.formats.product.rules.Vocabulary;
import org.hyperjoin.formats.product.values.Columns;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.product.values.Numbers;
import org.hyperjoin.formats.sheet.Amount;
import org.hyperjoin.formats.sheet.Cell;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Figure;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.sheet.Sheet;
import org.hyperjoin.formats.sheet.SheetName;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sheet of tiers, or a price list that has formulas, percentages or bands of a derived
 * number. Any other price list goes to {@link PricesSheet}.
 */
public final class TariffSheet {
  private final Sheet sheet;
  private final Vocabulary words;
  private final Money money;
  private final Mistakes mistakes;
  private final AmountColumns amounts;
  private final int formula;
  private final int percent;
  private final Numbers numbers;

  public TariffSheet(Grid grid, Vocabulary words, Money money, Mistakes mistakes) {
    this.words = words;
    this.money = money;
    this.mistakes = mistakes;
    sheet = new Sheet(grid, vocabulary(words), mistakes::warn);
    amounts = AmountColumns.of(sheet, name -> !words.has(name));
    formula = words.names().model().catalog().isProduct() ? own("formula") : -1;
    percent = own("percent");
    numbers =
        new Numbers(sheet.body, mistakes::warn, amounts.price(), amounts.unitPrice(), percent);
  }

  /** The names that the header may hold. */
  public static Predicate<String> vocabulary(Vocabulary words) {
    return PricesSheet.vocabulary(words.names()).or(words::has).or(TariffSheet::isCalculated);
  }

  /** Whether a column of this name says what a row charges. */
  public static boolean isCharge(String name) {
    return PriceColumns.isAmount(name) || isCalculated(name);
  }

  private static boolean isCalculated(String name) {
    return List.of("formula", "percent").contains(Spelling.loose(name));
  }

  private int own(String name) {
    return words.has(name) ? -1 : sheet.firstColumn(name);
  }

  /**
   * Where every row has a price, a column {@code formula} only says how that came about, and is
   * skipped with a warning.
   */
  private boolean isPlain() {
    return sheet
            .columns()
            .noneMatch(
                column ->
                    words.has(sheet.name(column))
                        && !words.names().has(sheet.name(column))
                        && !PriceColumns.isDescription(sheet.name(column)))
        && sheet.rowsWith(formula, percent).stream()
            .allMatch(
                row ->
                    !row.cell(amounts.price()).isEmpty()
                        || !row.cell(amounts.unitPrice()).isEmpty())
        && (amounts.any() >= 0 || Math.max(formula, percent) < 0)
        && sheet.rowsWith(percent).stream().noneMatch(row -> row.text(percent).matches(".*\\d.*"));
  }

  /** Adds a price list, in which every row that matches counts. */
  public void addTo(Tariff tariff) {
    if (isPlain()) {
      new PricesSheet(sheet, words.names(), money, mistakes).read().forEach(tariff::add);
    } else {
      tariff.add(lines(false, new IntArrayList()), words.names().model());
    }
  }

  /** Adds tiers, of which only the first that matches counts. */
  public Tariff.Coverage addTiersTo(Tariff tariff) {
    IntArrayList rows = new IntArrayList();
    List<Tariff.Line> lines = lines(true, rows);

    Constraint covered = tariff.addTiers(sheet.grid.name(), lines, words.names().model());
    return new Tariff.Coverage(
        covered, rows.isEmpty() ? new int[] {sheet.header.line()} : rows.toIntArray());
  }

  private List<Tariff.Line> lines(boolean areTiers, IntArrayList rows) {
    boolean isByValue = own("option") >= 0 && own("value") >= 0;
    int[] keys = isByValue ? new int[] {own("option"), own("value")} : new int[0];
    int[] charging = {amounts.price(), amounts.unitPrice(), formula, percent};
    int[] known = Scopes.concat(Scopes.concat(keys, charging), new int[] {own("description")});
    ConditionColumns conditions =
        new ConditionColumns(sheet, column -> Scopes.indexOf(known, column) >= 0, words, mistakes);
    List<Tariff.Line> lines = new ArrayList<>();
    Cell.Merge last = null;
    int start = 0;
    int option = -1;
    for (Row row :
        sheet.rowsWith(Scopes.concat(Scopes.concat(keys, charging), conditions.columns()))) {
      Condition when = conditions.of(row);
      if (isByValue) {
        option =
            option >= 0 && row.cell(keys[0]).isEmpty()
                ? option
                : Objects.requireNonNullElse(
                    mistakes.read(
                        row, keys[0], name -> words.names().variable(Cells.unguard(name))),
                    -1);
        when = option < 0 ? when : narrowed(when, option, row, keys[1]);
      }
      int[] filled =
          Arrays.stream(charging).filter(column -> !row.cell(column).isEmpty()).toArray();
      Tariff.Charge charge = charge(row, filled, option);
      if (charge != null) {
        // A merged amount is charged once, however many of its rows a product matches.
        Cell.Merge merge = row.cell(filled[0]).merge();
        start = merge != null && merge.equals(last) ? start : lines.size();
        last = merge;
        String text = text(row, charge, areTiers || !when.tests().isEmpty());
        lines.add(
            new Tariff.Line(
                when,
                charge,
                text,
                areTiers ? 0 : start,
                sheet.grid.name() + ", row " + row.line()));
        rows.add(row.line());
      }
    }
    if (sheet.body.isEmpty()) {
      mistakes.warn(
          sheet.at(0)
              + "the sheet has a header but no row, so "
              + (areTiers ? "no product is offered" : "it adds nothing"));
    }
    return lines;
  }

  private Condition narrowed(Condition when, int option, Row row, int column) {
    Map<Integer, int[]> values = new LinkedHashMap<>(when.values());
    values.merge(
        option,
        new Columns(sheet, new int[] {column}, new int[] {option}, words.names(), mistakes)
            .values(row)[0],
        Ranges::intersect);
    return new Condition(values, when.tests());
  }

  private String text(Row row, Tariff.Charge charge, boolean needsOne) {
    String written = Cells.unguard(row.text(own("description")));
    if (!written.isEmpty() || (charge instanceof Tariff.Fixed && !needsOne)) {
      return written;
    }
    return new SheetName(sheet.grid.name()).subject()
        + (charge instanceof Tariff.Share share
            ? " " + share.percent().stripTrailingZeros().toPlainString() + "%"
            : "");
  }

  private Tariff.@Nullable Charge charge(Row row, int[] filled, int option) {
    if (filled.length != 1) {
      mistakes.add(
          row.at(
                  filled.length > 1
                      ? filled[1]
                      : Math.max(amounts.any(), Math.max(formula, percent)))
              + "a row fills exactly one of 'price', 'formula' and 'percent'");
      return null;
    }
    int column = filled[0];
    return mistakes.read(
        row,
        column,
        text -> {
          if (column == formula) {
            Figure figure = row.cell(column).figure();
            Quantity value =
                figure != null
                    ? Quantity.of(figure.number())
                    : words.formula(
                        Cells.unguard(text), warning -> mistakes.warn(row.at(column) + warning));
            // Rounding may fail for the size of the numbers, which is a mistake of this cell.
            Rounding.nearest(value, Costs.CENTS, words.names().model());
            return new Tariff.Calculated(value, Costs.CENTS);
          }
          return column == percent
              ? new Tariff.Share(percent(row))
              : amount(money.of(row, column, numbers), column, option);
        });
  }

  private Tariff.Charge amount(BigDecimal price, int column, int option) {
    if (column == amounts.price()) {
      return new Tariff.Fixed(price);
    }
    if (option < 0) {
      throw new InputException(
          "a unit price needs the columns 'option' and 'value'; write a formula such as width *"
              + " 0.05 instead");
    }
    Model model = words.names().model();
    Map<Integer, BigDecimal> counts = model.numbers(option);
    Map<Integer, BigDecimal> each = new HashMap<>();
    Domain domain = model.variables().get(option).domain();
    for (int value : Ranges.values(Ranges.minus(domain.ranges(), model.absent(option)))) {
      each.put(value, price.multiply(counts.getOrDefault(value, BigDecimal.ONE)));
    }
    return new Tariff.Calculated(
        Quantity.of(option, domain, each),
        each.values().stream().mapToInt(BigDecimal::scale).reduce(0, Math::max));
  }

  /** Both 5 and 5% are five percent. */
  private BigDecimal percent(Row row) {
    Figure figure = row.cell(percent).figure();
    BigDecimal number = numbers.of(row, percent);
    Amount amount = figure != null ? null : Numbers.amount(row.text(percent));
    if (number == null || (amount != null && !amount.currency().isEmpty())) {
      throw new InputException(
          "expected a percentage such as 12.5 but found " + Words.quote(row.text(percent)));
    }
    if ((figure != null ? figure.bare() : row.text(percent)).endsWith("%")) {
      return number.movePointRight(2);
    }
    if (number.signum() != 0 && number.abs().compareTo(BigDecimal.ONE) < 0) {
      mistakes.warn(
          row.at(percent)
              + "this is read as "
              + number.toPlainString()
              + "%; write the percent sign if that is right, or else "
              + number.movePointRight(2).toPlainString());
    }
    return number;
  }
}
