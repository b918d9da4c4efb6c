package org.hyperjoin.sheets.product.prices;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.sheet.Amount;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.hyperjoin.sheets.sheet.SheetName;
import org.jspecify.annotations.Nullable;

/** Reads a {@link SizeGrid}, whose corner names its options as {@code rows \ columns}. */
public final class GridSheet {
  private static final Set<String> EMPTY = Set.of("", "-", "–", "—");

  private final Sheet sheet;
  private final int corner;
  private final Mistakes mistakes;

  public GridSheet(Sheet sheet, int corner, Mistakes mistakes) {
    this.sheet = sheet;
    this.corner = corner;
    this.mistakes = mistakes;
  }

  /** Null after a mistake. */
  public Tariff.@Nullable Coverage addTo(Tariff tariff, Names names, Money money) {
    SizeGrid grid =
        mistakes.read(
            sheet.header,
            corner,
            cell ->
                new SizeGrid(
                    names, cell.split("\\\\", 2)[0].strip(), cell.split("\\\\", 2)[1].strip()));
    sheet.requireNames(mistakes::add);
    int[] columns =
        sheet
            .columns()
            .filter(
                column ->
                    column != corner
                        && !FieldNames.isAside(sheet.name(column))
                        && column != sheet.firstColumn("message"))
            .toArray();
    Numbers prices = money.numbers(sheet, columns);
    money.note(sheet, names::has, mistakes);
    if (grid == null
        || Arrays.stream(columns)
                .filter(column -> !takes(sheet.header, column, names.model(), grid::addColumn))
                .toArray()
                .length
            > 0) {
      return null;
    }
    for (Row row : sheet.rowsWith(Scopes.concat(columns, new int[] {corner}))) {
      List<Optional<BigDecimal>> cells =
          Arrays.stream(columns)
              .mapToObj(
                  column ->
                      Optional.ofNullable(
                          mistakes.<BigDecimal>read(
                              row,
                              column,
                              cell -> EMPTY.contains(cell) ? null : money.of(row, column, prices))))
              .toList();
      takes(row, corner, names.model(), size -> grid.addRow(size, cells, row.line()));
    }
    String subject = new SheetName(sheet.grid.name()).subject();
    return mistakes.read(
        sheet.header,
        corner,
        cell -> grid.addTo(tariff, sheet.grid.name(), subject, sheet.header.line()));
  }

  /**
   * Hands on the size in a cell, which may be written as {@code <= 900}, and says whether all went
   * well.
   */
  private boolean takes(Row row, int column, Model model, Consumer<BigDecimal> taker) {
    return mistakes.read(
            row,
            column,
            cell -> {
              Figure figure = row.cell(column).figure();
              String bare = cell.replaceFirst("(?i)^(<=|≤|up to)\\h*", "");
              Amount size = Numbers.amount(bare);
              char mark =
                  size == null
                      ? Amount.UNKNOWN
                      : size.isAmbiguous()
                          ? size.markIn(model.catalog().details().locale())
                          : size.decimalMark();
              if (figure == null && size != null && size.isAmbiguous() && mark == Amount.UNKNOWN) {
                throw Numbers.ambiguous(cell);
              }
              BigDecimal number =
                  figure != null
                      ? figure.exactly()
                      : size == null || !size.currency().isEmpty() || bare.endsWith("%")
                          ? null
                          : size.value(mark);
              if (number == null) {
                throw new InputException(
                    "expected a size such as 1200 but found " + Words.quote(cell));
              }
              taker.accept(number);
              return cell;
            })
        != null;
  }
}
