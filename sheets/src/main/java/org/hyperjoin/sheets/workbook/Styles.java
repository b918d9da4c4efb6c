package org.hyperjoin.sheets.workbook;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.LimitException;

/**
 * What the styles of a workbook's cells say that bears on their meaning. ECMA-376, part 1, 18.8.
 */
final class Styles {
  /** Excel allows 255 characters. Other programs write a few more. */
  private static final int LONGEST_FORMAT = 1_000;

  /** A cell's style. */
  record Style(NumberFormat format, boolean isStruck) {}

  private static final Style PLAIN = new Style(NumberFormat.GENERAL, false);

  private final List<Style> styles = new ArrayList<>();

  /** The formats in conditional styles have numbers too, but are no cell's own. */
  static Styles read(Markup xml) throws XMLStreamException {
    Map<Integer, NumberFormat> formats = new HashMap<>();
    BitSet struck = new BitSet();
    List<int[]> uses = new ArrayList<>();
    for (String list = xml.child(); list != null; list = xml.child()) {
      switch (list) {
        case "numFmts" -> readFormats(xml, formats);
        case "fonts" -> {
          for (int font = 0; xml.child("font"); font++) {
            struck.set(font, strikes(xml));
          }
        }
        case "cellXfs" -> {
          while (xml.child("xf")) {
            uses.add(new int[] {xml.number("numFmtId", 0), Math.max(0, xml.number("fontId", 0))});
            xml.skip();
          }
        }
        default -> xml.skip();
      }
    }
    Styles all = new Styles();
    for (int[] use : uses) {
      all.styles.add(
          new Style(formats.computeIfAbsent(use[0], NumberFormat::builtIn), struck.get(use[1])));
    }
    return all;
  }

  private static void readFormats(Markup xml, Map<Integer, NumberFormat> formats)
      throws XMLStreamException {
    while (xml.child("numFmt")) {
      String code = xml.attribute("formatCode");
      if (code.length() > LONGEST_FORMAT) {
        throw new LimitException(
            "a number format is over the limit of " + LONGEST_FORMAT + " characters");
      }
      formats.put(xml.number("numFmtId", -1), NumberFormat.of(RichText.unescaped(code)));
      xml.skip();
    }
  }

  /** Reads a font, and says whether it strikes its text out. */
  static boolean strikes(Markup xml) throws XMLStreamException {
    boolean strikes = false;
    while (xml.child("strike")) {
      strikes = xml.flag("val", true);
      xml.skip();
    }
    return strikes;
  }

  Style get(int number) {
    return number >= 0 && number < styles.size() ? styles.get(number) : PLAIN;
  }
}
