package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.out.TableFiles;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.network.Network;

/** A problem as plain tables, for other solvers. */
public final class Tables {
  /** The file formats. */
  public enum Format {
    /** XCSP3 with {@code extension} constraints alone. */
    XCSP3,
    /** The same with integers in place of symbols, for solvers such as Choco that take none. */
    XCSP3_INTEGER,
    /** The wcsp format of toulbar2, in which values are numbered from 0. */
    WCSP
  }

  private final Model model;
  private final Network network;
  private final Options options;

  Tables(Model model, Network network, Options options) {
    this.options = options;
    this.model = model;
    this.network = network;
  }

  /**
   * Writes to a stream and leaves it open.
   *
   * @throws LimitException before anything is written, if a table would be too large
   */
  public void write(Format format, OutputStream out) throws IOException {
    Meter meter = Calls.meter(options);
    Threads.write(
        network.domains().length,
        meter,
        () -> {
          if (format == Format.WCSP) {
            TableFiles.writeWcsp(network, out, meter);
          } else {
            TableFiles.writeXcsp3(model, network, format == Format.XCSP3_INTEGER, out, meter);
          }
        });
  }
}
