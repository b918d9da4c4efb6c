package org.hyperjoin.formats.text;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;

/** Writes a file whole or not at all: beside its place first, and then by one move. */
public final class WholeFile {
  private WholeFile() {}

  /** What a file holds. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private interface Writing {
    void run() throws IOException;
  }

  public static void write(Path file, Content content) {
    reporting(
        file,
        () -> {
          if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
          }
          if (Files.exists(file) && !Files.isRegularFile(file)) {
            writeDirectly(file, content);
          } else {
            replace(Files.exists(file) ? file.toRealPath() : file, content);
          }
        });
  }

  /**
   * Refuses a place for output that is one of some inputs, or lies in one that is a folder. Links
   * are followed, so a second name for a file does not hide it.
   */
  public static void requireApart(Path output, List<Path> inputs) {
    reporting(
        output,
        () -> {
          for (Path input : inputs) {
            if (!Files.isDirectory(input)) {
              requireOther(output, input);
              continue;
            }
            for (Path above = resolved(output); above != null; above = above.getParent()) {
              if (Files.exists(above) && Files.isSameFile(above, input)) {
                throw new IOException(
                    "it lies in the folder "
                        + input
                        + ", and would be read as a part of that model; name a place outside it");
              }
            }
            for (Path entry : entries(input)) {
              requireOther(output, entry);
            }
          }
        });
  }

  private static void requireOther(Path output, Path input) throws IOException {
    if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(output, input)) {
      throw new IOException("it is an input, which would be lost; name another file");
    }
  }

  /** The path without links, as far as it exists. */
  private static Path resolved(Path path) throws IOException {
    Path above = path.toAbsolutePath().getParent();
    return Files.exists(path) || above == null
        ? path.toRealPath()
        : resolved(above).resolve(String.valueOf(path.getFileName()));
  }

  /** Fills a folder that is new or empty with a file for each text: 00001, 00002 and so on. */
  public static void writeNumbered(Path folder, String ending, Iterator<String> texts) {
    reporting(
        folder,
        () -> {
          if (Files.exists(folder) && !(Files.isDirectory(folder) && entries(folder).isEmpty())) {
            throw new IOException("it is there already; name a folder that is new or empty");
          }
          Path place = Files.exists(folder) ? folder.toRealPath() : folder;
          Path draft = Files.createDirectory(draftOf(place));
          try {
            for (long number = 1; texts.hasNext(); number++) {
              Path file = draft.resolve(String.format(Locale.ROOT, "%05d%s", number, ending));
              Files.writeString(dueForRemoval(file), texts.next());
            }
            Files.move(draft, place, StandardCopyOption.REPLACE_EXISTING);
          } finally {
            for (Path left : Files.exists(draft) ? entries(draft) : List.<Path>of()) {
              Files.delete(left);
            }
            Files.deleteIfExists(draft);
          }
        });
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  private static Path draftOf(Path file) {
    return dueForRemoval(
        file.resolveSibling(
            "." + file.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".part"));
  }

  /** Ctrl-C must leave no draft behind. */
  private static Path dueForRemoval(Path draft) {
    if (draft.getFileSystem().equals(FileSystems.getDefault())) {
      draft.toFile().deleteOnExit();
    }
    return draft;
  }

  private static void reporting(Path file, Writing writing) {
    try {
      writing.run();
    } catch (NoSuchFileException missing) {
      throw new InputException(file + ": cannot be written: its folder does not exist");
    } catch (AccessDeniedException denied) {
      throw new InputException(file + ": cannot be written: permission denied");
    } catch (IOException failure) {
      if (Thread.currentThread().isInterrupted()) {
        throw LimitException.interrupted();
      }
      throw new InputException(file + ": cannot be written: " + failure.getMessage());
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Path draft = draftOf(file);
    try {
      writeDirectly(draft, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void writeDirectly(Path file, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.writeTo(out);
    }
  }
}
