package org.hyperjoin.formats.product.prices;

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
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.product.values.Columns;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.product.values.Numbers;
import org.hyperjoin.formats.sheet.Cell;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.sheet.Sheet;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;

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
                    .filter(column -> PriceColumns.isAmount(sheet.name(column)))
                    .max()
                    .orElse(-1),
                -1);
    if (amounts.any() < 0) {
      throw new InputException(sheet.at(0) + "a price list needs a column named 'price' or 'cost'");
    }
    numbers = new Numbers(sheet.body, mistakes::warn, amounts.price(), amounts.unitPrice());
  }

  /** The names that the header may hold. */
  public static Predicate<String> vocabulary(Names names) {
    return cell ->
        names.has(cell)
            || PriceColumns.isAmount(cell)
            || PriceColumns.isUnitPrice(cell)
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
    if (cells.isEmpty() && TariffSheet.isCharge(name)) {
      return true;
    }
    Set<String> symbols =
        names.model().symbols().stream().map(Spelling::loose).collect(Collectors.toSet());
    Predicate<String> isValue = cell -> symbols.contains(Spelling.loose(cell));
    if (PriceColumns.isDescription(name)) {
      if (keys.length == 0
          && (cells.stream().anyMatch(isValue) || !names.model().catalog().isProduct())) {
        mistakes.warn(
            sheet.at(column)
                + "no column names an option, so every row is always charged; to price values, use"
                + " the columns 'option' and 'value'");
      }
      return true;
    }
    if (name.equalsIgnoreCase("currency")) {
      if (cells.stream().distinct().count() > 1) {
        mistakes.add(
            sheet.at(column) + "the prices are in several currencies, which cannot be added");
      }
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
      mistakes.warn(
          sheet.at(column)
              + "the column "
              + Words.quote(name)
              + " is no option, so it is taken for a description and skipped");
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
  private BigDecimal amount(Row row, int column) {
    boolean isSpared =
        column < 0
            || (row.cell(column).isEmpty()
                && !row.cell(amounts.price() + amounts.unitPrice() - column).isEmpty());
    return Objects.requireNonNullElse(
        isSpared ? null : mistakes.read(row, column, cell -> money.of(row, column, numbers)),
        BigDecimal.ZERO);
  }

  private Costs.Term term(List<Row> rows, Columns keys) {
    Charges charges = new Charges(names.model(), keys.scope());
    Map<Integer, BigDecimal> counts = counts(rows, keys);
    int whole = counts.isEmpty() ? amounts.any() : amounts.price();
    Cell.Merge last = null;
    int start = 0;
    for (Row row : whole < 0 ? List.<Row>of() : rows) {
      // A merged price is charged once, however many of its rows a product matches.
      Cell.Merge merge = row.cell(whole).merge();
      start = merge != null && merge.equals(last) ? start : charges.all.size();
      last = merge;
      BigDecimal once =
          amount(row, whole)
              .add(
                  counts.isEmpty() && whole != amounts.unitPrice()
                      ? amount(row, amounts.unitPrice())
                      : BigDecimal.ZERO);
      charges.addApart(new Charges.Charge(row, keys.values(row), once), start);
    }
    Overlaps.warn(charges, keys.columns(), mistakes);
    for (Row row : counts.isEmpty() ? List.<Row>of() : rows) {
      BigDecimal each = amount(row, amounts.unitPrice());
      for (int value :
          Ranges.values(Ranges.minus(keys.values(row)[0], names.model().absent(keys.scope()[0])))) {
        charges.all.add(
            new Charges.Charge(
                row,
                new int[][] {Ranges.of(value)},
                each.multiply(counts.getOrDefault(value, BigDecimal.ONE))));
      }
    }
    return charges.term(description());
  }

  /**
   * For each value, how often it pays a price for each one; nothing if that is paid once. It is
   * paid for each only by the numbers of a product's option that the column {@code value} lists.
   */
  private Map<Integer, BigDecimal> counts(List<Row> rows, Columns keys) {
    Model model = names.model();
    int[] numeric =
        Arrays.stream(keys.scope())
            .filter(
                variable ->
                    model.catalog().isProduct()
                        ? !model.numbers(variable).isEmpty()
                        : model.isNumeric(variable))
            .toArray();
    if (amounts.unitPrice() < 0 || numeric.length == 0) {
      return Map.of();
    }
    if (!model.catalog().isProduct()
        || keys.columns()[0] != sheet.column("value")
        || names.has("value")) {
      mistakes.warn(
          sheet.at(amounts.unitPrice())
              + "here each amount is charged once; only a product's list with the columns 'option'"
              + " and 'value' multiplies it");
      return Map.of();
    }
    Map<Integer, BigDecimal> counts = model.numbers(numeric[0]);
    UnitPrices units = new UnitPrices();
    for (Row row : rows) {
      units.add(
          row,
          Arrays.stream(Ranges.values(keys.values(row)[0]))
              .mapToObj(counts::get)
              .filter(Objects::nonNull)
              .toList(),
          amount(row, amounts.unitPrice()));
    }
    return amounts.price() >= 0 || units.areForEach(amounts.unitPrice(), mistakes)
        ? counts
        : Map.of();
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
          && group.stream().allMatch(row -> row.cell(amounts.unitPrice()).isEmpty())
          && amount(group.get(0), price).signum() != 0) {
        Map<Integer, int[]> values = new LinkedHashMap<>();
        for (Row row : group) {
          int own = requireNonNull(options.remove(row));
          values.merge(own, requireNonNull(readers.get(own)).values(row)[0], Ranges::union);
        }
        mistakes.warn(Charges.onceWarning(group.get(0), price));
        all.add(
            Charges.once(names.model(), values, group.get(0), amount(group.get(0), price))
                .term(description()));
      }
    }
    options.keySet().stream()
        .collect(Collectors.groupingBy(options::get, LinkedHashMap::new, Collectors.toList()))
        .forEach((own, priced) -> all.add(term(priced, requireNonNull(readers.get(own)))));
    return all;
  }
}
