package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
  @ParameterizedTest
  @CsvSource({
    "https://shop.example:443, https://shop.example, true",
    "http://Shop.example:80, http://shop.example, true",
    "https://shop.example, https://shop.example:443, true",
    "http://shop.example:443, http://shop.example, false",
    "https://shop.example:8443, https://shop.example, false"
  })
  void aSchemesOwnPortNeedNotBeWritten(String allowed, String origin, boolean isInvited) {
    assertEquals(isInvited, new Access(true, "localhost", List.of(allowed)).isInvited(origin));
  }

  @Test
  void norInTheHostOfTheServersOwnPage() {
    assertEquals(
        Optional.empty(),
        new Access(false, "::", List.of()).refusal("own.example:443", "https://own.example"));
  }

  @Test
  void onLoopbackAProxyMayPassOnTheHostOfANamedOriginAlone() {
    Access access = new Access(true, "localhost", List.of("https://shop.example", "*"));
    assertEquals(
        List.of(false, true),
        Stream.of("shop.example", "other.example")
            .map(host -> access.refusal(host, null).isPresent())
            .toList());
  }
}
