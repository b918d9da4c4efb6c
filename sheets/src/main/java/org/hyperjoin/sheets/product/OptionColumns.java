package org.hyperjoin.sheets.product;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.prices.AmountColumns;
import org.hyperjoin.sheets.product.prices.Money;
import org.hyperjoin.sheets.product.rules.Attributes;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/** Says what each column of an options sheet holds. An absent one is -1. */
final class OptionColumns {
  private static final Set<String> NAMES =
      Set.of("option", "value", "label", "group", "default", "price");

  /** The names of all columns that have a meaning. */
  static final List<String> KNOWN =
      List.of(
          "option",
          "value",
          "label",
          "group",
          "default",
          "price",
          "unit price",
          "title",
          "unit",
          "only if",
          "choose",
          "description",
          "image",
          "part",
          "part number",
          "currency");

  /** Every condition has one of these, and a remark seldom does. */
  private static final Pattern CONDITION =
      Pattern.compile(
          "(?i)[=<>≤≥≠]|\\bin\\h*\\(|^\\S+ has \\S+$|(\\b(not|and|or) |[\"”'] )\\S* ?has ");

  final Sheet sheet;
  final int option;
  final int value;
  final int label;
  final int group;
  final int preset;
  final int price;
  final int unitPrice;
  final int onlyIf;
  final int choose;
  final Numbers numbers;

  /** The further columns that hold only numbers. */
  final IntArrayList attributes = new IntArrayList();

  OptionColumns(Page page, Attributes known, Money money, Mistakes mistakes) {
    sheet = new Sheet(page.read(OptionColumns::isName), OptionColumns::isName, mistakes::warn);
    option = sheet.column("option");
    value = sheet.column("value");
    label = sheet.column("label");
    group = sheet.column("group");
    preset = sheet.column("default");
    onlyIf =
        meant(
            "only if",
            cell -> CONDITION.matcher(cell).find(),
            "holds no condition such as drive = motor",
            mistakes);
    choose =
        meant(
            "choose", Heading::isChoose, "holds neither 'any' nor a range such as 0..3", mistakes);
    boolean isPlain = sheet.column("price") >= 0;
    AmountColumns amounts =
        AmountColumns.of(
            sheet,
            name ->
                !isPlain || Spelling.loose(name).equals("price") || FieldNames.isUnitPrice(name));
    price = amounts.price();
    unitPrice = amounts.unitPrice();
    List<Integer> own = List.of(option, value, label, group, preset, price);
    int[] others = sheet.columns().filter(column -> !own.contains(column)).toArray();
    numbers =
        money.numbers(
            sheet,
            IntStream.concat(
                    IntStream.of(price),
                    Arrays.stream(others).filter(column -> !FieldNames.isAside(sheet.name(column))))
                .toArray());
    for (int column : others) {
      String name = sheet.name(sheet.column(Spelling.loose(sheet.name(column))));
      Optional<String> obstacle = obstacle(column);
      if (obstacle.isPresent()) {
        known.remark(name, obstacle.get());
      } else {
        known.declare(name);
        attributes.add(column);
        perUnit(column).ifPresent(whole -> known.declarePerUnit(whole, name));
      }
      if (sheet
              .texts(column)
              .flatMap(cell -> Stream.ofNullable(Numbers.amount(cell)))
              .anyMatch(amount -> !amount.currency().isEmpty())
          || FieldNames.currencies(name).findAny().isPresent()) {
        known.noteMoney(perUnit(column).orElse(name));
        known.noteMoney(name);
      }
    }
  }

  /** The first column of a name, or -1. */
  int named(String name) {
    return sheet
        .columns()
        .filter(
            column ->
                Spelling.loose(sheet.name(column))
                    .replaceAll("[-_]", "")
                    .equals(Spelling.loose(name)))
        .findFirst()
        .orElse(-1);
  }

  /**
   * The column of a name. That no cell of it has the meaning is one error, and not one for each.
   */
  private int meant(String name, Predicate<String> fits, String lack, Mistakes mistakes) {
    int column = named(name);
    List<String> cells =
        sheet.rowsWith(column).stream()
            .map(row -> Cells.unguard(row.text(column)))
            .filter(cell -> !isBlank(cell))
            .toList();
    if (cells.isEmpty() || cells.stream().anyMatch(fits)) {
      return column;
    }
    mistakes.add(
        sheet.at(column)
            + "the column '"
            + name
            + "' "
            + lack
            + "; write it so, or end its name in 'note' if it is only for reading");
    return -1;
  }

  static boolean isName(String cell) {
    return NAMES.contains(Spelling.loose(cell));
  }

  static boolean isBlank(String cell) {
    return cell.isEmpty() || cell.equals("-") || cell.equals("–");
  }

  /** The attribute or the price that a column's amounts for each one add to, if it has such. */
  Optional<String> perUnit(int column) {
    return column == unitPrice
        ? Optional.of(Attributes.PRICE)
        : FieldNames.perUnit(sheet.name(column))
            .filter(whole -> !Spelling.loose(whole).equals(Attributes.PRICE));
  }

  /** Why a column is no attribute but a remark, which a rule that uses it is told. */
  private Optional<String> obstacle(int column) {
    Figure measure = null;
    for (Row row : sheet.rowsWith(column)) {
      Figure figure = row.cell(column).figure();
      try {
        if (!isBlank(row.cell(column).read()) && numbers.of(row, column) == null) {
          return Optional.of(row.at(column) + Words.quote(row.text(column)) + " is no number");
        }
      } catch (InputException fault) {
        return Optional.of(row.at(column) + fault.getMessage());
      }
      if (figure != null && !figure.unit().isEmpty() && figure.number().signum() != 0) {
        if (measure != null && !measure.hasUnitOf(figure)) {
          return Optional.of(
              row.at(column)
                  + Words.quote(figure.text())
                  + " has another unit than "
                  + Words.quote(measure.text()));
        }
        measure = figure;
      }
    }
    return Optional.empty();
  }
}
