package org.hyperjoin.formats.flatzinc;

import java.io.IOException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Text;
import org.hyperjoin.formats.text.Words;

/** The tokens of FlatZinc, with one of look-ahead. A string keeps its opening quote as a mark. */
final class FlatTokens {
  private final Text text;
  private String row = "";
  private int at;
  private String next = "";
  private int nextLine = 1;

  /** The line of the token that was taken last. */
  int line = 1;

  FlatTokens(Text text) throws IOException {
    this.text = text;
    take();
  }

  /** The next token, or nothing at the end. */
  String peek() {
    return next;
  }

  String take() throws IOException {
    String taken = next;
    line = nextLine;
    next = skipBlanks() ? scan() : "";
    return taken;
  }

  private boolean skipBlanks() throws IOException {
    while (true) {
      while (at < row.length() && row.charAt(at) <= ' ') {
        at++;
      }
      if (at < row.length() && row.charAt(at) != '%') {
        return true;
      }
      String read = text.line();
      if (read == null) {
        return false;
      }
      row = read;
      at = 0;
      nextLine = text.linesPassed();
    }
  }

  private char letter(int place) {
    return place < row.length() ? row.charAt(place) : ' ';
  }

  private String scan() {
    int start = at++;
    char first = row.charAt(start);
    if (first == '"' || first == '\'') {
      return (first == '"' ? "\"" : "") + quoted(first);
    }
    if (first == '-' || first == '_' || Character.isLetterOrDigit(first)) {
      boolean isNumber = first == '-' || Character.isDigit(first);
      while (Character.isLetterOrDigit(letter(at))
          || letter(at) == '_'
          || (isNumber && continuesAFloat())) {
        at++;
      }
    } else if ((first == '.' || first == ':') && letter(at) == first) {
      at++;
    }
    return row.substring(start, at);
  }

  private boolean continuesAFloat() {
    boolean isSign =
        (letter(at) == '-' || letter(at) == '+') && Character.toLowerCase(letter(at - 1)) == 'e';
    return (letter(at) == '.' || isSign) && Character.isDigit(letter(at + 1));
  }

  private String quoted(char quote) {
    StringBuilder content = new StringBuilder();
    for (; letter(at) != quote; at++) {
      if (at >= row.length()) {
        line = nextLine;
        throw new InputException("a quote opens here and is not closed on its line");
      }
      content.append(letter(letter(at) == '\\' ? ++at : at));
    }
    at++;
    return content.toString();
  }

  boolean accept(String token) throws IOException {
    return next.equals(token) && !take().isEmpty();
  }

  void expect(String token) throws IOException {
    if (!accept(token)) {
      throw unexpected("'" + token + "'");
    }
  }

  InputException unexpected(String wanted) {
    line = nextLine;
    return new InputException(
        "expected "
            + wanted
            + " but found "
            + (next.isEmpty() ? "the end of the file" : Words.quote(next)));
  }
}
