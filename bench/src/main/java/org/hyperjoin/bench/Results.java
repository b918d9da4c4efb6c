package org.hyperjoin.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The outcome of a race: a row for each file, with a series for each contender. */
public record Results(BenchSettings settings, List<String> contenders, List<Row> rows) {
  /** The series of each contender on one file. */
  public record Row(String file, boolean maximizes, List<Series> series) {
    private List<Answer> answers() {
      return series.stream()
          .flatMap(runs -> runs.trials().stream())
          .map(Trial::answer)
          .filter(Objects::nonNull)
          .toList();
    }

    public boolean disagrees() {
      return answers().stream()
              .anyMatch(one -> answers().stream().anyMatch(other -> !one.agreesWith(other)))
          || series.stream()
              .anyMatch(
                  one ->
                      series.stream()
                          .anyMatch(other -> one.standing().refutes(other.standing(), maximizes)));
    }

    /** The answer, an exact one if there is any. */
    String answer(Task task) {
      if (task == Task.COMPETE && !disagrees()) {
        return series.stream()
            .map(Series::standing)
            .max((one, other) -> one.against(other, maximizes))
            .orElseThrow()
            .text();
      }
      return disagrees()
          ? "DISAGREE"
          : answers().stream()
              .min(Comparator.comparing(Answer::rounded))
              .map(answer -> answer.text(task))
              .orElse("unknown");
    }
  }

  public boolean hasDisagreement() {
    return rows.stream().anyMatch(Row::disagrees);
  }

  long answered(int contender) {
    return rows.stream().filter(row -> row.series().get(contender).answered()).count();
  }

  double geometricMean(int contender) {
    return Math.exp(
        rows.stream()
            .mapToDouble(row -> Math.log(row.series().get(contender).charged(settings)))
            .average()
            .orElse(0));
  }

  String conditions() {
    return "Task: "
        + settings.task().name().toLowerCase(Locale.ROOT)
        + ". Whole process, median (fastest-slowest) of "
        + settings.runs()
        + " interleaved runs and peak memory, within "
        + settings.timeLimit().toMillis() / 1e3
        + " s and "
        + settings.memory()
        + " MiB. The mean counts a run without an answer as the time limit.";
  }

  /** The header, a line for each file, and the totals. */
  List<List<String>> table() {
    List<List<String>> table = new ArrayList<>();
    table.add(line("file", contenders::get, "answer"));
    for (Row row : rows) {
      table.add(
          line(
              row.file(),
              contender -> {
                Series series = row.series().get(contender);
                Answer answer = series.last().answer();
                return series.summary(settings.task())
                    + (answer == null
                        ? ""
                        : row.disagrees()
                            ? ": " + answer.text(settings.task())
                            : answer.rounded() ? ", rounded" : "");
              },
              shortened(row.answer(settings.task()))));
    }
    table.add(line("answered", contender -> answered(contender) + " of " + rows.size(), ""));
    table.add(
        line(
            "geometric mean",
            contender -> String.format(Locale.ROOT, "%.2f s", geometricMean(contender)),
            ""));
    if (settings.task() == Task.COMPETE) {
      table.add(line(contenders.get(0) + " is ahead on", other -> lead(other, 1), ""));
      table.add(line(contenders.get(0) + " is behind on", other -> lead(other, -1), ""));
    }
    return table;
  }

  /** The files on which the first contender compares with another in one way. */
  private String lead(int other, int sign) {
    long files =
        rows.stream()
            .filter(
                row ->
                    sign
                            * row.series()
                                .get(0)
                                .standing()
                                .against(row.series().get(other).standing(), row.maximizes())
                        > 0)
            .count();
    return other == 0 ? "" : Long.toString(files);
  }

  private static String shortened(String answer) {
    return answer.matches("[0-9]{31,}")
        ? answer.substring(0, 12) + "... (" + answer.length() + " digits)"
        : answer;
  }

  private List<String> line(String first, IntFunction<String> cell, String last) {
    return Stream.of(
            Stream.of(first), IntStream.range(0, contenders.size()).mapToObj(cell), Stream.of(last))
        .flatMap(Function.identity())
        .toList();
  }
}
