package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemBuilderTest {
  private static final List<String> XYZ = List.of("x", "y", "z");

  private static ProblemBuilder digits() {
    return Problem.builder()
        .variable("x", 0, 1, 2, 3)
        .variable("y", 0, 1, 2, 3)
        .variable("z", 0, 1, 2, 3);
  }

  private static void assertSolutions(ProblemBuilder builder, Predicate<int[]> holds) {
    Set<List<Integer>> expected =
        IntStream.range(0, 64)
            .mapToObj(code -> new int[] {code / 16, code / 4 % 4, code % 4})
            .filter(holds)
            .map(values -> List.of(values[0], values[1], values[2]))
            .collect(Collectors.toSet());
    assertEquals(
        expected,
        Hyperjoin.compile(builder.build()).stream()
            .map(Problems::values)
            .collect(Collectors.toSet()));
  }

  @Test
  void eachConstraintMeansWhatItsNameSays() {
    assertSolutions(
        digits().allDifferent("c", XYZ), v -> v[0] != v[1] && v[1] != v[2] && v[0] != v[2]);
    assertSolutions(
        digits().sum("c", XYZ, List.of(2, -1, 3), "<", 5), v -> 2 * v[0] - v[1] + 3 * v[2] < 5);
    assertSolutions(
        digits().sum("c", List.of("x", "y"), List.of(1, 1), "=", "z"), v -> v[0] + v[1] == v[2]);
    assertSolutions(
        digits().count("c", XYZ, 2, ">=", 2),
        v -> Arrays.stream(v).filter(value -> value == 2).count() >= 2);
    assertSolutions(
        digits().element("c", List.of(3, "y", 0), "x", "z"),
        v -> v[0] < 3 && new int[] {3, v[1], 0}[v[0]] == v[2]);
    assertSolutions(digits().formula("c", "ne(mul(x,y),z)"), v -> v[0] * v[1] != v[2]);
  }

  @Test
  void valuesOfTextAreComparedButNotAdded() {
    ProblemBuilder builder =
        Problem.builder().variable("top coat", "red", "blue").variable("trim", "blue", "grey");
    List<String> both = List.of("top coat", "trim");
    assertThrows(InputException.class, () -> builder.sum("c", both, List.of(1, 1), "<=", 1));
    assertThrows(InputException.class, () -> builder.count("c", both, "green", "=", 1));
    assertEquals(
        BigInteger.TWO,
        Hyperjoin.count(builder.count("c", both, "blue", "=", 1).build(), Options.defaults()));
  }

  @ParameterizedTest
  @CsvSource({"'add(x,mul(2,y))', 7", "'mul(x,y)', 4"})
  void theObjectiveIsTheProblemsOwnPriceList(String term, BigDecimal greatest) {
    Problem problem = digits().formula("c", "le(add(x,y),4)").maximize(term).build();
    PriceList prices = PriceList.of(problem);
    assertTrue(prices.asksForMaximum());
    assertEquals(
        greatest, Problems.maximize(problem, prices, Options.defaults()).orElseThrow().cost());
  }

  @Test
  void whatCannotBeMeantIsRefused() {
    assertThrows(InputException.class, () -> digits().sum("c", XYZ, List.of(1), "<=", 1));
    assertThrows(InputException.class, () -> digits().sum("c", XYZ, List.of(1, 1, 1), "=<", 1));
    assertThrows(InputException.class, () -> digits().formula("c", "le(x,w)"));
    assertThrows(InputException.class, () -> digits().minimize("x").maximize("y"));
    assertThrows(
        InputException.class,
        digits().option("a", OptionValue.of("b").price(BigDecimal.ONE)).minimize("x")::build);
  }
}
