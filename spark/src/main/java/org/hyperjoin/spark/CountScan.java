package org.hyperjoin.spark;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.LocalScan;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.hyperjoin.error.LimitException;

/**
 * Counts that the driver has read off the circuit: the columns of each group, and its count as
 * often as the query asks for it.
 */
record CountScan(List<StructField> grouping, int copies, Map<List<Object>, BigInteger> counts)
    implements LocalScan {
  @Override
  public StructType readSchema() {
    return new StructType(
        Stream.concat(
                grouping.stream(),
                IntStream.range(0, copies)
                    .mapToObj(
                        copy ->
                            DataTypes.createStructField(
                                "count " + copy, DataTypes.LongType, false)))
            .toArray(StructField[]::new));
  }

  @Override
  public InternalRow[] rows() {
    return counts.entrySet().stream()
        .map(
            group ->
                new GenericInternalRow(
                    Stream.concat(
                            group.getKey().stream()
                                .map(
                                    value ->
                                        value instanceof String text
                                            ? UTF8String.fromString(text)
                                            : value),
                            Stream.generate(() -> exact(group.getValue())).limit(copies))
                        .toArray()))
        .toArray(InternalRow[]::new);
  }

  private static long exact(BigInteger count) {
    if (count.bitLength() >= Long.SIZE) {
      throw new LimitException(
          "the count "
              + count
              + " does not fit Spark's 64 bits; for an exact one of any size, use"
              + " ClusterCount.count or the command 'hyperjoin count'");
    }
    return count.longValue();
  }

  @Override
  public String description() {
    return "hyperjoin counts";
  }
}
