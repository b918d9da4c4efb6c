package org.hyperjoin.sheets.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.hyperjoin.model.base.Alphabet;
import org.hyperjoin.model.base.TextPool;

/**
 * The text of a cell. A bar parts values, and backslashes before a bar escape it and each other. An
 * apostrophe before a value keeps a spreadsheet from running it, and keeps a star from meaning any.
 */
public final class Cells {
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-[0-9]+(\\.[0-9]+)?");

  /** What means nothing inside a cell, neither to a reader of tables nor in CSV or JSON. */
  private static final Alphabet VERBATIM = Alphabet.alphanumericAnd(" -_./@+()&%=#'");

  private Cells() {}

  /**
   * Whether a text is a single value that is its own cell and its own canonical form, as most keys
   * are. Others may be so too.
   */
  public static boolean isVerbatim(TextPool texts, int number) {
    byte[] bytes = texts.bytes();
    return texts.consistsOf(number, VERBATIM)
        && Character.isLetterOrDigit(bytes[texts.start(number)])
        && bytes[texts.start(number + 1) - 1] != ' ';
  }

  /** The cell that holds these values. */
  public static String join(List<String> values) {
    StringBuilder cell = new StringBuilder();
    for (int i = 0; i < values.size(); i++) {
      String value = values.get(i) + (i + 1 < values.size() ? "|" : "");
      int backslashes = 0;
      for (int at = 0; at < value.length(); at++) {
        char next = value.charAt(at);
        if (next == '|') {
          cell.append("\\".repeat(backslashes + (at < values.get(i).length() ? 1 : 0)));
        }
        cell.append(next);
        backslashes = next == '\\' ? backslashes + 1 : 0;
      }
    }
    return guard(cell.toString());
  }

  /** The values of a cell other than {@code *}. */
  public static List<String> split(String cell) {
    String text = unguard(cell);
    if (text.indexOf('|') < 0) {
      return List.of(trim(text));
    }
    List<String> values = new ArrayList<>();
    StringBuilder value = new StringBuilder();
    int backslashes = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '|') {
        value.setLength(value.length() - (backslashes + 1) / 2);
      }
      if (next == '|' && backslashes % 2 == 0) {
        values.add(trim(value.toString()));
        value.setLength(0);
      } else {
        value.append(next);
      }
      backslashes = next == '\\' ? backslashes + 1 : 0;
    }
    values.add(trim(value.toString()));
    return values;
  }

  /** Makes text safe to stand in a cell. */
  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  public static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsGuard(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) == '\'') {
      first++;
    }
    String rest = text.substring(first);
    return !rest.isEmpty()
        && (rest.equals("*")
            || ("=+-@\t\r".indexOf(rest.charAt(0)) >= 0
                && !NEGATIVE_NUMBER.matcher(rest).matches()));
  }

  /** The trimmed cells of a row, without the empty ones at its end. */
  public static List<String> trimmed(List<String> fields) {
    List<String> cells = new ArrayList<>(fields.size());
    for (String field : fields) {
      cells.add(trim(field));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Removes white space around text, the no-break kind included. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  public static boolean isSpace(char next) {
    return (next <= ' ' || next > '~')
        && (Character.isWhitespace(next) || Character.isSpaceChar(next));
  }
}
