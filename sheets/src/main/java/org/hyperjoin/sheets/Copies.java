package org.hyperjoin.sheets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.hyperjoin.sheets.sheet.SheetName;

/** Refuses two sheets that look like versions of one, since both would count. */
final class Copies {
  private Copies() {}

  static void refuse(List<Page> pages) {
    Map<List<List<String>>, List<Page>> versions = new LinkedHashMap<>();
    for (Page page : pages) {
      if (page.role() != Page.Role.NOTES) {
        versions
            .computeIfAbsent(
                List.of(new SheetName(page.book()).stem(), new SheetName(page.name()).stem()),
                fresh -> new ArrayList<>())
            .add(page);
      }
    }
    for (List<Page> alike : versions.values()) {
      Map<Set<String>, Sheet> byHeader = new HashMap<>();
      for (Page page : alike.size() > 1 ? alike : List.<Page>of()) {
        Sheet sheet = new Sheet(page.read(name -> false), name -> false, warning -> {});
        Sheet other =
            byHeader.putIfAbsent(
                sheet.header.texts().stream().map(Spelling::loose).collect(Collectors.toSet()),
                sheet);
        // A rule that holds twice changes nothing, but a price that is charged twice does.
        boolean isHarmless =
            List.of(Page.Role.TABLE, Page.Role.RULES, Page.Role.MATRIX).contains(page.role());
        if (other != null && !(isHarmless && cells(other).equals(cells(sheet)))) {
          throw new InputException(
              sheet.grid.at()
                  + "this and "
                  + other.grid.at().replaceFirst(": $", "")
                  + " look like two versions of one sheet; delete one, or name each for what it"
                  + " holds");
        }
      }
    }
  }

  private static List<List<String>> cells(Sheet sheet) {
    return sheet.body.stream().map(Row::texts).toList();
  }
}
