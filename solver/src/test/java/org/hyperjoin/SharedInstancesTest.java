package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Method;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Real instances with known answers, from the folder {@code shared} beside the checkout. Skipped
 * without it.
 */
@Tag("slow")
class SharedInstancesTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("hyperjoin.root"), "..", "shared", "instances").normalize();

  private static Path shared(String name) {
    assumeTrue(Files.isDirectory(FOLDER), "the shared instances are absent");
    return FOLDER.resolve(name);
  }

  private interface RowTest {
    void check(String[] cells) throws IOException;
  }

  private static Stream<DynamicTest> rows(String table, RowTest test) throws IOException {
    return Files.readAllLines(shared(table)).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(cells -> DynamicTest.dynamicTest(cells[0], () -> test.check(cells)));
  }

  @TestFactory
  Stream<DynamicTest> eachInstanceHasItsKnownAnswer() throws IOException {
    return rows(
        "answers.tsv",
        cells -> {
          Problem problem = Hyperjoin.read(shared(cells[0]));
          if (!cells[1].equals("some")) {
            assertEquals(new BigInteger(cells[1]), Hyperjoin.count(problem, Options.defaults()));
          }
          if (cells[0].matches("(structured|edge)/.*")) {
            assertEquals(
                new BigInteger(cells[1]),
                Hyperjoin.count(problem, Options.defaults().withEngine(Engine.CJAS)));
          }
          if (!cells[1].equals("0")) {
            assertEquals(
                Optional.empty(),
                Hyperjoin.check(
                    problem, Hyperjoin.solve(problem, Options.defaults()).orElseThrow().asMap()));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> eachBadFileIsRefusedByItsCause() throws IOException {
    return rows(
        "refuse/expected.tsv",
        cells -> {
          HyperjoinException refusal =
              assertThrows(
                  HyperjoinException.class, () -> Hyperjoin.read(shared("refuse/" + cells[0])));
          assertEquals(
              cells[1].equals("2") ? InputException.class : UnsupportedException.class,
              refusal.getClass());
          assertTrue(
              refusal.getMessage().substring(FOLDER.toString().length()).contains(cells[2]),
              refusal.getMessage());
        });
  }

  @TestFactory
  Stream<DynamicTest> eachPriceListHasItsKnownOptima() throws IOException {
    return rows(
        "prices/optima.tsv",
        cells -> {
          Solutions all = Hyperjoin.compile(Hyperjoin.read(shared(cells[0])));
          PriceList prices = PriceList.read(shared(cells[1]), all.problem());
          assertEquals(
              List.of(cells[2], cells[3]),
              Stream.of(
                      all.cheapest(prices),
                      Problems.maximize(all.problem(), prices, Options.defaults()))
                  .map(best -> best.orElseThrow().cost().toString())
                  .toList());
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"renault_ext.xml", "normalized-renault-mod-0_ext.xml.xz", "big.xml"})
  void theReferenceCheckerAcceptsRenaultSolutions(String name, @TempDir Path folder) {
    Problem problem = Hyperjoin.read(shared("structured/" + name));
    Path converted = folder.resolve("problem.xml");
    OutputFile.write(
        converted, out -> Hyperjoin.write(problem, ProblemFormat.XCSP3, Options.defaults(), out));
    assertTrue(
        ReferenceChecker.accepts(
            converted,
            Hyperjoin.solve(Hyperjoin.read(converted), Options.defaults().withEngine(Engine.CJAS))
                .orElseThrow()
                .toValueLines()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"renault_ext.xml", "normalized-renault-mod-0_ext.xml.xz"})
  void renaultCompressesAsWellAsInThePapers(String name) {
    Problem problem = Hyperjoin.read(shared("structured/" + name));
    CompressedTables.Sizes maxFreq =
        Hyperjoin.compress(problem, Method.MAXFREQ, Options.defaults()).total();
    assertTrue(maxFreq.ratio() <= 0.05 && maxFreq.gain() >= 0.92);
    assertTrue(
        Hyperjoin.compress(problem, Method.FPTCM_PLUS, Options.defaults()).total().gain() >= 0.75);
  }

  @Test
  void aCargoBikeWithRimBrakesClashesWhateverItsSize() {
    Solutions bikes = Hyperjoin.compile(Hyperjoin.read(shared("csv/bike")));
    assertEquals(
        new Explanation(List.of("model=cargo", "brakes=rim"), List.of("brakes.csv", "drive.csv")),
        bikes
            .assume("size", "M")
            .assume("model", "cargo")
            .assume("brakes", "rim")
            .explain()
            .orElseThrow());
  }
}
