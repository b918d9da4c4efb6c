package org.hyperjoin.formats.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Text;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Spelling;
import org.jspecify.annotations.Nullable;

/** The header and rows of a CSV file, with what spreadsheets add around them taken away. */
final class Sheet {
  /** Enough characters for Excel's line {@code sep=;} and the separators that pad it. */
  private static final int DECLARATION = 256;

  private static final Pattern DECLARED = Pattern.compile("(?i) *\"?sep=(.)\"?[,;\t ]*(\\R|$)");

  /**
   * The trimmed cells of a row.
   *
   * @param afterGap whether an empty row stands above it
   */
  record Row(int line, List<String> cells, boolean afterGap) {}

  private final Source source;
  private final Iterator<CsvRecord> records;
  private final int linesBefore;
  private final Deque<Row> ahead = new ArrayDeque<>();
  private final List<String> names = new ArrayList<>();
  private final char separator;
  private int margin;
  private int headerLine;
  private int lastLine;

  Sheet(Source source) throws IOException {
    this.source = source;
    Text text = source.text();
    text.skipBlankLines();
    if (text.peek(0, DECLARATION).indexOf(0) >= 0) {
      throw source.error(1, "this is not a text file");
    }
    String declared = declaredSeparator(text);
    skipComments(text);
    declared = declared == null ? declaredSeparator(text) : declared;
    linesBefore = text.linesPassed();
    Glance glance = Glance.at(text);
    separator = declared == null ? glance.separator() : declared.charAt(0);
    if (",;\t|: ".indexOf(separator) < 0) {
      throw source.error(linesBefore, "'" + separator + "' cannot part cells");
    }
    if (declared == null && separator == ',' && glance.commasMayBeDecimal()) {
      source.warn(
          linesBefore + 1,
          "this is read as two columns, but may be one with decimal commas; if so, put the line"
              + " sep=; above it");
    }
    CsvRecordHandler rows =
        CsvRecordHandler.builder()
            .maxRecordSize(Text.LONGEST_LINE)
            .maxFields(Limits.VARIABLES + 1)
            .build();
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .skipEmptyLines(false)
            .trimWhitespacesAroundQuotes(true)
            .build(rows, new EndMarked(text))
            .iterator();
    readHeader();
  }

  /** Consumes a line such as {@code sep=;}, if one is next, and returns its separator. */
  private static @Nullable String declaredSeparator(Text text) throws IOException {
    Matcher declared = DECLARED.matcher(text.peek(0, DECLARATION));
    if (!declared.lookingAt()) {
      return null;
    }
    text.line();
    return declared.group(1);
  }

  private void skipComments(Text text) throws IOException {
    // A glance sees only so many lines, and there may be more comments than that.
    while (text.peek(0, DECLARATION).strip().startsWith("#")) {
      Glance glance = Glance.at(text);
      int comments = glance.comments();
      if (comments == 0) {
        return;
      }
      while (comments > 0) {
        comments -= String.valueOf(text.line()).strip().startsWith("#") ? 1 : 0;
      }
      if (glance.lastCommentCouldBeHeader()) {
        source.warn(
            text.linesPassed(),
            "this line begins with # and is skipped as a comment; if it is the header, put its"
                + " first name in quotes");
      }
    }
  }

  private void readHeader() {
    List<Row> first = new ArrayList<>();
    for (Row row = parse();
        row != null;
        row = first.size() < Glance.MOST_TITLE_ROWS + 3 ? parse() : null) {
      first.add(row);
    }
    if (first.isEmpty()) {
      throw source.error(1, "the file is empty");
    }
    int titles = skipTitles(first);
    Row header = first.get(titles);
    if (filled(header) == 1
        && first.size() > 2
        && first.get(1).afterGap()
        && !first.get(2).afterGap()) {
      throw source.error(
          header.line(),
          Words.quote(String.join("", header.cells()))
              + " may be a title or the name of the only column; delete it, or the empty row below"
              + " it");
    }
    ahead.addAll(first.subList(titles + 1, first.size()));
    while (header.cells().get(margin).isEmpty()) {
      margin++;
    }
    Set<String> seen = new HashSet<>();
    for (String cell : header.cells().subList(margin, header.cells().size())) {
      String name = Cells.unguard(cell);
      if (name.isEmpty()) {
        throw source.error(header.line(), "column " + (margin + names.size() + 1) + " has no name");
      }
      if (!seen.add(Spelling.canonical(name))) {
        throw source.error(header.line(), "column '" + name + "' is named twice");
      }
      names.add(name);
    }
    headerLine = header.line();
  }

  /** Counts the rows of one cell above a wider table, and warns of each. */
  private int skipTitles(List<Row> first) {
    int titles = 0;
    while (titles < first.size() && filled(first.get(titles)) == 1) {
      titles++;
    }
    if (titles > Glance.MOST_TITLE_ROWS
        || titles + 1 >= first.size()
        || filled(first.get(titles + 1)) == 1) {
      return 0;
    }
    for (Row row : first.subList(0, titles)) {
      String title = String.join("", row.cells());
      if (!title.startsWith("#")) {
        source.warn(row.line(), Words.quote(title) + " is taken for a title and skipped");
      }
    }
    return titles;
  }

  private static long filled(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The next row that is not empty, without the empty cells at its end, or null. */
  private @Nullable Row parse() {
    try {
      for (boolean afterGap = false; records.hasNext(); afterGap = true) {
        CsvRecord row = records.next();
        List<String> cells = Cells.trimmed(row.getFields());
        lastLine = linesBefore + (int) row.getStartingLineNumber();
        if (cells.equals(List.of(EndMarked.MARK))) {
          return null;
        }
        if (!cells.isEmpty() && cells.get(cells.size() - 1).endsWith(EndMarked.MARK)) {
          throw source.error(lastLine, "a quote opens here and is never closed");
        }
        if (!cells.isEmpty()) {
          return new Row(lastLine, cells, afterGap);
        }
      }
      return null;
    } catch (CsvParseException broken) {
      throw explained(broken);
    }
  }

  /** The parser wraps whatever went wrong, its own limits and a full heap included. */
  private HyperjoinException explained(CsvParseException broken) {
    if (broken.getCause() instanceof HyperjoinException failure) {
      return failure;
    }
    if (broken.getCause() instanceof OutOfMemoryError full) {
      throw full;
    }
    String cause =
        String.valueOf((broken.getCause() == null ? broken : broken.getCause()).getMessage());
    if (cause.contains("max")) {
      return new LimitException(
          source.at(lastLine + 1)
              + "a row is over the limit of "
              + Limits.VARIABLES
              + " cells, "
              + Text.LONGEST_LINE
              + " characters, or half as many in one cell");
    }
    return source.error(lastLine + 1, "malformed CSV: " + cause);
  }

  Source source() {
    return source;
  }

  List<String> names() {
    return names;
  }

  char separator() {
    return separator;
  }

  int headerLine() {
    return headerLine;
  }

  /** The next row, with one cell for each name, or null. */
  @Nullable Row next() {
    Row row = ahead.isEmpty() ? parse() : ahead.remove();
    if (row == null) {
      return null;
    }
    List<String> cells = row.cells();
    if (cells.size() > margin + names.size()
        || (margin > 0 && cells.stream().limit(margin).anyMatch(cell -> !cell.isEmpty()))) {
      throw source.error(
          row.line(),
          "this row has a cell under no name; the header has "
              + names.size()
              + " columns (if it is a title, delete it)");
    }
    while (cells.size() < margin + names.size()) {
      cells.add("");
    }
    return new Row(row.line(), cells.subList(margin, cells.size()), row.afterGap());
  }

  /** A cell, which must not be empty. */
  String cell(Row row, int column) {
    String cell = row.cells().get(column);
    if (cell.isEmpty()) {
      boolean marked = row.cells().stream().anyMatch(LayoutSlips::isTick);
      throw source.error(
          row.line(),
          "the cell under '"
              + names.get(column)
              + "' is empty; write a value, or * for any"
              + (marked ? " (" + LayoutSlips.MATRIX_ADVICE + ")" : ""));
    }
    return cell;
  }

  /** The values of a cell, or none for {@code *}. */
  List<String> values(Row row, int column) {
    String cell = cell(row, column);
    List<String> values = cell.equals("*") ? List.of() : Cells.split(cell);
    if (values.contains("")) {
      throw source.error(
          row.line(),
          "the cell "
              + Words.quote(cell)
              + " under '"
              + names.get(column)
              + "' has an empty value beside a bar");
    }
    return values;
  }
}
