package org.hyperjoin.sheets.product.prices;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.sheets.product.rules.Rounding;
import org.hyperjoin.sheets.product.rules.Vocabulary;
import org.hyperjoin.sheets.product.values.Columns;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.sheet.Amount;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.hyperjoin.sheets.sheet.SheetName;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sheet of prices or of tiers. Each row has a condition and a charge: an amount, an amount
 * for each one of an option's number, a formula or a percentage.
 */
public final class PriceSheet {
  private final Sheet sheet;
  private final Vocabulary words;
  private final Model model;
  private final Money money;
  private final Mistakes mistakes;
  private final boolean areTiers;
  private final PriceHeader header;
  private final Numbers numbers;
  private final List<Tariff.Line> lines = new ArrayList<>();

  /** The sheet's row of each line. */
  private final IntArrayList rows = new IntArrayList();

  /** The rows by the option that they name, or under -1. */
  private final Map<Integer, List<Bands.Band>> bands = new LinkedHashMap<>();

  private final Map<Integer, Columns> valueColumns = new HashMap<>();

  private final Map<Integer, Map<Integer, BigDecimal>> counts = new HashMap<>();

  /** The unit prices by all that their rows ask beside the number. */
  private final Map<String, UnitPrices> ladders = new LinkedHashMap<>();

  public PriceSheet(Grid grid, boolean areTiers, Vocabulary words, Money money, Mistakes mistakes) {
    this.words = words;
    this.money = money;
    this.mistakes = mistakes;
    this.areTiers = areTiers;
    model = words.names().model();
    sheet = new Sheet(grid, PriceHeader.vocabulary(words), mistakes::warn);
    header = new PriceHeader(sheet, areTiers, words, mistakes);
    AmountColumns amounts = header.amounts;
    numbers = money.numbers(sheet, amounts.price(), amounts.unitPrice(), header.percent);
    money.note(sheet, words::has, mistakes, amounts.price(), amounts.unitPrice());
    readRows();
    if (amounts.price() < 0) {
      ladders.values().forEach(ladder -> ladder.check(amounts.unitPrice(), mistakes));
    }
  }

  /** The error for a price that is merged over the values of several options. */
  public static String mergedOverOptions(Row row, int column) {
    return row.at(column)
        + "this price is merged over several options, so it may be for each or for any of them;"
        + " unmerge it and write it in each row, or write it once on a prices sheet with a column"
        + " for each option";
  }

  /** Adds a price list, in which every row that matches counts. */
  public void addTo(Tariff tariff) {
    if (header.rows.isEmpty()) {
      mistakes.warn(
          sheet.at(Math.max(0, header.amounts.any()))
              + "the price list has a header but no row, so it adds nothing");
    }
    // The bands are read from cells, which must all be known to be sound.
    if (mistakes.isEmpty()
        && !header.conditions.hasMultipleChoice()
        && (header.option < 0 || header.conditions.columns().length == 0)) {
      bands.forEach(this::checkBands);
    }
    tariff.add(lines, model);
  }

  /** Adds tiers, of which only the first that matches counts. */
  public Tariff.Coverage addTiersTo(Tariff tariff) {
    completeTiers();
    return new Tariff.Coverage(tariff.addTiers(sheet.grid.name(), lines, model), rows.toIntArray());
  }

  /** Adds the tiers of a separate price list, which cannot take a product off the market. */
  public void addSeparateTiersTo(Tariff tariff) {
    completeTiers();
    if (!Tariff.coversAll(lines, model)) {
      mistakes.add(
          sheet.at(0)
              + "some products match none of these tiers, and a separate price list cannot leave"
              + " them out; add a last row with 'any' in each condition");
    }
    tariff.addTiers(sheet.grid.name(), lines, model);
  }

  /** Tiers on one option leave a product alone that does not have it. */
  private void completeTiers() {
    if (sheet.body.isEmpty()) {
      throw new InputException(
          sheet.at(0)
              + "the tiers have no row, so no product would be offered; fill them in, or delete the"
              + " sheet");
    }
    int[] scope = Tariff.scopeOf(lines);
    List<int[][]> cells = lines.stream().map(line -> line.when().over(scope, model)).toList();
    for (int[][] absent : Columns.absences(sheet, model, scope, cells, 1, mistakes)) {
      lines.add(
          new Tariff.Line(
              new Condition(Map.of(scope[0], absent[0]), List.of()),
              new Tariff.Fixed(BigDecimal.ZERO),
              "",
              0,
              sheet.grid.name() + ", row " + sheet.header.line()));
      rows.add(sheet.header.line());
    }
  }

  public Sheet sheet() {
    return sheet;
  }

  private void readRows() {
    Cell.Merge last = null;
    int start = 0;
    int option = -1;
    for (Row row : header.rows) {
      int before = option;
      if (header.option >= 0
          && (row.equals(header.rows.get(0)) || !row.cell(header.option).isEmpty())) {
        option =
            Objects.requireNonNullElse(
                mistakes.read(
                    row, header.option, name -> words.names().variable(Cells.unguard(name))),
                -1);
      }
      Condition when = condition(row, option);
      int[] filled = filled(row);
      Tariff.Charge charge =
          filled.length == 0 || (header.option >= 0 && option < 0)
              ? null
              : charge(row, filled, when, option);
      if (charge != null) {
        // A merged amount is charged once, however many of its rows a product matches.
        Cell.Merge merge = row.cell(filled[0]).merge();
        boolean isMerged = merge != null && merge.equals(last);
        if (isMerged && option != before && charge.sign() != 0) {
          mistakes.add(mergedOverOptions(row, filled[0]));
        }
        start = isMerged && option == before ? start : lines.size();
        last = merge;
        lines.add(
            new Tariff.Line(
                when,
                charge,
                text(row, charge, when),
                areTiers ? 0 : start,
                sheet.grid.name() + ", row " + row.line()));
        rows.add(row.line());
        bands
            .computeIfAbsent(option, fresh -> new ArrayList<>())
            .add(
                new Bands.Band(
                    row, when.values().values().toArray(int[][]::new), filled[0], charge.sign()));
      }
    }
  }

  private Condition condition(Row row, int option) {
    Condition when = header.conditions.of(row);
    if (option < 0) {
      return when;
    }
    Columns column =
        valueColumns.computeIfAbsent(
            option,
            own ->
                new Columns(
                    sheet, new int[] {header.value}, new int[] {own}, words.names(), mistakes));
    Map<Integer, int[]> values = new LinkedHashMap<>(when.values());
    values.merge(option, column.values(row)[0], Ranges::intersect);
    return new Condition(values, when.tests());
  }

  /**
   * The columns from which a row's charge is read, or none after a mistake. Only in a plain list
   * may a price and a unit price add up.
   */
  private int[] filled(Row row) {
    int[] filled =
        Arrays.stream(header.charging()).filter(column -> !row.cell(column).isEmpty()).toArray();
    if (header.isPlain || filled.length == 1) {
      return filled.length > 0 ? filled : new int[] {header.amounts.any()};
    }
    mistakes.add(
        row.at(
                filled.length > 1
                    ? filled[1]
                    : Math.max(header.amounts.any(), Math.max(header.formula, header.percent)))
            + "a row fills exactly one of 'price', 'formula' and 'percent'");
    return new int[0];
  }

  private void checkBands(int option, List<Bands.Band> own) {
    ConditionColumns conditions = header.conditions;
    if (option >= 0) {
      new Bands(model, new int[] {option}, new int[] {header.value}, header.labels(), mistakes)
          .check(own);
      return;
    }
    List<int[][]> cells = conditions.bands(own.stream().map(Bands.Band::row).toList());
    new Bands(model, conditions.scope(), conditions.banded(), header.labels(), mistakes)
        .check(
            IntStream.range(0, own.size())
                .mapToObj(
                    i ->
                        new Bands.Band(
                            own.get(i).row(), cells.get(i), own.get(i).column(), own.get(i).sign()))
                .toList());
  }

  /** A plain amount on options alone needs no text, since a quote can name its values. */
  private String text(Row row, Tariff.Charge charge, Condition when) {
    String written = Cells.unguard(row.text(header.description));
    if (!written.isEmpty()
        || header.isPlain
        || (charge instanceof Tariff.Fixed && !areTiers && when.tests().isEmpty())) {
      return written;
    }
    return new SheetName(sheet.grid.name()).subject()
        + (charge instanceof Tariff.Share share
            ? " " + share.percent().stripTrailingZeros().toPlainString() + "%"
            : "");
  }

  private Tariff.@Nullable Charge charge(Row row, int[] filled, Condition when, int option) {
    int column = filled[0];
    if (column == header.formula) {
      return mistakes.read(row, column, text -> formula(row.cell(column)));
    }
    if (column == header.percent) {
      return mistakes.read(row, column, text -> new Tariff.Share(percent(row)));
    }
    BigDecimal once =
        column == header.amounts.price()
            ? mistakes.read(row, column, text -> money.of(row, column, numbers))
            : BigDecimal.ZERO;
    if (once == null || filled[filled.length - 1] != header.amounts.unitPrice()) {
      return once == null ? null : new Tariff.Fixed(once);
    }
    int counted = counted(option);
    return mistakes.read(
        row, header.amounts.unitPrice(), text -> perUnit(row, once, when, counted));
  }

  private Tariff.Charge formula(Cell cell) {
    Figure figure = cell.figure();
    Ratio value =
        figure != null ? Ratio.of(figure.stored()) : words.formula(Cells.unguard(cell.read()));
    // Rounding may fail for the size of the numbers, which is a mistake of this cell.
    Rounding.nearest(value, Currencies.USUAL_DECIMALS, model);
    return new Tariff.Rounded(value);
  }

  /** The option by whose number a unit price is multiplied, or -1 if it is charged once. */
  private int counted(int option) {
    boolean isProduct = model.catalog().isProduct();
    int[] numeric =
        Arrays.stream(option >= 0 ? new int[] {option} : header.conditions.scope())
            .filter(own -> isProduct ? !numbersOf(own).isEmpty() : model.isNumeric(own))
            .toArray();
    if (!header.isPlain && option < 0) {
      mistakes.add(
          sheet.at(header.amounts.unitPrice())
              + "a unit price needs the columns 'option' and 'value'; write a formula such as width"
              + " * 0.05 instead");
    } else if (numeric.length > (isProduct ? 1 : 0)) {
      mistakes.add(
          sheet.at(header.amounts.unitPrice())
              + "a unit price may be charged once, or for each of the numbers beside it; name the"
              + " column 'price' for once, or use a product's column 'formula'");
    }
    return isProduct && numeric.length == 1 ? numeric[0] : -1;
  }

  private Map<Integer, BigDecimal> numbersOf(int option) {
    return counts.computeIfAbsent(option, model::numbers);
  }

  private Tariff.Charge perUnit(Row row, BigDecimal once, Condition when, int counted) {
    BigDecimal each =
        money.rate(
            row,
            header.amounts.unitPrice(),
            numbers,
            counted < 0 ? "" : model.catalog().details().display(counted).unit());
    if (counted < 0) {
      return new Tariff.Fixed(once.add(each));
    }
    Map<Integer, BigDecimal> amounts = new LinkedHashMap<>();
    int[] values = Ranges.values(requireNonNull(when.values().get(counted)));
    for (int value : values) {
      boolean isThere = !Ranges.contains(model.absent(counted), value);
      amounts.put(
          value,
          isThere
              ? once.add(each.multiply(numbersOf(counted).getOrDefault(value, BigDecimal.ONE)))
              : once);
    }
    String others =
        when.values().entrySet().stream()
            .map(
                cell ->
                    cell.getKey()
                        + (cell.getKey() == counted ? "" : Arrays.toString(cell.getValue())))
            .toList()
            .toString();
    ladders
        .computeIfAbsent(others, fresh -> new UnitPrices())
        .add(
            row,
            Arrays.stream(values)
                .mapToObj(numbersOf(counted)::get)
                .filter(Objects::nonNull)
                .toList(),
            each);
    return new Tariff.ByValue(counted, amounts, once.add(each).signum());
  }

  /** Both 5 and 5% are five percent. */
  private BigDecimal percent(Row row) {
    int percent = header.percent;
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
    // Beside a whole percentage, a small one is in the same unit.
    if (number.signum() != 0
        && number.abs().compareTo(BigDecimal.ONE) < 0
        && sheet
            .texts(percent)
            .noneMatch(other -> other.matches("[-+]?([2-9]|[1-9]\\d+)([.,]\\d+)?"))) {
      throw new InputException(
          "this may be "
              + number.toPlainString()
              + " or "
              + number.movePointRight(2).toPlainString()
              + " percent; write it with the percent sign");
    }
    return number;
  }
}
