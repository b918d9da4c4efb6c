package org.hyperjoin.formats.out;

import java.io.IOException;
import java.io.OutputStream;
import org.hyperjoin.model.base.Meter;

/** A stream whose writing stops at a time limit or an interruption. */
public final class MeteredOutput extends OutputStream {
  private final OutputStream out;
  private final Meter meter;

  public MeteredOutput(OutputStream out, Meter meter) {
    this.out = out;
    this.meter = meter;
  }

  @Override
  public void write(int single) throws IOException {
    meter.add(1);
    out.write(single);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    meter.add(length);
    out.write(bytes, offset, length);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }
}
