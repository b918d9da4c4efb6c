package org.hyperjoin.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.function.Predicate;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;

/**
 * Writes a network of tables for other solvers, or nothing at all if a table would be too large.
 */
public final class TableFiles {
  private TableFiles() {}

  public static void writeWcsp(Network network, OutputStream out, Meter meter) throws IOException {
    Writer text = open(network, factor -> false, out, meter);
    WcspWriter.write(network, text, meter);
    text.flush();
  }

  public static void writeXcsp3(
      Model model, Network network, boolean numberSymbols, OutputStream out, Meter meter)
      throws IOException {
    Writer text = open(network, Xcsp3Writer::keepsStars, out, meter);
    Xcsp3Writer.write(model, network, numberSymbols, text, meter);
    text.flush();
  }

  private static Writer open(
      Network network, Predicate<Factor.Tabular> keepsStars, OutputStream out, Meter meter) {
    TableViews views = new TableViews(network.domains(), meter);
    for (Factor factor : network.factors()) {
      views.requireListable(
          TableViews.tabular(factor), keepsStars.test(TableViews.tabular(factor)));
    }
    return new BufferedWriter(new OutputStreamWriter(new MeteredOutput(out, meter), UTF_8));
  }
}
