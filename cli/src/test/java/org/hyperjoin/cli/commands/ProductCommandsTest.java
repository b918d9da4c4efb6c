package org.hyperjoin.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.hyperjoin.cli.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProductCommandsTest {
  private static final String DESK = Outcome.ROOT.resolve("examples/desk.xlsx").toString();

  @Test
  void lintExitsWithOneAndGivesEachFindingItsPlace() {
    Outcome outcome = Outcome.of("p cnf 2 2\n1 0\n1 2 0\n", "lint", "-", "--format", "json");
    assertEquals(1, outcome.status());
    assertEquals(
        List.of("dead-value variable 1", "forced-option variable 1", "implied-row c2"),
        Pattern.compile("\"kind\": \"(.*?)\", \"place\": \"(.*?)\"")
            .matcher(outcome.out())
            .results()
            .map(found -> found.group(1) + " " + found.group(2))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"width=1800|2000", "WIDTH!=1000..1600", "width>=1700", "width=1800.0, 2000"})
  void aChoiceMayHoldSeveralValues(String choice) {
    assertEquals(
        "2\n", Outcome.of("", "count", DESK, "--assume", choice, "--project", "width").answer());
  }

  @Test
  void aWorkbookOfSolutionsReadsBackAndDiffersInNothing(@TempDir Path folder) {
    String file = folder.resolve("all.xlsx").toString();
    Outcome.of("", "enumerate", DESK, "-o", file).answer();
    assertTrue(
        Outcome.of("", "diff", DESK, file)
            .answer()
            .startsWith("{\"kept\": \"1293\", \"removed\": \"0\", \"added\": \"0\""));
  }

  @Test
  void aCoverOfThreeFreeFlagsHasEachPair() {
    String cover = Outcome.of("p cnf 3 0\n", "cover", "-").answer();
    for (String pair : List.of("1,2", "1,3", "2,3")) {
      assertEquals("4\n", Outcome.of(cover, "count", "-", "--project", pair).answer());
    }
    assertTrue(cover.lines().count() < 1 + 8);
  }

  @Test
  void aTableEndsWithTheItemisedPrice() {
    assertTrue(
        Outcome.of(
                "",
                "optimize",
                DESK,
                "--assume",
                "model=studio",
                "--assume",
                "top=oak",
                "--assume",
                "width=1600",
                "--format",
                "table")
            .answer()
            .endsWith(
                "\n\n"
                    + "model = studio           529.00\n"
                    + "top = oak                289.50\n"
                    + "width = 1600, top = oak  110.00\n"
                    + "total                    928.50\n"));
  }

  @Test
  void theTreeOfAFeatureModelIsNoFindingButWhatItsConstraintsForceIs() {
    assertEquals(
        "no findings\n",
        Outcome.of("", "lint", Outcome.ROOT.resolve("examples/bike.uvl").toString()).answer());
    assertEquals("no findings\n", Outcome.of("features\n  Car\n", "lint", "-").answer());
    String tree =
        "features\n"
            + "  Car\n"
            + "    mandatory\n"
            + "      Engine\n"
            + "    optional\n"
            + "      Radio\n"
            + "        mandatory\n"
            + "          Aerial\n";
    assertEquals(
        List.of("variable Radio"),
        Outcome.of(tree + "constraints\n  Engine => Radio\n", "lint", "-")
            .out()
            .lines()
            .map(line -> line.substring(0, line.indexOf(':')))
            .distinct()
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          1..3,*,10/6..9,*,20        @ width = 4|5 is in no band
          1..3,b,10/4..8,b,20        @ width = 9, c = b is in no band
          1..3,a,10/6..9,a,20/4..5,*,5 @ no findings
          2..4,a,10/5..8,a,20        @ no findings
          """)
  void lintFindsTheGapsBetweenBandsThatAProductCanFallInto(
      String bands, String found, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("options.csv"), "option,value\nwidth,1..9\nc,a\n,b\n");
    Files.writeString(folder.resolve("rules.csv"), "rule\nc = a requires width < 9\n");
    Files.writeString(folder.resolve("prices.csv"), "width,c,price\n" + bands.replace('/', '\n'));
    String out = Outcome.of("", "lint", folder.toString()).out();
    assertTrue(out.contains(found) && out.lines().count() == 1, out);
  }
}
