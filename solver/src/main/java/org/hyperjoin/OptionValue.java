package org.hyperjoin;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.formats.product.Offer;
import org.hyperjoin.formats.product.Product;
import org.jspecify.annotations.Nullable;

/**
 * A value of an option, for {@link ProblemBuilder#option}. Immutable: each method returns a changed
 * copy.
 */
public final class OptionValue {
  private final Offer offer;

  private OptionValue(Offer offer) {
    this.offer = offer;
  }

  /** A value by its text, or numbers as {@code 600..1800 step 10}. */
  public static OptionValue of(Object value) {
    String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    return new OptionValue(
        new Offer(text, Product.number(text), "", false, null, Map.of(), Map.of(), 0));
  }

  /** With the text that a page shows for it. */
  public OptionValue label(String label) {
    return with(label, offer.isDefault(), offer.price(), offer.attributes());
  }

  /** As its option's default. Of a range, that is the first number. */
  public OptionValue asDefault() {
    return with(offer.label(), true, offer.price(), offer.attributes());
  }

  /** With what it costs. */
  public OptionValue price(BigDecimal price) {
    return with(offer.label(), offer.isDefault(), price, offer.attributes());
  }

  /** With a number that rules can calculate with, such as a weight. */
  public OptionValue attribute(String name, BigDecimal amount) {
    Map<String, BigDecimal> attributes = new HashMap<>(offer.attributes());
    attributes.put(name, amount);
    return with(offer.label(), offer.isDefault(), offer.price(), attributes);
  }

  private OptionValue with(
      String label,
      boolean isDefault,
      @Nullable BigDecimal price,
      Map<String, BigDecimal> attributes) {
    return new OptionValue(
        new Offer(
            offer.text(), offer.number(), label, isDefault, price, attributes, offer.perUnit(), 0));
  }

  List<Offer> offers() {
    return offer.expanded(Product::number);
  }
}
