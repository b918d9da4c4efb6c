package org.hyperjoin;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;

/** A {@link Configuration}, with what a page needs beside it. Immutable. */
public final class Click {
  private final Configuration configuration;
  private final Map<String, Map<Object, BigDecimal>> totals;
  private final boolean isPending;

  Click(
      Configuration configuration, Map<String, Map<Object, BigDecimal>> totals, boolean isPending) {
    this.configuration = configuration;
    this.totals = totals;
    this.isPending = isPending;
  }

  /** The states, the prices and the proposal. */
  public Configuration configuration() {
    return configuration;
  }

  /**
   * The price of the proposal that choosing a value would bring, if that is known. The value is a
   * key of {@link Configuration#options}.
   */
  public Optional<BigDecimal> total(String option, Object value) {
    return Optional.ofNullable(totals.getOrDefault(option, Map.of()).get(value));
  }

  /**
   * Whether the count or some prices are missing, and {@link Configurator#complete} may bring them.
   */
  public boolean isPending() {
    return isPending;
  }
}
