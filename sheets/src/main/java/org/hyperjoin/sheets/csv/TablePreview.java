package org.hyperjoin.sheets.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.hyperjoin.formats.text.Text;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Sheet;

/**
 * The first lines of a text, from which it is judged whether they are a table, which are comments,
 * and what parts their cells. Nothing is consumed.
 */
public final class TablePreview {

  /** Enough rows that a few odd ones do not sway the judgement. */
  static final int SAMPLE_ROWS = 50;

  /** The size of a preview. In a table that is too wide for it, a header and two rows must do. */
  private static final int SAMPLE_CHARACTERS = 1 << 16;

  /** A name or value of more words than this reads as prose. */
  private static final int MOST_WORDS = 4;

  /** Under a name of one word, a few more words are still a value: "long body with high roof". */
  private static final int MOST_WORDS_UNDER_ONE = 6;

  private static final Pattern DECIMALS =
      Pattern.compile("([-+]?\\d+(,\\d+)?( ?[^\\d,;\\t|]{1,4})?(\\||$))++|\\*|\"");

  /** The lines that are not blank. Each quoted cell is reduced to one quote. */
  private final List<String> lines;

  private TablePreview(List<String> lines) {
    this.lines = lines;
  }

  /** Looks at the text from where it stands. */
  public static TablePreview at(Text text) throws IOException {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int at = 0;
        lines.size() < SAMPLE_ROWS && (at < SAMPLE_CHARACTERS || lines.size() < 3);
        at++) {
      int next = at < Text.LONGEST_LINE / 2 ? text.peek(at) : -1;
      if (next == '"' && beginsCell(line)) {
        at = closingQuote(text, at, line.length() > 0 && line.charAt(0) == '#');
        line.append('"');
      } else if (next >= 0 && next != '\n' && next != '\r') {
        line.append((char) next);
      } else {
        if (!line.chars().allMatch(letter -> letter <= ' ' || letter == ',' || letter == ';')) {
          lines.add(line.toString());
        }
        line.setLength(0);
        if (next < 0) {
          break;
        }
      }
    }
    return new TablePreview(lines);
  }

  private static boolean beginsCell(StringBuilder line) {
    int last = line.length() - 1;
    while (last >= 0 && line.charAt(last) == ' ') {
      last--;
    }
    return last < 0 || ",;\t".indexOf(line.charAt(last)) >= 0;
  }

  /** Where a quoted cell ends. In a comment, a quote runs no further than its line. */
  private static int closingQuote(Text text, int opening, boolean inComment) throws IOException {
    int at = opening + 1;
    for (int next = text.peek(at);
        next >= 0 && at < Text.LONGEST_LINE / 2;
        next = text.peek(++at)) {
      if (inComment && (next == '\n' || next == '\r')) {
        break;
      }
      if (next == '"' && text.peek(++at) != '"') {
        break;
      }
    }
    return at - 1;
  }

  /** The trimmed cells of a line, without the empty ones at its end. */
  private static List<String> cells(String line, char separator) {
    return Cells.trimmed(Arrays.asList(line.split(String.valueOf(separator), -1)));
  }

  private TablePreview without(int first) {
    return new TablePreview(lines.subList(first, lines.size()));
  }

  /** The number of lines above the header that begin with {@code #}. */
  int comments() {
    int marked = markedLines();
    return marked > 0 && marked < lines.size() && without(marked - 1).beginsWithHeader()
        ? marked - 1
        : marked;
  }

  /** Whether the last comment has as many cells as the line below it, and no space after them. */
  boolean lastCommentCouldBeHeader() {
    int comments = comments();
    if (comments == 0 || comments == lines.size()) {
      return false;
    }
    char separator = without(comments).separator();
    String last = lines.get(comments - 1);
    int width = cells(last, separator).size();
    return width > 1
        && width == cells(lines.get(comments), separator).size()
        && !last.contains(separator + " ");
  }

  private int markedLines() {
    return (int) lines.stream().takeWhile(line -> line.stripLeading().startsWith("#")).count();
  }

  /** Whether a first line such as {@code #,model} or {@code # of doors,model} names the columns. */
  private boolean beginsWithHeader() {
    char separator = without(1).separator();
    List<String> names = cells(lines.get(0), separator);
    List<String> below = cells(lines.get(1), separator);
    if (names.size() != below.size() || lines.get(0).contains(separator + " ")) {
      return false;
    }
    boolean belowIsData =
        below.stream().anyMatch(cell -> cell.matches("-?\\d[\\d.,]*|\\*|.+\\|.+"));
    return belowIsData || (names.size() > 1 && !names.get(0).contains(" "));
  }

  /**
   * What parts the cells. Commas stand inside numbers and names far more often than semicolons or
   * tabs do, so those win wherever they make a rectangle.
   */
  char separator() {
    for (char candidate : new char[] {'\t', ';'}) {
      if (isRectangle(candidate)) {
        return candidate;
      }
    }
    if (isColumnOfDecimals()) {
      return ';';
    }
    char best = ',';
    long bestScore = 0;
    for (char candidate : new char[] {',', ';', '\t'}) {
      long score = score(candidate);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  /** The lines from the first one with several cells on, if only titles stand above it. */
  private List<String> body(char separator) {
    for (int header = 0; header < Math.min(lines.size(), Sheet.MOST_GUESSED_TITLES + 1); header++) {
      if (cells(lines.get(header), separator).size() > 1) {
        return lines.subList(header, lines.size());
      }
    }
    return List.of();
  }

  private boolean isRectangle(char separator) {
    List<String> body = body(separator);
    if (body.isEmpty() || (body.size() == 1 && lines.size() > 1)) {
      return false;
    }
    List<String> names = cells(body.get(0), separator);
    // Tabs after commas only line up the columns.
    boolean isPadding = names.get(0).endsWith(",") || names.get(0).endsWith(";");
    return !isPadding
        && body.stream().allMatch(line -> cells(line, separator).size() == names.size());
  }

  private boolean isColumnOfDecimals() {
    return lines.size() > 1
        && cells(lines.get(0), ',').size() == 1
        && !lines.get(0).endsWith(",")
        && lines.stream().skip(1).allMatch(line -> DECIMALS.matcher(line.strip()).matches());
  }

  /** Ranks a separator by the most lines of one width above 1, and then by that width. */
  private long score(char separator) {
    Map<Integer, Integer> widths = new HashMap<>();
    lines.forEach(line -> widths.merge(cells(line, separator).size(), 1, Integer::sum));
    long best = lines.stream().filter(line -> line.indexOf(separator) >= 0).count();
    for (Map.Entry<Integer, Integer> width : widths.entrySet()) {
      if (width.getKey() > 1) {
        best = Math.max(best, ((long) width.getValue() << Integer.SIZE) + width.getKey());
      }
    }
    return best;
  }

  /** Whether the header reads as one name with a comma, and each row as a number with one. */
  boolean commasMayBeDecimal() {
    return lines.size() > 1
        && lines.get(0).matches("[^,]+, [^,]+")
        && lines.stream().skip(1).allMatch(line -> line.matches("-?\\d+,\\d+"));
  }

  /** Whether the lines are evidence enough of a table, for a file that is not named as one. */
  public boolean looksLikeTable() {
    TablePreview rest = without(comments());
    if (rest.lines.isEmpty()) {
      return false;
    }
    if (rest.lines.get(0).strip().toLowerCase(Locale.ROOT).startsWith("sep=")) {
      return true;
    }
    char separator = rest.separator();
    List<String> body = rest.body(separator);
    boolean wide = body.size() > 1 || body.size() == rest.lines.size();
    return wide ? looksLikeGrid(body, separator) : rest.looksLikeColumn(separator);
  }

  /** Whether it also has several columns and rows, which a list of things to do has not. */
  public boolean looksLikeWideTable() {
    TablePreview rest = without(comments());
    return looksLikeTable() && rest.body(rest.separator()).size() > 1;
  }

  private static boolean looksLikeGrid(List<String> body, char separator) {
    List<String> names = cells(body.get(0), separator);
    long fitting =
        body.stream()
            .filter(
                line ->
                    line.split(String.valueOf(separator), -1).length >= names.size()
                        && cells(line, separator).size() <= names.size())
            .count();
    long sentences = body.stream().filter(line -> isSentence(line.strip())).count();
    boolean spaced = body.get(0).contains(separator + " ");
    return 3 * fitting >= 2L * body.size()
        && names.stream().noneMatch(name -> isCode(name) || (spaced && !isPlain(name)))
        && !(spaced && 2 * sentences >= body.size());
  }

  private boolean looksLikeColumn(char separator) {
    int mostWords = Words.of(lines.get(0)).size() == 1 ? MOST_WORDS_UNDER_ONE : MOST_WORDS;
    for (String line : lines) {
      List<String> cells = cells(line, separator);
      boolean indented = line.charAt(0) <= ' ' && lines.get(0).charAt(0) > ' ';
      if (indented || cells.size() != 1 || !isPlain(cells.get(0), mostWords)) {
        return false;
      }
    }
    return true;
  }

  /** Whether text can be told for a name or a value even without quotes around it. */
  public static boolean isPlain(String text) {
    return isPlain(text, MOST_WORDS);
  }

  private static boolean isPlain(String text, int mostWords) {
    List<String> words = Words.of(text);
    boolean isBullet = words.size() > 1 && List.of("-", "*", "#", "•").contains(words.get(0));
    boolean isRowOfNumbers = words.size() > 2 && words.stream().skip(1).allMatch(Words::isInteger);
    return words.size() <= mostWords
        && !isBullet
        && !isRowOfNumbers
        && !isSentence(text)
        && !isCode(text);
  }

  private static boolean isSentence(String text) {
    return text.indexOf(' ') > 0 && ".!?".indexOf(text.charAt(text.length() - 1)) >= 0;
  }

  private static boolean isCode(String text) {
    int depth = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      depth += next == '(' || next == '[' ? 1 : next == ')' || next == ']' ? -1 : 0;
      if (next == '{' || next == '}' || next == ';') {
        return true;
      }
    }
    boolean assigns = text.indexOf('=') > 0 && Character.isLetter(text.charAt(0));
    return depth != 0
        || assigns
        || text.contains(": ")
        || text.endsWith(":")
        || (text.startsWith("<") && text.endsWith(">"));
  }
}
