package org.hyperjoin.formats.out;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;

/**
 * Writes a network of tables in the wcsp format of toulbar2, over value indices and with upper
 * bound 1.
 */
public final class WcspWriter {
  private WcspWriter() {}

  public static void write(Network network, Writer out, Meter meter) throws IOException {
    int[] sizes = network.sizes();
    TableViews views = new TableViews(network.domains(), meter);
    boolean unsatisfiable = network.isPlainlyUnsatisfiable();
    List<Factor> factors =
        unsatisfiable
            ? List.of()
            : network.factors().stream().filter(factor -> factor.scope().length > 0).toList();
    out.write(
        "hyperjoin "
            + sizes.length
            + " "
            + Math.max(1, Arrays.stream(sizes).max().orElse(1))
            + " "
            + (unsatisfiable ? 1 : factors.size())
            + " 1\n");
    out.write(
        line(Arrays.stream(sizes).map(size -> Math.max(1, size)).toArray())
            + "\n"
            + (unsatisfiable ? "0 1 0\n" : ""));
    for (Factor factor : factors) {
      Table table = views.listed(TableViews.tabular(factor), false);
      out.write(
          table.arity()
              + " "
              + line(factor.scope())
              + (table.allowed() ? " 1 " : " 0 ")
              + table.rows()
              + "\n");
      for (int row = 0; row < table.rows(); row++) {
        out.write(line(table.row(row)) + (table.allowed() ? " 0\n" : " 1\n"));
      }
    }
  }

  private static String line(int[] numbers) {
    return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }
}
