package org.hyperjoin.engine.search.propagator.global;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.Problems;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.model.Draws;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

class SlowPropagationTest {
  private static Problem problem(String domain, String constraints) {
    return Problems.parse(
        "<instance format='XCSP3' type='CSP'><variables><array id='x' size='[4]'>"
            + domain
            + "</array></variables><constraints>"
            + constraints
            + "</constraints></instance>");
  }

  private static String difference(Random random) {
    int first = random.nextInt(4);
    return "le(add(x[%d],%d),x[%d])"
        .formatted(first, random.nextInt(-1, 3), (first + 1 + random.nextInt(3)) % 4);
  }

  /** No difference exceeds 2, so a solution over millions can be pushed together into 0..6. */
  @Property(tries = 200, seed = "1")
  void differencesOverMillionsHaveASolutionJustIfFewValuesHaveOne(@ForAll long seed) {
    Random random = Draws.of(seed);
    String constraints =
        Stream.generate(
                () ->
                    random.nextInt(3) == 0
                        ? difference(random)
                        : "or(" + difference(random) + "," + difference(random) + ")")
            .limit(random.nextInt(4, 14))
            .map(test -> "<intension>" + test + "</intension>")
            .collect(Collectors.joining());
    assertEquals(
        !RandomModels.bruteForce(Problems.model(problem("0..6", constraints))).isEmpty(),
        Hyperjoin.solve(problem("0..9000000", constraints), Options.defaults()).isPresent());
  }

  @Test
  void aCycleOverMillionsIsCountedAsNone() {
    assertEquals(
        BigInteger.ZERO,
        Hyperjoin.count(
            problem(
                "0..9000000",
                "<intension>eq(x[0],add(x[1],1))</intension><intension>lt(x[2],x[1])</intension><intension>ge(x[2],x[0])</intension>"),
            Options.defaults()));
  }
}
