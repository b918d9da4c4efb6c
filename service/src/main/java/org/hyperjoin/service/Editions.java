package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hyperjoin.Configurator;
import org.hyperjoin.Problem;
import org.hyperjoin.error.HyperjoinException;
import org.jspecify.annotations.Nullable;

/**
 * The model that is being served and, if its files are watched, the errors of a later save that
 * could not be read.
 */
final class Editions implements AutoCloseable {
  /**
   * A save is noticed after two looks, which is about as soon as its author has switched windows.
   */
  private static final long POLL_MILLISECONDS = 250;

  /** Compiling may take this long even if each question may not. */
  private static final Duration LEAST_TIME_TO_COMPILE = Duration.ofSeconds(60);

  /**
   * One reading of the model.
   *
   * @param number from 1, and one more for each good save
   * @param errors of the last save, if that was broken
   */
  record Edition(
      int number,
      Problem problem,
      Questions questions,
      ByteArrayOutputStream description,
      List<String> errors) {}

  private final Service.Source source;
  private final Setup setup;
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "watcher");
            thread.setDaemon(true);
            return thread;
          });
  private volatile Edition current;
  private String read;
  private String seen;

  /** Reads and compiles the first edition, and throws if that fails. */
  Editions(Service.Source source, Setup setup) {
    this.source = source;
    this.setup = setup;
    read = stamp(source.watched());
    seen = read;
    current = load(source, setup, null);
    if (!source.watched().isEmpty()) {
      watch();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A look catches all its failures.
  private void watch() {
    watcher.scheduleWithFixedDelay(
        this::look, POLL_MILLISECONDS, POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  Edition current() {
    return current;
  }

  boolean isWatched() {
    return !source.watched().isEmpty();
  }

  /** Without an older model of its own, an edition is compared with the one before it. */
  private static Edition load(Service.Source source, Setup setup, @Nullable Edition last) {
    Subject read = source.reader().get();
    Subject subject =
        read.old() == null && last != null
            ? new Subject(read.problem(), read.prices(), last.problem())
            : read;
    Duration limit = setup.options().timeLimit().orElseThrow();
    Configurator configurator =
        subject
            .configurator(
                setup
                    .options()
                    .withTimeLimit(Collections.max(List.of(limit, LEAST_TIME_TO_COMPILE))))
            .withTimeLimit(limit);
    int number = last == null ? 1 : last.number() + 1;
    return new Edition(
        number,
        subject.problem(),
        new Questions(subject, () -> configurator, null, setup),
        Json.bytes(Description.of(source.name(), number, subject.problem())),
        List.of());
  }

  /** Reads the files again once they have changed and come to rest. */
  private void look() {
    String before = seen;
    seen = stamp(source.watched());
    if (seen.equals(read) || !seen.equals(before)) {
      return;
    }
    read = seen;
    Edition last = current;
    try {
      current = load(source, setup, last);
      source.log().accept("serving edition " + current.number() + " of " + source.name());
    } catch (RuntimeException | OutOfMemoryError failure) {
      String cause =
          failure instanceof HyperjoinException known
              ? setup.advice().apply(known)
              : failure.toString();
      current =
          new Edition(
              last.number(),
              last.problem(),
              last.questions(),
              last.description(),
              cause.lines().toList());
      source.log().accept(cause + "\nthe last good model goes on being served");
    }
  }

  /**
   * What changes when any of some files, or a file in one of some folders, is saved. Lock files are
   * left out.
   */
  private static String stamp(List<Path> paths) {
    StringBuilder stamp = new StringBuilder();
    for (Path path : paths) {
      try (Stream<Path> entries = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
        for (Path file :
            entries
                .sorted()
                .filter(
                    entry ->
                        entry.equals(path)
                            || !String.valueOf(entry.getFileName()).matches("[.~].*"))
                .toList()) {
          stamp.append(List.of(file, Files.getLastModifiedTime(file), Files.size(file)));
        }
      } catch (IOException | UncheckedIOException gone) {
        stamp.append(path).append(" is missing");
      }
    }
    return stamp.toString();
  }

  @Override
  public void close() {
    watcher.shutdownNow();
  }
}
