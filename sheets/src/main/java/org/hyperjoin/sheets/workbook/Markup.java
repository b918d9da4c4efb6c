package org.hyperjoin.sheets.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the XML of a workbook's part. It knows elements and attributes by their local
 * names, so that transitional and strict workbooks, and any prefixes, read alike.
 *
 * <p>A large sheet is nearly all tags, some forty bytes for each cell. A StAX parser needs longer
 * for them than all else takes together, so this one works on the bytes. ECMA-376, part 2, allows
 * only UTF-8 and UTF-16 and no DTD, which keeps it short.
 */
final class Markup {
  /** The XML is not well-formed, or says something that no workbook can. */
  static final class Malformed extends IOException {
    Malformed(String cause) {
      super(cause);
    }
  }

  private final Utf8Window in;

  /** The names of the open elements. */
  private String[] open = new String[16];

  private int depth;

  /** For each attribute of the current element, where its name and its value begin and end. */
  private int[] attributes = new int[64];

  private int attributesEnd;

  /** Whether the current element is written as one tag, and its end has yet to be reported. */
  private boolean isEmpty;

  /** Whether its attributes hold an entity. */
  private boolean hasEntity;

  /** The cursor begins on the root element. */
  Markup(InputStream bytes) throws IOException {
    in = new Utf8Window(bytes);
    child();
  }

  /** Moves to the next child and returns its name, or to the parent's end and returns null. */
  @Nullable String child() throws IOException {
    while (!isEmpty) {
      int at = in.nextTag();
      byte kind = in.bytes[at + 1];
      if (kind == '/') {
        endTag(at + 2);
        return null;
      }
      if (kind != '!' && kind != '?') {
        return startTag(at + 1);
      }
      special(at);
    }
    isEmpty = false;
    depth--;
    return null;
  }

  /** Passes a comment or an instruction, or returns the text of a CDATA section. */
  private String special(int at) throws IOException {
    if (in.has(at, "<![CDATA[")) {
      return in.through("]]>").substring("<![CDATA[".length());
    }
    if (!in.has(at, "<!--") && !in.has(at, "<?")) {
      throw new Malformed("a part has a DTD");
    }
    in.through(in.has(at, "<?") ? "?>" : "-->");
    return "";
  }

  private void endTag(int from) throws Malformed {
    String name = name(from);
    if (depth == 0 || !open[--depth].equals(name)) {
      throw new Malformed("</" + name + "> closes no element");
    }
  }

  /** Reads a name, and returns it without its prefix. */
  private String name(int from) {
    int start = skipName(from);
    return in.text(start, in.position);
  }

  /** Moves past a name, and returns where its local part begins. */
  private int skipName(int from) {
    byte[] bytes = in.bytes;
    int start = from;
    int at = from;
    for (byte next = bytes[at];
        next > '>' || next < 0 || (next > ' ' && next < '<' && next != '/');
        next = bytes[++at]) {
      start = next == ':' ? at + 1 : start;
    }
    in.position = at;
    return start;
  }

  private String startTag(int from) throws Malformed {
    String name = name(from);
    byte[] bytes = in.bytes;
    attributesEnd = 0;
    hasEntity = false;
    int at = afterSpace(in.position);
    while (bytes[at] != '>' && bytes[at] != '/') {
      int start = skipName(at);
      int end = in.position;
      int equals = afterSpace(end);
      int value = bytes[equals] == '=' ? afterSpace(equals + 1) : equals;
      byte quote = bytes[value];
      if (value == equals || (quote != '"' && quote != '\'')) {
        throw new Malformed("the tag <" + name + "> is broken");
      }
      at = value + 1;
      while (bytes[at] != quote) {
        hasEntity |= bytes[at] == '&';
        if (bytes[at++] == '<') {
          throw new Malformed("a quote in <" + name + "> is never closed");
        }
      }
      if (attributesEnd == attributes.length) {
        attributes = Arrays.copyOf(attributes, 2 * attributesEnd);
      }
      attributes[attributesEnd++] = start;
      attributes[attributesEnd++] = end;
      attributes[attributesEnd++] = value + 1;
      attributes[attributesEnd++] = at;
      at = afterSpace(at + 1);
    }
    isEmpty = bytes[at] == '/';
    if (isEmpty && bytes[++at] != '>') {
      throw new Malformed("the tag <" + name + "> is broken");
    }
    in.position = at + 1;
    open = depth < open.length ? open : Arrays.copyOf(open, 2 * depth);
    open[depth++] = name;
    return name;
  }

  private int afterSpace(int from) {
    int at = from;
    while (in.bytes[at] <= ' ' && in.bytes[at] >= 0) {
      at++;
    }
    return at;
  }

  /**
   * Moves to the next child of a name, or to the parent's end and returns false. Where a program
   * offers a choice of contents, the fallback counts.
   */
  boolean child(String wanted) throws IOException {
    while (true) {
      String name = child();
      if (wanted.equals(name)) {
        return true;
      }
      if (name == null && (depth == 0 || !isWrapper(open[depth]))) {
        return false;
      }
      if (name != null && !isWrapper(name)) {
        skip();
      }
    }
  }

  private static boolean isWrapper(String name) {
    return name.equals("AlternateContent") || name.equals("Fallback");
  }

  /** Moves to the end of the current element. */
  void skip() throws IOException {
    for (int own = depth; depth >= own; ) {
      child();
    }
  }

  /** An attribute of the element that has just begun, which is empty if it is absent. */
  String attribute(String name) throws Malformed {
    char first = name.charAt(0);
    int length = name.length();
    for (int i = 0; i < attributesEnd; i += 4) {
      int start = attributes[i];
      if (in.bytes[start] == first
          && attributes[i + 1] - start == length
          && (length == 1 || in.has(start, name))) {
        String value = in.text(attributes[i + 2], attributes[i + 3]);
        return hasEntity ? unescaped(value) : value;
      }
    }
    return "";
  }

  int number(String name, int absent) throws Malformed {
    String text = attribute(name).strip();
    return text.isEmpty() ? absent : Integer.parseInt(text);
  }

  boolean flag(String name, boolean absent) throws Malformed {
    String text = attribute(name).strip();
    return text.isEmpty() ? absent : text.equals("1") || text.equalsIgnoreCase("true");
  }

  /** The text of the current element, to whose end the cursor moves. */
  String text() throws IOException {
    String text = isEmpty ? "" : unescaped(in.untilTag());
    if (!isEmpty && in.bytes[in.nextTag() + 1] != '/') {
      StringBuilder pieces = new StringBuilder(text);
      for (int at = in.nextTag(); in.has(at, "<!") || in.has(at, "<?"); at = in.nextTag()) {
        pieces.append(special(at)).append(unescaped(in.untilTag()));
      }
      text = pieces.toString();
    }
    String inner = child();
    if (inner != null) {
      throw new Malformed("<" + inner + "> stands within a text");
    }
    return text;
  }

  private static String unescaped(String text) throws Malformed {
    if (text.indexOf('&') < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    int done = 0;
    for (int at = text.indexOf('&'); at >= 0; at = text.indexOf('&', done)) {
      String name = text.substring(at + 1, Math.max(at + 1, text.indexOf(';', at)));
      int known = List.of("amp", "lt", "gt", "quot", "apos").indexOf(name);
      if (known < 0 && !name.startsWith("#")) {
        throw new Malformed("a text has an unknown entity");
      }
      plain
          .append(text, done, at)
          .appendCodePoint(
              known >= 0
                  ? "&<>\"'".charAt(known)
                  : name.startsWith("#x")
                      ? Integer.parseInt(name.substring(2), 16)
                      : Integer.parseInt(name.substring(1)));
      done = at + name.length() + 2;
    }
    return plain.append(text, done, text.length()).toString();
  }
}
