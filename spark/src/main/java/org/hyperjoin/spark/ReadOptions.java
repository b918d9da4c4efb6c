package org.hyperjoin.spark;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.hyperjoin.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The options of one read.
 *
 * @param projection null for the file's own, or for all variables
 * @param sample how many draws, or {@link #ALL}
 */
record ReadOptions(
    String path,
    int partitions,
    @Nullable List<String> projection,
    long sample,
    long seed,
    long mostRows) {
  static final long ALL = -1;

  /** About an hour of one core. A longer scan is more likely a forgotten filter than a wish. */
  private static final long USUAL_MOST_ROWS = 10_000_000_000L;

  /** The driver holds a task for each. */
  private static final int MOST_PARTITIONS = 1_000_000;

  private static final List<String> OWN =
      List.of(
          "path", "partitions", "project", "sample", "seed", "maxrows", "literal", "samplingset");

  /** What a catalog adds to a table's options. */
  private static final List<String> OF_CATALOGS =
      List.of("provider", "location", "owner", "comment", "external");

  static ReadOptions of(CaseInsensitiveStringMap options, int usualPartitions) {
    for (String key : options.keySet()) {
      if (!OWN.contains(key) && !OF_CATALOGS.contains(key) && !key.contains(".")) {
        throw new InputException(
            "unknown option '"
                + key
                + "'; the options are path, partitions, project, sample, seed, maxRows, literal and"
                + " samplingSet");
      }
    }
    if (!options.containsKey("path")) {
      throw new InputException("a model is needed, as in load(\"model.xlsx\")");
    }
    return new ReadOptions(
        options.get("path"),
        (int) number(options, "partitions", 1, MOST_PARTITIONS, usualPartitions),
        options.containsKey("project")
            ? Arrays.stream(options.get("project").split(",", -1)).map(String::strip).toList()
            : null,
        number(options, "sample", 0, Long.MAX_VALUE, ALL),
        number(options, "seed", Long.MIN_VALUE, Long.MAX_VALUE, 0),
        number(options, "maxRows", 0, Long.MAX_VALUE, USUAL_MOST_ROWS));
  }

  /** These options with those that are given for one scan of the table. */
  ReadOptions overriddenBy(CaseInsensitiveStringMap scan) {
    Map<String, String> all =
        new HashMap<>(Map.of("path", path, "seed", "" + seed, "maxrows", "" + mostRows));
    if (sample != ALL) {
      all.put("sample", "" + sample);
    }
    if (projection != null) {
      all.put("project", String.join(",", projection));
    }
    all.putAll(scan);
    ReadOptions merged = of(new CaseInsensitiveStringMap(all), partitions);
    if (!merged.path.equals(path) || !Objects.equals(merged.projection, projection)) {
      throw new InputException(
          "the options path and project fix a table's columns, so one scan cannot change them");
    }
    return merged;
  }

  private static long number(
      CaseInsensitiveStringMap options, String key, long least, long most, long absent) {
    if (!options.containsKey(key)) {
      return absent;
    }
    BigInteger number =
        options.get(key).matches("-?\\d+") ? new BigInteger(options.get(key)) : null;
    if (number == null
        || number.bitLength() >= Long.SIZE
        || number.longValue() < least
        || number.longValue() > most) {
      throw new InputException(
          "the option "
              + key
              + " takes a whole number from "
              + least
              + " to "
              + most
              + ", not '"
              + options.get(key)
              + "'");
    }
    return number.longValue();
  }
}
