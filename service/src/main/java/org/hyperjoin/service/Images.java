package org.hyperjoin.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hyperjoin.Display;
import org.hyperjoin.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The images that a model names. No other file is ever read, and no link is followed out of the
 * model's folder.
 */
final class Images {
  /** Each is held whole while it is sent. */
  private static final long LARGEST = 16 << 20;

  private final @Nullable Path folder;
  private final Set<String> named;

  Images(@Nullable Path folder, Problem problem) {
    this.folder = folder;
    named = Display.of(problem).images();
  }

  private Optional<Path> find(String name) {
    try {
      return folder == null || !named.contains(name)
          ? Optional.empty()
          : Optional.of(folder.resolve(name).toRealPath())
              .filter(inside(folder.toRealPath()))
              .filter(file -> Files.isRegularFile(file) && file.toFile().length() <= LARGEST);
    } catch (IOException | InvalidPathException missing) {
      return Optional.empty();
    }
  }

  private static Predicate<Path> inside(Path folder) {
    return file -> file.startsWith(folder);
  }

  Optional<byte[]> read(String name) throws IOException {
    Optional<Path> file = find(name);
    return file.isEmpty() ? Optional.empty() : Optional.of(Files.readAllBytes(file.get()));
  }

  static String typeOf(String name) {
    String ending = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return "image/" + Map.of("jpg", "jpeg", "svg", "svg+xml").getOrDefault(ending, ending);
  }

  /** A warning for each that cannot be served. */
  List<String> warnings() {
    return named.stream()
        .filter(name -> find(name).isEmpty())
        .map(
            name ->
                "warning: the image '"
                    + name
                    + "' is not in the model's folder, or is over "
                    + (LARGEST >> 20)
                    + " MiB")
        .toList();
  }
}
