package org.hyperjoin.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemBuilder;
import org.hyperjoin.error.InputException;

/** Seeded stand-ins for the series of the papers that are not at hand. */
final class Generators {

  /** Larger problems would take longer to generate and convert than to race. */
  private static final int LARGEST = 5_000_000;

  private final SplittableRandom random;
  private final ProblemBuilder problem = Problem.builder();
  private int tables;

  private Generators(long seed) {
    random = new SplittableRandom(seed);
  }

  static Problem generate(String name, long seed) {
    String full =
        Map.of("rand-10-20-10", "rand-10-20-10-5-10000", "rand-8-20-5", "rand-8-20-5-18-78000")
            .getOrDefault(name, name);
    String family = full.replaceAll("-.*", "");
    int[] sizes =
        full.matches("[a-z]+(-[1-9][0-9]{0,6})+")
            ? Arrays.stream(full.split("-", -1)).skip(1).mapToInt(Integer::parseInt).toArray()
            : new int[0];
    Generators generator = new Generators(seed);
    switch (family + sizes.length) {
      case "rand5" -> generator.randomTables(sizes[0], sizes[1], sizes[2], sizes[3], sizes[4]);
      case "dubois1" -> generator.dubois(sizes[0]);
      case "dense2" -> generator.dense(sizes[0], sizes[1]);
      case "chain1" -> generator.chain(sizes[0]);
      default ->
          throw new InputException(
              "unknown generator '"
                  + name
                  + "'; there are rand-10-20-10, rand-8-20-5,"
                  + " rand-ARITY-VARIABLES-VALUES-TABLES-TUPLES, dubois-N, dense-VARIABLES-VALUES"
                  + " and chain-N");
    }
    return generator.problem.build();
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new InputException("the generator needs " + what);
    }
  }

  private void declare(int variables, int values) {
    for (int i = 0; i < variables; i++) {
      problem.variable("x[" + i + "]", IntStream.range(0, values).toArray());
    }
  }

  private void allow(Collection<List<Integer>> rows, int... scope) {
    problem.allow(
        "c" + ++tables,
        Arrays.stream(scope).mapToObj(i -> "x[" + i + "]").toList(),
        List.copyOf(rows));
  }

  private Set<List<Integer>> tuples(int arity, int values, int count) {
    Set<List<Integer>> rows = new LinkedHashSet<>();
    while (rows.size() < count) {
      rows.add(random.ints(arity, 0, values).boxed().toList());
    }
    return rows;
  }

  private void randomTables(int arity, int variables, int values, int count, int tuples) {
    require(
        arity <= variables && tuples <= Math.pow(values, arity) && (long) count * tuples <= LARGEST,
        "an arity within the variables, tuples that exist, and at most " + LARGEST + " of them");
    declare(variables, values);
    for (int i = 0; i < count; i++) {
      allow(
          tuples(arity, values, tuples),
          random.ints(0, variables).distinct().limit(arity).toArray());
    }
  }

  /**
   * A ring of parity constraints in which every variable occurs twice and the parities do not add
   * up.
   */
  private void dubois(int degree) {
    require(degree >= 2, "a degree of at least 2");
    declare(3 * degree, 2);
    for (int i = 0; i < 2 * degree; i++) {
      int parity = i == 0 ? 0 : 1;
      allow(
          IntStream.range(0, 4)
              .mapToObj(bits -> List.of(bits / 2, bits % 2, (bits / 2 + bits + parity) % 2))
              .toList(),
          i,
          (i + 1) % (2 * degree),
          2 * degree + Math.min(i, 2 * degree - 1 - i));
    }
  }

  /**
   * A ring of binary tables in which each value allows most blocks of the other variable's values.
   */
  private void dense(int variables, int values) {
    require(
        variables >= 3 && (double) variables * values * values <= LARGEST,
        "at least 3 variables and at most " + LARGEST + " pairs");
    declare(variables, values);
    int block = Math.max(1, values / 6);
    for (int i = 0; i < variables; i++) {
      List<List<Integer>> rows = new ArrayList<>();
      for (int left = 0; left < values; left++) {
        boolean allowed = false;
        for (int right = 0; right < values; right++) {
          allowed = right % block == 0 ? random.nextInt(5) > 0 : allowed;
          if (allowed) {
            rows.add(List.of(left, right));
          }
        }
      }
      allow(rows, i, (i + 1) % variables);
    }
  }

  /**
   * Ternary tables on neighbouring variables, in which each pair of values goes on in one or two
   * ways.
   */
  private void chain(int variables) {
    declare(variables, 3);
    for (int i = 0; i + 2 < variables; i++) {
      allow(
          IntStream.range(0, 18)
              .mapToObj(pair -> List.of(pair / 6, pair / 2 % 3, random.nextInt(3)))
              .toList(),
          i,
          i + 1,
          i + 2);
    }
  }
}
