package org.hyperjoin.engine.simplification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemBuilder;
import org.hyperjoin.Problems;
import org.hyperjoin.Solutions;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.model.Draws;
import org.hyperjoin.options.Options;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes that would cost the square of their size, against counts from arithmetic. */
class SimplifierTest {
  private static final int SIZE = 3_000;

  @ParameterizedTest
  @ValueSource(strings = {"or", "alternative", "[2..3]"})
  void aLongGroupKeepsItsProducts(String group) {
    Problem problem =
        Problems.parse(
            "features\n R\n  optional\n   P\n    "
                + group
                + IntStream.range(0, SIZE)
                    .mapToObj(i -> "\n     F" + i)
                    .collect(Collectors.joining())
                + "\n");
    long pairs = SIZE * (SIZE - 1L) / 2;
    BigInteger expected =
        group.equals("or")
            ? BigInteger.ONE.shiftLeft(SIZE)
            : BigInteger.valueOf(
                1 + (group.equals("alternative") ? SIZE : pairs + pairs * (SIZE - 2) / 3));
    assertEquals(expected, Hyperjoin.count(problem, Options.defaults()));
    Solutions all = Hyperjoin.compile(problem);
    assertEquals(expected, all.count());
    assertTrue(
        all.sample(3, 1).stream()
            .allMatch(solution -> Hyperjoin.check(problem, solution.asMap()).isEmpty()));
  }

  @Property(tries = 20, seed = "1")
  void aWideTableKeepsItsDistinctRows(@ForAll long seed) {
    Random random = Draws.of(seed);
    List<List<Integer>> rows =
        Stream.generate(() -> new Random(random.nextInt(12)).ints(400, 0, 3).boxed().toList())
            .limit(15)
            .toList();
    List<String> names = IntStream.range(0, 400).mapToObj(i -> "v" + i).toList();
    ProblemBuilder builder = Problem.builder();
    names.forEach(name -> builder.variable(name, 0, 1, 2));
    Problem problem =
        builder
            .allow("wide", names, rows)
            .forbid("pair", List.of("v7", "v9"), List.of(List.of(0, "*")))
            .build();
    Set<List<Integer>> expected =
        rows.stream().filter(row -> row.get(7) != 0).collect(Collectors.toSet());
    assertEquals(expected.size(), Hyperjoin.count(problem, Options.defaults()).intValueExact());
    RandomModels.assertEachOnce(
        expected, Hyperjoin.compile(problem).stream().map(Problems::values).toList());
    assertTrue(
        expected.contains(
            Problems.values(Hyperjoin.solve(problem, Options.defaults()).orElseThrow())));
    assertEquals(
        expected.stream().map(row -> row.subList(0, 4)).distinct().count(),
        Hyperjoin.count(problem.project(names.subList(0, 4)), Options.defaults()).longValueExact());
  }
}
