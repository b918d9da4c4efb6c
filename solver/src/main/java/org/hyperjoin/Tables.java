package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.out.MeteredOutput;
import org.hyperjoin.formats.out.WcspWriter;
import org.hyperjoin.formats.out.Xcsp3Writer;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.hyperjoin.solver.engine.DeepStack;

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
    Meter meter = Session.meter(options);
    DeepStack.write(
        network.domains().length, meter, () -> write(format, new MeteredOutput(out, meter), meter));
  }

  private void write(Format format, OutputStream out, Meter meter) throws IOException {
    TableViews views = new TableViews(network.domains(), meter);
    for (Factor factor : network.factors()) {
      views.requireListable(
          TableViews.tabular(factor),
          format != Format.WCSP && Xcsp3Writer.keepsStars(TableViews.tabular(factor)));
    }
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    if (format == Format.WCSP) {
      WcspWriter.write(network, text, meter);
    } else {
      Xcsp3Writer.write(model, network, format == Format.XCSP3_INTEGER, text, meter);
    }
    text.flush();
  }
}
