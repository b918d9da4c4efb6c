package org.hyperjoin.formats.text;

/** Keeps users' text from being taken for markup. */
public final class Escapes {
  private Escapes() {}

  /** Text as it can stand in XML or HTML, between tags or in double quotes. */
  public static String markup(String text) {
    StringBuilder safe = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      switch (next) {
        case '&' -> safe.append("&amp;");
        case '<' -> safe.append("&lt;");
        case '>' -> safe.append("&gt;");
        case '"' -> safe.append("&quot;");
        case '\t', '\n', '\r' -> safe.append("&#").append((int) next).append(';');
        // XML has no way to hold other control characters, so their pictures stand in.
        default -> safe.append(next < ' ' ? (char) ('␀' + next) : next);
      }
    }
    return safe.toString();
  }
}
