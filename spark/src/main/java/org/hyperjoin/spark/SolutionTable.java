package org.hyperjoin.spark;

import java.util.Arrays;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.Column;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.hyperjoin.Problem;
import org.jspecify.annotations.Nullable;

/** A model on the driver, which compiles it when the first query needs it. */
final class SolutionTable implements SupportsRead {
  final ReadOptions options;
  final StructType struct;
  private final Problem problem;
  private @Nullable Compiled compiled;

  SolutionTable(Problem given, ReadOptions options) {
    this.options = options;
    problem = options.projection() == null ? given : given.project(options.projection());

    struct =
        new StructType(
            problem.columns().stream()
                .map(
                    name ->
                        DataTypes.createStructField(
                            name,
                            given.isSymbolic(name) ? DataTypes.StringType : DataTypes.IntegerType,
                            false))
                .toArray(StructField[]::new));
  }

  Problem problem() {
    return problem;
  }

  synchronized Compiled compiled() {
    if (compiled == null) {
      compiled = Compiled.of(problem);
    }
    return compiled;
  }

  @Override
  public String name() {
    return "hyperjoin " + options.path();
  }

  @Override
  public Column[] columns() {
    return Arrays.stream(struct.fields())
        .map(field -> Column.create(field.name(), field.dataType(), false))
        .toArray(Column[]::new);
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap scanOptions) {
    return new Pushdown(this, options.overriddenBy(scanOptions));
  }
}
