package org.hyperjoin.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.cli.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptimizeCommandTest {
  private static final String CLAUSES = "h 1 2 0\n3 -1 0\n2 -2 0\n";

  private static List<String> lines(String text, String start) {
    return text.lines().filter(line -> line.startsWith(start)).toList();
  }

  @Test
  void topRanksTheSolutionsAndStopsWhenThereAreNoMore() {
    assertEquals(
        "o 2\ns OPTIMUM FOUND\nv -1 2 0\no 3\nv 1 -2 0\no 5\nv 1 2 0\n",
        Outcome.of(CLAUSES, "optimize", "-", "--top", "9").answer());
  }

  @Test
  void aTableHasANameAndAValueOnEachLine() {
    assertEquals(
        "o 2\ns OPTIMUM FOUND\n1  0\n2  1\n",
        Outcome.of(CLAUSES, "optimize", "-", "--format", "table").answer());
  }

  @Test
  void aCompetitionHearsOfEachImprovementOnce() {
    List<Double> costs =
        lines(
                Outcome.of(
                        "",
                        "optimize",
                        Outcome.LAPTOP,
                        "--costs",
                        Outcome.PRICES,
                        "--assume",
                        "panel=oled",
                        "--format",
                        "competition")
                    .answer(),
                "o ")
            .stream()
            .map(line -> Double.valueOf(line.substring(2)))
            .toList();
    assertEquals(costs.stream().distinct().sorted(Comparator.reverseOrder()).toList(), costs);
    assertEquals(1098.99, costs.get(costs.size() - 1));
  }

  @Test
  void atTheLimitTheBestSolutionSoFarComesWithABound(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    String text =
        "h 1 2 0\n"
            + Stream.generate(
                    () ->
                        "1 "
                            + random
                                .ints(3, 1, 201)
                                .mapToObj(
                                    variable -> (random.nextBoolean() ? variable : -variable) + " ")
                                .collect(Collectors.joining())
                            + "0\n")
                .limit(3000)
                .collect(Collectors.joining());
    String file = Files.writeString(folder.resolve("dense.wcnf"), text).toString();
    Outcome outcome = Outcome.of("", "optimize", file, "--time-limit", "4");
    assertEquals(3, outcome.status());
    assertEquals(List.of("s SATISFIABLE"), lines(outcome.out(), "s "));
    assertTrue(
        Long.parseLong(lines(outcome.out(), "c bound ").get(0).substring(8))
            < Long.parseLong(lines(outcome.out(), "o ").get(0).substring(2)));
    assertTrue(Outcome.of(outcome.out(), "check", file, "-").answer().startsWith("OK"));
  }

  @Test
  void whatConvertWritesAsWcspReadsBackWithTheSameCount() {
    assertEquals(
        "240\n",
        Outcome.of(Outcome.of("", "convert", Outcome.LAPTOP, "--to", "wcsp").answer(), "count", "-")
            .answer());
  }

  @Test
  void maxsatGetsAStringOfBitsWhichCheckReads(@TempDir Path folder) throws IOException {
    String file = Files.writeString(folder.resolve("a.wcnf"), CLAUSES).toString();
    String answer = Outcome.of("", "optimize", file, "--format", "maxsat").answer();
    assertTrue(answer.endsWith("o 2\ns OPTIMUM FOUND\nv 01\n"), answer);
    assertEquals(
        List.of(0, 0, 1, 2),
        Stream.of(answer, "v 10\n", "v 00\n", "v 011\n")
            .map(bits -> Outcome.of(bits, "check", file, "-").status())
            .toList());
    assertEquals(
        2,
        Outcome.of("", "optimize", Outcome.LAPTOP, "--costs", Outcome.PRICES, "--format", "maxsat")
            .status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"optimize", "count", "solve"})
  void aCompetitionIsToldWhatIsNotSupported(String command) {
    Outcome outcome = Outcome.of("p dnf 1 1\n1 0\n", command, "-", "--format", "competition");
    assertEquals(List.of(4, "s UNSUPPORTED\n"), List.of(outcome.status(), outcome.out()));
  }
}
