package org.hyperjoin.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.hyperjoin.error.LimitException;
import org.jspecify.annotations.Nullable;

/** Reads a stream on a thread of its own, so that decompressing and parsing use two cores. */
final class ReadAhead extends InputStream {

  /** Large enough that handing over costs nothing, and small enough that parsing starts soon. */
  private static final int CHUNK = 1 << 15;

  /** Two MiB in all, which bridges the parser's warm-up. */
  private static final int CHUNKS_AHEAD = 64;

  /** Some bytes, none at the end, or the failure that came instead. */
  private record Chunk(byte[] bytes, @Nullable Throwable failure) {}

  private final BlockingQueue<Chunk> chunks = new ArrayBlockingQueue<>(CHUNKS_AHEAD);
  private final Thread thread;
  private byte[] current = new byte[0];
  private int position;
  private boolean ended;

  ReadAhead(InputStream in) {
    thread = new Thread(() -> pump(in), "hyperjoin-decompression");
    thread.setDaemon(true);
    thread.start();
  }

  private void pump(InputStream in) {
    try {
      Chunk chunk;
      do {
        chunk = next(in);
        chunks.put(chunk);
      } while (chunk.bytes().length > 0);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private static Chunk next(InputStream in) {
    try {
      byte[] bytes = new byte[CHUNK];
      int length = in.readNBytes(bytes, 0, CHUNK);
      return new Chunk(length == CHUNK ? bytes : Arrays.copyOf(bytes, length), null);
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      return new Chunk(new byte[0], failure);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (position == current.length && !ended) {
      take();
    }
    if (ended) {
      return -1;
    }
    int count = Math.min(length, current.length - position);
    System.arraycopy(current, position, target, offset, count);
    position += count;
    return count;
  }

  private void take() throws IOException {
    try {
      Chunk chunk = chunks.take();
      current = chunk.bytes();
      position = 0;
      ended = current.length == 0;
      if (chunk.failure() instanceof OutOfMemoryError full) {
        throw full;
      }
      if (chunk.failure() != null) {
        throw chunk.failure() instanceof IOException failure
            ? failure
            : new IOException("its compressed data is damaged", chunk.failure());
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    }
  }

  /** Stops the thread, and leaves the stream open. */
  @Override
  public void close() {
    thread.interrupt();
  }
}
