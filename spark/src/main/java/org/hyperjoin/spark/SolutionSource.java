package org.hyperjoin.spark;

import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * The format {@code hyperjoin}: a model's solutions as a table, with a column for each variable.
 */
public final class SolutionSource implements TableProvider, DataSourceRegister {
  /** Spark asks for the schema and then for the table, and the model should be read only once. */
  private @Nullable SolutionTable last;

  @Override
  public String shortName() {
    return "hyperjoin";
  }

  private SolutionTable table(CaseInsensitiveStringMap given) {
    SparkSession spark = SparkSession.active();
    ReadOptions options = ReadOptions.of(given, spark.sparkContext().defaultParallelism());
    SolutionTable table =
        last != null && last.options.equals(options)
            ? last
            : new SolutionTable(
                ModelFiles.fetch(options.path(), Reading.of(given), hadoop(spark, given))
                    .readAloud(),
                options);
    last = table;
    return table;
  }

  /** As for Spark's own formats, an option may be a setting of the file system. */
  private static org.apache.hadoop.conf.Configuration hadoop(
      SparkSession spark, CaseInsensitiveStringMap options) {
    org.apache.hadoop.conf.Configuration settings = spark.sessionState().newHadoopConf();
    options.asCaseSensitiveMap().forEach(settings::set);
    return settings;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return table(options).struct;
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    return table(new CaseInsensitiveStringMap(properties));
  }
}
