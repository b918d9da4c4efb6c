package org.hyperjoin;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.error.InputException;
import org.hyperjoin.sheets.product.Offer;
import org.hyperjoin.sheets.product.PageSettings;
import org.hyperjoin.sheets.product.Product;
import org.hyperjoin.sheets.product.rules.Attributes;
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
        new Offer(
            text,
            Product.number(text),
            "",
            false,
            null,
            Map.of(),
            Map.of(),
            Offer.Details.NONE,
            0));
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

  /** With what each one costs, which counts as often as the value's number says. */
  public OptionValue unitPrice(BigDecimal price) {
    return unitAttribute(Attributes.PRICE, price);
  }

  /** The same for an attribute. */
  public OptionValue unitAttribute(String name, BigDecimal amount) {
    Map<String, BigDecimal> perUnit = new HashMap<>(offer.perUnit());
    perUnit.put(name, amount);
    return with(perUnit, offer.details());
  }

  /** With more about it, for a page and a quote. */
  public OptionValue description(String text) {
    return with(
        offer.perUnit(), new Offer.Details(text, offer.details().image(), offer.details().part()));
  }

  /**
   * With an image, as a path from the model's folder.
   *
   * @throws InputException if the path leaves that folder, or is no image's
   */
  public OptionValue image(String path) {
    return with(
        offer.perUnit(),
        new Offer.Details(
            offer.details().description(), PageSettings.image(path), offer.details().part()));
  }

  /** With its part number. With a unit price, the value's number is the quantity. */
  public OptionValue part(String number) {
    return with(
        offer.perUnit(),
        new Offer.Details(offer.details().description(), offer.details().image(), number));
  }

  private OptionValue with(Map<String, BigDecimal> perUnit, Offer.Details details) {
    return new OptionValue(
        new Offer(
            offer.text(),
            offer.number(),
            offer.label(),
            offer.isDefault(),
            offer.price(),
            offer.attributes(),
            perUnit,
            details,
            0));
  }

  private OptionValue with(
      String label,
      boolean isDefault,
      @Nullable BigDecimal price,
      Map<String, BigDecimal> attributes) {
    return new OptionValue(
        new Offer(
            offer.text(),
            offer.number(),
            label,
            isDefault,
            price,
            attributes,
            offer.perUnit(),
            offer.details(),
            0));
  }

  List<Offer> offers() {
    return offer.expanded(Product::number);
  }
}
