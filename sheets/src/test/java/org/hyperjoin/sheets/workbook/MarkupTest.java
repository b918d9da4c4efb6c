package org.hyperjoin.sheets.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the cursor with the JDK's StAX parser. */
class MarkupTest {
  private static final List<String> TEXTS =
      List.of(
          "",
          " ",
          "12",
          "é赤😀",
          "a &amp; b",
          "&#x41;&#66;&lt;&gt;&quot;&apos;",
          "x > y",
          "long ".repeat(9_000));

  private static String any(Random random, List<String> texts) {
    return texts.get(random.nextInt(texts.size()));
  }

  private static void element(Random random, int depth, StringBuilder xml) {
    boolean isLeaf = depth == 0 || random.nextInt(3) == 0;
    String name =
        any(random, List.of("", "x:")) + (isLeaf ? "t" : any(random, List.of("c", "sheetData")));
    String quote = any(random, List.of("'", "\""));
    xml.append('<').append(name);
    xml.append(any(random, List.of("", " aa='1'", "\n b = \"/>\" ")));
    xml.append(
        random.nextBoolean()
            ? ""
            : any(random, List.of(" a=", "\tx:a =")) + quote + any(random, TEXTS) + quote);
    if (random.nextInt(5) == 0) {
      xml.append("/>");
      return;
    }
    xml.append('>');
    for (int left = random.nextInt(5); left > 0; left--) {
      xml.append(
          any(random, List.of("", "", "<!-- <t> " + any(random, TEXTS) + "-->", "<?i <c> ?>")));
      if (isLeaf) {
        xml.append(
            random.nextInt(4) == 0
                ? "<![CDATA[<c>&amp;" + any(random, TEXTS) + "]]>"
                : any(random, TEXTS));
      } else {
        element(random, depth - 1, xml);
      }
    }
    xml.append("</").append(name).append(any(random, List.of(">", " >")));
  }

  private static void visit(Markup xml, List<String> events) throws IOException {
    for (String name = xml.child(); name != null; name = xml.child()) {
      events.add(name + " " + xml.attribute("a"));
      if (name.equals("t")) {
        events.add(xml.text());
      } else {
        visit(xml, events);
      }
    }
  }

  private static List<String> events(byte[] bytes) throws IOException {
    List<String> events = new ArrayList<>();
    visit(new Markup(new ByteArrayInputStream(bytes)), events);
    return events;
  }

  @Property(tries = 300, seed = "1")
  void itSeesWhatStaxSeesAndNoticesEveryCut(@ForAll long seed) throws Exception {
    Random random = Draws.of(seed);
    StringBuilder xml = new StringBuilder("<?xml version='1.0'?>\n<root xmlns:x='x'>");
    element(random, 4, xml);
    xml.append("</root>");
    List<String> expected = new ArrayList<>();
    XMLStreamReader stax =
        XMLInputFactory.newDefaultFactory().createXMLStreamReader(new StringReader(xml.toString()));
    stax.nextTag();
    while (stax.hasNext()) {
      if (stax.next() == XMLStreamConstants.START_ELEMENT) {
        expected.add(
            stax.getLocalName() + " " + Objects.toString(stax.getAttributeValue(null, "a"), ""));
        if (stax.getLocalName().equals("t")) {
          expected.add(stax.getElementText());
        }
      }
    }
    byte[] bytes =
        (any(random, List.of("", "\uFEFF")) + xml)
            .getBytes(any(random, List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE")));
    assertEquals(expected, events(bytes));
    byte[] cut = Arrays.copyOf(bytes, random.nextInt(bytes.length - 4));
    assertThrows(Markup.Malformed.class, () -> events(cut));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!DOCTYPE r [<!ENTITY e 'x'>]><r><t>&e;</t></r>",
        "<r><t>&e;</t></r>",
        "<r><t>a & b</t></r>",
        "<r><c></t></r>",
        "<r><c a=1/></r>",
        "<r><c a/></r>",
        "<r><c a='1/><c/></r>",
        "<r><t><c/></t></r>"
      })
  void whatIsNotWellFormedIsRefused(String xml) {
    assertThrows(Markup.Malformed.class, () -> events(xml.getBytes(UTF_8)));
  }
}
