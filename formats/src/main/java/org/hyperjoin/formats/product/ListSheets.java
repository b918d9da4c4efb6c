package org.hyperjoin.formats.product;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.hyperjoin.formats.product.prices.Condition;
import org.hyperjoin.formats.product.prices.ConditionColumns;
import org.hyperjoin.formats.product.rules.Quantity;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.product.values.Numbers;
import org.hyperjoin.formats.product.values.Page;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Figure;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.sheet.Sheet;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;

/** Reads the sheets of derived numbers, of parts and of settings. */
final class ListSheets {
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
                Scopes.indexOf(read, column) < 0 && !PriceColumns.isDescription(sheet.name(column)))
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
    readAll(sheet, name, formula, unit);
    for (Row row : sheet.rowsWith(name, formula)) {
      Figure figure = row.cell(formula).figure();
      String written =
          figure != null
              ? figure.number().toPlainString()
              : mistakes.read(row, formula, Cells::unguard);
      mistakes.read(
          row,
          name,
          cell -> {
            product.words.declare(
                Cells.unguard(cell),
                text(row, unit),
                Objects.requireNonNullElse(written, "1"),
                error -> mistakes.add(row.at(formula) + error),
                warning -> mistakes.warn(row.at(formula) + warning));
            return cell;
          });
    }
  }

  void addSettings(Sheet sheet) {
    int setting = sheet.column("setting");
    int value = sheet.column("value");
    readAll(sheet, setting, value);
    for (Row row : sheet.rowsWith(value)) {
      String name = mistakes.read(row, setting, cell -> Settings.named(Cells.unguard(cell)));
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
    int quantity = product.words.has("quantity") ? -1 : sheet.column("quantity");
    int description =
        sheet.column("description") >= 0 || sheet.column("part") == number
            ? sheet.column("description")
            : sheet.column("part");
    if (quantity < 0 && sheet.column("quantity") >= 0) {
      mistakes.warn(
          sheet.at(sheet.column("quantity"))
              + "'quantity' is an option, so this column is a condition and each part counts once");
    }
    ConditionColumns conditions =
        new ConditionColumns(
            sheet,
            column -> column == number || column == quantity || column == description,
            product.words,
            mistakes);
    Numbers numbers = new Numbers(sheet.body, mistakes::warn, quantity);
    for (Row row :
        sheet.rowsWith(Scopes.concat(conditions.columns(), new int[] {number, quantity}))) {
      Condition when = conditions.of(row);
      Quantity count =
          mistakes.read(
              row,
              quantity,
              cell -> {
                BigDecimal plain = cell.isEmpty() ? BigDecimal.ONE : numbers.of(row, quantity);
                return plain != null
                    ? Quantity.of(plain)
                    : product.words.formula(
                        Cells.unguard(cell), warning -> mistakes.warn(row.at(quantity) + warning));
              });
      if (row.cell(number).isEmpty()) {
        mistakes.add(row.at(number) + "the part is missing");
      } else if (count != null) {
        product.part(
            text(row, number),
            text(row, description),
            when,
            count,
            sheet.grid.name() + ", row " + row.line());
      }
    }
  }
}
