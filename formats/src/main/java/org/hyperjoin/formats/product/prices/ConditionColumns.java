package org.hyperjoin.formats.product.prices;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.product.rules.Quantity;
import org.hyperjoin.formats.product.rules.Vocabulary;
import org.hyperjoin.formats.product.values.CellValues;
import org.hyperjoin.formats.product.values.Columns;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.product.values.Numbers;
import org.hyperjoin.formats.sheet.Cell;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Figure;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.sheet.Sheet;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Scopes;

/**
 * The columns of a sheet that say to which products a row applies: options, multiple choices and
 * derived numbers.
 */
public final class ConditionColumns {
  private static final Pattern NEGATED = Pattern.compile("(?is)(?:not\\h+|!=|<>|≠|!)\\h*(.+)");
  private static final Pattern BOUNDED = Pattern.compile("(>=|<=|≥|≤|>|<)\\h*(.+)");
  private static final Pattern RANGE = Pattern.compile("([^…]+?)(?:\\.\\.\\.?|…)([^.].*)");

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
                !words.has(sheet.name(column)) && !PriceColumns.isDescription(sheet.name(column)))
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
    Figure figure = cell.figure();
    if (figure != null && words.isDerived(name)) {
      return words.valueOf(name).compared(Operator.EQ, Quantity.of(figure.number()));
    }
    String text = Cells.unguard(cell.text());
    Matcher negated = NEGATED.matcher(text);
    Expression any =
        new Expression.Call(
            Operator.OR,
            Arrays.stream((negated.matches() ? negated.group(1) : text).split("\\||,\\h+", -1))
                .map(
                    piece ->
                        words.isDerived(name)
                            ? band(words.valueOf(name), piece.strip())
                            : words.has(name, piece.strip()))
                .toList());
    return negated.matches() ? Expression.call(Operator.NOT, any) : any;
  }

  private static Expression band(Quantity number, String text) {
    Matcher bounded = BOUNDED.matcher(text);
    Matcher range = RANGE.matcher(text);
    if (bounded.matches()) {
      return number.compared(CellValues.comparison(bounded.group(1)), bound(bounded.group(2)));
    }
    return range.matches()
        ? Expression.call(
            Operator.AND,
            number.compared(Operator.GE, bound(range.group(1))),
            number.compared(Operator.LE, bound(range.group(2))))
        : number.compared(Operator.EQ, bound(text));
  }

  private static Quantity bound(String text) {
    List<BigDecimal> readings = Numbers.readings(text);
    if (readings.size() != 1) {
      throw readings.isEmpty()
          ? new InputException(
              "expected a number or a band such as <= 1.5 but found " + Words.quote(text))
          : Numbers.ambiguous(text);
    }
    return Quantity.of(readings.get(0));
  }
}
