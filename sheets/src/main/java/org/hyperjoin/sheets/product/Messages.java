package org.hyperjoin.sheets.product;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.sheet.Sheet;

/** The column {@code message} of a table, a matrix, tiers or a grid. */
final class Messages {
  private Messages() {}

  /** The column, unless an option has that name, or -1. */
  static int column(Sheet sheet, Names names) {
    return names.has("message") ? -1 : sheet.firstColumn("message");
  }

  /**
   * The message for each of some lines, or none at all.
   *
   * @param isShared whether the first one stands in for the rows that have none
   */
  static List<String> at(int[] lines, Sheet sheet, Names names, boolean isShared) {
    int column = column(sheet, names);
    Map<Integer, String> written = new LinkedHashMap<>();
    sheet.body.stream()
        .filter(row -> !row.cell(column).caption().isEmpty())
        .forEach(row -> written.put(row.line(), Spelling.oneLine(row.cell(column).caption())));
    String shared = isShared ? written.values().stream().findFirst().orElse("") : "";
    return written.isEmpty()
        ? List.of()
        : Arrays.stream(lines).mapToObj(line -> written.getOrDefault(line, shared)).toList();
  }
}
