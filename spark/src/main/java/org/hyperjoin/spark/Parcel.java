package org.hyperjoin.spark;

import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/**
 * A value that is sent once to each executor, and unpacked there once for all its tasks. It travels
 * as bytes, because Kryo, if that is Spark's serializer, cannot rebuild the JDK's immutable lists.
 */
final class Parcel<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  /** By the bytes that Spark keeps for a broadcast, and for as long as it does. */
  private static final Map<byte[], Object> UNPACKED = new WeakHashMap<>();

  private final Broadcast<byte[]> bytes;
  private final Class<T> type;

  Parcel(SparkSession spark, T value, Class<T> type) {
    bytes =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .broadcast(SerializationUtils.serialize(value));
    this.type = type;
  }

  T value() {
    byte[] packed = bytes.value();
    synchronized (UNPACKED) {
      return type.cast(UNPACKED.computeIfAbsent(packed, SerializationUtils::deserialize));
    }
  }

  void destroy() {
    bytes.destroy();
  }
}
