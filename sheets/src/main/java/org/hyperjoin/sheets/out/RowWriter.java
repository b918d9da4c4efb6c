package org.hyperjoin.sheets.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.TextPool;
import org.hyperjoin.sheets.sheet.Cells;

/**
 * Writes solutions one to a line, as CSV or as JSON. Each value is encoded once, and a row is
 * rewritten only where it differs from the last, so that listing runs at the speed of the pipe.
 */
public final class RowWriter implements Rows {

  /** The capacity of a pipe on Linux. */
  private static final int BUFFER = 1 << 16;

  /** Values of a larger domain seldom recur, so their bytes are not kept. */
  private static final int MOST_CACHED = 1 << 12;

  /** Each move takes time in the row's length, so after this many it is cheaper to start anew. */
  private static final int MOST_SHIFTS = 16;

  /** With a few keys in each, so many rows keep memory busy. */
  private static final int BATCH = 32;

  private final Model model;
  private final int[] columns;
  private final boolean json;
  private final OutputStream out;
  private final byte[][][] encoded;

  /**
   * Which columns have too many texts to keep their cells, and so copy them from the model where
   * they can.
   */
  private final boolean[] hasKeys;

  /** For each column the punctuation around a text, and how much of it stands before the text. */
  private final byte[][] frames;

  private final int[] openings;

  /** The variables of the columns with keys, and the rows that wait for their texts. */
  private final int[] keyColumns;

  private final int[][] batch = new int[BATCH][];
  private int waiting;
  private final int[] shown;

  /** Where each cell of the current row begins, and then the row's length. */
  private final int[] starts;

  private byte[] row = new byte[0];
  private final byte[] buffer = new byte[BUFFER];
  private int buffered;

  /** Prepares to write the given variables. CSV begins with their names. */
  public RowWriter(Model model, int[] columns, boolean json, OutputStream out) throws IOException {
    this.model = model;
    this.columns = columns;
    this.json = json;
    this.out = out;
    encoded = new byte[columns.length][][];
    shown = new int[columns.length];

    starts = new int[columns.length + 1];
    hasKeys = new boolean[columns.length];
    frames = new byte[columns.length][];
    openings = new int[columns.length];
    for (int column = 0; column < columns.length; column++) {
      Variable variable = model.variables().get(columns[column]);
      hasKeys[column] =
          variable.isSymbolic()
              && variable.domain().size() > MOST_CACHED
              && (json || columns.length > 1);
      if (hasKeys[column]) {
        String quote = json ? "\"" : "";
        frames[column] = (before(column) + quote + quote + after(column)).getBytes(UTF_8);
        openings[column] = (before(column) + quote).getBytes(UTF_8).length;
      }
    }
    keyColumns =
        IntStream.range(0, columns.length)
            .filter(column -> hasKeys[column])
            .map(column -> columns[column])
            .toArray();
    if (!json) {
      emit(CsvLines.header(model, columns));
    }
  }

  @Override
  public void write(int[] values) throws IOException {
    if (keyColumns.length == 0) {
      writeNow(values);
      return;
    }
    if (batch[waiting] == null) {
      batch[waiting] = new int[model.variables().size()];
    }
    for (int variable : columns) {
      batch[waiting][variable] = values[variable];
    }
    if (++waiting == batch.length) {
      writeBatch();
    }
  }

  /** The texts of keys lie all over memory, so those of several rows are fetched at once. */
  private void writeBatch() throws IOException {
    int count = waiting;
    waiting = 0;
    int[] keys = new int[count * keyColumns.length];
    for (int row = 0, at = 0; row < count; row++) {
      for (int variable : keyColumns) {
        keys[at++] = batch[row][variable];
      }
    }
    model.symbols().pool().prefetch(keys);
    for (int row = 0; row < count; row++) {
      writeNow(batch[row]);
    }
  }

  private void writeNow(int[] values) throws IOException {
    if (starts[columns.length] == 0) {
      layOut(values);
    }
    int shifts = 0;
    for (int column = 0; column < columns.length; column++) {
      if (values[columns[column]] != shown[column]
          && replace(column, values[columns[column]])
          && ++shifts > MOST_SHIFTS) {
        layOut(values);
      }
    }
    if (columns.length == 0) {
      emit(json ? "{}\n" : "\n");
    } else {
      emit(row, starts[columns.length]);
    }
  }

  private void layOut(int[] values) {
    ByteArrayOutputStream first = new ByteArrayOutputStream();
    for (int column = 0; column < columns.length; column++) {
      shown[column] = values[columns[column]];
      first.writeBytes(cell(column, shown[column]));
      starts[column + 1] = first.size();
    }
    row = first.toByteArray();
  }

  /** Puts a value into the row, and returns whether the cells after it had to move. */
  private boolean replace(int column, int value) {
    shown[column] = value;
    TextPool texts = model.symbols().pool();
    if (hasKeys[column] && Cells.isVerbatim(texts, value)) {
      byte[] frame = frames[column];
      int length = texts.start(value + 1) - texts.start(value);
      boolean moved = resize(column, frame.length + length);
      int at = starts[column] + openings[column];
      System.arraycopy(frame, 0, row, starts[column], openings[column]);
      System.arraycopy(texts.bytes(), texts.start(value), row, at, length);
      System.arraycopy(frame, openings[column], row, at + length, frame.length - openings[column]);
      return moved;
    }
    byte[] cell = cell(column, value);
    boolean moved = resize(column, cell.length);
    System.arraycopy(cell, 0, row, starts[column], cell.length);
    return moved;
  }

  private boolean resize(int column, int size) {
    int shift = size - (starts[column + 1] - starts[column]);
    if (shift != 0) {
      int length = starts[columns.length];
      if (length + shift > row.length) {
        row = Arrays.copyOf(row, 2 * (length + shift));
      }
      System.arraycopy(
          row, starts[column + 1], row, starts[column + 1] + shift, length - starts[column + 1]);
      for (int later = column + 1; later < starts.length; later++) {
        starts[later] += shift;
      }
    }
    return shift != 0;
  }

  private byte[] cell(int column, int value) {
    Domain domain = model.variables().get(columns[column]).domain();
    int index = domain.indexOf(value);
    if (index >= MOST_CACHED) {
      return encode(column, value);
    }
    if (encoded[column] == null) {
      encoded[column] = new byte[Math.min(MOST_CACHED, domain.size())][];
    }
    if (encoded[column][index] == null) {
      encoded[column][index] = encode(column, value);
    }
    return encoded[column][index];
  }

  /** A cell with the punctuation around it. */
  private byte[] encode(int column, int value) {
    Variable variable = model.variables().get(columns[column]);
    String text = model.text(columns[column], value);
    String cell =
        !variable.isSymbolic()
            ? text
            : json ? quoted(text) : CsvLines.field(Cells.join(List.of(text)), columns.length == 1);
    return (before(column) + cell + after(column)).getBytes(UTF_8);
  }

  private String before(int column) {
    return json
        ? (column == 0 ? "{" : "") + quoted(model.variables().get(columns[column]).name()) + ": "
        : "";
  }

  private String after(int column) {
    boolean isLast = column == columns.length - 1;
    return json ? (isLast ? "}\n" : ", ") : isLast ? "\n" : ",";
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private void emit(String line) throws IOException {
    byte[] bytes = line.getBytes(UTF_8);
    emit(bytes, bytes.length);
  }

  private void emit(byte[] line, int length) throws IOException {
    if (buffered + length > BUFFER) {
      drain();
    }
    if (length > BUFFER) {
      out.write(line, 0, length);
    } else {
      System.arraycopy(line, 0, buffer, buffered, length);
      buffered += length;
    }
  }

  @Override
  public void finish() throws IOException {
    flush();
  }

  @Override
  public void flush() throws IOException {
    writeBatch();
    drain();
  }

  private void drain() throws IOException {
    out.write(buffer, 0, buffered);
    out.flush();
    buffered = 0;
  }
}
