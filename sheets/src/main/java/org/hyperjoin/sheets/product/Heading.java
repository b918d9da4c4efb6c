package org.hyperjoin.sheets.product;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.ProductDetails;
import org.jspecify.annotations.Nullable;

/**
 * What an option says beside its values. Each text is empty if there is none.
 *
 * @param sheet where it is declared
 * @param onlyIf the condition under which it is there, in words
 * @param choose {@code any} or a range, if several of its values are chosen together
 */
public record Heading(
    String name,
    String group,
    String sheet,
    String title,
    String unit,
    String onlyIf,
    String choose) {
  private static final Pattern CHOOSE =
      Pattern.compile("(?i)any|(\\d{1,9})\\h*(?:\\.\\.\\.?|…)\\h*(\\d{1,9})");

  public Heading(String name, String group, String sheet) {
    this(name, group, sheet, "", "", "", "");
  }

  static boolean isChoose(String text) {
    return CHOOSE.matcher(text).matches();
  }

  /** The multiple choice among some number of values, or null if it is none. */
  ProductDetails.@Nullable Choose among(int values) {
    if (choose.isEmpty()) {
      return null;
    }
    Matcher range = CHOOSE.matcher(choose);
    if (!range.matches()) {
      throw new InputException(
          "expected 'any' or a range such as 0..3 but found " + Words.quote(choose));
    }
    int least = range.group(1) == null ? 0 : Integer.parseInt(range.group(1));
    int most = range.group(1) == null ? values : Math.min(values, Integer.parseInt(range.group(2)));
    if (least > most) {
      throw new InputException(
          "'" + name + "' has " + values + " values, so " + choose + " of them cannot be chosen");
    }
    return new ProductDetails.Choose(name, title, least, most);
  }
}
