package org.hyperjoin.formats.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * All members of a gzip file, end to end. The JDK's reader will not do: it ends silently at a
 * member that is cut short, or that a pipe has not delivered yet.
 */
final class GzipMembers extends InputStream {
  private final BufferedInputStream in;
  private @Nullable InputStream member;

  GzipMembers(BufferedInputStream in) throws IOException {
    this.in = in;
    member = new GzipCompressorInputStream(in);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    while (member != null) {
      int count = member.read(target, offset, length);
      if (count >= 0) {
        return count;
      }
      member = skipPadding() ? new GzipCompressorInputStream(in) : null;
    }
    return -1;
  }

  /** Skips the zeros with which archivers fill their last block, and tells whether more follows. */
  private boolean skipPadding() throws IOException {
    int next;
    do {
      in.mark(1);
      next = in.read();
    } while (next == 0);
    in.reset();
    return next > 0;
  }
}
