package org.hyperjoin.spark;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.hyperjoin.Listing;
import org.hyperjoin.Solutions;
import org.hyperjoin.error.LimitException;
import org.jspecify.annotations.Nullable;

/**
 * Lists rows on the executors. Each partition is a shard of equal size or a run of draws with its
 * own seed, so a task that runs again gives the same rows.
 */
final class RowScan implements Scan, Batch, SupportsReportStatistics {
  private final Relation relation;
  private final StructType columns;
  private final ReadOptions options;
  private final BigInteger available;
  private final BigInteger rows;

  /**
   * The rows of one task.
   *
   * @param index from 1
   * @param seed null for a shard
   * @param rows how many of the shard's rows or how many draws
   */
  record Part(int index, int parts, @Nullable Long seed, long rows) implements InputPartition {
    Listing listing(Solutions all) {
      return seed == null ? all.shard(index, parts) : all.sample(rows, seed);
    }
  }

  /** Makes the reader of each task. */
  private record Readers(Parcel<Relation> relation, StructType columns)
      implements PartitionReaderFactory {
    @Override
    public boolean supportColumnarReads(InputPartition partition) {
      return true;
    }

    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
      Part part = (Part) partition;
      return new BatchReader(
          part.listing(relation.value().rows()).batches(List.of(columns.fieldNames())),
          columns,
          part.rows());
    }

    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      throw new UnsupportedOperationException("every partition is read by columns");
    }
  }

  RowScan(Relation relation, StructType columns, long limit, ReadOptions options) {
    this.relation = relation;
    this.columns = columns;
    this.options = options;
    available =
        options.sample() == ReadOptions.ALL || relation.rows().isEmpty()
            ? relation.rows().size()
            : BigInteger.valueOf(options.sample());
    rows = limit == Long.MAX_VALUE ? available : available.min(BigInteger.valueOf(limit));
  }

  @Override
  public StructType readSchema() {
    return columns;
  }

  @Override
  public String description() {
    return "hyperjoin rows, " + relation;
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  /** Under a limit, the first partitions give their rows until it is reached. */
  @Override
  public InputPartition[] planInputPartitions() {
    if (rows.compareTo(BigInteger.valueOf(options.mostRows())) > 0) {
      throw new LimitException(
          "this query would list "
              + rows
              + " rows, which is over the limit of "
              + options.mostRows()
              + "; filter on single columns, use the option project or sample, or raise the option"
              + " maxRows");
    }
    List<InputPartition> parts = new ArrayList<>();
    SplittableRandom seeds = new SplittableRandom(options.seed());
    BigInteger count = BigInteger.valueOf(options.partitions());
    BigInteger start = BigInteger.ZERO;
    for (int index = 1; index <= options.partitions() && start.compareTo(rows) < 0; index++) {
      BigInteger end = available.multiply(BigInteger.valueOf(index)).divide(count).min(rows);
      parts.add(
          new Part(
              index,
              options.partitions(),
              options.sample() == ReadOptions.ALL ? null : seeds.nextLong(),
              end.subtract(start).longValueExact()));
      start = end;
    }
    return parts.toArray(new InputPartition[0]);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new Readers(new Parcel<>(SparkSession.active(), relation, Relation.class), columns);
  }

  @Override
  public Statistics estimateStatistics() {
    return new Statistics() {
      @Override
      public OptionalLong sizeInBytes() {
        return OptionalLong.of((long) (rows.doubleValue() * Math.max(1, columns.defaultSize())));
      }

      @Override
      public OptionalLong numRows() {
        return rows.bitLength() < Long.SIZE
            ? OptionalLong.of(rows.longValue())
            : OptionalLong.empty();
      }
    };
  }
}
