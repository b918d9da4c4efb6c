package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables that are long enough for their own routes through reading, joining and writing. */
class LargeTablesTest {
  private static final int ROWS = 12_000;

  @TempDir Path folder;

  /** Most keys are plain, and some need quotes or more than ASCII. */
  private static String key(int number) {
    return (number % 50 == 0 ? "Müller, " : number % 7 == 0 ? "K-" : "k") + number;
  }

  private Set<List<String>> table(String first, String second, long seed) throws IOException {
    Random random = new Random(seed);
    Set<List<String>> rows = new LinkedHashSet<>();
    StringBuilder text = new StringBuilder(first + "," + second + "\n");
    for (int row = 0; row < ROWS; row++) {
      List<String> pair = List.of(key(random.nextInt(ROWS / 2)), key(random.nextInt(ROWS / 2)));
      rows.add(pair);
      text.append(
          "\"%s\", \"%s\"\r\n".formatted(pair.get(0), pair.get(1)).repeat(row % 100 == 0 ? 2 : 1));
    }
    Files.writeString(folder.resolve(first + second + ".csv"), text);
    return rows;
  }

  private Set<List<String>> path() throws IOException {
    Map<String, List<List<String>>> onward =
        table("b", "c", 2).stream().collect(Collectors.groupingBy(pair -> pair.get(0)));
    return table("a", "b", 1).stream()
        .flatMap(
            pair ->
                onward.getOrDefault(pair.get(1), List.of()).stream()
                    .map(next -> List.of(pair.get(0), pair.get(1), next.get(1))))
        .collect(Collectors.toSet());
  }

  private static List<List<String>> rows(Stream<Solution> solutions) {
    return solutions
        .map(row -> Stream.of("a", "b", "c").map(name -> (String) row.get(name)).toList())
        .toList();
  }

  @Test
  void countsAndShardsAreThoseOfAHashJoin() throws IOException {
    Set<List<String>> expected = path();
    Problem problem = Hyperjoin.read(folder);
    assertEquals(BigInteger.valueOf(expected.size()), Hyperjoin.count(problem, Options.defaults()));
    Solutions all = Hyperjoin.compile(problem, Options.defaults());
    assertEquals(expected, Set.copyOf(rows(all.stream())));
    assertEquals(
        rows(all.stream()),
        rows(IntStream.rangeClosed(1, 97).boxed().flatMap(part -> all.shard(part, 97).stream())));
    assertEquals(
        expected.stream()
            .collect(Collectors.toMap(row -> row.get(2), row -> BigInteger.ONE, BigInteger::add)),
        all.domains().get("c"));
  }

  @Test
  void aListingReadsBackAsTheSameRows(@TempDir Path other) throws IOException {
    Set<List<String>> expected = path();
    Path listing = other.resolve("all.csv");
    try (OutputStream out = Files.newOutputStream(listing)) {
      Hyperjoin.enumerate(
          Hyperjoin.read(folder), Options.defaults(), RowFormat.CSV, Long.MAX_VALUE, out);
    }
    assertEquals(expected.size() + 1, Files.readAllLines(listing).size());
    assertEquals(
        expected,
        Set.copyOf(rows(Hyperjoin.compile(Hyperjoin.read(listing), Options.defaults()).stream())));
  }

  @ParameterizedTest
  @CsvSource({"K43,k43", "k 43,k43", "13.0,13", "ab-cd,abcd", "Rome.,rome", "Muller,Müller"})
  void valuesThatDifferOnlyInStyleAreFoundAmongThousands(String rare, String usual)
      throws IOException {
    table("a", "b", 1);
    Files.writeString(
        folder.resolve("ab.csv"),
        usual + ",k1\n" + usual + ",k2\n" + rare + ",k1\n",
        StandardOpenOption.APPEND);
    String message = assertThrows(InputException.class, () -> Hyperjoin.read(folder)).getMessage();
    assertTrue(
        message.contains(
            "ab.csv:12124: under 'a', the values '" + usual + "' and '" + rare + "' differ only"),
        message);
  }
}
