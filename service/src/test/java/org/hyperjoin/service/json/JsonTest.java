package org.hyperjoin.service.json;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.hyperjoin.error.LimitException;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void countsAreStringsAndDecimalsAreSpelledOut() {
    assertEquals(
        "{\"count\": \"18446744073709551616\", \"price\": 1200, \"name\": \"a\\\"b\"}\n",
        Json.line(
            Json.object(
                "count",
                BigInteger.ONE.shiftLeft(64),
                "price",
                new BigDecimal("12E2"),
                "name",
                "a\"b")));
  }

  @Test
  void anAnswerOverItsLimitIsRefusedBeforeItIsWhole() {
    assertThrows(LimitException.class, () -> Json.bytes(Stream.generate(() -> "row"), 1 << 20));
  }
}
