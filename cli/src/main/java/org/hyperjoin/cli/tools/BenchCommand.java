package org.hyperjoin.cli.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.OutputFile;
import org.hyperjoin.bench.BenchSettings;
import org.hyperjoin.bench.Benchmark;
import org.hyperjoin.bench.Choco;
import org.hyperjoin.bench.Contender;
import org.hyperjoin.bench.DuckDb;
import org.hyperjoin.bench.ModelCounter;
import org.hyperjoin.bench.OwnEngine;
import org.hyperjoin.bench.Reports;
import org.hyperjoin.bench.Results;
import org.hyperjoin.bench.Task;
import org.hyperjoin.bench.Toulbar2;
import org.hyperjoin.bench.XcspSolver;
import org.hyperjoin.cli.line.Arguments;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Compression;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Heuristic;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.options.Schedule;

/** Races engines and peers, and exits with 1 if two of them disagree. */
public final class BenchCommand implements Command {
  private static final List<String> VALUED_SETTINGS =
      List.of(
          "compression",
          "schedule",
          "propagator",
          "heuristic",
          "min-support",
          "min-subtable",
          "min-score",
          "max-patterns",
          "threads",
          "seed");

  @Override
  public void declare(Syntax syntax) {
    syntax.positionals.add(
        new Syntax.Positional(
            "FILE",
            true,
            "Files, folders of files, or generated problems: generated:rand-10-20-10,"
                + " generated:rand-8-20-5, generated:dubois-N,"
                + " generated:dense-VARIABLES-VALUES, generated:chain-N."));
    Flags.value(
        syntax,
        "--engines",
        "A,B",
        "Engines with their settings after colons, and the peers ace, choco, cosoco, toulbar2,"
            + " duckdb, d4, d4v2, ganak and sharpsat-td. Example:"
            + " auto,cjas:maxfreq:paper,mac:str-slice:min-support=10%%,choco. Default auto.");
    Flags.choice(
        syntax,
        "--task",
        Flags.spellings(Task.values()),
        "What to race on, by default the first of");
    Flags.value(syntax, "--limit", "N", "The most solutions to list. Default 1000000.");
    Flags.value(syntax, "--runs", "N", "Runs of each engine on each file. Default 3.");
    Flags.value(syntax, "--time-limit", "SECONDS", "For each run. Default 10.");
    Flags.value(syntax, "--memory", "MIB", "For each run. Default 2048.");
    Flags.toggle(syntax, "--fetch", "Get Choco from Maven Central if it is missing.");
    Flags.value(syntax, "--csv", "OUT", "Write the results as CSV.");
    Flags.value(syntax, "--html", "OUT", "Write a report with plots.");
    Flags.value(syntax, "--svg", "OUT", "Write the cactus plot.");
    Flags.value(syntax, "--seed", "S", "The seed of generated problems. Default 0.");
    Flags.value(syntax, "--keep", "FOLDER", "Keep the generated problems here.");
  }

  @Override
  public boolean endsAtTimeLimit() {
    return false;
  }

  @Override
  public int run(Invocation call) throws IOException {
    Arguments arguments = call.arguments;
    call.console.stopProgress();
    BenchSettings settings =
        new BenchSettings(
            arguments.constant("--task", Task.values()),
            arguments.number("--limit", 1, Long.MAX_VALUE, 1_000_000),
            arguments.seconds("--time-limit", "10"),
            arguments.integer("--memory", 16, 2048),
            arguments.integer("--runs", 1, 3));
    List<Contender> contenders =
        Arrays.stream(arguments.text("--engines", "auto").split(",", -1))
            .map(name -> contender(name.strip(), call))
            .toList();
    Results results;
    try {
      results =
          new Benchmark(settings, contenders, call.console::note)
              .run(
                  call.positionals(),
                  call.options().seed(),
                  arguments.has("--keep") ? Path.of(arguments.required("--keep")) : null);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    }
    call.console.print(Reports.text(results));
    save(arguments, "--csv", Reports.csv(results));
    save(arguments, "--html", Reports.html(results));
    save(arguments, "--svg", Reports.cactus(results));
    return results.hasDisagreement() ? call.console.fail(1, "two engines disagree") : 0;
  }

  private static void save(Arguments arguments, String option, String text) {
    if (arguments.has(option)) {
      OutputFile.write(Path.of(arguments.required(option)), out -> out.write(text.getBytes(UTF_8)));
    }
  }

  private static Contender contender(String name, Invocation call) {
    for (Contender peer :
        List.of(
            new Toulbar2(),
            new DuckDb(),
            XcspSolver.COSOCO,
            XcspSolver.ACE,
            ModelCounter.D4,
            ModelCounter.D4V2,
            ModelCounter.GANAK,
            ModelCounter.SHARPSAT_TD)) {
      if (name.equalsIgnoreCase(peer.name())) {
        return peer;
      }
    }
    if (!name.equals("choco")) {
      return engine(name);
    }
    String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    Choco choco =
        new Choco(
            (cache.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(cache))
                .resolve("hyperjoin"));
    if (call.arguments.has("--fetch")) {
      choco.fetch().ifPresent(call.console::note);
    }
    return choco;
  }

  /** An engine and its settings, each a value that tells its option, or {@code option=value}. */
  private static Contender engine(String name) {
    List<String> parts = List.of(name.split(":", -1));
    Map<String, String> given = new LinkedHashMap<>(Map.of("--engine", parts.get(0)));
    Map<String, Enum<?>[]> words =
        Map.of(
            "compression",
            Compression.values(),
            "schedule",
            Schedule.values(),
            "propagator",
            Propagation.values(),
            "heuristic",
            Heuristic.values());
    for (String part : parts.subList(1, parts.size())) {
      int equals = part.indexOf('=');
      String option =
          equals >= 0
              ? part.substring(0, equals)
              : words.entrySet().stream()
                  .filter(entry -> Flags.spellings(entry.getValue()).contains(part))
                  .map(Map.Entry::getKey)
                  .findFirst()
                  .orElse("");
      if (!VALUED_SETTINGS.contains(option)) {
        throw new InputException(
            "unknown setting '"
                + part
                + "' in '"
                + name
                + "'; the settings are "
                + String.join(", ", VALUED_SETTINGS));
      }
      given.put("--" + option, part.substring(equals + 1));
    }
    Engine engine = new Arguments(given::get).options().engine();
    boolean unnamedSchedule =
        (engine == Engine.CJAS || engine == Engine.JAS) && !given.containsKey("--schedule");
    return new OwnEngine(
        name + (unnamedSchedule ? ":all-at-once" : ""),
        Launcher.command(),
        given.entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue()).toList());
  }
}
