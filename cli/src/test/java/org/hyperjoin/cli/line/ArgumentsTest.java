package org.hyperjoin.cli.line;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.error.InputException;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
  @ParameterizedTest
  @ValueSource(strings = {"0", "9", "1.5", "", "two", "99999999999999999999"})
  void aNumberOutsideItsRangeIsRefusedWithTheRange(String text) {
    Arguments arguments = new Arguments(Map.of("--top", text)::get);
    assertEquals(
        "--top takes a whole number from 1 to 8, not '" + text + "'",
        assertThrows(InputException.class, () -> arguments.number("--top", 1, 8, 1)).getMessage());
  }

  @Test
  void flagsBecomeOptionsInAnyCase() {
    Options options =
        new Arguments(
                Map.of("--engine", "MAC", "--time-limit", "0.25", "--min-support", "10%")::get)
            .options();
    assertEquals(Engine.MAC, options.engine());
    assertEquals(Optional.of(Duration.ofMillis(250)), options.timeLimit());
    assertEquals(0.1, options.minSupport());
  }
}
