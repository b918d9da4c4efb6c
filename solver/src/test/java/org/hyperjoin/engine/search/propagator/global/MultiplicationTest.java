package org.hyperjoin.engine.search.propagator.global;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.model.Draws;
import org.hyperjoin.options.Options;

class MultiplicationTest {
  /** Products of up to three factors under a budget, whose results have one digit or two. */
  @Property(tries = 40, seed = "34")
  void theBestProductIsThatOfBruteForce(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] least = random.ints(3, 0, random.nextBoolean() ? 3 : 400).toArray();
    int[] weights = random.ints(3, 1, 6).toArray();
    int span = 90;
    int budget = IntStream.range(0, 3).map(i -> weights[i] * (least[i] + span / 2)).sum();
    int third = random.nextBoolean() ? 2 : 0;
    boolean maximize = random.nextBoolean();
    long best = maximize ? 0 : Long.MAX_VALUE;
    long[] x = new long[3];
    for (x[0] = least[0]; x[0] <= least[0] + span; x[0]++) {
      for (x[1] = least[1]; x[1] <= least[1] + span; x[1]++) {
        for (x[2] = least[2]; x[2] <= least[2] + span; x[2]++) {
          if (weights[0] * x[0] + weights[1] * x[1] + weights[2] * x[2] == budget) {
            long product = x[0] * x[1] * x[third];
            best = maximize ? Math.max(best, product) : Math.min(best, product);
          }
        }
      }
    }
    String text =
        IntStream.range(0, 3)
                .mapToObj(
                    i -> "var %d..%d: x%d :: output_var;\n".formatted(least[i], least[i] + span, i))
                .collect(Collectors.joining())
            + """
            var int: area :: is_defined_var;
            var int: volume :: is_defined_var;
            constraint int_lin_eq(%s, [x0,x1,x2], %d);
            constraint int_times(x0, x%d, area) :: defines_var(area);
            constraint int_times(area, x1, volume) :: defines_var(volume);
            solve minimize volume;
            """
                .formatted(Arrays.toString(weights), budget, third);
    Options options = Options.defaults().withThreads(1);
    Problem problem =
        Hyperjoin.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "m.fzn", options);
    assertEquals(
        best,
        Hyperjoin.optimize(problem, PriceList.of(problem), maximize, 1, options, unused -> {})
            .get(0)
            .cost()
            .longValueExact(),
        text);
  }
}
