package org.hyperjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.cli.line.Advice;
import org.hyperjoin.options.Options;
import org.hyperjoin.service.Service;
import org.hyperjoin.service.Setup;
import org.hyperjoin.service.Subject;
import org.hyperjoin.service.json.Json;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Holds the command line and the server to what each release offered. The lists and the models in
 * {@code released} were taken from those releases, and must never be made again.
 */
class ReleasedCommandsTest {
  private static Stream<String> lines(String name) throws IOException {
    return new String(ReleasedCommandsTest.class.getResourceAsStream(name).readAllBytes(), UTF_8)
        .lines();
  }

  private static Stream<String> lines(String first, String second) throws IOException {
    return Stream.concat(lines(first), lines(second));
  }

  private static Outcome run(String line, String input) {
    return Outcome.of(
        input,
        Stream.of(line.split(" "))
            .map(
                word ->
                    word.matches("(examples|cli)/.*")
                        ? Outcome.ROOT.resolve(word).toString()
                        : word)
            .toArray(String[]::new));
  }

  /** Each line is a command, one of its flags, and the words that the flag takes. */
  @Test
  void everyCommandFlagAndWordIsStillThere() throws IOException {
    Map<String, CommandLine> commands = Usage.all().getSubcommands();
    assertEquals(
        List.of(),
        lines("/released-commands.txt", "/released-commands-second.txt")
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
    return lines("/released-answers.tsv", "/released-answers-second.tsv")
        .map(line -> line.split("\t"))
        .map(
            cells ->
                DynamicTest.dynamicTest(
                    cells[0] + " " + cells[1],
                    () -> assertHasFields(cells[2], run(cells[0], cells[1]).out())));
  }

  /** Each command stands after a dollar sign, above all that it printed. */
  @TestFactory
  Stream<DynamicTest> storedModelsGiveTheSameText() throws IOException {
    String all =
        lines("/released-text-second.txt").map(line -> line + "\n").collect(Collectors.joining());
    return Stream.of(all.split("(?m)^\\$ "))
        .skip(1)
        .map(step -> step.split("\n", 2))
        .map(
            step ->
                DynamicTest.dynamicTest(
                    step[0], () -> assertEquals(step[1], run(step[0], "").out())));
  }

  /** Each line is a path, the body to post if any, the status, and the JSON that came back. */
  @Test
  void everyRouteIsStillThereWithItsStatusAndFields() throws Exception {
    Path desk = Outcome.ROOT.resolve("cli/src/test/resources/released/desk.xlsx");
    HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    try (Service service =
        new Service(
            new Service.Source(
                "desk", () -> new Subject(Hyperjoin.read(desk), null, null), List.of(), line -> {}),
            new Service.Address("127.0.0.1", 0, List.of()),
            new Setup(Options.defaults(), false, Advice::on))) {
      for (String line : lines("/released-routes-second.tsv").toList()) {
        String[] cells = line.split("\t");
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(service.url() + cells[0]));
        HttpResponse<String> answer =
            client.send(
                (cells[1].isEmpty()
                        ? request
                        : request.POST(HttpRequest.BodyPublishers.ofString(cells[1])))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
        assertEquals(Integer.parseInt(cells[2]), answer.statusCode(), line);
        assertHasFields(cells[3], answer.body());
      }
    }
  }

  private static void assertHasFields(String released, String current) {
    Set<String> missing = fields(released);
    assertFalse(missing.isEmpty());
    missing.removeAll(fields(current.lines().findFirst().orElseThrow()));
    assertEquals(Set.of(), missing);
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
