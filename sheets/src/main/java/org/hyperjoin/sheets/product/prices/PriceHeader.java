package org.hyperjoin.sheets.product.prices;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.rules.Vocabulary;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.product.values.Remarks;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/** What each column of a price sheet is for. One that the sheet lacks is -1. */
public final class PriceHeader {
  /** A column this few letters from an option's name is taken for that name, mistyped. */
  private static final int MISTYPED_WITHIN = 2;

  /** A list may be a copy of the options sheet, and so have its columns. */
  private static final Set<String> OPTIONS_SHEET =
      Set.of("option", "value", "label", "group", "default");

  final AmountColumns amounts;
  final int formula;
  final int percent;

  /** In a list that names an option and one of its values in each row, those two columns. */
  final int option;

  final int value;
  final int description;

  /** Whether it has only amounts on options: no tiers, formulas, percentages or derived numbers. */
  final boolean isPlain;

  final ConditionColumns conditions;

  /** The rows that say anything. */
  final List<Row> rows;

  private final Sheet sheet;
  private final Vocabulary words;
  private final Names names;
  private final Mistakes mistakes;

  PriceHeader(Sheet sheet, boolean areTiers, Vocabulary words, Mistakes mistakes) {
    this.sheet = sheet;
    this.mistakes = mistakes;
    names = words.names();
    this.words = words;
    formula = names.model().catalog().isProduct() ? own("formula") : -1;
    percent = own("percent");
    AmountColumns free = AmountColumns.of(sheet, name -> !words.has(name));
    isPlain = !areTiers && !calculates(free);
    amounts = free.any() >= 0 || !isPlain ? free : lastAmount();
    boolean isByValue =
        sheet.column("option") >= 0
            && sheet.column("value") >= 0
            && !(names.has("option") && names.has("value"));
    option = isByValue ? sheet.column("option") : -1;
    value = isByValue ? sheet.column("value") : -1;
    description = isPlain && !names.model().catalog().isProduct() ? -1 : own("description");
    int[] known = Scopes.concat(charging(), new int[] {option, value});
    int[] remarks =
        isPlain
            ? remarks(known)
            : new int[] {description, own("currency"), areTiers ? own("message") : -1};
    conditions =
        new ConditionColumns(
            sheet,
            column -> Scopes.indexOf(known, column) >= 0 || Scopes.indexOf(remarks, column) >= 0,
            words,
            mistakes);
    rows = sheet.rowsWith(Scopes.concat(known, conditions.columns()));
    for (int column : isPlain && isByValue ? conditions.columns() : new int[0]) {
      mistakes.add(
          sheet.at(column)
              + "beside 'option' and 'value', a price list cannot have an option as a column");
    }
  }

  /** The column of a name, unless the model has a use for that name. */
  private int own(String name) {
    return words.has(name) ? -1 : sheet.firstColumn(name);
  }

  /** Whether the sheet has formulas, percentages, or conditions on more than options. */
  private boolean calculates(AmountColumns free) {
    return sheet
            .columns()
            .mapToObj(sheet::name)
            .anyMatch(
                name -> words.has(name) && !names.has(name) && !FieldNames.isDescription(name))
        || (free.any() < 0 && Math.max(formula, percent) >= 0)
        || IntStream.of(formula, percent)
            .anyMatch(column -> sheet.texts(column).findAny().isPresent());
  }

  /** For a problem that has an option which is named like an amount itself. */
  private AmountColumns lastAmount() {
    return new AmountColumns(
        sheet
            .columns()
            .filter(column -> FieldNames.isAmount(sheet.name(column)))
            .max()
            .orElseThrow(
                () ->
                    new InputException(
                        sheet.at(0) + "a price list needs a column named 'price' or 'cost'")),
        -1);
  }

  /** The columns of a plain list, beside some known ones, that are no conditions. */
  private int[] remarks(int[] known) {
    int[] keys =
        sheet
            .columns()
            .filter(
                column ->
                    column == option
                        || column == value
                        || (!amounts.has(column) && names.has(sheet.name(column))))
            .toArray();
    List<Row> keyed = sheet.rowsWith(Scopes.concat(known, keys));
    return sheet
        .columns()
        .filter(column -> Scopes.indexOf(known, column) < 0 && describes(column, keys, keyed))
        .toArray();
  }

  /** The names that a header may hold. */
  public static Predicate<String> vocabulary(Vocabulary words) {
    return name ->
        words.has(name)
            || isCharge(name)
            || FieldNames.isUnitPrice(name)
            || OPTIONS_SHEET.contains(Spelling.loose(name));
  }

  /** Whether a column of this name says what a row charges. */
  public static boolean isCharge(String name) {
    return FieldNames.isAmount(name)
        || List.of("formula", "percent").contains(Spelling.loose(name));
  }

  int[] charging() {
    return new int[] {amounts.price(), amounts.unitPrice(), formula, percent};
  }

  /** The columns that tell one item from another. */
  int[] labels() {
    int[] read =
        Scopes.concat(Scopes.concat(charging(), conditions.columns()), new int[] {option, value});
    return sheet
        .columns()
        .filter(
            column ->
                Scopes.indexOf(read, column) < 0 && !FieldNames.isNumbering(sheet.name(column)))
        .toArray();
  }

  /**
   * Whether a column of a plain list is no condition. That is a mistake if a price may depend on
   * it.
   */
  private boolean describes(int column, int[] keys, List<Row> keyed) {
    String name = sheet.name(column);
    if (names.has(name)) {
      return false;
    }
    List<String> cells =
        keyed.stream().map(row -> row.text(column)).filter(cell -> !cell.isEmpty()).toList();
    Set<String> symbols =
        names.model().symbols().stream().map(Spelling::loose).collect(Collectors.toSet());
    boolean namesValues = cells.stream().anyMatch(cell -> symbols.contains(Spelling.loose(cell)));
    if (FieldNames.isDescription(name)) {
      if (keys.length == 0) {
        checkUnconditional(column, cells, namesValues);
      }
    } else if (!name.equalsIgnoreCase("currency")
        && !FieldNames.endsInRemark(name)
        && !(cells.isEmpty() && isCharge(name))) {
      if (namesValues || keys.length == 0 || looksLikeACondition(column, cells, keys, keyed)) {
        mistakes.read(sheet.header, column, this::refuse);
      } else {
        new Remarks(names)
            .objection(sheet, column, List.of("price", "unit price", "formula", "percent"), false)
            .ifPresent(mistakes::add);
      }
    }
    return true;
  }

  /** In a list without conditions every row is charged, which its descriptions may belie. */
  private void checkUnconditional(int column, List<String> cells, boolean namesValues) {
    if (namesValues || !names.model().catalog().isProduct()) {
      mistakes.add(
          sheet.at(column)
              + "no column names an option, so every row would always be charged; to price values,"
              + " use the columns 'option' and 'value', or else give each row an option's column"
              + " with *");
    } else if (cells.stream()
        .anyMatch(cell -> cell.matches("(?i)(grand |sub-?)?total:?|sum(me)?"))) {
      mistakes.add(
          sheet.at(column)
              + "a row of this column is named as a total, which would be charged again; delete"
              + " it");
    }
  }

  private boolean looksLikeACondition(int column, List<String> cells, int[] keys, List<Row> keyed) {
    return names.model().variables().stream()
            .anyMatch(
                variable ->
                    Spelling.distance(
                            Spelling.loose(variable.name()), Spelling.loose(sheet.name(column)))
                        <= MISTYPED_WITHIN)
        || cells.stream()
            .anyMatch(
                cell -> cell.equals("*") || cell.contains("|") || Numbers.amount(cell) != null)
        || keyed.stream().anyMatch(row -> row.cell(column).figure() != null)
        || keyed.stream()
                .map(row -> Arrays.stream(keys).mapToObj(row::text).toList())
                .distinct()
                .count()
            < keyed.size();
  }

  private int refuse(String column) {
    try {
      return names.variable(column);
    } catch (InputException unknown) {
      throw new InputException(
          unknown.getMessage() + " (if the column only describes the rows, name it 'description')");
    }
  }
}
