package org.hyperjoin.formats.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.base.Meter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlTest {
  /** Text as it is written, and what it means. The first five are the usual ones. */
  private static final String[][] PIECES = {
    {"(1,-2,*)", "(1,-2,*)"},
    {"30 4|", "30 4|"},
    {"\n", "\n"},
    {"\r\n", "\n"},
    {"\t{oak_1}", "\t{oak_1}"},
    {"\r ", "\n "},
    {"&#55;&lt;", "7<"},
    {"<!-- 8 > \n -->", ""},
    {"<![CDATA[<9>]]>", "<9>"},
    {"a]>b", "a]>b"},
    {"é≥", "é≥"},
  };

  /** The line and the text of each child of the root. */
  private static List<String> read(String document) {
    return Source.read(
        "input",
        new ByteArrayInputStream(document.getBytes(UTF_8)),
        new ReadSettings(1, warning -> {}, Meter.unlimited()),
        source ->
            Xml.read(
                source,
                (xml, root) -> {
                  List<String> found = new ArrayList<>();
                  while (xml.child() != null) {
                    StringBuilder text = new StringBuilder(xml.line + ":");
                    xml.text((part, from, to) -> text.append(part, from, to - from));
                    found.add(text.toString());
                  }
                  return found;
                }));
  }

  @Property(tries = 200, seed = "7")
  void textAndLinesAreTheSameHoweverTheyAreWritten(@ForAll long seed) {
    Random random = Draws.of(seed);
    StringBuilder document =
        new StringBuilder(random.nextBoolean() ? "<r>" : "\n<?xml version='1.0'?>\n<r>");
    List<String> expected = new ArrayList<>();
    for (int element = 0; element < 5; element++) {
      StringBuilder meant = new StringBuilder(document.toString().lines().count() + ":");
      document.append(random.nextBoolean() ? "<t" : "<t a='>'\r\n");
      if (random.nextInt(5) == 0) {
        document.append("/> ");
      } else {
        document.append('>');
        int length = random.nextInt(random.nextBoolean() ? 4 : 6000);
        for (int i = 0; i < length; i++) {
          String[] piece = PIECES[random.nextInt(random.nextInt(length) < 2 ? PIECES.length : 5)];
          document.append(piece[0]);
          meant.append(piece[1]);
        }
        document.append("</t>");
      }
      expected.add(meant.toString());
    }
    assertEquals(expected, read(document + "</r>"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u0001</t></r>", "&x;</t></r>", "]]></t></r>", "</u></r>", ""})
  void aFaultAfterLongTextIsReportedAtItsLine(String fault) {
    String document = "<r name='long enough to begin with'><t>" + "1 2|\r\n".repeat(5000) + fault;
    String message = assertThrows(InputException.class, () -> read(document)).getMessage();
    assertTrue(message.startsWith("input:5001: malformed XML"), message);
  }

  @Test
  void textAfterAnEmptyElementIsNotItsOwn() {
    String document = "<r name='long enough to begin with'><t/>12<t>3</t></r>";
    assertEquals(
        "input:1: unexpected text '12'",
        assertThrows(InputException.class, () -> read(document)).getMessage());
  }
}
