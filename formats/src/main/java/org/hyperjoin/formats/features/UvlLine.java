package org.hyperjoin.formats.features;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;

/**
 * The tokens of one line of UVL, with a cursor. A line goes on while a bracket is open. A quoted
 * name or string is one token, with its quotes.
 */
final class UvlLine {
  /** A tab moves to the next multiple of this, as in the reference parser. */
  private static final int TAB = 8;

  private static final List<String> SIGNS = List.of("<=>", "=>", "==", "<=", ">=", "!=", "..");

  final int number;
  final int indent;
  private final String file;
  private final List<String> tokens = new ArrayList<>();

  /** Where each token begins in the file's text. */
  private final IntArrayList starts = new IntArrayList();

  private int next;

  private UvlLine(String file, int number, int indent) {
    this.file = file;
    this.number = number;
    this.indent = indent;
  }

  /** The lines of a file that hold more than comments. */
  static List<UvlLine> of(Source source) throws IOException {
    int first = source.text().linesPassed() + 1;
    StringBuilder all = new StringBuilder();
    for (String line = source.text().line(); line != null; line = source.text().line()) {
      all.append(line).append('\n');
    }
    return new Scanner(all.toString(), first, source).lines();
  }

  private static final class Scanner {
    private final String text;
    private final Source source;
    private int at;
    private int number;

    Scanner(String text, int firstLine, Source source) {
      this.text = text;
      this.source = source;
      number = firstLine;
    }

    List<UvlLine> lines() {
      List<UvlLine> lines = new ArrayList<>();
      while (at < text.length()) {
        int indent = 0;
        for (; text.charAt(at) == ' ' || text.charAt(at) == '\t'; at++) {
          indent += text.charAt(at) == ' ' ? 1 : TAB - indent % TAB;
        }
        UvlLine line = new UvlLine(text, number, indent);
        fill(line);
        if (!line.tokens.isEmpty()) {
          lines.add(line);
        }
      }
      return lines;
    }

    private void fill(UvlLine line) {
      int open = 0;
      while (at < text.length()) {
        char first = text.charAt(at);
        if (first == '\n') {
          number++;
          at++;
          if (open <= 0) {
            return;
          }
        } else if (first <= ' ' || Character.isSpaceChar(first)) {
          at++;
        } else if (text.startsWith("//", at)) {
          at = text.indexOf('\n', at);
        } else if (text.startsWith("/*", at)) {
          skipComment();
        } else {
          int end = endOfToken(first);
          line.tokens.add(text.substring(at, end));
          line.starts.add(at);
          open += "([{".indexOf(first) >= 0 ? 1 : ")]}".indexOf(first) >= 0 ? -1 : 0;
          at = end;
        }
      }
      throw source.error(line.number, "a bracket opens here and is never closed");
    }

    private void skipComment() {
      int end = text.indexOf("*/", at + 2);
      if (end < 0) {
        throw source.error(number, "a comment opens here and is never closed");
      }
      for (; at < end + 2; at++) {
        number += text.charAt(at) == '\n' ? 1 : 0;
      }
    }

    private int endOfToken(char first) {
      int end = at + 1;
      if (first == '"' || first == '\'') {
        while (text.charAt(end) != first && text.charAt(end) != '\n') {
          end++;
        }
        if (text.charAt(end) != first) {
          throw source.error(number, "a quote opens here and is not closed on its line");
        }
        return end + 1;
      }
      if (Character.isLetter(first) || first == '_') {
        while (Character.isLetterOrDigit(text.charAt(end))
            || "_#§%?\\';".indexOf(text.charAt(end)) >= 0) {
          end++;
        }
        return end;
      }
      if (Character.isDigit(first) || (first == '.' && Character.isDigit(text.charAt(end)))) {
        while (Character.isDigit(text.charAt(end))
            || (text.charAt(end) == '.' && Character.isDigit(text.charAt(end + 1)))) {
          end++;
        }
        return end;
      }
      for (String sign : SIGNS) {
        if (text.startsWith(sign, at)) {
          return at + sign.length();
        }
      }
      return end;
    }
  }

  /** The token that is {@code ahead} places after the next, or nothing. */
  String peek(int ahead) {
    return next + ahead < tokens.size() ? tokens.get(next + ahead) : "";
  }

  String take() {
    if (next == tokens.size()) {
      throw unexpected("more");
    }
    return tokens.get(next++);
  }

  boolean accept(String token) {
    boolean found = peek(0).equals(token);
    next += found ? 1 : 0;
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw unexpected("'" + token + "'");
    }
  }

  void expectEnd() {
    if (next < tokens.size()) {
      throw unexpected("the end of the line");
    }
  }

  InputException unexpected(String wanted) {
    return new InputException(
        "expected "
            + wanted
            + " but found "
            + (next < tokens.size() ? Words.quote(tokens.get(next)) : "the end of the line"));
  }

  static boolean isName(String token) {
    return !token.isEmpty()
        && (token.charAt(0) == '"'
            || token.charAt(0) == '_'
            || Character.isLetter(token.charAt(0)));
  }

  static boolean isNumber(String token) {
    return !token.isEmpty()
        && Character.isDigit(token.charAt(token.length() - 1))
        && !isName(token);
  }

  /** The parts of a name with dots, without their quotes. */
  List<String> reference() {
    List<String> parts = new ArrayList<>(1);
    do {
      if (!isName(peek(0)) || peek(0).equals("\"\"")) {
        throw unexpected("a name");
      }
      String name = take();
      parts.add(name.charAt(0) == '"' ? name.substring(1, name.length() - 1) : name);
    } while (accept("."));
    return parts;
  }

  int position() {
    return next;
  }

  void moveTo(int position) {
    next = position;
  }

  /** What the file says from an earlier position up to the cursor, on one line. */
  String textSince(int position) {
    String written =
        file.substring(
            starts.getInt(position), starts.getInt(next - 1) + tokens.get(next - 1).length());
    return written.indexOf('\n') < 0 ? written : String.join(" ", Words.of(written));
  }
}
