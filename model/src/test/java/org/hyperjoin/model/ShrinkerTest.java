package org.hyperjoin.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShrinkerTest {
  /** Fails on any list that has a number of 50 or more. */
  private static Optional<Throwable> tryOnce() {
    Random random = Draws.of(3);
    List<Integer> numbers =
        Stream.generate(() -> random.nextInt(100)).limit(random.nextInt(40)).toList();
    Draws.show(numbers::toString);
    return numbers.stream().anyMatch(number -> number >= 50)
        ? Optional.of(new AssertionError())
        : Optional.empty();
  }

  @Test
  void aFailureShrinksToTheLeastProblemThatFails() {
    Map<String, IntList> draws = Draws.begin(Map.of());
    Shrinker.Failure first = new Shrinker.Failure(draws, tryOnce().orElseThrow(), Draws.problem());
    assertTrue(first.problem().length() > 20, first.problem());
    assertEquals("[50]", Shrinker.shrink(first, ShrinkerTest::tryOnce).problem());
  }

  @Test
  void theDrawsAreThoseOfTheSeed() {
    Draws.begin(Map.of());
    Function<Random, List<Object>> some =
        random ->
            List.of(
                random.nextInt(7),
                random.nextDouble(),
                random.nextBoolean(),
                random.ints(3, -2, 9).boxed().toList());
    assertEquals(some.apply(new Random(5)), some.apply(Draws.of(5)));
  }
}
