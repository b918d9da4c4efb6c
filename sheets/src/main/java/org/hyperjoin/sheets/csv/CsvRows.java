package org.hyperjoin.sheets.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Text;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Grid;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a CSV file, after working out what parts their cells. */
public final class CsvRows {
  /** Enough characters for Excel's line {@code sep=;} and the separators that pad it. */
  private static final int DECLARATION = 256;

  /** The characters in which titles and the header are looked for: enough for a very wide table. */
  private static final int HEAD = 1 << 16;

  /** The lines in which they are looked for. Titles seldom take more than a few. */
  private static final int HEAD_LINES = 12;

  private static final Pattern DECLARED = Pattern.compile("(?i) *\"?sep=(.)\"?[,;\t ]*(\\R|$)");

  private final List<String> comments = new ArrayList<>();
  private final Source source;
  private final CodedRows rows;
  private final Iterator<Boolean> records;

  /**
   * With a test for the names that a header may hold, those settle the separator and tell comments
   * from the header.
   */
  private CsvRows(Source source, @Nullable Predicate<String> isName) throws IOException {
    this.source = source;
    Text text = source.text();
    text.skipBlankLines();
    if (text.peek(0, DECLARATION).indexOf(0) >= 0) {
      throw source.error(1, "this is not a text file");
    }
    String declared = declaredSeparator(text);
    if (isName == null) {
      skipComments(text);
    } else {
      skipComments(text, isName);
    }
    declared = declared == null ? declaredSeparator(text) : declared;
    declared = declared == null && isName != null ? separatorOfNames(text, isName) : declared;
    int linesBefore = text.linesPassed();
    TablePreview preview = TablePreview.at(text);
    char separator = declared == null ? preview.separator() : declared.charAt(0);
    if (",;\t|: ".indexOf(separator) < 0) {
      throw source.error(linesBefore, "'" + separator + "' cannot part cells");
    }
    if (declared == null
        && separator == ','
        && preview.commasMayBeDecimal()
        && !source.settings().isLiteral()) {
      throw source.error(
          linesBefore + 1,
          "this may be two columns, or one with decimal commas; put the line sep=, above it for"
              + " two, or sep=; for one");
    }
    rows = new CodedRows(source, separator, linesBefore);
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .skipEmptyLines(false)
            .trimWhitespacesAroundQuotes(true)
            .build(rows, new EndMarked(text))
            .iterator();
  }

  /** All rows of a file, with a test for the names that its header may hold if any are known. */
  public static Grid grid(Source source, @Nullable Predicate<String> isName) throws IOException {
    CsvRows rows = new CsvRows(source, isName);
    try {
      return rows.readAll();
    } catch (CsvParseException broken) {
      throw rows.explained(broken);
    }
  }

  /**
   * The separator under which one of the first lines has the most names. A single column gets a
   * tab, which parts nothing.
   */
  private static @Nullable String separatorOfNames(Text text, Predicate<String> isName)
      throws IOException {
    List<String> lines = text.peek(0, HEAD).lines().limit(HEAD_LINES).toList();
    String best = null;
    long bestScore = 0;
    for (String candidate : List.of("\t", ";", ",")) {
      for (String line : lines) {
        List<String> cells = List.of(line.split(candidate, -1));
        long known =
            cells.stream().filter(cell -> isName.test(Cells.trim(cell.replace("\"", "")))).count();
        long score = known == 0 ? 0 : (known << Integer.SIZE) + cells.size();
        if (score > bestScore) {
          best = candidate;
          bestScore = score;
        }
      }
    }
    return best;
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
    // A preview sees only the first lines, and there may be more comments than that.
    while (text.peek(0, DECLARATION).strip().startsWith("#")) {
      TablePreview preview = TablePreview.at(text);
      int left = preview.comments();
      if (left == 0) {
        return;
      }
      while (left > 0) {
        String line = String.valueOf(text.line()).strip();
        if (line.startsWith("#")) {
          comments.add(line);
          left--;
        }
      }
      if (preview.lastCommentCouldBeHeader() && !source.settings().isLiteral()) {
        throw source.error(
            text.linesPassed(),
            "this line begins with #, and may be a comment or the header; delete the comment, or"
                + " put the header's first name in quotes");
      }
    }
  }

  private void skipComments(Text text, Predicate<String> isName) throws IOException {
    while (text.peek(0, DECLARATION).strip().startsWith("#")) {
      String line = text.peek(0, HEAD).strip().lines().findFirst().orElse("");
      if (Stream.of(line.split("[,;\t]", -1))
          .anyMatch(cell -> isName.test(Cells.trim(cell.replace("\"", ""))))) {
        return;
      }
      String passed = "";
      while (passed.isBlank()) {
        passed = String.valueOf(text.line());
      }
      comments.add(passed);
    }
  }

  private Grid readAll() {
    boolean goesOn = true;
    while (goesOn) {
      goesOn = records.next();
    }
    rows.grid().comments.addAll(comments);
    return rows.grid();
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
    return cause.contains("max")
        ? rows.tooLong()
        : source.error(rows.line(), "malformed CSV: " + cause);
  }
}
