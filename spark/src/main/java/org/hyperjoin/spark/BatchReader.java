package org.hyperjoin.spark;

import java.util.stream.IntStream;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.unsafe.types.UTF8String;
import org.hyperjoin.RowBatches;

/** Hands Spark one batch after another, all in the same arrays. */
final class BatchReader implements PartitionReader<ColumnarBatch> {
  /** The cells of one batch: few enough to stay in a core's cache. */
  private static final int CELLS = 1 << 17;

  /** Spark's own size of a batch. */
  private static final int MOST_ROWS = 4096;

  private final RowBatches batches;
  private final int capacity;
  private final int[][] cells;
  private final ColumnarBatch batch;
  private long left;

  BatchReader(RowBatches batches, StructType columns, long rows) {
    this.batches = batches;
    left = rows;
    capacity = Math.max(1, Math.min(MOST_ROWS, CELLS / Math.max(1, columns.size())));
    cells = new int[columns.size()][capacity];
    UTF8String[] texts =
        batches.symbols().stream().map(UTF8String::fromString).toArray(UTF8String[]::new);
    batch =
        new ColumnarBatch(
            IntStream.range(0, cells.length)
                .mapToObj(
                    column ->
                        new ValueVector(columns.fields()[column].dataType(), cells[column], texts))
                .toArray(ColumnVector[]::new));
  }

  @Override
  public boolean next() {
    batch.setNumRows(batches.next(cells, (int) Math.min(capacity, left)));
    left -= batch.numRows();
    return batch.numRows() > 0;
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  @Override
  public void close() {
    batch.close();
  }
}
