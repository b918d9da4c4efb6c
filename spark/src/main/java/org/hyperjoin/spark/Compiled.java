package org.hyperjoin.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemFormat;
import org.hyperjoin.Solutions;
import org.hyperjoin.options.Options;
import org.jspecify.annotations.Nullable;

/**
 * All solutions as the bytes of a compiled file, so that every executor has them in the same order.
 */
final class Compiled implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient @Nullable Solutions solutions;

  private Compiled(byte[] bytes) {
    this.bytes = bytes;
  }

  static Compiled of(Problem problem) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      Hyperjoin.write(problem, ProblemFormat.COMPILED, Options.defaults(), out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return new Compiled(out.toByteArray());
  }

  synchronized Solutions solutions() {
    if (solutions == null) {
      solutions =
          Hyperjoin.compile(
              Hyperjoin.read(
                  new ByteArrayInputStream(bytes), "the compiled model", Options.defaults()));
    }
    return solutions;
  }
}
