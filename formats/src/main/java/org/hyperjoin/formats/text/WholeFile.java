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
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;

/** Writes a file whole or not at all: beside its place first, and then by one move. */
public final class WholeFile {
  private WholeFile() {}

  /** What a file holds. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void write(Path file, Content content) {
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      }
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        writeDirectly(file, content);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, content);
      }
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
    Path draft =
        file.resolveSibling(
            "." + file.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".part");
    if (draft.getFileSystem().equals(FileSystems.getDefault())) {
      draft.toFile().deleteOnExit();
    }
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
