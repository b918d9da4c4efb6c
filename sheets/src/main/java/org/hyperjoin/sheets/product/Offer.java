package org.hyperjoin.sheets.product;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.rules.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * A value of an option as its author declares it.
 *
 * @param number what it counts as in arithmetic, if anything
 * @param attributes by their names
 * @param perUnit amounts for each one, by the names of the attributes or the price that they add to
 * @param line its row in the sheet, or 0
 */
public record Offer(
    String text,
    @Nullable BigDecimal number,
    String label,
    boolean isDefault,
    @Nullable BigDecimal price,
    Map<String, BigDecimal> attributes,
    Map<String, BigDecimal> perUnit,
    Details details,
    int line) {
  /** More about a value. Each text is empty if there is none. */
  public record Details(String description, String image, String part) {
    public static final Details NONE = new Details("", "", "");
  }

  /** Each value is held with its label and place, and a page lists them all. */
  static final int MOST_VALUES = 1_000_000;

  private static final Pattern RANGE =
      Pattern.compile("(?i)([^…]+?)(?:\\.\\.\\.?|…)([^.].*?)(?:\\h*step\\h*(.*))?");

  /**
   * This offer or, if its text is like {@code 600..1800 step 10}, one for each number. Only the
   * first can be the default.
   *
   * @param numbers reads a number, and gives null for other text
   */
  public List<Offer> expanded(Function<String, @Nullable BigDecimal> numbers) {
    Matcher range = RANGE.matcher(text);
    BigDecimal from = range.matches() ? numbers.apply(range.group(1).strip()) : null;
    if (from == null) {
      return List.of(this);
    }
    BigDecimal to = numbers.apply(range.group(2).strip());
    BigDecimal step =
        range.group(3) == null ? BigDecimal.ONE : numbers.apply(range.group(3).strip());
    if (to == null || step == null || step.signum() <= 0 || from.compareTo(to) > 0) {
      throw new InputException(
          "expected a rising range such as 600..1800 step 10 but found " + Words.quote(text));
    }
    if (range.group(3) == null
        && (from.stripTrailingZeros().scale() > 0 || to.stripTrailingZeros().scale() > 0)) {
      throw new InputException(
          "the range " + Words.quote(text) + " has decimals, so it needs a step");
    }
    BigDecimal steps = to.subtract(from).divide(step, 0, RoundingMode.DOWN);
    if (steps.compareTo(BigDecimal.valueOf(MOST_VALUES)) >= 0) {
      throw new LimitException(
          "the range "
              + Words.quote(text)
              + " is over the limit of "
              + MOST_VALUES
              + " values; take a larger step");
    }
    List<Offer> offers = new ArrayList<>();
    for (BigDecimal next = from; next.compareTo(to) <= 0; next = next.add(step)) {
      offers.add(
          new Offer(
              next.stripTrailingZeros().toPlainString(),
              next,
              label,
              isDefault && offers.isEmpty(),
              price,
              attributes,
              perUnit,
              details,
              line));
    }
    return offers;
  }

  boolean is(BigDecimal other) {
    return number != null && number.compareTo(other) == 0;
  }

  /** How often its amounts for each one count. A value that is no number is one thing. */
  BigDecimal units() {
    return number == null ? BigDecimal.ONE : number;
  }

  /** All that it costs, if it has any price. */
  @Nullable BigDecimal wholePrice() {
    BigDecimal each = perUnit.get(Attributes.PRICE);
    return each == null
        ? price
        : each.multiply(units()).add(price == null ? BigDecimal.ZERO : price);
  }

  /** One side of a multiple choice: its value chosen, or else nothing. */
  Offer asAnswer(boolean isChosen) {
    if (!isChosen) {
      return blank("no");
    }
    Map<String, BigDecimal> whole = new HashMap<>(attributes);
    perUnit.forEach((name, each) -> whole.merge(name, each.multiply(units()), BigDecimal::add));
    whole.remove(Attributes.PRICE);
    return new Offer("yes", null, "", isDefault, wholePrice(), whole, Map.of(), details, line);
  }

  /** A value on the same row that stands for nothing, and is free if this one has a price. */
  Offer blank(String name) {
    return new Offer(
        name,
        null,
        "",
        false,
        wholePrice() == null ? null : BigDecimal.ZERO,
        Map.of(),
        Map.of(),
        Details.NONE,
        line);
  }

  Offer asDefault(boolean marked) {
    return new Offer(text, number, label, marked, price, attributes, perUnit, details, line);
  }

  /** What must differ between the values of one option. */
  Object key() {
    return number == null ? Spelling.loose(text) : number.stripTrailingZeros();
  }

  /** Whether it is an integer that is spelled as one would be printed. */
  boolean isInteger() {
    return number != null && text.matches("0|-?[1-9]\\d{0,8}");
  }
}
