package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.Explanation;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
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
   * @param checksum of its files and of all that a page is told, so it outlasts a restart
   * @param errors of the last save, if that was broken
   */
  record Edition(
      int checksum,
      Problem problem,
      Clicks clicks,
      Questions questions,
      ByteArrayOutputStream description,
      Images images,
      List<String> warnings,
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
    current = load(null);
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
  private Edition load(@Nullable Edition last) {
    Subject given = source.reader().get();
    if (last != null) {
      requireAProduct(given.problem());
    }
    Subject subject =
        new Subject(
            given.problem().forCustomers(),
            given.prices(),
            given.old() == null && last != null ? last.problem() : given.old());
    Clicks clicks = new Clicks(subject, setup.options());
    clicks.compiledWithin(TIME_TO_FAIL);
    Images images = new Images(source.folder(), subject.problem());
    images.warnings().forEach(source.log());
    int checksum =
        Stamps.checksum(
            Json.bytes(Description.of(source.name(), 0, subject.problem())).toByteArray(),
            given.files());
    return new Edition(
        checksum,
        subject.problem(),
        clicks,
        new Questions(subject, clicks, null, setup),
        Json.bytes(Description.of(source.name(), checksum, subject.problem())),
        images,
        Stream.of(
                given.problem().warnings(),
                given.prices() == null ? List.<String>of() : given.prices().warnings(),
                images.warnings())
            .flatMap(List::stream)
            .map(this::withoutFolders)
            .toList(),
        List.of());
  }

  /** A save that leaves no product is a slip. One that is hard to tell about is served. */
  private void requireAProduct(Problem problem) {
    Optional<Explanation> clash;
    try {
      clash = Hyperjoin.explain(problem, setup.options());
    } catch (LimitException undecided) {
      return;
    }
    if (clash.isPresent()) {
      throw new InputException(
          Stream.of(
                  List.of("the rules leave no product, because of:"),
                  clash.get().choices(),
                  clash.get().constraints())
              .flatMap(List::stream)
              .collect(Collectors.joining("\n")));
    }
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
      current = load(last);
      last.clicks().close();
      watchAlso(current.problem());
      source.log().accept("serving edition " + current.checksum() + " of " + source.name());
    } catch (RuntimeException | OutOfMemoryError failure) {
      String cause =
          failure instanceof HyperjoinException known
              ? setup.advice().apply(known)
              : failure.toString();
      current =
          new Edition(
              last.checksum(),
              last.problem(),
              last.clicks(),
              last.questions(),
              last.description(),
              last.images(),
              last.warnings(),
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
