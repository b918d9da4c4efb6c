package org.hyperjoin.sheets.product.prices;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.sheets.product.rules.Vocabulary;
import org.hyperjoin.sheets.product.values.CellValues;
import org.hyperjoin.sheets.product.values.Columns;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/**
 * The columns of a sheet that say to which products a row applies: options, multiple choices and
 * derived numbers.
 */
public final class ConditionColumns {
  private static final Pattern NEGATED = Pattern.compile("(?is)(?:not\\h+|!=|<>|≠|!)\\h*(.+)");
  private static final Pattern BOUNDED = Pattern.compile("(>=|<=|≥|≤|>|<)\\h*(.+)");
  private static final Pattern RANGE = Pattern.compile("([^…]+?)(?:\\.\\.\\.?|…)([^.].*)");

  private record Bound(Operator order, BigDecimal number) {}

  private final Sheet sheet;
  private final Vocabulary words;
  private final Mistakes mistakes;
  private final Columns options;
  private final int[] others;

  /** Any further column is an error, unless it is the sheet's own or only describes the rows. */
  public ConditionColumns(Sheet sheet, IntPredicate isOwn, Vocabulary words, Mistakes mistakes) {
    this.sheet = sheet;
    this.words = words;
    this.mistakes = mistakes;
    Names names = words.names();
    IntPredicate isOption = column -> !isOwn.test(column) && names.has(sheet.name(column));
    options = Columns.named(sheet, isOption.negate(), names, mistakes);
    int[] rest = sheet.columns().filter(isOwn.or(isOption).negate()).toArray();
    others = Arrays.stream(rest).filter(column -> words.has(sheet.name(column))).toArray();
    Arrays.stream(rest)
        .filter(
            column ->
                !words.has(sheet.name(column))
                    && !FieldNames.isDescription(sheet.name(column))
                    && !FieldNames.endsInRemark(sheet.name(column)))
        .forEach(
            column ->
                mistakes.add(
                    sheet.at(column)
                        + words.unknown(sheet.name(column)).getMessage()
                        + " (if the column only describes the rows, name it 'comment')"));
  }

  public int[] columns() {
    return Scopes.concat(options.columns(), others);
  }

  /** The columns of options, and then those of derived numbers. */
  int[] banded() {
    return Scopes.concat(
        options.columns(),
        Arrays.stream(others).filter(column -> words.isDerived(sheet.name(column))).toArray());
  }

  int[] scope() {
    return options.scope();
  }

  /** Whether some column is one of a multiple choice, which {@link #bands} cannot express. */
  boolean hasMultipleChoice() {
    return banded().length < columns().length;
  }

  /**
   * The {@link Ranges} of each row's cells in the {@link #banded} columns. A derived number has no
   * list of values, so the bounds in its column stand for it: twice a bound's rank is the bound,
   * and the odd numbers are what lies between two.
   */
  List<int[][]> bands(List<Row> rows) {
    int[] columns = banded();
    List<int[][]> all =
        rows.stream().map(row -> Arrays.copyOf(options.values(row), columns.length)).toList();
    for (int i = scope().length; i < columns.length; i++) {
      int column = columns[i];
      List<List<List<Bound>>> cells =
          rows.stream()
              .map(
                  row ->
                      CellValues.isAny(row.text(column))
                          ? List.of(List.<Bound>of())
                          : NEGATED.matcher(row.text(column)).matches()
                              ? List.<List<Bound>>of()
                              : bounds(row.cell(column), row.text(column)))
              .toList();
      List<BigDecimal> ranks =
          cells.stream()
              .flatMap(List::stream)
              .flatMap(List::stream)
              .map(Bound::number)
              .sorted()
              .toList();
      for (int row = 0; row < rows.size(); row++) {
        all.get(row)[i] =
            cells.get(row).stream()
                .map(
                    band ->
                        band.stream()
                            .map(
                                bound ->
                                    bound
                                        .order()
                                        .valuesAgainst(
                                            2L * Collections.binarySearch(ranks, bound.number())))
                            .reduce(Ranges.complement(new int[0]), Ranges::intersect))
                .reduce(new int[0], Ranges::union);
      }
    }
    return all;
  }

  public Condition of(Row row) {
    Map<Integer, int[]> values = new LinkedHashMap<>();
    int[][] cells = options.values(row);
    IntStream.range(0, cells.length).forEach(i -> values.put(options.scope()[i], cells[i]));
    List<Expression> tests = new ArrayList<>();
    for (int column : others) {
      Expression test =
          mistakes.read(
              row,
              column,
              text -> CellValues.isAny(text) ? null : test(sheet.name(column), row.cell(column)));
      if (test != null) {
        tests.add(test);
      }
    }
    return new Condition(values, tests);
  }

  private Expression test(String name, Cell cell) {
    if (cell.isEmpty()) {
      throw new InputException(
          "the cell under " + Words.quote(name) + " is empty; write a value, or * for any");
    }
    String text = Cells.unguard(cell.text());
    Matcher negated = NEGATED.matcher(text);
    String listed = negated.matches() ? negated.group(1) : text;
    Expression any =
        new Expression.Call(
            Operator.OR,
            words.isDerived(name)
                ? bounds(cell, listed).stream()
                    .map(
                        band ->
                            Expression.all(
                                band.stream()
                                    .map(
                                        bound ->
                                            words
                                                .valueOf(name)
                                                .compared(bound.order(), Ratio.of(bound.number())))
                                    .toList()))
                    .toList()
                : pieces(listed).map(piece -> words.has(name, piece)).toList());
    return negated.matches() ? Expression.call(Operator.NOT, any) : any;
  }

  private static Stream<String> pieces(String text) {
    return Arrays.stream(text.split("\\||,\\h+", -1)).map(String::strip);
  }

  /** The bands in a cell under a derived number, each as the bounds that must all hold. */
  private List<List<Bound>> bounds(Cell cell, String text) {
    Figure figure = cell.figure();
    return figure != null
        ? List.of(List.of(new Bound(Operator.EQ, figure.exactly())))
        : pieces(text).map(this::band).toList();
  }

  private List<Bound> band(String text) {
    Matcher bounded = BOUNDED.matcher(text);
    Matcher range = RANGE.matcher(text);
    if (bounded.matches()) {
      return List.of(bound(CellValues.comparison(bounded.group(1)), bounded.group(2)));
    }
    return range.matches()
        ? List.of(bound(Operator.GE, range.group(1)), bound(Operator.LE, range.group(2)))
        : List.of(bound(Operator.EQ, text));
  }

  private Bound bound(Operator order, String text) {
    List<BigDecimal> readings = Numbers.readings(text, words.names().model());
    if (readings.size() != 1) {
      throw readings.isEmpty()
          ? new InputException(
              "expected a number or a band such as <= 1.5 but found " + Words.quote(text))
          : Numbers.ambiguous(text);
    }
    return new Bound(order, readings.get(0));
  }
}
