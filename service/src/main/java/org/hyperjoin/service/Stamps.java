package org.hyperjoin.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Tells whether files have been saved, also where a save leaves their size and time as they were.
 */
final class Stamps {
  /** A file up to this size is read at each look, which takes about a millisecond. */
  private static final long LARGEST_SUMMED = 1 << 20;

  private Stamps() {}

  /** For each file or folder, a text that changes with it. Lock files are left out. */
  static Map<Path, String> of(Collection<Path> paths) {
    Map<Path, String> stamps = new HashMap<>();
    for (Path path : paths) {
      try (Stream<Path> entries = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
        StringBuilder stamp = new StringBuilder();
        for (Path file :
            entries
                .sorted()
                .filter(
                    entry ->
                        entry.equals(path)
                            || !String.valueOf(entry.getFileName()).matches("[.~].*"))
                .toList()) {
          stamp.append(
              List.of(file, Files.getLastModifiedTime(file), Files.size(file), content(file)));
        }
        stamps.put(path, stamp.toString());
      } catch (IOException | UncheckedIOException gone) {
        stamps.put(path, "missing");
      }
    }
    return stamps;
  }

  /** For a large file, the time of its last change, which no program can set back, will do. */
  private static Object content(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    if (Files.size(file) > LARGEST_SUMMED) {
      return file.getFileSystem().supportedFileAttributeViews().contains("unix")
          ? Files.getAttribute(file, "unix:ctime")
          : "";
    }
    CRC32 sum = new CRC32();
    sum.update(Files.readAllBytes(file));
    return sum.getValue();
  }
}
