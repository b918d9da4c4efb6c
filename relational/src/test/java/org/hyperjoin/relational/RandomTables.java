package org.hyperjoin.relational;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;

/** Seeded random tables over four variables of three values, and what they allow by brute force. */
public final class RandomTables {
  public static final int[] SIZES = {3, 3, 3, 3};
  public static final int[] ALL = {0, 1, 2, 3};
  public static final Meter METER = Meter.unlimited();

  private RandomTables() {}

  public static Domain[] domains() {
    return Collections.nCopies(4, Domain.range(0, 2)).toArray(Domain[]::new);
  }

  public static TableViews views() {
    return new TableViews(domains(), METER);
  }

  public static List<int[]> assignments() {
    return IntStream.range(0, 81)
        .mapToObj(code -> new int[] {code / 27, code / 9 % 3, code / 3 % 3, code % 3})
        .toList();
  }

  /** Supports or conflicts, with stars, sets and rows that overlap. */
  public static Factor.Tabular factor(Random random) {
    int[] scope = random.ints(3, 0, 4).distinct().toArray();
    TableBuilder table = new TableBuilder(scope.length);
    boolean ground = random.nextBoolean();
    for (int rows = random.nextInt(4 * scope.length); rows > 0; rows--) {
      table.add(
          Arrays.stream(scope)
              .map(
                  unused ->
                      table.cell(
                          Ranges.of(
                              random.ints(ground ? 1 : 1 + random.nextInt(3), 0, 3).toArray()),
                          3))
              .toArray());
    }
    return new Factor.Tabular(scope, table.build(random.nextInt(3) > 0), 0);
  }

  public static boolean allows(Factor.Tabular factor, int[] values) {
    return new Checker(values).holds(new Constraint.Extension("c", factor.scope(), factor.table()));
  }

  /** Whether some assignment that passes a test agrees with the given one on some variables. */
  public static boolean extendsOn(int[] variables, int[] values, Predicate<int[]> test) {
    return assignments().stream()
        .anyMatch(
            other ->
                Arrays.equals(Scopes.pick(other, variables), Scopes.pick(values, variables))
                    && test.test(other));
  }

  public static void assertAllows(Predicate<int[]> expected, Diagram diagram) {
    for (int[] values : assignments()) {
      assertEquals(
          expected.test(values), diagram.descend(values) != Diagram.FALSE, Arrays.toString(values));
    }
  }
}
