package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Draws;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Integers that only the objective keeps from growing without end. */
class CappedObjectiveTest {
  private static final Options OPTIONS = Options.defaults().withThreads(1);

  private static Problem read(String flatZinc) {
    return Hyperjoin.read(new ByteArrayInputStream(flatZinc.getBytes(UTF_8)), "m.fzn", OPTIONS);
  }

  /** Covers a demand with two goods, of which any amount can be had. */
  private static Problem covering(int[] yields, int demand, int[] prices, int sign) {
    return read(
        """
        var int: x :: output_var;
        var int: y :: output_var;
        var int: total :: is_defined_var;
        constraint int_le(0, x);
        constraint int_le(0, y);
        constraint int_lin_le([%d,%d],[x,y],%d);
        constraint int_lin_eq([%d,%d,-1],[x,y,total],0) :: defines_var(total);
        solve %s total;
        """
            .formatted(
                -yields[0],
                -yields[1],
                -demand,
                sign * prices[0],
                sign * prices[1],
                sign > 0 ? "minimize" : "maximize"));
  }

  private static List<Long> best(Problem problem, boolean maximize, int count) {
    return Hyperjoin.optimize(
            problem, PriceList.of(problem), maximize, count, OPTIONS, unused -> {})
        .stream()
        .map(optimum -> optimum.cost().longValueExact())
        .toList();
  }

  @Property(tries = 40, seed = "34")
  void theBestThreeAreThoseOfBruteForce(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] yields = random.ints(2, 1, 9).toArray();
    int[] prices = random.ints(2, 1, random.nextBoolean() ? 10 : 100_000).toArray();
    int demand = random.nextInt(60);
    int sign = random.nextBoolean() ? 1 : -1;
    List<Long> totals = new ArrayList<>();
    for (long x = 0; x < demand + 3; x++) {
      for (long y = 0; y < demand + 3; y++) {
        if (x * yields[0] + y * yields[1] >= demand) {
          totals.add(x * prices[0] + y * prices[1]);
        }
      }
    }
    assertEquals(
        totals.stream().sorted().limit(3).map(total -> sign * total).toList(),
        best(covering(yields, demand, prices, sign), sign < 0, 3));
  }

  @Test
  void onlyWhatHoldsBeyondTheCapIsAnswered() {
    Problem problem = covering(new int[] {2, 5}, 23, new int[] {3, 7}, 1);
    assertEquals(
        Optional.empty(),
        Hyperjoin.check(problem, Hyperjoin.solve(problem, OPTIONS).orElseThrow().asMap()));
    List<Executable> questions =
        List.of(
            () -> Hyperjoin.count(problem, OPTIONS),
            () -> Hyperjoin.compile(problem, OPTIONS),
            () -> Hyperjoin.liveValues(problem, OPTIONS),
            () ->
                Hyperjoin.write(
                    problem, ProblemFormat.XCSP3, OPTIONS, OutputStream.nullOutputStream()),
            () -> Hyperjoin.check(problem, Map.of("x", 2_000_000_000, "y", 20)),
            () -> best(problem, true, 1));
    for (Executable question : questions) {
      assertTrue(
          assertThrows(UnsupportedException.class, question)
              .getMessage()
              .contains("'x' has no upper bound"));
    }
  }

  @Test
  void anOptimumBeyondTheCapIsNotTakenForNone() {
    Problem problem =
        read(
            """
            var int: t :: output_var;
            var bool: late :: output_var;
            constraint int_le(0, t);
            constraint int_le_reif(900000000, t, late);
            solve minimize t;
            """);
    assertEquals(List.of(0L), best(problem, false, 1));
    assertThrows(UnsupportedException.class, () -> best(problem.assume("late", 1), false, 1));
  }
}
