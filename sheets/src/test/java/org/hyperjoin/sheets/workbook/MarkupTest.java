package org.hyperjoin.sheets.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupTest {
  private static void visit(Markup xml, List<String> events) throws XMLStreamException {
    for (String name = xml.child(); name != null; name = xml.child()) {
      events.add(name + " " + xml.attribute("a"));
      if (name.equals("t")) {
        events.add(xml.text());
      } else {
        visit(xml, events);
      }
    }
  }

  private static List<String> events(byte[] bytes) throws XMLStreamException {
    List<String> events = new ArrayList<>();
    visit(new Markup(new ByteArrayInputStream(bytes)), events);
    return events;
  }

  @Test
  void anyPrefixAndEncodingReadAlike() throws Exception {
    assertEquals(
        List.of("c 1", "t ", "é & <b>"),
        events(
            "<x:r xmlns:x='x'><x:c x:a='1'><t>é &amp; <![CDATA[<b>]]></t></x:c></x:r>"
                .getBytes(StandardCharsets.UTF_16)));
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
    assertThrows(XMLStreamException.class, () -> events(xml.getBytes(UTF_8)));
  }
}
