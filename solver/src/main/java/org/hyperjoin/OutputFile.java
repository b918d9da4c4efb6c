package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.WholeFile;

/** Writes files whole or not at all. */
public final class OutputFile {
  /** What a file holds, such as {@code out -> tables.write(format, out)}. */
  public interface Content {
    /** Writes the content, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  /**
   * Checks that writing a file harms none of some inputs, such as {@link Problem#sources}.
   *
   * @throws InputException if it is one of them, or lies in one that is a folder
   */
  public static void requireApart(Path file, List<Path> inputs) {
    WholeFile.requireApart(file, inputs);
  }

  /**
   * Replaces a file in one step. After any failure it is as it was.
   *
   * @throws InputException if it cannot be written
   */
  public static void write(Path file, Content content) {
    WholeFile.write(file, content::writeTo);
  }
}
