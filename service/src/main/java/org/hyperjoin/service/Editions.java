package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.Problem;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.service.json.Description;
import org.hyperjoin.service.json.Json;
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

  /** What goes wrong in compiling shows at once, and is then an error of the save. */
  private static final Duration TIME_TO_FAIL = Duration.ofSeconds(1);

  /**
   * One reading of the model.
   *
   * @param number from 1, and one more for each good save
   * @param errors of the last save, if that was broken
   */
  record Edition(
      int number,
      Problem problem,
      Clicks clicks,
      Questions questions,
      ByteArrayOutputStream description,
      Images images,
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

  /** The stamps of the watched files when they were last read, and at the last look. */
  private Map<Path, String> read;

  private Map<Path, String> seen;

  /** Reads the first edition, and throws if that fails. */
  Editions(Service.Source source, Setup setup) {
    this.source = source;
    this.setup = setup;
    read = Stamps.of(source.watched());
    current = load(source, setup, null);
    watchAlso(current.problem());
    seen = read;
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

  String name() {
    return source.name();
  }

  boolean isWatched() {
    return !source.watched().isEmpty();
  }

  /** Without an older model of its own, an edition is compared with the one before it. */
  private static Edition load(Service.Source source, Setup setup, @Nullable Edition last) {
    Subject read = source.reader().get();
    Subject subject =
        new Subject(
            read.problem().forCustomers(),
            read.prices(),
            read.old() == null && last != null ? last.problem() : read.old());
    Clicks clicks = new Clicks(subject, setup.options());
    clicks.compiledWithin(TIME_TO_FAIL);
    Images images = new Images(source.folder(), subject.problem());
    images.warnings().forEach(source.log());
    int number = last == null ? 1 : last.number() + 1;
    return new Edition(
        number,
        subject.problem(),
        clicks,
        new Questions(subject, clicks, null, setup),
        Json.bytes(Description.of(source.name(), number, subject.problem())),
        images,
        List.of());
  }

  /** Reads the files again once they have changed and come to rest. */
  private void look() {
    Map<Path, String> before = seen;
    seen = Stamps.of(read.keySet());
    if (seen.equals(read) || !seen.equals(before)) {
      return;
    }
    read = seen;
    Edition last = current;
    try {
      current = load(source, setup, last);
      last.clicks().close();
      watchAlso(current.problem());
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
              last.clicks(),
              last.questions(),
              last.description(),
              last.images(),
              withoutFolders(cause).lines().toList());
      source.log().accept(cause + "\nthe last good model goes on being served");
    }
  }

  /** The files go by their names alone, so that nothing tells where they lie. */
  private String withoutFolders(String cause) {
    List<String> folders =
        read.keySet().stream()
            .flatMap(path -> Stream.of(path, path.toAbsolutePath()))
            .flatMap(
                path ->
                    Stream.ofNullable(
                        path.equals(source.folder()) || Files.isDirectory(path)
                            ? path
                            : path.getParent()))
            .flatMap(folder -> Stream.of(folder + File.separator, folder + ": "))
            .filter(prefix -> prefix.length() > 2)
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .toList();
    return folders.isEmpty()
        ? cause
        : cause.replaceAll("(?<![^\\s'\"])(" + String.join("|", folders) + ")", "");
  }

  /** A model may draw on files beside those that were named, as UVL does by its imports. */
  private void watchAlso(Problem problem) {
    if (isWatched()) {
      Map<Path, String> all =
          Stamps.of(Stream.concat(source.watched().stream(), problem.imports().stream()).toList());
      all.putAll(read);
      read = all;
    }
  }

  @Override
  public void close() {
    watcher.shutdownNow();
    current.clicks().close();
  }
}
