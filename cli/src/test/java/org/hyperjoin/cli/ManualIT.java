package org.hyperjoin.cli;

import static org.hyperjoin.cli.Outcome.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the README and the manual tell users to run, through the real launchers. */
@Tag("slow")
class ManualIT {
  private static final String LIBRARIES = "'cli/target/unpacked/hyperjoin/lib/*'";

  private static Stream<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1));
  }

  /** In a console block, the lines after a command are its output, up to a line of three dots. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/configurators.md",
        "docs/commands.md",
        "docs/tables.md",
        "docs/service.md",
        "docs/product-lines.md",
        "docs/minizinc.md"
      })
  void eachCommandPrintsWhatThePageShows(String page, @TempDir Path folder) throws Exception {
    assumeTrue(!page.contains("minizinc") || Outcome.hasMiniZinc(), "minizinc is not installed");
    for (String name : List.of("hyperjoin", "examples")) {
      Files.createSymbolicLink(folder.resolve(name), ROOT.resolve(name));
    }
    List<String> steps =
        blocks(ROOT.resolve(page), "console")
            .flatMap(block -> Stream.of(block.split("(?m)^\\$ ")))
            .filter(step -> !step.isEmpty() && !step.startsWith("mvn"))
            .toList();
    assertFalse(steps.isEmpty());
    for (String step : steps) {
      String shown = step.substring(step.indexOf('\n') + 1);
      String printed = Outcome.ofShell(folder, step.substring(0, step.indexOf('\n'))).answer();
      assertTrue(
          shown.endsWith("...\n")
              ? printed.startsWith(shown.substring(0, shown.length() - 4))
              : printed.equals(shown),
          step + "but it printed\n" + printed);
    }
  }

  /**
   * A page's blocks are one program. Where its lines say what they print, it must print just that.
   */
  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/java.md", "docs/configurators.md"})
  void theJavaOfEachPageRuns(String page, @TempDir Path folder) throws Exception {
    String code = blocks(ROOT.resolve(page), "java").collect(Collectors.joining());
    String imports =
        Stream.of(
                "java.math",
                "java.nio.file",
                "java.time",
                "java.util",
                "org.hyperjoin",
                "org.hyperjoin.options")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            folder.resolve("Sample.java"),
            imports + "class Sample { public static void main(String[] a) {\n" + code + "}}");
    List<String> promised =
        Pattern.compile("// prints (.*)")
            .matcher(code)
            .results()
            .map(line -> line.group(1))
            .toList();
    assertFalse(promised.isEmpty());
    assertEquals(
        promised,
        Outcome.ofShell(ROOT, "java -cp " + LIBRARIES + " '" + source + "'")
            .answer()
            .lines()
            .limit(promised.size())
            .toList());
  }

  @Test
  void theJavaExampleConfiguresALaptop() throws Exception {
    assertTrue(
        Outcome.ofShell(ROOT, "java -cp " + LIBRARIES + " examples/Configure.java")
            .answer()
            .startsWith("240 laptops\nprocessors left: {fast=20, turbo=16}\nfrom 1918.99"));
  }

  @Test
  void thePythonExampleConfiguresALaptop() throws Exception {
    assumeTrue(
        Outcome.ofShell(ROOT, "command -v python3").status() == 0, "Python is not installed");
    assertEquals(
        "240 laptops\n"
            + "processors left: {'fast': '20', 'turbo': '16'}\n"
            + "from 1918.99\n"
            + "no: ['memory=32', 'model=air']\n",
        Outcome.ofShell(ROOT, "python3 examples/ask.py").answer());
  }

  @Test
  void theArchiveRunsWhereverItIsUnpacked(@TempDir Path folder) throws Exception {
    Path place = Files.createDirectory(folder.resolve("with some spaces"));
    Outcome.ofShell(place, "tar xzf '" + ROOT + "'/cli/target/hyperjoin-*.tar.gz").answer();
    assertEquals(
        new Outcome(0, "16\n", ""),
        Outcome.ofShell(
            folder,
            "XDG_CACHE_HOME=$PWD/.cache LC_ALL=C */hyperjoin/bin/hyperjoin count"
                + " */hyperjoin/examples/laptop --assume \"$(printf 'colour=ros\\303\\251')\""));
  }

  /** No cover of twelve free flags meets the bound of 4, so only the signal ends the search. */
  @Test
  void aSignalEndsTheShrinkingOfACoverWithItsBest(@TempDir Path folder) throws Exception {
    Path model = Files.writeString(folder.resolve("free.cnf"), "p cnf 12 0\n");
    Path rows = folder.resolve("rows.csv");
    Process cover =
        new ProcessBuilder(
                ROOT.resolve("hyperjoin").toString(),
                "cover",
                model.toString(),
                "--improve",
                "-o",
                rows.toString())
            .start();
    try {
      assertTrue(cover.errorReader().readLine().startsWith("warning: 12 variables"));
      assertFalse(cover.waitFor(3, TimeUnit.SECONDS));
      cover.toHandle().destroy();
      assertTrue(cover.waitFor(60, TimeUnit.SECONDS));
      assertEquals(0, cover.exitValue());
      assertEquals("4\n", Outcome.of("", "count", rows.toString(), "--project", "1,12").answer());
    } finally {
      cover.destroyForcibly();
    }
  }

  @Test
  void aClosedPipeEndsEnumerateQuietly() throws Exception {
    assertEquals(
        new Outcome(0, "1\n", ""),
        Outcome.ofShell(
            ROOT,
            "echo \"p cnf 99 1\n"
                + "$(seq 99) 0\" | ./hyperjoin enumerate - | head -c 1 | wc -c | tr -d ' '"));
  }

  @Test
  void runningOutOfMemoryIsALimitWithAdvice() throws Exception {
    Outcome outcome =
        Outcome.ofShell(
            ROOT,
            "echo \"p cnf 20 1\n"
                + "$(seq 20) 0\" | JAVA_OPTS=-Xmx32m ./hyperjoin count - --engine jas");
    assertEquals(
        List.of(3, "s UNKNOWN\n", 1L),
        List.of(outcome.status(), outcome.out(), outcome.err().lines().count()));
    assertTrue(outcome.err().contains("JAVA_OPTS"));
  }

  @Test
  void shardsAndSamplesAreTheSameInEveryHeap(@TempDir Path folder) throws Exception {
    Random random = new Random(7);
    Path file =
        Files.writeString(
            folder.resolve("random.cnf"),
            "p cnf 44 160\n"
                + Stream.generate(
                        () ->
                            random
                                    .ints(1, 45)
                                    .distinct()
                                    .limit(3)
                                    .mapToObj(
                                        variable ->
                                            (random.nextBoolean() ? variable : -variable) + " ")
                                    .collect(Collectors.joining())
                                + "0\n")
                    .limit(160)
                    .collect(Collectors.joining()));
    for (String query : List.of("enumerate --shard 1/2", "sample -n 20")) {
      String large =
          Outcome.ofShell(ROOT, "JAVA_OPTS=-Xmx2g ./hyperjoin " + query + " " + file).answer();
      assertTrue(large.lines().count() > 10);
      assertEquals(
          large,
          Outcome.ofShell(ROOT, "JAVA_OPTS=-Xmx16m ./hyperjoin " + query + " --threads 1 " + file)
              .answer());
    }
  }

  @Test
  void askOutlivesQuestionsThatAreTooLargeForItsHeap(@TempDir Path folder) throws Exception {
    Path problem = Files.writeString(folder.resolve("free.cnf"), "p cnf 1000 0\n");
    Path questions =
        Files.write(
            folder.resolve("questions"),
            List.of(
                "{\"query\": \"sample\", \"n\": 100000}",
                "{\"id\": [" + "1,".repeat(6_000_000) + "1]}",
                "{\"query\": \"" + "x".repeat(20_000_000) + "\"}",
                "{\"query\": \"sample\", \"n\": 500}"));
    List<String> answers =
        Outcome.ofShell(ROOT, "JAVA_OPTS=-Xmx64m ./hyperjoin ask " + problem + " <" + questions)
            .answer()
            .lines()
            .toList();
    assertEquals(
        List.of("{\"error", "{\"error", "{\"error", "{\"statu"),
        answers.stream().map(answer -> answer.substring(0, 7)).toList());
  }

  @Test
  void servePrintsItsAddressFirstAndEndsWellWhenItIsToldTo() throws Exception {
    Process server =
        new ProcessBuilder(
                ROOT.resolve("hyperjoin").toString(), "serve", "examples/desk.xlsx", "--port", "0")
            .directory(ROOT.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      String url = server.inputReader().readLine();
      try (InputStream page = URI.create(url).toURL().openStream()) {
        assertTrue(new String(page.readAllBytes(), StandardCharsets.UTF_8).contains("<main>"));
      }
      server.destroy();
      assertTrue(server.waitFor(60, TimeUnit.SECONDS));
      assertEquals(0, server.exitValue());
    } finally {
      server.destroyForcibly();
    }
  }
}
