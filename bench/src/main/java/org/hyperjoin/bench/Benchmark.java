package org.hyperjoin.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.jspecify.annotations.Nullable;

/**
 * Runs every contender on every file. On each file they take turns, so that a noisy machine treats
 * them alike.
 */
public final class Benchmark {
  private final BenchSettings settings;
  private final List<Contender> contenders;
  private final Consumer<String> progress;

  /** Reports and leaves out the contenders that are missing. */
  public Benchmark(BenchSettings settings, List<Contender> wanted, Consumer<String> progress) {
    this.settings = settings;
    this.progress = progress;
    for (Contender contender : wanted) {
      contender
          .missing()
          .ifPresent(reason -> progress.accept(contender.name() + " is skipped: " + reason));
    }
    contenders = wanted.stream().filter(contender -> contender.missing().isEmpty()).toList();
    if (contenders.isEmpty()) {
      throw new InputException("none of the engines can run here");
    }
  }

  /** Takes files, folders of files, and names of generated problems. */
  public Results run(List<String> arguments, long seed, @Nullable Path keep)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("hyperjoin-bench");
    try {
      Map<String, Path> files = Inputs.resolve(arguments, seed, keep == null ? scratch : keep);
      List<Results.Row> rows = new ArrayList<>();
      for (Map.Entry<String, Path> file : files.entrySet()) {
        String place = "[" + (rows.size() + 1) + "/" + files.size() + "] " + file.getKey();
        Path folder = Files.createTempDirectory(scratch, "file");
        rows.add(
            new Results.Row(
                file.getKey(),
                settings.task() == Task.COMPETE && maximizes(file.getValue()),
                race(file.getValue(), place, folder)));
        delete(folder);
      }
      return new Results(settings, contenders.stream().map(Contender::name).toList(), rows);
    } finally {
      delete(scratch);
    }
  }

  /** A file that cannot be read fails in each contender's own way. */
  private static boolean maximizes(Path file) {
    try {
      Problem problem = Hyperjoin.read(file);
      return problem.hasObjective() && PriceList.of(problem).asksForMaximum();
    } catch (HyperjoinException unreadable) {
      return false;
    }
  }

  private List<Series> race(Path file, String place, Path scratch)
      throws IOException, InterruptedException {
    List<Series> all = new ArrayList<>();
    Map<Integer, Contender.Job> jobs = new LinkedHashMap<>();
    for (Contender contender : contenders) {
      List<Trial> trials = new ArrayList<>();
      try {
        jobs.put(
            all.size(),
            contender.prepare(file, settings, Files.createTempDirectory(scratch, "job")));
      } catch (HyperjoinException failure) {
        trials.add(
            Trial.failed(
                failure instanceof LimitException ? Trial.Outcome.TOO_LARGE : Trial.Outcome.FAILED,
                String.valueOf(failure.getMessage())));
      }
      all.add(new Series(trials));
    }
    for (int run = 0; run < settings.runs(); run++) {
      for (Map.Entry<Integer, Contender.Job> job : jobs.entrySet()) {
        Series series = all.get(job.getKey());
        if (run == 0 || series.answered()) {
          series.trials().add(Trial.run(job.getValue(), settings, scratch));
        }
      }
    }
    for (int i = 0; i < all.size(); i++) {
      progress.accept(
          (place
                  + ", "
                  + contenders.get(i).name()
                  + ": "
                  + all.get(i).summary(settings.task())
                  + "  "
                  + all.get(i).last().remark())
              .strip());
    }
    return all;
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> entries = Files.walk(folder)) {
      for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(entry);
      }
    }
  }
}
