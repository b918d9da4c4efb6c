package org.hyperjoin.cli.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.cli.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlatZincCommandTest {
  private static final String PAIR =
      """
      var 1..3: x;
      var 1..3: y;
      var bool: hidden;
      array [1..2] of var int: a :: output_array([0..1]) = [x,y];
      constraint int_lt(x,y);
      """;

  private static String run(String text, String... flags) {
    return Outcome.of(
            text,
            Stream.concat(Stream.of("flatzinc", "-"), Stream.of(flags)).toArray(String[]::new))
        .answer();
  }

  /** Each solution as S, and the closing line as it is. */
  private static String shape(String output) {
    return output.replaceAll("a = array1d\\(0\\.\\.1, \\[\\d, \\d]\\);\n-{10}\n", "S").strip();
  }

  @ParameterizedTest
  @CsvSource({
    "-f,S",
    "-a,SSS==========",
    "-n 2,SS",
    "-n 4,SSS==========",
    "-a -p 1 -r 5,SSS=========="
  })
  void theSearchIsCalledCompleteOnlyIfItIs(String flags, String expected) {
    assertEquals(expected, shape(run(PAIR + "solve satisfy;", flags.split(" "))));
  }

  @Test
  void noSolution() {
    assertEquals("=====UNSATISFIABLE=====\n", run(PAIR + "constraint int_lt(y,x);solve satisfy;"));
  }

  @Test
  void anOptimumComesWithItsStatistics() {
    String out = run(PAIR + "solve maximize x;", "-s");
    assertTrue(out.startsWith("a = array1d(0..1, [2, 3]);\n----------\n==========\n"), out);
    assertTrue(
        out.contains("%%%mzn-stat: objective=2\n") && out.endsWith("%%%mzn-stat-end\n"), out);
  }

  @Test
  void jsonQuestionsSeeOnlyTheOutput(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("m.fzn"), PAIR + "solve satisfy;");
    String answers =
        Outcome.of(
                Stream.of("count", "domains", "solve", "configure")
                    .map(query -> "{\"query\": \"" + query + "\"}\n")
                    .collect(Collectors.joining()),
                "ask",
                file.toString())
            .answer();
    assertEquals(4, answers.lines().filter(line -> line.contains("SATISFIABLE")).count(), answers);
    assertEquals(
        List.of("3", "3"),
        Pattern.compile("count\": \"(\\d+)")
            .matcher(answers)
            .results()
            .map(found -> found.group(1))
            .toList());
    assertEquals(-1, answers.indexOf("hidden"), answers);
  }

  /** Pigeons for too few holes, which no search by clauses refutes in hours. */
  static String pigeons() {
    int holes = 15;
    StringBuilder text = new StringBuilder();
    IntStream.range(0, holes * (holes + 1)).forEach(at -> text.append("var bool: b" + at + ";\n"));
    for (int first = 0; first <= holes * holes; first += holes) {
      String seats =
          IntStream.range(first, first + holes)
              .mapToObj(at -> "b" + at)
              .collect(Collectors.joining(","));
      text.append("constraint bool_clause([" + seats + "],[]);\n");
    }
    for (int seat = 0; seat < holes * (holes + 1); seat++) {
      for (int other = seat % holes; other < seat; other += holes) {
        text.append("constraint bool_clause([],[b" + seat + ",b" + other + "]);\n");
      }
    }
    return text + "solve satisfy;\n";
  }

  @Test
  void aTimeLimitIsNoError() {
    assertEquals("=====UNKNOWN=====\n", run(pigeons(), "-t", "400"));
  }
}
