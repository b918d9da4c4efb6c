package org.hyperjoin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.hyperjoin.model.Draws;

/**
 * A CNF of up to 30 variables that is counted by trying every assignment, with no code of the
 * engine.
 */
public record RandomClauses(int variables, List<int[]> clauses) {
  /** Clauses of two to four literals, and some sets of literals that pairs tie all to all. */
  public static RandomClauses of(long seed, int variables, int count, int bicliques) {
    Random random = Draws.of(seed);
    List<int[]> clauses = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      clauses.add(literals(random, variables, random.nextInt(8) == 0 ? 2 : 3 + random.nextInt(2)));
    }
    for (int i = 0; i < bicliques; i++) {
      int[] literals = literals(random, variables, 7 + random.nextInt(2));
      for (int first = 0; first < 3; first++) {
        for (int second = 3; second < literals.length; second++) {
          clauses.add(new int[] {literals[first], literals[second]});
        }
      }
    }
    return new RandomClauses(variables, clauses);
  }

  private static int[] literals(Random random, int variables, int length) {
    return random
        .ints(1, variables + 1)
        .distinct()
        .limit(length)
        .map(variable -> random.nextBoolean() ? variable : -variable)
        .toArray();
  }

  /** The problem in which the first variables are shown. */
  public Problem showing(int shown) {
    Problem problem =
        Problems.parse(
            "p cnf "
                + variables
                + " "
                + clauses.size()
                + "\n"
                + clauses.stream()
                    .map(
                        clause ->
                            Arrays.stream(clause)
                                    .mapToObj(literal -> literal + " ")
                                    .collect(Collectors.joining())
                                + "0\n")
                    .collect(Collectors.joining()));
    return problem.project(problem.variables().subList(0, shown));
  }

  /** The number of the distinct combinations of the first variables. */
  public int count(int shown) {
    int[] plain = clauses.stream().mapToInt(clause -> mask(clause, 1)).toArray();
    int[] negated = clauses.stream().mapToInt(clause -> mask(clause, -1)).toArray();
    BitSet found = new BitSet();
    for (int truths = 0; truths < 1 << variables; truths++) {
      int holding = 0;
      while (holding < plain.length
          && ((truths & plain[holding]) | (~truths & negated[holding])) != 0) {
        holding++;
      }
      if (holding == plain.length) {
        found.set(truths & ((1 << shown) - 1));
      }
    }
    return found.cardinality();
  }

  private static int mask(int[] clause, int sign) {
    return Arrays.stream(clause)
        .filter(literal -> literal * sign > 0)
        .map(literal -> 1 << (literal * sign - 1))
        .sum();
  }
}
