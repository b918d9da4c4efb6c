package org.hyperjoin.sheets.product.values;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.model.base.Meter;
import org.junit.jupiter.api.Test;

class MistakesTest {
  private final List<String> warnings = new ArrayList<>();
  private final Mistakes mistakes =
      new Mistakes(new ReadSettings(1, warnings::add, Meter.unlimited()));

  @Test
  void theFirstHundredErrorsAreShownAndTheRestCounted() {
    IntStream.range(0, 130).forEach(number -> mistakes.add("error " + number));
    List<String> lines =
        assertThrows(InputException.class, mistakes::throwIfAny).getMessage().lines().toList();
    assertEquals(
        List.of("130 errors", "error 99", "and 30 more"),
        List.of(lines.get(0), lines.get(100), lines.get(101)));
  }

  @Test
  void aWarningIsGivenOnceAndStopsNothing() {
    mistakes.warn("odd");
    mistakes.warn("odd");
    mistakes.throwIfAny();
    assertEquals(List.of("odd"), warnings);
  }
}
