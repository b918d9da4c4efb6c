package org.hyperjoin.sheets.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the XML of a workbook's part. It knows elements and attributes by their local
 * names, so that transitional and strict workbooks, and any prefixes, read alike. What is not
 * well-formed, or says what no workbook can, is an {@link XMLStreamException}.
 */
final class Markup {
  private final XMLStreamReader reader;
  private int depth;

  /** The cursor begins on the root element. ECMA-376, part 2, allows no DTD. */
  Markup(InputStream bytes) throws XMLStreamException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    reader = factory.createXMLStreamReader(bytes);
    child();
  }

  /** Moves to the next child and returns its name, or to the parent's end and returns null. */
  @Nullable String child() throws XMLStreamException {
    while (true) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        return reader.getLocalName();
      }
      if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
        return null;
      }
    }
  }

  /**
   * Moves to the next child of a name, or to the parent's end and returns false. Where a program
   * offers a choice of contents, the fallback counts.
   */
  boolean child(String wanted) throws XMLStreamException {
    while (true) {
      String name = child();
      if (wanted.equals(name)) {
        return true;
      }
      if (!List.of("AlternateContent", "Fallback").contains(reader.getLocalName())) {
        if (name == null) {
          return false;
        }
        skip();
      }
    }
  }

  /** Moves to the end of the current element. */
  void skip() throws XMLStreamException {
    for (int own = depth; depth >= own; ) {
      child();
    }
  }

  /** An attribute of the element that has just begun, which is empty if it is absent. */
  String attribute(String name) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (reader.getAttributeLocalName(i).equals(name)) {
        return reader.getAttributeValue(i);
      }
    }
    return "";
  }

  int number(String name, int absent) {
    String text = attribute(name).strip();
    return text.isEmpty() ? absent : Integer.parseInt(text);
  }

  boolean flag(String name, boolean absent) {
    String text = attribute(name).strip();
    return text.isEmpty() ? absent : text.equals("1") || text.equalsIgnoreCase("true");
  }

  /** The text of the current element, to whose end the cursor moves. */
  String text() throws XMLStreamException {
    depth--;
    return reader.getElementText();
  }
}
