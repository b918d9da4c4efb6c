package org.hyperjoin.sheets.product;

import java.util.List;
import java.util.Objects;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Row;

/**
 * Reads what the options sheet says beside values and amounts: headings, descriptions, images and
 * parts.
 */
final class OptionDetails {
  private final OptionColumns columns;
  private final Mistakes mistakes;
  private final int description;
  private final int image;
  private final int part;

  OptionDetails(OptionColumns columns, Mistakes mistakes) {
    this.columns = columns;
    this.mistakes = mistakes;
    description = columns.named("description");
    image = columns.named("image");
    part = columns.named("part number") >= 0 ? columns.named("part number") : columns.named("part");
  }

  /** Takes the row that first names the option, and then those of its values. */
  Heading heading(String name, String group, List<Row> rows) {
    return new Heading(
        name,
        group,
        columns.sheet.grid.name(),
        text(rows.get(0), columns.named("title")),
        text(rows.get(0), columns.named("unit")),
        decisive(rows, columns.onlyIf),
        decisive(rows, columns.choose));
  }

  /** A further row may repeat it, but one that says otherwise would be passed over. */
  private String decisive(List<Row> rows, int column) {
    String first =
        Objects.requireNonNullElse(
            mistakes.read(
                rows.get(0),
                column,
                cell -> OptionColumns.isBlank(cell) ? "" : Cells.unguard(cell)),
            "");
    rows.stream()
        .filter(
            row ->
                !OptionColumns.isBlank(row.text(column))
                    && !row.text(column).equals(rows.get(0).text(column)))
        .forEach(
            row ->
                mistakes.add(
                    row.at(column)
                        + Words.quote(columns.sheet.name(column))
                        + " holds for a whole option, and stands on its first row; for one value,"
                        + " write a rule"));
    return first;
  }

  private static String text(Row row, int column) {
    return OptionColumns.isBlank(row.text(column)) ? "" : row.cell(column).caption();
  }

  Offer.Details of(Row row) {
    String path = text(row, image);
    try {
      path = path.isEmpty() ? path : PageSettings.image(path);
    } catch (InputException outside) {
      mistakes.warn(row.at(image) + outside.getMessage() + ", so it is not shown");
      path = "";
    }
    return new Offer.Details(
        text(row, description),
        path,
        Objects.requireNonNullElse(mistakes.read(row, part, cell -> text(row, part)), ""));
  }
}
