package org.hyperjoin.sheets.plain;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.sheet.Sheet;
import org.hyperjoin.sheets.sheet.SheetName;

/**
 * Finds the sheets of a product among plain tables, as when its options sheet has other headers.
 */
final class ProductSigns {
  private static final Pattern OPTION =
      Pattern.compile(
          "(option|feature|attribute|characteristic|parameter|property|variable)s?(name)?");
  private static final Pattern VALUE =
      Pattern.compile("(option|feature|attribute)?(value|choice)s?");

  private final List<Sheet> sheets;
  private final Slips slips;

  ProductSigns(List<Sheet> sheets, Slips slips) {
    this.sheets = sheets;
    this.slips = slips;
  }

  void check() {
    for (Sheet sheet : sheets) {
      if (listsOptions(sheet)) {
        slips.refuse(
            Slips.Kind.LAYOUT,
            sheet.at(0)
                + "this looks like the options of a product, but would be read as a table of"
                + " combinations; end the sheet's name in 'options', and name its columns 'option'"
                + " and 'value'");
      } else if (sheet
          .texts(sheet.firstColumn("rule"))
          .anyMatch(cell -> cell.matches("(?s).*\\p{L}.*[=<>≤≥≠].+"))) {
        slips.refuse(
            Slips.Kind.LAYOUT,
            sheet.at(0)
                + "these look like rules, which need a sheet named 'options' with the columns"
                + " 'option' and 'value'");
      }
    }
  }

  private boolean listsOptions(Sheet sheet) {
    List<String> names =
        sheet
            .columns()
            .mapToObj(column -> Spelling.loose(sheet.name(column)).replaceAll("[-_]", ""))
            .toList();
    boolean hasValues =
        names.stream()
            .anyMatch(
                name -> VALUE.matcher(name).matches() || Spelling.isOneSlipApart(name, "values"));
    boolean isNamedSo =
        new SheetName(sheet.grid.name())
            .words().stream().anyMatch(word -> word.matches("option(s|en|es)?"));
    if (names.size() < 2 || (!isNamedSo && !hasValues)) {
      return false;
    }
    int[] columns = sheet.columns().toArray();
    Set<String> firsts = sheet.texts(columns[0]).map(Spelling::loose).collect(Collectors.toSet());
    boolean namesColumns =
        sheets.stream()
            .filter(other -> !other.equals(sheet))
            .flatMap(other -> other.header.texts().stream())
            .map(Spelling::loose)
            .anyMatch(firsts::contains);
    // Each option has values of its own, whereas the values of a table recur.
    boolean groupsValues =
        firsts.size() < sheet.body.size()
            && sheet.texts(columns[1]).distinct().count() == sheet.body.size();
    boolean isOnItsOwn =
        sheets.stream()
            .filter(other -> !other.equals(sheet))
            .flatMap(other -> other.header.texts().stream())
            .noneMatch(sheet.header.texts()::contains);
    return namesColumns
        || (hasValues && (isNamedSo || (isOnItsOwn && OPTION.matcher(names.get(0)).matches())))
        || (isNamedSo
            && groupsValues
            && isOnItsOwn
            && (names.size() == 2 || OPTION.matcher(names.get(0)).matches()));
  }
}
