package org.hyperjoin.answers.configure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.junit.jupiter.api.Test;

class KnownPricesTest {
  /** Two variables of three values, where a solution costs the sum of its values. */
  private static Optional<KnownPrices.Priced> cheapest(List<Selection> choices) {
    int[] values = new int[2];
    choices.forEach(choice -> values[choice.variable()] = choice.values()[0]);
    return Optional.of(
        new KnownPrices.Priced(values, BigDecimal.valueOf(values[0] + values[1]), 0));
  }

  @Test
  void eachTurnGoesOnWhereTheLastOneEnded() {
    KnownPrices known = new KnownPrices();
    List<Selection> choices = List.of(Selection.of(0, Ranges.of(2)));
    Domain[] live = {Domain.range(0, 2), Domain.range(0, 2)};
    List<Boolean> whole = new ArrayList<>();
    for (int turn = 0; turn < 4; turn++) {
      AtomicBoolean once = new AtomicBoolean(true);
      whole.add(
          known.extend(
              choices,
              live,
              cheapest(choices).orElseThrow(),
              KnownPricesTest::cheapest,
              () -> once.getAndSet(false)));
    }
    assertEquals(List.of(false, false, false, true), whole);
    assertEquals(
        "[0, 1, 2, 2, 3, 4]",
        IntStream.range(0, 6).mapToObj(i -> known.of(i / 3, i % 3)).toList().toString());
  }
}
