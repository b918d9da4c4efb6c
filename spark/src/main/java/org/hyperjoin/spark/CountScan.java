package org.hyperjoin.spark;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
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
 *
 * <p>Spark hands a source {@code COUNT(DISTINCT 1)} as if it were {@code COUNT(*)}. If it is left
 * to add up partial counts, it adds only the distinct ones for the former. So each count is given
 * in parts that add up to the count, and whose distinct values add up to 1.
 */
record CountScan(List<StructField> grouping, int copies, Map<List<Object>, BigInteger> counts)
    implements LocalScan {
  /** Spark's running sum may pass a count by one of its pieces, and must stay within 64 bits. */
  private static final int PIECES_OF_A_HUGE_COUNT = 10_000;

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
        .flatMap(
            group -> parts(exact(group.getValue())).stream().map(part -> row(group.getKey(), part)))
        .toArray(InternalRow[]::new);
  }

  /** A 1, and beside it numbers that each come with their negative. */
  private static List<Long> parts(long count) {
    if (count == 0) {
      return List.of(0L);
    }
    int pieces = count <= Long.MAX_VALUE / 2 ? 1 : PIECES_OF_A_HUGE_COUNT;
    List<Long> parts = new ArrayList<>(List.of(1L));
    for (long[] share : new long[][] {{(count - 1) / pieces, pieces}, {(count - 1) % pieces, 1}}) {
      parts.addAll(Collections.nCopies((int) share[1], share[0]));
      parts.addAll(share[0] > 1 ? List.of(share[0], -share[0]) : List.of());
    }
    return parts;
  }

  private InternalRow row(List<Object> group, long count) {
    return new GenericInternalRow(
        Stream.concat(
                group.stream()
                    .map(
                        value ->
                            value instanceof String text ? UTF8String.fromString(text) : value),
                Collections.nCopies(copies, count).stream())
            .toArray());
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
