package org.hyperjoin.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/**
 * The commands of the {@code cases.tsv} files in the folder {@code shared} beside the checkout.
 * Skipped without it.
 */
@Tag("slow")
class SharedCasesTest {
  private static final Path INSTANCES = Outcome.ROOT.resolveSibling("shared").resolve("instances");

  @TestFactory
  Stream<DynamicTest> reportedFilesAreReadAsTheyWereMeant() throws IOException {
    return cases("reports");
  }

  @TestFactory
  Stream<DynamicTest> featureModelsAndCircuitsHaveTheirKnownCounts() throws IOException {
    return cases("counting");
  }

  @TestFactory
  Stream<DynamicTest> optimaAreThoseOfChocoAndToulbar2() throws IOException {
    return cases("optimization");
  }

  @TestFactory
  Stream<DynamicTest> productsHaveTheCountsAndPricesOfBruteForce() throws IOException {
    return cases("products");
  }

  @TestFactory
  Stream<DynamicTest> ordinaryFilesAreReadAndPricedAsTheyWereMeant() throws IOException {
    return cases("faults");
  }

  @TestFactory
  Stream<DynamicTest> budgetsLengthsAndLargeNumbersHaveTheirKnownAnswers() throws IOException {
    return cases("numbers");
  }

  @TestFactory
  Stream<DynamicTest> formulasTiersAndGridsGiveTheirKnownPrices() throws IOException {
    return cases("priced");
  }

  @TestFactory
  Stream<DynamicTest> splotModelsHaveTheirKnownCounts() throws IOException {
    return cases("lines");
  }

  @TestFactory
  Stream<DynamicTest> miniZincModelsHaveTheAnswersOfGecode() throws Exception {
    assumeTrue(Outcome.hasMiniZinc(), "minizinc is not installed");
    return cases("minizinc");
  }

  @TestFactory
  Stream<DynamicTest> whatMayMeanTwoThingsIsReadRightOrRefused() throws Exception {
    boolean hasMiniZinc = Outcome.hasMiniZinc();
    return cases("defaults")
        .map(
            test ->
                hasMiniZinc || !test.getDisplayName().contains(".mzn")
                    ? test
                    : DynamicTest.dynamicTest(
                        test.getDisplayName(),
                        () -> Assumptions.abort("minizinc is not installed")));
  }

  private static Stream<DynamicTest> cases(String name) throws IOException {
    Path folder = INSTANCES.resolve(name);
    assumeTrue(Files.isDirectory(folder), "the shared instances are absent");
    return Files.readAllLines(folder.resolve("cases.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> DynamicTest.dynamicTest(cells[0], () -> check(folder, cells)));
  }

  private static void check(Path folder, String[] cells) {
    Outcome outcome =
        Outcome.of(
            "",
            Pattern.compile("'([^']*)'|\\S+")
                .matcher(cells[0])
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .map(
                    word ->
                        word.matches("[-\\w./() ]+") && Files.exists(folder.resolve(word))
                            ? folder.resolve(word).toString()
                            : word)
                .toArray(String[]::new));
    List<String> statuses = List.of(cells[1].split("\\|"));
    assertTrue(statuses.contains(Integer.toString(outcome.status())), outcome.toString());
    // Where a row allows several statuses, its line is for 0 and its word for the others.
    boolean isEither = statuses.size() > 1;
    assertTrue(
        cells[2].isEmpty()
            || (isEither && outcome.status() != 0)
            || outcome.out().lines().anyMatch(cells[2]::equals),
        outcome.out());
    assertTrue(
        (isEither && outcome.status() == 0)
            || outcome
                .err()
                .replace(folder.toString(), "")
                .toLowerCase(Locale.ROOT)
                .contains(cells[3].toLowerCase(Locale.ROOT)),
        outcome.err());
    if (outcome.out().contains("\nv ")) {
      Outcome.of(outcome.out(), "check", folder.resolve(cells[0].split(" ")[1]).toString(), "-")
          .answer();
    }
  }
}
