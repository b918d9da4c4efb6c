package org.hyperjoin.spark;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.IsNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringContains;
import org.apache.spark.sql.sources.StringEndsWith;
import org.apache.spark.sql.sources.StringStartsWith;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Turns Spark's filters on one column into tests of its values. No value is null, and a filter that
 * names null is left to Spark.
 */
final class ValueFilters {
  private ValueFilters() {}

  /** The one column that a filter is about, if there is one. */
  static Optional<String> column(Filter filter) {
    List<List<String>> names =
        Arrays.stream(filter.v2references()).map(List::of).distinct().toList();
    return names.size() == 1 && names.get(0).size() == 1
        ? Optional.of(names.get(0).get(0))
        : Optional.empty();
  }

  static Optional<Predicate<Object>> test(Filter filter) {
    if (filter instanceof And both) {
      return test(both.left()).flatMap(left -> test(both.right()).map(left::and));
    }
    if (filter instanceof Or either) {
      return test(either.left()).flatMap(left -> test(either.right()).map(left::or));
    }
    if (filter instanceof Not not) {
      return test(not.child()).map(Predicate::negate);
    }
    if (filter instanceof IsNull || filter instanceof IsNotNull) {
      return Optional.of(value -> filter instanceof IsNotNull);
    }
    if (filter instanceof In in) {
      Set<Object> members = new HashSet<>(Arrays.asList(in.values()));
      return members.stream().allMatch(ValueFilters::isValue)
          ? Optional.of(members::contains)
          : Optional.empty();
    }
    if (filter instanceof StringStartsWith start) {
      return Optional.of(value -> value.toString().startsWith(start.value()));
    }
    if (filter instanceof StringEndsWith end) {
      return Optional.of(value -> value.toString().endsWith(end.value()));
    }
    return filter instanceof StringContains part
        ? Optional.of(value -> value.toString().contains(part.value()))
        : comparison(filter);
  }

  private static Optional<Predicate<Object>> comparison(Filter filter) {
    if (filter instanceof EqualTo equal) {
      return compared(equal.value(), sign -> sign == 0);
    }
    if (filter instanceof EqualNullSafe equal) {
      return compared(equal.value(), sign -> sign == 0);
    }
    if (filter instanceof LessThan less) {
      return compared(less.value(), sign -> sign < 0);
    }
    if (filter instanceof LessThanOrEqual most) {
      return compared(most.value(), sign -> sign <= 0);
    }
    if (filter instanceof GreaterThan greater) {
      return compared(greater.value(), sign -> sign > 0);
    }
    return filter instanceof GreaterThanOrEqual least
        ? compared(least.value(), sign -> sign >= 0)
        : Optional.empty();
  }

  private static boolean isValue(@Nullable Object literal) {
    return literal instanceof Integer || literal instanceof String;
  }

  /** Spark orders text by its bytes in UTF-8, which is not Java's order. */
  private static Optional<Predicate<Object>> compared(Object literal, IntPredicate accepts) {
    return !isValue(literal)
        ? Optional.empty()
        : Optional.of(
            value ->
                accepts.test(
                    literal instanceof Integer number
                        ? Integer.compare((Integer) value, number)
                        : UTF8String.fromString(value.toString())
                            .binaryCompare(UTF8String.fromString(literal.toString()))));
  }
}
