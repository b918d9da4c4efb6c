package org.hyperjoin.sheets.product.prices;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.values.Columns;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.product.values.Remarks;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/**
 * Reads a price list for any problem: a column of amounts beside either a column for each option,
 * or the columns {@code option} and {@code value}.
 */
public final class PricesSheet {
  /** A column this few letters from an option's name is taken for that name, mistyped. */
  private static final int MISTYPED_WITHIN = 2;

  /** A list may be a copy of the options sheet, and so have its columns. */
  private static final Set<String> OPTIONS_SHEET =
      Set.of("option", "value", "label", "group", "default");

  private final Sheet sheet;
  private final Names names;
  private final Money money;
  private final Mistakes mistakes;
  private final AmountColumns amounts;
  private final Numbers numbers;

  public PricesSheet(Sheet sheet, Names names, Money money, Mistakes mistakes) {
    this.names = names;
    this.money = money;
    this.mistakes = mistakes;
    this.sheet = sheet;
    // An option of the problem may be named like an amount itself.
    AmountColumns foreign = AmountColumns.of(sheet, name -> !names.has(name));
    amounts =
        foreign.any() >= 0
            ? foreign
            : new AmountColumns(
                sheet
                    .columns()
                    .filter(column -> FieldNames.isAmount(sheet.name(column)))
                    .max()
                    .orElse(-1),
                -1);
    if (amounts.any() < 0) {
      throw new InputException(sheet.at(0) + "a price list needs a column named 'price' or 'cost'");
    }
    numbers = money.numbers(sheet, amounts.price(), amounts.unitPrice());
    money.note(sheet, names::has, mistakes, amounts.price(), amounts.unitPrice());
  }

  /** The names that the header may hold. */
  public static Predicate<String> vocabulary(Names names) {
    return cell ->
        names.has(cell)
            || FieldNames.isAmount(cell)
            || FieldNames.isUnitPrice(cell)
            || OPTIONS_SHEET.contains(Spelling.loose(cell));
  }

  public List<Costs.Term> read() {
    int option = sheet.column("option");
    int value = sheet.column("value");
    boolean byValue =
        option >= 0
            && value >= 0
            && !(names.has(sheet.name(option)) && names.has(sheet.name(value)));
    int[] keys =
        byValue
            ? new int[] {option, value}
            : sheet
                .columns()
                .filter(column -> !amounts.has(column) && names.has(sheet.name(column)))
                .toArray();
    int[] read = Scopes.concat(keys, new int[] {amounts.price(), amounts.unitPrice()});
    List<Row> rows = sheet.rowsWith(read);
    if (rows.isEmpty()) {
      mistakes.warn(
          sheet.at(amounts.any()) + "the price list has a header but no row, so it adds nothing");
    }
    Columns options =
        Columns.named(
            sheet,
            column ->
                Arrays.stream(read).anyMatch(known -> known == column)
                    ? byValue || amounts.has(column)
                    : describes(column, keys, rows),
            names,
            mistakes);
    if (!byValue) {
      return List.of(term(rows, options));
    }
    for (int column : options.columns()) {
      mistakes.add(
          sheet.at(column)
              + "beside 'option' and 'value', a price list cannot have an option as a column");
    }
    return byValue(rows, option, value);
  }

  /** The column of what a product's quote calls each row, or -1. */
  private int description() {
    return names.model().catalog().isProduct() && !names.has("description")
        ? sheet.firstColumn("description")
        : -1;
  }

  /** Whether a column can be passed over, because no price can depend on it. */
  private boolean describes(int column, int[] keys, List<Row> rows) {
    String name = sheet.name(column);
    if (names.has(name)) {
      return false;
    }
    List<String> cells =
        rows.stream().map(row -> row.text(column)).filter(cell -> !cell.isEmpty()).toList();
    if (cells.isEmpty() && PriceSheet.isCharge(name)) {
      return true;
    }
    Set<String> symbols =
        names.model().symbols().stream().map(Spelling::loose).collect(Collectors.toSet());
    Predicate<String> isValue = cell -> symbols.contains(Spelling.loose(cell));
    if (FieldNames.isDescription(name)) {
      if (keys.length == 0
          && (cells.stream().anyMatch(isValue) || !names.model().catalog().isProduct())) {
        mistakes.add(
            sheet.at(column)
                + "no column names an option, so every row would always be charged; to price"
                + " values, use the columns 'option' and 'value', or else give each row an option's"
                + " column with *");
      } else if (keys.length == 0
          && cells.stream().anyMatch(cell -> cell.matches("(?i)(grand |sub-?)?total:?|sum(me)?"))) {
        mistakes.add(
            sheet.at(column)
                + "a row of this column is named as a total, which would be charged again; delete"
                + " it");
      }
      return true;
    }
    if (name.equalsIgnoreCase("currency") || FieldNames.endsInRemark(name)) {
      return true;
    }
    boolean isMistyped =
        names.model().variables().stream()
            .anyMatch(
                variable ->
                    Spelling.distance(Spelling.loose(variable.name()), Spelling.loose(name))
                        <= MISTYPED_WITHIN);
    boolean holdsValues =
        cells.stream()
                .anyMatch(
                    isValue.or(
                        cell ->
                            cell.equals("*") || cell.contains("|") || Numbers.amount(cell) != null))
            || rows.stream().anyMatch(row -> row.cell(column).figure() != null);
    boolean tellsRowsApart =
        rows.stream()
                .map(row -> Arrays.stream(keys).mapToObj(row::text).toList())
                .distinct()
                .count()
            < rows.size();
    if (isMistyped || holdsValues || tellsRowsApart || keys.length == 0) {
      mistakes.read(sheet.header, column, this::refuse);
    } else {
      new Remarks(names)
          .objection(sheet, column, List.of("price", "unit price", "formula", "percent"), false)
          .ifPresent(mistakes::add);
    }
    return true;
  }

  private int refuse(String column) {
    try {
      return names.variable(column);
    } catch (InputException unknown) {
      throw new InputException(
          unknown.getMessage() + " (if the column only describes the rows, name it 'description')");
    }
  }

  /** With a column of prices and one of prices for each one, a row need fill only one. */
  private BigDecimal amount(Row row, int column, String unit) {
    boolean isSpared =
        column < 0
            || (row.cell(column).isEmpty()
                && !row.cell(amounts.price() + amounts.unitPrice() - column).isEmpty());
    return Objects.requireNonNullElse(
        isSpared
            ? null
            : mistakes.read(
                row,
                column,
                cell ->
                    column == amounts.price()
                        ? money.of(row, column, numbers)
                        : money.rate(row, column, numbers, unit)),
        BigDecimal.ZERO);
  }

  private Costs.Term term(List<Row> rows, Columns keys) {
    Model model = names.model();
    Charges charges = new Charges(model, keys.scope());
    int counted = counted(keys);
    String unit = counted < 0 ? "" : model.catalog().brochure().look(keys.scope()[counted]).unit();
    Map<Integer, BigDecimal> counts = counted < 0 ? Map.of() : model.numbers(keys.scope()[counted]);
    List<Bands.Band> bands = new ArrayList<>();
    List<Charges.Charge> rates = new ArrayList<>();
    Cell.Merge last = null;
    int start = 0;
    for (Row row : rows) {
      BigDecimal once = amount(row, amounts.price(), unit);
      BigDecimal each = amount(row, amounts.unitPrice(), unit);
      int[][] values = keys.values(row);
      int column = row.cell(amounts.price()).isEmpty() ? amounts.unitPrice() : amounts.price();
      bands.add(new Bands.Band(row, values, column, once.add(each).signum()));
      // A merged price is charged once, however many of its rows a product matches.
      Cell.Merge merge = row.cell(amounts.any()).merge();
      start = merge != null && merge.equals(last) ? start : charges.all.size();
      last = merge;
      if (counted < 0 || amounts.price() >= 0) {
        charges.addApart(
            new Charges.Charge(row, values, counted < 0 ? once.add(each) : once), start);
      }
      if (counted >= 0) {
        rates.add(new Charges.Charge(row, values, each));
      }
    }
    int[] labels =
        sheet
            .columns()
            .filter(
                column ->
                    !amounts.has(column)
                        && Scopes.indexOf(keys.columns(), column) < 0
                        && column != sheet.firstColumn("option")
                        && !FieldNames.isNumbering(sheet.name(column)))
            .toArray();
    new Bands(model, keys.scope(), keys.columns(), labels, mistakes).check(bands);
    multiply(rates, counted, counts, charges);
    return charges.term(description());
  }

  /** The place among some options of the one whose number a unit price is multiplied by, or -1. */
  private int counted(Columns keys) {
    Model model = names.model();
    int[] numeric =
        IntStream.range(0, amounts.unitPrice() < 0 ? 0 : keys.scope().length)
            .filter(
                i ->
                    model.catalog().isProduct()
                        ? !model.numbers(keys.scope()[i]).isEmpty()
                        : model.isNumeric(keys.scope()[i]))
            .toArray();
    if (numeric.length > (model.catalog().isProduct() ? 1 : 0)) {
      mistakes.add(
          sheet.at(amounts.unitPrice())
              + "a unit price may be charged once, or for each of the numbers beside it; name the"
              + " column 'price' for once, or use a product's column 'formula'");
      return -1;
    }
    return numeric.length == 0 ? -1 : numeric[0];
  }

  /** Charges each number of the counted option so many times its row's amount. */
  private void multiply(
      List<Charges.Charge> rates, int counted, Map<Integer, BigDecimal> counts, Charges charges) {
    Map<String, UnitPrices> ladders = new LinkedHashMap<>();
    for (Charges.Charge rate : rates) {
      int[] values =
          Ranges.values(
              Ranges.minus(rate.values()[counted], names.model().absent(charges.scope[counted])));
      int[][] others = rate.values().clone();
      others[counted] = new int[0];
      ladders
          .computeIfAbsent(Arrays.deepToString(others), fresh -> new UnitPrices())
          .add(
              rate.row(),
              Arrays.stream(values).mapToObj(counts::get).filter(Objects::nonNull).toList(),
              rate.amount());
      for (int value : values) {
        int[][] cells = rate.values().clone();
        cells[counted] = Ranges.of(value);
        charges.all.add(
            new Charges.Charge(
                rate.row(),
                cells,
                rate.amount().multiply(counts.getOrDefault(value, BigDecimal.ONE))));
      }
    }
    if (amounts.price() < 0) {
      ladders.values().forEach(ladder -> ladder.check(amounts.unitPrice(), mistakes));
    }
  }

  private List<Costs.Term> byValue(List<Row> rows, int option, int value) {
    int price = amounts.price();
    Map<Row, Integer> options = new LinkedHashMap<>();
    Map<Integer, Columns> readers = new HashMap<>();
    Map<Cell.Merge, List<Row>> merged = new LinkedHashMap<>();
    Integer variable = null;
    for (Row row : rows) {
      if (row.equals(rows.get(0)) || !row.cell(option).isEmpty()) {
        variable = mistakes.read(row, option, name -> names.variable(Cells.unguard(name)));
      }
      if (variable != null) {
        options.put(row, variable);
        readers.computeIfAbsent(
            variable,
            own -> new Columns(sheet, new int[] {value}, new int[] {own}, names, mistakes));
        Optional.ofNullable(row.cell(price).merge())
            .ifPresent(merge -> merged.computeIfAbsent(merge, fresh -> new ArrayList<>()).add(row));
      }
    }
    List<Costs.Term> all = new ArrayList<>();
    for (List<Row> group : merged.values()) {
      if (group.stream().map(options::get).distinct().count() > 1
          && amount(group.get(0), price, "").signum() != 0) {
        mistakes.add(Charges.mergedOverOptions(group.get(0), price));
      }
    }
    options.keySet().stream()
        .collect(Collectors.groupingBy(options::get, LinkedHashMap::new, Collectors.toList()))
        .forEach((own, priced) -> all.add(term(priced, requireNonNull(readers.get(own)))));
    return all;
  }
}
