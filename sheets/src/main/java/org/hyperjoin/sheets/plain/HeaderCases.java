package org.hyperjoin.sheets.plain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hyperjoin.sheets.sheet.Sheet;

/** Finds the names that tables write in different letter case for one variable. */
final class HeaderCases {
  private record Header(Sheet sheet, int column) {
    String name() {
      return sheet.name(column);
    }

    Set<String> values() {
      return sheet.texts(column).collect(Collectors.toSet());
    }
  }

  private HeaderCases() {}

  /**
   * The first spelling of each such name. Single letters, names that stand in one table, and names
   * over different values may be different variables, and are left out.
   */
  static Map<String, String> of(List<Sheet> sheets) {
    Map<String, List<Header>> alike = new HashMap<>();
    for (Sheet sheet : sheets) {
      sheet
          .columns()
          .filter(column -> sheet.name(column).chars().filter(Character::isLetter).count() > 1)
          .forEach(
              column ->
                  alike
                      .computeIfAbsent(
                          sheet.name(column).toLowerCase(Locale.ROOT), fresh -> new ArrayList<>())
                      .add(new Header(sheet, column)));
    }
    Map<String, String> firsts = new HashMap<>();
    for (List<Header> headers : alike.values()) {
      Header first = headers.get(0);
      List<Header> others =
          headers.stream().filter(header -> !header.name().equals(first.name())).toList();
      if (!others.isEmpty()
          && headers.stream().map(Header::sheet).distinct().count() == headers.size()) {
        Set<String> values = first.values();
        others.stream()
            .filter(other -> !Collections.disjoint(values, other.values()))
            .forEach(other -> firsts.put(other.name(), first.name()));
      }
    }
    return firsts;
  }
}
