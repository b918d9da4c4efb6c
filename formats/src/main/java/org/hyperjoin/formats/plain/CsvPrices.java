package org.hyperjoin.formats.plain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.plain.Sheet.Row;
import org.hyperjoin.formats.sheet.Amount;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;

/**
 * Reads a price list: a column of amounts beside either a column for each option, or the columns
 * {@code option} and {@code value}.
 */
public final class CsvPrices {
  /** A column this few letters from an option's name is taken for that name, mistyped. */
  private static final int MISTYPED_WITHIN = 2;

  private final Sheet sheet;
  private final Source source;
  private final Model problem;
  private final Names names;
  private final List<Row> rows = new ArrayList<>();
  private int line;

  private CsvPrices(Source source, Model problem) throws IOException {
    this.source = source;
    this.problem = problem;
    sheet = new Sheet(source);
    names = new Names(problem);
    line = sheet.headerLine();
    for (Row row = sheet.next(); row != null; row = sheet.next()) {
      rows.add(row);
    }
  }

  public static Costs read(Source source, Model problem) throws IOException {
    CsvPrices list = new CsvPrices(source, problem);
    try {
      return new Costs(BigDecimal.ZERO, list.terms(), null);
    } catch (HyperjoinException failure) {
      throw source.locate(list.line, failure);
    }
  }

  private List<Costs.Term> terms() {
    List<String> columns = sheet.names();
    int amount = PriceColumns.amount(columns, names);
    int option = PriceColumns.named(columns, "option");
    int value = PriceColumns.named(columns, "value");
    boolean byValue =
        option >= 0
            && value >= 0
            && !(names.has(columns.get(option)) && names.has(columns.get(value)));
    int[] keys =
        byValue
            ? new int[] {option, value}
            : IntStream.range(0, columns.size())
                .filter(column -> column != amount && names.has(columns.get(column)))
                .toArray();
    for (int column :
        Scopes.minus(Scopes.identity(columns.size()), Scopes.concat(keys, new int[] {amount}))) {
      requireDescription(column, keys);
    }
    if (rows.isEmpty()) {
      source.warn(line, "the price list has a header but no row, so everything costs nothing");
    }
    List<BigDecimal> amounts = amounts(amount);
    if (!byValue) {
      int[] scope =
          Arrays.stream(keys).map(column -> names.variable(columns.get(column))).toArray();
      return List.of(term(scope, keys, IntArrayList.wrap(Scopes.identity(rows.size())), amounts));
    }
    Map<Integer, IntList> rowsOfOption = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      line = rows.get(row).line();
      rowsOfOption
          .computeIfAbsent(
              names.variable(Cells.unguard(sheet.cell(rows.get(row), option))),
              fresh -> new IntArrayList())
          .add(row);
    }
    return rowsOfOption.entrySet().stream()
        .map(own -> term(new int[] {own.getKey()}, new int[] {value}, own.getValue(), amounts))
        .toList();
  }

  /** Passes over a column only if no price can depend on it. */
  private void requireDescription(int column, int[] keys) {
    String name = sheet.names().get(column);
    if (names.has(name)) {
      throw new InputException(
          "beside 'option' and 'value', a price list cannot have the option '"
              + name
              + "' as a column");
    }
    if (PriceColumns.isDescription(name) && keys.length > 0) {
      return;
    }
    List<String> cells = rows.stream().map(row -> row.cells().get(column)).toList();
    if (name.equalsIgnoreCase("currency")) {
      if (cells.stream().distinct().count() > 1) {
        throw new InputException("the prices are in several currencies, which cannot be added");
      }
      return;
    }
    Set<String> symbols = new HashSet<>(problem.symbols());
    boolean isMistyped =
        problem.variables().stream()
            .anyMatch(
                variable ->
                    Spelling.distance(
                            variable.name().toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))
                        <= MISTYPED_WITHIN);
    boolean holdsValues =
        cells.stream()
            .anyMatch(
                cell ->
                    cell.equals("*")
                        || cell.contains("|")
                        || symbols.contains(cell)
                        || Amount.isOne(cell));
    boolean tellsRowsApart =
        rows.stream()
                .map(row -> Arrays.stream(keys).mapToObj(row.cells()::get).toList())
                .distinct()
                .count()
            < rows.size();
    if (isMistyped || holdsValues || tellsRowsApart || keys.length == 0) {
      throw new InputException(
          "unknown variable '"
              + name
              + "'"
              + Spelling.nearest(name, problem.variables().stream().map(Variable::name).toList())
              + " (if the column only describes the rows, name it 'description')");
    }
    source.warn(
        line,
        "the column '" + name + "' is no option, so it is taken for a description and skipped");
  }

  private Costs.Term term(int[] scope, int[] columns, IntList own, List<BigDecimal> amounts) {
    TableBuilder table = new TableBuilder(scope.length);
    for (int number : own.toIntArray()) {
      Row row = rows.get(number);
      line = row.line();
      int[] cells = new int[scope.length];
      for (int i = 0; i < cells.length; i++) {
        int variable = scope[i];
        int[] values =
            sheet.values(row, columns[i]).stream()
                .mapToInt(text -> names.value(variable, text))
                .toArray();
        cells[i] = values.length == 0 ? Table.ANY : table.cell(Ranges.of(values));
      }
      table.add(cells);
    }
    return new Costs.Term(
        scope, table.build(true), own.intStream().mapToObj(amounts::get).toList(), BigDecimal.ZERO);
  }

  /** The amount of each row. One list has one style, so its clear amounts settle the others. */
  private List<BigDecimal> amounts(int column) {
    List<Amount> written = new ArrayList<>();
    Set<Character> marks = new HashSet<>();
    Amount priced = new Amount("0", false, "");
    for (Row row : rows) {
      Amount amount = Amount.parse(row.cells().get(column));
      if (amount == null) {
        throw noAmount(row, column);
      }
      if (!amount.goesWith(priced)) {
        throw source.error(
            row.line(),
            "this price is in "
                + amount.currency()
                + " and an earlier one in "
                + priced.currency()
                + ", so they cannot be added");
      }
      priced = amount.currency().isEmpty() ? priced : amount;
      written.add(amount);
      marks.add(amount.decimalMark());
    }
    marks.remove(Amount.UNKNOWN);
    List<BigDecimal> amounts = new ArrayList<>();
    for (Amount amount : written) {
      Row row = rows.get(amounts.size());
      char mark =
          !amount.isAmbiguous()
              ? amount.decimalMark()
              : marks.size() == 1 ? marks.iterator().next() : markByCustom(amount, row, column);
      BigDecimal value = amount.value(mark);
      if (value == null) {
        throw noAmount(row, column);
      }
      amounts.add(value);
    }
    return amounts;
  }

  /**
   * Dollars and pounds take a decimal point, and so do bare numbers unless semicolons part them.
   */
  private char markByCustom(Amount amount, Row row, int column) {
    String cell = row.cells().get(column);
    boolean hasPoint = amount.digits().contains(".");
    if (sheet.separator() == ';' || !amount.hasPointByCustom(cell)) {
      throw source.error(
          row.line(),
          "the cost "
              + Words.quote(cell)
              + " is ambiguous: it may have a thousands separator or three decimals; remove the"
              + " separator, or add a fourth decimal");
    }
    if (hasPoint && sheet.separator() == '\t') {
      source.warn(
          row.line(),
          "the cost "
              + Words.quote(cell)
              + " is read with three decimals; if the point is a thousands separator, remove it");
    }
    return '.';
  }

  private InputException noAmount(Row row, int column) {
    return source.error(
        row.line(),
        "expected a cost such as 1234.50 but found " + Words.quote(row.cells().get(column)));
  }
}
