package org.hyperjoin.sheets.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.sheet.Cell;

/**
 * A text of a workbook, from all its runs but the phonetic ones. ECMA-376, part 1, 18.4.
 *
 * @param isStruck whether any of it is struck out
 */
record RichText(Cell cell, boolean isStruck) {
  /** Reads the table of texts that cells refer to by number. */
  static List<RichText> readAll(Markup xml) throws XMLStreamException {
    List<RichText> texts = new ArrayList<>();
    while (xml.child("si")) {
      texts.add(read(xml));
    }
    return texts;
  }

  static RichText read(Markup xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean isStruck = append(xml, text);
    return new RichText(cell(text.toString()), isStruck);
  }

  /** Appends the text below an element, and says whether any of it is struck out. */
  private static boolean append(Markup xml, StringBuilder text) throws XMLStreamException {
    boolean isStruck = false;
    for (String part = xml.child(); part != null; part = xml.child()) {
      switch (part) {
        case "t" -> text.append(xml.text());
        case "r" -> isStruck |= append(xml, text);
        case "rPr" -> isStruck |= Styles.strikes(xml);
        default -> xml.skip();
      }
    }
    return isStruck;
  }

  /** The cell for a text as the file has it. A line break only lays it out, and so is a space. */
  static Cell cell(String written) {
    return Cell.of(Spelling.oneLine(unescaped(written)));
  }

  /** Excel writes a character that XML cannot hold like {@code _x000D_}. */
  static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : Pattern.compile("_x(?!0000)(\\p{XDigit}{4})_")
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
