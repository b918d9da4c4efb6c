package org.hyperjoin.sheets.plain;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.sheets.sheet.Sheet;

/**
 * Tells the variables of plain tables from their row numbers and remarks, which are passed over.
 */
final class Asides {
  private static final Set<String> COUNTERS =
      Set.of(
          "no", "nr", "n°", "nº", "#", "rowno", "lfdnr", "srno", "ruleid", "ruleno", "rownumber");

  /** These may number the rows, or be what the tables are joined on. */
  private static final Set<String> KEYS =
      Set.of(
          "id", "index", "idx", "number", "num", "item", "rule", "nummer", "row", "line", "pos",
          "sn");

  /** A chord has notes, and a refund has a reason. */
  private static final Set<String> VAGUE_REMARKS = Set.of("note", "notes", "description", "reason");

  private final List<Sheet> sheets;
  private final Slips slips;

  Asides(List<Sheet> sheets, Slips slips) {
    this.sheets = sheets;
    this.slips = slips;
  }

  int[] variablesOf(Sheet sheet) {
    int[] all = sheet.columns().toArray();
    int[] kept =
        all.length == 1
            ? all
            : Arrays.stream(all)
                .filter(column -> !isRemark(sheet, column) && !isNumbering(sheet, column))
                .toArray();
    Arrays.stream(all)
        .filter(column -> kept.length > 0 && Arrays.binarySearch(kept, column) < 0)
        .forEach(
            column ->
                slips.warn(
                    sheet.at(column)
                        + "the column "
                        + Words.quote(sheet.name(column))
                        + " only describes the rows, and is passed over"));
    return kept.length == 0 ? all : kept;
  }

  /** Under a vague name, single words that fill every row are values. */
  private static boolean isRemark(Sheet sheet, int column) {
    return FieldNames.isRemark(sheet.name(column))
        && (!VAGUE_REMARKS.contains(key(sheet.name(column)))
            || sheet.rowsWith(column).size() < sheet.body.size()
            || sheet.texts(column).anyMatch(cell -> cell.contains(" ")));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replace(" ", "")
        .replace(".", "")
        .replace("_", "")
        .replace("/", "");
  }

  /** A column that rises in every table that has it ties them together only by accident. */
  private boolean isNumbering(Sheet sheet, int column) {
    String name = sheet.name(column);
    boolean isCounter = COUNTERS.contains(key(name));
    if (!isCounter && !KEYS.contains(key(name))) {
      return false;
    }
    List<Sheet> sharers =
        sheets.stream().filter(other -> other.header.texts().contains(name)).toList();
    if (!sharers.stream()
        .allMatch(other -> rises(other, other.header.texts().indexOf(name), isCounter))) {
      return false;
    }
    boolean sharesMore =
        sharers.stream()
            .anyMatch(
                other ->
                    !other.equals(sheet)
                        && other.header.texts().stream()
                                .filter(sheet.header.texts()::contains)
                                .filter(shared -> !shared.isEmpty())
                                .count()
                            > 1);
    boolean isInDoubt =
        isCounter
            ? sharers.size() > 1 && !sharesMore
            : sharesMore || (sharers.size() == 1 && hasSets(sheet));
    if (isInDoubt) {
      slips.refuse(
          Slips.Kind.LAYOUT,
          sheet.at(column)
              + "the column "
              + Words.quote(name)
              + " may number the rows or be a variable; delete it, or name it for what it holds");
    }
    return isCounter;
  }

  private static boolean hasSets(Sheet sheet) {
    return sheet
        .columns()
        .boxed()
        .flatMap(sheet::texts)
        .anyMatch(cell -> cell.equals("*") || cell.contains("|"));
  }

  /** Whether a column runs 1, 2, 3 or, with {@code maySkip}, has any distinct numbers. */
  private static boolean rises(Sheet sheet, int column, boolean maySkip) {
    List<String> cells = sheet.texts(column).toList();
    return maySkip
        ? cells.stream().allMatch(cell -> cell.matches("\\d+\\.?"))
            && new HashSet<>(cells).size() == cells.size()
        : cells.size() > 1
            && IntStream.range(0, cells.size())
                .allMatch(row -> cells.get(row).equals(Integer.toString(row + 1)));
  }
}
