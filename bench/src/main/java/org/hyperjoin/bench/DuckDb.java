package org.hyperjoin.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;

/**
 * The DuckDB database, where it is installed. It takes the natural join of a folder's CSV files,
 * and reads them in the timed part.
 */
public final class DuckDb implements Contender {
  @Override
  public String name() {
    return "duckdb";
  }

  @Override
  public Optional<String> missing() {
    return Contender.folderOf(name()).isPresent()
        ? Optional.empty()
        : Optional.of("it is not on the PATH");
  }

  @Override
  public Job prepare(Path file, BenchSettings settings, Path scratch) {
    if (settings.task().takesOriginals() || !Files.isDirectory(file)) {
      throw new UnsupportedException("it only joins a folder of CSV files");
    }
    String join = join(file);
    String query =
        switch (settings.task()) {
          case COUNT -> "SELECT count(*) FROM " + join;
          case SOLVE -> "SELECT count(*) FROM (SELECT * FROM " + join + " LIMIT 1)";
          default ->
              "COPY (SELECT * FROM "
                  + join
                  + " LIMIT "
                  + settings.listed()
                  + ") TO '/dev/stdout' (FORMAT csv, USE_TMP_FILE false)";
        };
    return new Job(
        List.of(
            name(),
            "-noheader",
            "-list",
            "-c",
            "SET memory_limit = '" + settings.memory() + "MiB'; " + query),
        Map.of(),
        false,
        output ->
            settings.task() == Task.LIST
                ? Optional.of(Answer.exact(Math.max(0, OwnEngine.countLines(output) - 1)))
                : Contender.lastMatch(output, "^[0-9]+$")
                    .map(count -> Answer.parse(count.group())));
  }

  /**
   * The tables in an order in which each shares a column with an earlier one, as a natural join
   * demands.
   */
  private static String join(Path folder) {
    Map<Path, List<String>> waiting = new LinkedHashMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path table :
          entries.filter(entry -> entry.toString().endsWith(".csv")).sorted().toList()) {
        try (BufferedReader lines = Files.newBufferedReader(table)) {
          waiting.put(table, List.of(String.valueOf(lines.readLine()).split(",", -1)));
        }
      }
    } catch (IOException failure) {
      throw new InputException(folder + ": cannot be read: " + failure.getMessage());
    }
    Set<String> columns = new HashSet<>();
    StringJoiner join = new StringJoiner(" NATURAL JOIN ");
    while (!waiting.isEmpty()) {
      Path next =
          waiting.entrySet().stream()
              .filter(
                  table -> columns.isEmpty() || !Collections.disjoint(columns, table.getValue()))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElseThrow(
                  () -> new UnsupportedException("it joins only tables that common columns link"));
      columns.addAll(waiting.remove(next));
      join.add(
          "read_csv('"
              + next.toAbsolutePath().toString().replace("'", "''")
              + "', header = true) AS t"
              + waiting.size());
    }
    return join.toString();
  }
}
