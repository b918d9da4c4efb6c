package org.hyperjoin.formats.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLStreamReader2;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Text;
import org.hyperjoin.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** A cursor over the elements of an XML file. It reads no DTD and resolves no external entity. */
public final class Xml {

  /** Far beyond any real nesting of blocks. */
  private static final int DEEPEST = 200;

  /** Receives an element's text piece by piece. */
  public interface TextSink {
    void accept(char[] text, int from, int to);
  }

  private final XMLStreamReader reader;
  private final int linesBefore;

  /** The line that a failure is reported at. Whoever knows better than the cursor sets it. */
  public int line = 1;

  /** Reads a document from its root element on. */
  public interface Reading<T> {
    T from(Xml xml, String root) throws XMLStreamException;
  }

  /** Reads a source, and reports any failure at the cursor's line. */
  public static <T> T read(Source source, Reading<T> reading) throws IOException {
    Xml xml = null;
    try {
      xml = new Xml(source.text());
      T content = reading.from(xml, String.valueOf(xml.child()));
      xml.child();
      return content;
    } catch (HyperjoinException failure) {
      throw source.locate(xml == null ? 1 : xml.line, failure);
    } catch (XMLStreamException failure) {
      if (failure.getCause() instanceof IOException cause) {
        throw cause;
      }
      String cause = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
      // The parser reports each of its limits so, and by no type of its own.
      if (cause.startsWith("Maximum ")) {
        throw new LimitException(
            source.at(xml == null ? 1 : xml.lineOf(failure)) + "the XML is over a limit: " + cause);
      }
      String advice =
          cause.contains("entity") ? " (entities are never resolved; write their text out)" : "";
      throw source.error(xml == null ? 1 : xml.lineOf(failure), "malformed XML: " + cause + advice);
    }
  }

  /** Lets elements nest deeper than usual, for a format that writes long lists as nested pairs. */
  public void allowDepth(int depth) {
    ((XMLStreamReader2) reader).setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, depth);
  }

  private Xml(Text text) throws IOException, XMLStreamException {
    text.skipBlankLines();
    while (Character.isWhitespace(text.peek(0))) {
      text.skip(1);
    }
    linesBefore = text.linesPassed();
    WstxInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.getConfig().doParseLazily(false);
    factory.getConfig().setMaxElementDepth(DEEPEST);
    factory.getConfig().setMaxAttributeSize(1 << 24);
    factory.setProperty(WstxInputProperties.P_INPUT_BUFFER_LENGTH, 1 << 13);
    reader = factory.createXMLStreamReader(text);
  }

  private int lineOf(XMLStreamException failure) {
    return failure.getLocation() == null
        ? line
        : linesBefore + Math.max(1, failure.getLocation().getLineNumber());
  }

  /** Moves to the next child and returns its name, or to the parent's end and returns null. */
  public @Nullable String child() throws XMLStreamException {
    return child(Xml::refuseText);
  }

  /** As {@link #child()}, where text may stand between the children. */
  public @Nullable String child(TextSink sink) throws XMLStreamException {
    while (true) {
      int event = reader.next();
      line = linesBefore + reader.getLocation().getLineNumber();
      switch (event) {
        case XMLStreamConstants.START_ELEMENT -> {
          return reader.getLocalName();
        }
        case XMLStreamConstants.END_ELEMENT, XMLStreamConstants.END_DOCUMENT -> {
          return null;
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            sink.accept(
                reader.getTextCharacters(),
                reader.getTextStart(),
                reader.getTextStart() + reader.getTextLength());
        default -> {}
      }
    }
  }

  private static void refuseText(char[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (text[at] > ' ') {
        throw new InputException(
            "unexpected text " + Words.quote(new String(text, at, to - at).strip()));
      }
    }
  }

  /** Streams the text of the current element, which must have no child. */
  public void text(TextSink sink) throws XMLStreamException {
    String child = child(sink);
    if (child != null) {
      throw new InputException("unexpected element <" + child + ">");
    }
  }

  public void skip() throws XMLStreamException {
    while (child((text, from, to) -> {}) != null) {
      skip();
    }
  }

  /** The current element with its attributes, but as yet without text or children. */
  public Element start() {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    return new Element(reader.getLocalName(), attributes, line);
  }

  /** Reads the current element whole. */
  public Element element() throws XMLStreamException {
    Element element = start();
    while (child(element) != null) {
      element.add(element());
    }
    line = element.line;
    return element;
  }
}
