package org.hyperjoin.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hyperjoin.cli.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductLineCommandsTest {
  private static final String VAN = Outcome.ROOT.resolve("examples/van.uvl").toString();
  private static final String CHECKOUT = Outcome.ROOT.resolve("examples/checkout.pict").toString();

  /** A is abstract and may be chosen with nothing below it, which gives no other product. */
  private static final String HOLLOW =
      """
      <featureModel><struct><and name="R" abstract="true">
      <and name="A" abstract="true"><feature name="a b"/></and><feature name="c&amp;d"/>
      </and></struct></featureModel>
      """;

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void analyzeGivesItsFindingsAsJson() {
    String json = Outcome.of("", "analyze", VAN, "--format", "json").answer();
    assertTrue(
        json.startsWith(
            """
            {"status": "SATISFIABLE", "core": ["Van", "Drive", "Seat", "Seat[1]"], "dead": ["Stove"], \
            "falseOptional": ["Inverter"], "atomicSets": [["Electric", "Battery", "Charger"], \
            ["Comfort", "Inverter"]], "count": "154", "commonality": {"Van": "1",\
            """),
        json);
  }

  @Test
  void analyzeSaysWhyThereIsNoProduct() {
    assertTrue(
        Outcome.of("", "analyze", VAN, "--assume", "Diesel=true", "--assume", "Charger=TRUE")
            .answer()
            .matches("solutions: 0, .*Diesel=1; Charger=1; .*Electric <=> Charger\n"));
  }

  @Test
  void abstractFeaturesCanBeLeftOut() {
    assertEquals("6\n", Outcome.of(HOLLOW, "count", "-").answer());
    assertEquals("4\n", Outcome.of(HOLLOW, "count", "-", "--concrete").answer());
    assertEquals(
        1 + 4,
        Outcome.of(HOLLOW, "cover", "-", "--concrete", "--improve").answer().lines().count());
    assertTrue(Outcome.of("", "count", CHECKOUT, "--concrete").err().contains("changes nothing"));
  }

  @Test
  void whatAConfigurationLeavesOpenIsOpenAsAChoiceAndNotChosenInACheck() throws IOException {
    String model = file("model.xml", HOLLOW);
    String list = file("one.txt", "\"a b\"\r\n");
    String xml =
        file(
            "one.xml",
            """
            <?xml version="1.0"?>
            <configuration><feature automatic="selected" name="R"/><feature name="c&amp;d"/>
            <feature manual="unselected" name="A"/><feature manual="%s" name="a b"/></configuration>
            """
                .formatted("selected"));
    assertEquals("2\n", Outcome.of("", "count", model, "--choices", list).answer());
    assertEquals("OK: the solution holds\n", Outcome.of("", "check", model, list).answer());
    assertEquals("0\n", Outcome.of("", "count", model, "--choices", xml).answer());
    assertEquals(1, Outcome.of("", "check", model, xml).status());
    Outcome slip = Outcome.of("", "check", model, file("two.config", "A\nc&e\n"));
    assertTrue(
        slip.status() == 2 && slip.err().contains("two.config:2: unknown variable 'c&e'"),
        slip.err());
  }

  @ParameterizedTest
  @CsvSource({"sample -n 3, featureide, 00003.xml", "cover, names, 00010.config"})
  void eachRowBecomesAConfigurationInAFolder(String command, String format, String file)
      throws IOException {
    Path rows = folder.resolve("rows");
    String[] line =
        Stream.concat(
                Stream.of(command.split(" ")),
                Stream.of(VAN, "--format", format, "-o", rows.toString()))
            .toArray(String[]::new);
    Outcome.of("", line).answer();
    Outcome.of("", "check", VAN, rows.resolve(file).toString()).answer();
    assertTrue(Outcome.of("", line).err().contains("new or empty"));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(rows), left.toList());
    }
  }

  @Test
  void aCoverBeginsWithTheGivenRows() throws IOException {
    String rows = file("rows.csv", "Items;Browser;System\n100;Safari;\n1;*;Linux\n");
    Outcome outcome =
        Outcome.of("", "cover", CHECKOUT, "--with", rows, "--improve", "--time-limit", "1");
    assertTrue(
        outcome.answer().matches("(?s)Browser,.*?\nSafari,\\w+,\\w+,100\n\\w+,Linux,\\w+,1\n.*"),
        outcome.out());
    assertTrue(outcome.err().matches("c \\d+ rows, lower bound \\d+.*\\R"), outcome.err());
    Outcome clash =
        Outcome.of(
            "", "cover", CHECKOUT, "--with", file("bad.csv", "Browser,System\nSafari,Linux\n"));
    assertTrue(clash.status() == 2 && clash.err().contains("bad.csv:2: "), clash.err());
  }
}
