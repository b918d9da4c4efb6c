package org.hyperjoin.sheets.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Cursor;
import org.hyperjoin.sheets.csv.TablePreview;
import org.hyperjoin.sheets.sheet.Cells;

/** Lines of CSV in the form that is read back as a problem. */
public final class CsvLines {
  /** Quotes text with another separator in it, so that no reader takes that for the separator. */
  private static final QuoteStrategy SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.contains(";") || value.contains("\t");
        }
      };

  private CsvLines() {}

  public static String header(Model model, int[] columns) {
    return Arrays.stream(columns)
        .mapToObj(variable -> field(Cells.guard(model.variables().get(variable).name()), true))
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** Writes at most {@code limit} of a circuit's disjoint ctuples, under a header. */
  public static void writeCtuples(
      Model model, int[] columns, Circuit circuit, long limit, OutputStream out, Meter meter)
      throws IOException {
    Cursor cursor = new Cursor(circuit);
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    try {
      text.write(header(model, columns));
      for (long row = 0; row < limit && cursor.nextCtuple(); row++) {
        String line = ctuple(model, columns, cursor.ctuple());
        meter.add(line.length());
        text.write(line);
      }
    } finally {
      text.flush();
    }
  }

  /**
   * A ctuple with every set spelled out. It has the {@link Ranges} of each variable of the model.
   */
  private static String ctuple(Model model, int[] columns, int[][] sets) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (int variable : columns) {
      line.add(
          field(
              Cells.join(
                  Arrays.stream(Ranges.values(sets[variable]))
                      .mapToObj(value -> model.text(variable, value))
                      .toList()),
              columns.length == 1));
    }
    return line.toString();
  }

  /**
   * A cell, in quotes if it needs them.
   *
   * @param isEvidence whether a reader must tell a table by this cell, as by a name or a line's
   *     only value; such a cell is also quoted if it could pass for prose or code
   */
  static String field(String text, boolean isEvidence) {
    StringWriter out = new StringWriter();
    try (CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .bufferSize(0)
            .quoteStrategy(
                isEvidence && !TablePreview.isPlain(text) ? QuoteStrategies.ALWAYS : SEPARATORS)
            .build(out)) {
      csv.writeRecord(text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.getBuffer().substring(0, out.getBuffer().length() - 1);
  }
}
