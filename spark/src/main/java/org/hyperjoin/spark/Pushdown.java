package org.hyperjoin.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Count;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Takes from a query what the circuit can answer. Of a sample it takes only columns and a limit,
 * since the draws come before all else.
 */
final class Pushdown
    implements SupportsPushDownFilters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownLimit,
        SupportsPushDownAggregates {
  /**
   * Groups of several columns take a pass each on the driver. This number of passes takes a few
   * seconds.
   */
  private static final int MOST_GROUPS = 10_000;

  private final SolutionTable table;
  private final ReadOptions options;
  private final boolean isSample;
  private final Map<String, List<Object>> choices = new LinkedHashMap<>();
  private final List<Filter> pushed = new ArrayList<>();
  private StructType columns;
  private long limit = Long.MAX_VALUE;
  private @Nullable CountScan counts;

  Pushdown(SolutionTable table, ReadOptions options) {
    this.options = options;
    this.table = table;
    isSample = options.sample() != ReadOptions.ALL;
    columns = table.struct;
  }

  @Override
  public Filter[] pushFilters(Filter[] filters) {
    List<Filter> left = new ArrayList<>();
    for (Filter filter : filters) {
      Optional<String> column = ValueFilters.column(filter);
      Optional<Predicate<Object>> test = ValueFilters.test(filter);
      if (isSample || column.isEmpty() || test.isEmpty()) {
        left.add(filter);
      } else {
        choices.put(
            column.get(),
            choices.getOrDefault(column.get(), table.problem().values(column.get())).stream()
                .filter(test.get())
                .toList());
        pushed.add(filter);
      }
    }
    return left.toArray(new Filter[0]);
  }

  @Override
  public Filter[] pushedFilters() {
    return pushed.toArray(new Filter[0]);
  }

  @Override
  public void pruneColumns(StructType required) {
    columns = required;
  }

  @Override
  public boolean pushLimit(int rows) {
    limit = rows;
    return true;
  }

  private Relation relation() {
    return new Relation(table.compiled(), choices);
  }

  /** Spark is always left to add the counts up, for the reason that {@link CountScan} gives. */
  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    List<String> grouping =
        Arrays.stream(aggregation.groupByExpressions())
            .flatMap(expression -> column(expression).stream())
            .toList();
    boolean isCount =
        !isSample
            && grouping.size() == aggregation.groupByExpressions().length
            && Arrays.stream(aggregation.aggregateExpressions())
                .allMatch(
                    function ->
                        function instanceof CountStar
                            || (function instanceof Count count
                                && !count.isDistinct()
                                && column(count.column()).isPresent()));
    counts =
        !isCount
            ? null
            : relation()
                .countsBy(grouping, MOST_GROUPS)
                .map(
                    found ->
                        new CountScan(
                            grouping.stream().map(table.struct::apply).toList(),
                            aggregation.aggregateExpressions().length,
                            found))
                .orElse(null);
    return counts != null;
  }

  private static Optional<String> column(
      org.apache.spark.sql.connector.expressions.Expression expression) {
    return expression instanceof NamedReference name && name.fieldNames().length == 1
        ? Optional.of(name.fieldNames()[0])
        : Optional.empty();
  }

  @Override
  public Scan build() {
    return counts != null ? counts : new RowScan(relation(), columns, limit, options);
  }
}
