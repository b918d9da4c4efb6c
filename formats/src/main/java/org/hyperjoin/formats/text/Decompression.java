package org.hyperjoin.formats.text;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Recognises gz, bz2, xz and lzma by their first bytes. */
final class Decompression {
  /** The longest signature is that of bzip2. */
  private static final int MAGIC_BYTES = 10;

  /** The largest dictionary, in KiB, that a file may ask for. The presets of xz need 65 MiB. */
  private static final int DICTIONARY_LIMIT = 1 << 18;

  /** A file asks for more memory than {@link #DICTIONARY_LIMIT}. */
  static final class DictionaryTooLarge extends IOException {
    DictionaryTooLarge() {
      super(
          "its compression needs a dictionary over the limit of "
              + (DICTIONARY_LIMIT >> 10)
              + " MiB; unpack it first");
    }
  }

  private Decompression() {}

  static InputStream of(BufferedInputStream in) throws IOException {
    in.mark(MAGIC_BYTES);
    String head = new String(in.readNBytes(MAGIC_BYTES), StandardCharsets.ISO_8859_1);
    in.reset();
    if (head.startsWith("\037\213")) {
      return Libraries.gzip(in);
    }
    if (head.startsWith("BZh")
        && (head.startsWith("1AY&SY", 4) || head.startsWith("\027rE8P", 4))) {
      return Libraries.bzip2(in);
    }
    if (head.startsWith("\3757zXZ\0")) {
      return Libraries.xz(in);
    }
    if (head.startsWith("]\0\0")) {
      return Libraries.lzma(in);
    }

    if (head.startsWith("(\265/\375")) {
      throw new IOException("it is compressed with zstd; unpack it, or use gz, bz2, xz or lzma");
    }
    return in;
  }

  /** Kept apart so that a plain file opens none of these libraries. */
  private static final class Libraries {
    static InputStream gzip(BufferedInputStream in) throws IOException {
      return new GzipMembers(in);
    }

    static InputStream bzip2(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in, true);
    }

    static InputStream xz(InputStream in) throws IOException {
      // Each block states its own dictionary, so the limit shows only in reading.
      return new FilterInputStream(new XZInputStream(in, DICTIONARY_LIMIT)) {
        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
          try {
            return super.read(target, offset, length);
          } catch (MemoryLimitException tooLarge) {
            throw new DictionaryTooLarge();
          }
        }
      };
    }

    static InputStream lzma(InputStream in) throws IOException {
      try {
        return new LZMAInputStream(in, DICTIONARY_LIMIT);
      } catch (MemoryLimitException tooLarge) {
        throw new DictionaryTooLarge();
      }
    }
  }
}
