package org.hyperjoin.formats.text;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.ReadAheadInputStream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Threads;
import org.jspecify.annotations.Nullable;

/** An open file or stream, decompressed according to its content. */
public final class Source {

  /** The capacity of a pipe on Linux. */
  private static final int BUFFER = 1 << 16;

  /** What is unpacked ahead of the parser: enough to bridge its warm-up. */
  private static final int AHEAD = 1 << 18;

  private final String name;
  private final InputStream bytes;
  private final ReadSettings settings;
  private final @Nullable Path file;
  private @Nullable Text text;

  private Source(String name, @Nullable Path file, InputStream bytes, ReadSettings settings) {
    this.file = file;
    this.name = name;
    this.bytes = bytes;
    this.settings = settings;
  }

  /** What to do with an open source. */
  public interface Reading<T> {
    T from(Source source) throws IOException;
  }

  public static boolean isFolder(Path path) {
    return Files.isDirectory(path);
  }

  /** Opens a file, reads it and closes it. A failure to read becomes a message with its name. */
  public static <T> T read(Path file, ReadSettings settings, Reading<T> reading) {
    if (!Files.exists(file)) {
      throw new InputException(file + ": no such file");
    }
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": expected a file, but this is a folder");
    }
    // The plain stream spares the usual case the start-up of the JDK's channels.
    boolean local = file.getFileSystem().equals(FileSystems.getDefault());
    try (InputStream in = local ? new FileInputStream(file.toFile()) : Files.newInputStream(file)) {
      return read(file.toString(), file, in, settings, reading);
    } catch (IOException failure) {
      throw unreadable(file.toString(), failure);
    }
  }

  /** Reads a stream, and leaves it open. */
  public static <T> T read(String name, InputStream in, ReadSettings settings, Reading<T> reading) {
    return read(name, null, in, settings, reading);
  }

  private static <T> T read(
      String name, @Nullable Path file, InputStream in, ReadSettings settings, Reading<T> reading) {
    try {
      BufferedInputStream raw = new BufferedInputStream(in, BUFFER);
      InputStream unpacked = Decompression.of(raw);
      if (unpacked == raw) {
        return reading.from(new Source(name, file, raw, settings));
      }
      // A second thread unpacks while this one parses.
      ExecutorService unpacker = Executors.newSingleThreadExecutor(task -> Threads.thread(0, task));
      try {
        InputStream ahead =
            settings.threads() < 2
                ? unpacked
                : ReadAheadInputStream.builder()
                    .setInputStream(new FailingIfCut(unpacked))
                    .setBufferSize(AHEAD)
                    .setExecutorService(unpacker)
                    .get();
        Source source = new Source(name, file, new BufferedInputStream(ahead, BUFFER), settings);
        T content = reading.from(source);
        source.drain();
        return content;
      } finally {
        unpacker.shutdownNow();
      }
    } catch (IOException failure) {
      throw unreadable(name, failure);
    } catch (UncheckedIOException failure) {
      throw unreadable(name, requireNonNull(failure.getCause()));
    }
  }

  /** {@link ReadAheadInputStream} would take data that is cut short for the end of the file. */
  private static final class FailingIfCut extends ProxyInputStream {
    FailingIfCut(InputStream in) {
      super(in);
    }

    @Override
    protected void handleIOException(IOException failure) throws IOException {
      throw failure instanceof EOFException
          ? new IOException("the file is cut short", failure)
          : failure;
    }
  }

  /** Reads what a reader has left, since only the end of compressed data shows that it is whole. */
  private void drain() throws IOException {
    byte[] rest = new byte[BUFFER];
    long total = 0;
    for (int count = bytes.read(rest); count >= 0; count = bytes.read(rest)) {
      settings.meter().add(count);
      total += count;
      Limits.requireInputSize(name, total);
    }
  }

  private static HyperjoinException unreadable(String name, IOException failure) {
    if (Thread.currentThread().isInterrupted()) {
      return LimitException.interrupted();
    }
    if (failure instanceof Decompression.DictionaryTooLarge) {
      return new LimitException(name + ": " + failure.getMessage());
    }
    return new InputException(
        name
            + ": "
            + (failure instanceof EOFException
                ? "the file is cut short"
                : "cannot be read: " + failure.getMessage()));
  }

  public String name() {
    return name;
  }

  /** Where the content lies, or null for a stream. */
  public @Nullable Path file() {
    return file;
  }

  /** The name without its folders. */
  public String fileName() {
    return name.substring(
        Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1);
  }

  /** The file's name in lower case, without the ending of a compression. */
  public String plainName() {
    String lower = fileName().toLowerCase(Locale.ROOT);
    int dot = lower.lastIndexOf('.');
    return dot >= 0 && List.of(".gz", ".bz2", ".xz", ".lzma").contains(lower.substring(dot))
        ? lower.substring(0, dot)
        : lower;
  }

  /** What follows the last dot of the {@link #plainName}, or nothing. */
  public String extension() {
    String plain = plainName();
    return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
  }

  public ReadSettings settings() {
    return settings;
  }

  public InputStream bytes() {
    return bytes;
  }

  public boolean startsWith(byte[] magic) throws IOException {
    return Arrays.equals(head(magic.length), magic);
  }

  /** The first bytes, or all if there are fewer. They are not consumed. */
  public byte[] head(int length) throws IOException {
    bytes.mark(length);
    byte[] head = bytes.readNBytes(length);
    bytes.reset();
    return head;
  }

  /** Whether it begins like a ZIP archive or an OLE file, as all kinds of workbook do. */
  public boolean isArchive() throws IOException {
    return startsWith(new byte[] {'P', 'K', 3, 4})
        || startsWith(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0});
  }

  /** The content as text. The bytes must not be read directly as well. */
  public Text text() throws IOException {
    if (text == null) {
      if (isArchive()) {
        throw new IOException("it is a ZIP archive or a workbook, and text is needed here");
      }
      text = new Text(new Decoder(bytes, name, settings));
    }
    return text;
  }

  public void warn(String message) {
    settings.warnings().accept(message);
  }

  public void warn(int line, String message) {
    warn(at(line) + message);
  }

  public InputException error(int line, String cause) {
    // A name that is quoted in the cause may hold a line break.
    return new InputException(at(line) + cause.replace("\n", "\\n"));
  }

  /** The same failure, with this file's name and a line before its message unless it has them. */
  public HyperjoinException locate(int line, HyperjoinException failure) {
    String cause = String.valueOf(failure.getMessage());
    if (cause.startsWith(name + ":")) {
      return failure;
    }
    if (failure instanceof LimitException limit) {
      return new LimitException(limit.kind(), at(line) + cause);
    }
    return failure instanceof UnsupportedException
        ? new UnsupportedException(at(line) + cause)
        : error(line, cause);
  }

  public String at(int line) {
    return name + ":" + line + ": ";
  }
}
