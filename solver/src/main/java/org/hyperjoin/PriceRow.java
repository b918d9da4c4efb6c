package org.hyperjoin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hyperjoin.sheets.product.prices.Condition;
import org.hyperjoin.sheets.product.prices.Tariff;
import org.hyperjoin.sheets.product.rules.Vocabulary;

/**
 * A row of prices, for {@link ProblemBuilder#prices} and {@link ProblemBuilder#tiers}. Immutable.
 */
public final class PriceRow {
  /** Reads what it charges. */
  private final Function<Vocabulary, Tariff.Charge> charge;

  private final String description;
  private final String condition;

  private PriceRow(
      Function<Vocabulary, Tariff.Charge> charge, String description, String condition) {
    this.charge = charge;
    this.description = description;
    this.condition = condition;
  }

  /** A fixed amount, with its text on a quote. */
  public static PriceRow price(String description, BigDecimal amount) {
    return new PriceRow(words -> new Tariff.Fixed(amount), description, "");
  }

  /**
   * A formula in words, such as {@code max(area, 1) * cloth.rate}, which is rounded to the smallest
   * unit of the currency.
   */
  public static PriceRow formula(String description, String formula) {
    return new PriceRow(words -> new Tariff.Rounded(words.formula(formula)), description, "");
  }

  /**
   * A percentage of all items that are no percentages, which is rounded to the smallest unit of the
   * currency.
   */
  public static PriceRow percent(String description, BigDecimal percent) {
    return new PriceRow(words -> new Tariff.Share(percent), description, "");
  }

  /**
   * The same row for only the products that meet a condition in words, such as {@code width <=
   * 800}.
   */
  public PriceRow when(String test) {
    return new PriceRow(charge, description, test);
  }

  Tariff.Line line(Vocabulary words, int yieldsFrom, String place) {
    return new Tariff.Line(
        condition(condition, words), charge.apply(words), description, yieldsFrom, place);
  }

  static Condition condition(String text, Vocabulary words) {
    return text.isBlank()
        ? Condition.ALWAYS
        : new Condition(Map.of(), List.of(words.rule(text).test()));
  }
}
