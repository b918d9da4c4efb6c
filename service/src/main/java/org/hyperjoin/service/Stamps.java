package org.hyperjoin.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.hyperjoin.error.InputException;

/**
 * Tells whether files have been saved, also where a save leaves their size and time as they were.
 */
final class Stamps {
  /** A file up to this size is read at each look, which takes about a millisecond. */
  private static final long LARGEST_SUMMED = 1 << 20;

  private Stamps() {}

  /** For each file or folder, a text that changes with it. */
  static Map<Path, String> of(Collection<Path> paths) {
    Map<Path, String> stamps = new HashMap<>();
    for (Path path : paths) {
      try {
        StringBuilder stamp = new StringBuilder();
        for (Path file : entries(path)) {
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

  /** A file itself, or what a folder holds beside lock files. */
  private static List<Path> entries(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> all = Files.list(path)) {
      return all.sorted()
          .filter(entry -> !String.valueOf(entry.getFileName()).matches("[.~].*"))
          .toList();
    }
  }

  /** A number that is never negative, for some bytes and the names and contents of some files. */
  static int checksum(byte[] bytes, List<Path> paths) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    try (OutputStream out = new CheckedOutputStream(OutputStream.nullOutputStream(), sum)) {
      for (Path path : paths) {
        for (Path file : entries(path)) {
          if (Files.isRegularFile(file)) {
            out.write(String.valueOf(file.getFileName()).getBytes(UTF_8));
            Files.copy(file, out);
          }
        }
      }
    } catch (IOException failure) {
      throw new InputException("a file of the model cannot be read: " + failure.getMessage());
    }
    return (int) (sum.getValue() >>> 1);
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
