package org.hyperjoin.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One run of a job in a process of its own.
 *
 * @param seconds from starting the process to its end
 * @param peakKib the largest resident size that was seen, or 0 where the system does not tell
 * @param standing what it has reached, if the task is to compete
 * @param remark what went wrong
 */
public record Trial(
    Outcome outcome,
    double seconds,
    long peakKib,
    @Nullable Answer answer,
    Standing standing,
    String remark) {

  /** Often enough to see the peak memory of a short run. */
  private static final int POLL_MILLISECONDS = 10;

  /** How a run ended. */
  public enum Outcome {
    ANSWERED,
    TIME_OUT,
    OUT_OF_MEMORY,
    TOO_LARGE,
    FAILED
  }

  static Trial failed(Outcome outcome, String remark) {
    return new Trial(outcome, 0, 0, null, Standing.NOTHING, remark);
  }

  static Trial run(Contender.Job job, BenchSettings settings, Path scratch)
      throws IOException, InterruptedException {
    Path errors = scratch.resolve("errors.txt");
    ProcessBuilder builder =
        new ProcessBuilder(job.command())
            .directory(scratch.toFile())
            .redirectError(errors.toFile());
    builder.environment().putAll(job.environment());
    long start = System.nanoTime();
    Process process = builder.start();
    Thread killer = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(killer);
    try {
      process.getOutputStream().close();
      boolean competes = settings.task() == Task.COMPETE;
      Executor thread = task -> new Thread(task).start();
      CompletableFuture<Optional<Answer>> answer =
          CompletableFuture.supplyAsync(
              () -> competes ? Optional.empty() : job.reader().apply(process.getInputStream()),
              thread);
      CompletableFuture<Standing> standing =
          CompletableFuture.supplyAsync(
              () -> competes ? Standing.read(process.getInputStream()) : Standing.NOTHING, thread);
      long peak = 0;
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, residentPeak(process));
        if (secondsSince(start) * 1000 > (double) settings.timeLimit().toMillis()) {
          return new Trial(
              Outcome.TIME_OUT, secondsSince(start), peak, null, lastWords(process, standing), "");
        }
        if (!job.isJvm() && peak > 1024L * settings.memory()) {
          return new Trial(
              Outcome.OUT_OF_MEMORY,
              secondsSince(start),
              peak,
              null,
              lastWords(process, standing),
              "");
        }
      }
      double seconds = secondsSince(start);
      Optional<Answer> found = answer.join();
      if (process.exitValue() == 0 && (found.isPresent() || standing.join().isFinal())) {
        return new Trial(Outcome.ANSWERED, seconds, peak, found.orElse(null), standing.join(), "");
      }
      String said = new String(Files.readAllBytes(errors), UTF_8);
      Outcome outcome =
          said.contains("memory limit")
                  || said.contains("OutOfMemoryError")
                  || said.contains("bad_alloc")
              ? Outcome.OUT_OF_MEMORY
              : job.isJvm() && process.exitValue() == 3 ? Outcome.TOO_LARGE : Outcome.FAILED;
      return new Trial(
          outcome,
          seconds,
          peak,
          null,
          standing.join(),
          said.lines()
              .filter(line -> !line.isBlank() && !line.startsWith("\t"))
              .reduce((earlier, later) -> later)
              .orElse("exit status " + process.exitValue()));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
      Runtime.getRuntime().removeShutdownHook(killer);
    }
  }

  /**
   * Ends a process, and gives what it had printed. Killing it by its handle leaves its output open.
   */
  private static Standing lastWords(Process process, CompletableFuture<Standing> standing) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
    return standing.join();
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static long residentPeak(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("[^0-9]", "")))
          .findFirst()
          .orElse(0);
    } catch (IOException goneOrNotLinux) {
      return 0;
    }
  }
}
