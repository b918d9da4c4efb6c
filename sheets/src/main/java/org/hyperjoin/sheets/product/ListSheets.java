package org.hyperjoin.sheets.product;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.prices.Condition;
import org.hyperjoin.sheets.product.prices.ConditionColumns;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.product.values.Remarks;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.Marks;
import org.hyperjoin.sheets.sheet.Polarity;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads the sheets of derived numbers, of parts and of settings. */
final class ListSheets {
  /** These words make a rule say what must hold, whatever its sheet is called. */
  private static final Pattern PRESCRIPTION =
      Pattern.compile("(?i)\\b(requires|excludes|then)\\b|^not\\b");

  private final Product product;
  private final Mistakes mistakes;

  ListSheets(Product product, Mistakes mistakes) {
    this.product = product;
    this.mistakes = mistakes;
  }

  /** The sheet of a page that has some columns, unless they are all options, as in a table. */
  Optional<Sheet> with(Page page, String... columns) {
    List<String> own = List.of(columns);
    Predicate<String> isOwn =
        cell -> own.contains(Spelling.loose(cell).replace("partnumber", "part"));
    Grid grid = page.read(isOwn.or(product.words::has));
    List<String> names =
        Sheet.names(grid, isOwn.or(product.words::has)).stream().filter(isOwn).toList();
    boolean hasThem = names.size() >= own.size() && !names.stream().allMatch(product.names()::has);
    return hasThem ? Optional.of(new Sheet(grid, isOwn, mistakes::warn)) : Optional.empty();
  }

  private String text(Row row, int column) {
    return Objects.requireNonNullElse(mistakes.read(row, column, Cells::unguard), "");
  }

  private void readAll(Sheet sheet, int... read) {
    sheet.requireNames(mistakes::add);
    sheet
        .columns()
        .filter(
            column ->
                Scopes.indexOf(read, column) < 0
                    && !FieldNames.isDescription(sheet.name(column))
                    && !FieldNames.endsInRemark(sheet.name(column)))
        .forEach(
            column ->
                mistakes.add(
                    sheet.at(column)
                        + "this sheet has no column "
                        + Words.quote(sheet.name(column))
                        + "; name it 'comment' if it is only for reading"));
  }

  void declareFormulas(Sheet sheet) {
    int name = sheet.column("name");
    int formula = sheet.column("formula");
    int unit = sheet.column("unit");
    int show = sheet.column("show");
    readAll(sheet, name, formula, unit, show);
    for (Row row : sheet.rowsWith(name, formula)) {
      Figure figure = row.cell(formula).figure();
      String written =
          mistakes.read(
              row,
              formula,
              cell -> figure == null ? Cells.unguard(cell) : literal(figure.stored()));
      mistakes.read(
          row,
          name,
          cell -> {
            product.words.declare(
                Cells.unguard(cell),
                row.cell(unit).caption(),
                Objects.requireNonNullElse(written, "1"),
                mark(row, show),
                error -> mistakes.add(row.at(formula) + error));
            return cell;
          });
    }
  }

  /** With a fourth decimal, no locale takes the point for a thousands separator. */
  private static String literal(BigDecimal number) {
    return number.toPlainString() + (number.scale() == 3 ? "0" : "");
  }

  /** Null where the cell is empty. */
  private @Nullable Boolean mark(Row row, int column) {
    return mistakes.read(
        row, column, text -> text.isEmpty() ? null : Marks.isMarked(row.cell(column)));
  }

  void addRules(Page page) {
    Predicate<String> isName = cell -> List.of("rule", "message").contains(Spelling.loose(cell));
    Sheet sheet = new Sheet(page.read(isName), isName, mistakes::warn);
    int rule = sheet.column("rule");
    int message = sheet.column("message");
    int show = sheet.column("show");
    if (rule < 0) {
      throw new InputException(sheet.at(0) + "a rules sheet needs a column named 'rule'");
    }
    sheet.requireNames(mistakes::add);
    Remarks remarks = new Remarks(product.names());
    for (Row title : sheet.titles()) {
      if (title.texts().stream().anyMatch(remarks::isRule)) {
        mistakes.add(
            title.at(0)
                + "this rule stands above the header, where nothing is read; move it below, or"
                + " delete it");
      }
    }
    sheet
        .columns()
        .filter(
            column ->
                column != rule
                    && column != show
                    && !Spelling.loose(sheet.name(column)).startsWith("message"))
        .forEach(
            column ->
                remarks
                    .objection(sheet, column, List.of("message", "show"), false)
                    .ifPresent(mistakes::add));
    boolean speaksOfBans = List.of(Polarity.FORBIDS, Polarity.UNCLEAR).contains(Polarity.of(sheet));
    for (Row row : sheet.rowsWith(rule, message)) {
      mistakes.read(
          row,
          rule,
          text -> {
            if (speaksOfBans && !PRESCRIPTION.matcher(text).find()) {
              throw new InputException(
                  "by the sheet's name or title, this may say what must hold or what is forbidden;"
                      + " write 'not (...)' around what is forbidden, and end the sheet's name in a"
                      + " plain 'rules'");
            }
            product.rule(
                Cells.unguard(text),
                row.cell(message).caption(),
                mark(row, show),
                page.name(),
                row.line());
            return text;
          });
    }
  }

  /** Whether a sheet of settings names any, and so is no table of two options. */
  static boolean namesASetting(Sheet sheet) {
    return sheet
        .texts(sheet.column("setting"))
        .map(Spelling::loose)
        .anyMatch(PageSettings.NAMES::contains);
  }

  void addSettings(Sheet sheet) {
    int setting = sheet.column("setting");
    int value = sheet.column("value");
    readAll(sheet, setting, value);
    for (Row row : sheet.rowsWith(value)) {
      String name = mistakes.read(row, setting, cell -> PageSettings.named(Cells.unguard(cell)));
      if (name != null) {
        mistakes.read(
            row,
            value,
            cell -> {
              product.set(name, Cells.unguard(cell));
              return cell;
            });
      }
    }
  }

  void addParts(Sheet sheet) {
    int number =
        sheet.column("partnumber") >= 0 ? sheet.column("partnumber") : sheet.column("part");
    boolean isOption = product.words.has("quantity");
    int quantity =
        sheet.column(isOption || sheet.column("partquantity") >= 0 ? "partquantity" : "quantity");
    int description =
        sheet.column("description") >= 0 || sheet.column("part") == number
            ? sheet.column("description")
            : sheet.column("part");
    if (quantity < 0 && sheet.column("quantity") >= 0) {
      mistakes.add(
          sheet.at(sheet.column("quantity"))
              + "'quantity' is an option, so this column may be a condition or the number of each"
              + " part; name the column of the numbers 'part quantity'");
    }
    ConditionColumns conditions =
        new ConditionColumns(
            sheet,
            column -> column == number || column == quantity || column == description,
            product.words,
            mistakes);
    Numbers numbers =
        new Numbers(sheet, product.names().model().catalog().details().locale(), quantity);
    for (Row row :
        sheet.rowsWith(Scopes.concat(conditions.columns(), new int[] {number, quantity}))) {
      Condition when = conditions.of(row);
      Ratio count =
          mistakes.read(
              row,
              quantity,
              cell -> {
                BigDecimal plain = cell.isEmpty() ? BigDecimal.ONE : numbers.of(row, quantity);
                return plain != null ? Ratio.of(plain) : product.words.formula(Cells.unguard(cell));
              });
      if (row.cell(number).isEmpty()) {
        mistakes.add(row.at(number) + "the part is missing");
      } else if (count != null) {
        product.part(
            text(row, number),
            row.cell(description).caption(),
            when,
            count,
            sheet.grid.name() + ", row " + row.line());
      }
    }
  }
}
