package org.hyperjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hyperjoin.service.Json;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Holds the command line to what its release offered. The two lists were taken from that release,
 * and must never be made again.
 */
class ReleasedCommandsTest {
  private static Stream<String> lines(String name) throws IOException {
    return new String(ReleasedCommandsTest.class.getResourceAsStream(name).readAllBytes(), UTF_8)
        .lines();
  }

  /** Each line is a command, one of its flags, and the words that the flag takes. */
  @Test
  void everyCommandFlagAndWordIsStillThere() throws IOException {
    Map<String, CommandLine> commands = Usage.all().getSubcommands();
    assertEquals(
        List.of(),
        lines("/released-commands.txt")
            .filter(
                line -> {
                  List<String> words = List.of(line.split(" "));
                  OptionSpec flag =
                      commands.containsKey(words.get(0))
                          ? commands.get(words.get(0)).getCommandSpec().findOption(words.get(1))
                          : null;
                  return flag == null
                      || (words.size() > 2
                          && !StreamSupport.stream(flag.completionCandidates().spliterator(), false)
                              .toList()
                              .containsAll(words.subList(2, words.size())));
                })
            .toList());
  }

  /** Each line is a command line, its input, and the JSON that it printed. */
  @TestFactory
  Stream<DynamicTest> everyJsonFieldIsStillThereWithItsType() throws IOException {
    return lines("/released-answers.tsv")
        .map(line -> line.split("\t"))
        .map(
            cells ->
                DynamicTest.dynamicTest(
                    cells[0] + " " + cells[1],
                    () -> {
                      String[] arguments =
                          Stream.of(cells[0].split(" "))
                              .map(
                                  word ->
                                      word.startsWith("examples/")
                                          ? Outcome.ROOT.resolve(word).toString()
                                          : word)
                              .toArray(String[]::new);
                      Set<String> missing = fields(cells[2]);
                      assertFalse(missing.isEmpty());
                      missing.removeAll(fields(Outcome.of(cells[1], arguments).out()));
                      assertEquals(Set.of(), missing);
                    }));
  }

  private static Set<String> fields(String json) {
    return fields("", Json.parse(new ByteArrayInputStream(json.getBytes(UTF_8))))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static Stream<String> fields(String path, Object value) {
    Stream<String> inner =
        value instanceof Map<?, ?> object
            ? object.entrySet().stream()
                .flatMap(field -> fields(path + "." + field.getKey(), field.getValue()))
            : value instanceof List<?> array
                ? array.stream().flatMap(element -> fields(path + "[]", element))
                : Stream.empty();
    return Stream.concat(Stream.of(path + ": " + value.getClass().getSimpleName()), inner);
  }
}
