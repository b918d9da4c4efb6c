package org.hyperjoin.formats.text;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Spelling;

/** Tells the columns of a price list apart: the amount, the options, and mere descriptions. */
public final class FieldNames {
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?i)((list|unit|net|gross|extra)[ _])?(price|cost)s?([ _,]*(in"
              + " )?[(\\[]?([a-z]{3}|\\p{Sc})[)\\]]?)?");

  /**
   * A name such as {@code unit weight} or {@code price each}, around the name of the whole amount.
   */
  private static final Pattern PER_UNIT =
      Pattern.compile(
          "(?i)(?:unit|piece)(?:[ _-]+|(?=price|cost|weight))(.+)|(.+?)[ _]*(?:[ _]each|(?:[ _]per["
              + " _]|/ ?)(?:unit|piece|item|pc\\.?))( ?[(\\[].*)?");

  private static final Pattern MONEY =
      Pattern.compile(
          "(?i).*(\\p{Sc}|price|preis|surcharge|upcharge|zuschlag|kosten|rabatt|discount|rebate|mark-?up"
              + "|(?<!\\p{L})(costs?|fees?|msrp|rrp|srp|uvp|prix|precio|prezzo|prijs|tax|vat|mwst|deposit|eur|usd|gbp|chf|margin|profit|purchase|wholesale|cogs|ek|einkauf)(?!\\p{L})"
              + "|(?<!\\p{L})charges?\\W*$).*");

  /** What the seller pays or earns, beside a price. */
  private static final Pattern SELLERS_OWN =
      Pattern.compile(
          "(?i)((unit|our|own|purchase|material)[ _]?)?costs?([ _]price)?([ _]each)?|purchase["
              + " _]price|margin|profit");

  private static final Pattern WORD = Pattern.compile("[A-Z]{0,3}\\p{Sc}|\\p{L}+");

  private static final Set<String> REMARKS =
      Set.of(
          "comment",
          "comments",
          "note",
          "notes",
          "remark",
          "remarks",
          "description",
          "reason",
          "explanation",
          "bemerkung",
          "kommentar",
          "beschreibung");

  /** These describe a price, but among the rules they may well be options. */
  private static final Set<String> LABELS =
      Set.of(
          "label", "name", "title", "text", "item", "article", "sku", "id", "no", "no.", "nr",
          "nr.", "#", "details", "info");

  private static final Set<String> NUMBERINGS = Set.of("no", "no.", "nr", "nr.", "#");

  private FieldNames() {}

  public static boolean isAmount(String name) {
    return AMOUNT.matcher(name).matches();
  }

  /**
   * For a column of amounts for each one, such as {@code unit weight}, the name of what they add
   * to.
   */
  public static Optional<String> perUnit(String name) {
    Matcher parts = PER_UNIT.matcher(name);
    return !parts.matches()
        ? Optional.empty()
        : Optional.of(
            parts.group(1) != null
                ? parts.group(1)
                : parts.group(2) + Objects.toString(parts.group(3), ""));
  }

  public static boolean isUnitPrice(String name) {
    return perUnit(name).filter(FieldNames::isAmount).isPresent();
  }

  /** Whether a name speaks of money in any way. */
  public static boolean isMoney(String name) {
    return MONEY.matcher(name).matches();
  }

  public static boolean isSellersOwn(String name) {
    return SELLERS_OWN.matcher(name).matches();
  }

  /** The currencies that a header or a title names, as in {@code price (USD)}. */
  public static Stream<String> currencies(String text) {
    boolean isAmount = isAmount(text) || isUnitPrice(text);
    // Among other capitals, ALL and TOP are words.
    boolean hasCase = isAmount || !text.equals(text.toUpperCase(Locale.ROOT));
    return WORD.matcher(text)
        .results()
        .map(word -> isAmount ? word.group().toUpperCase(Locale.ROOT) : word.group())
        .filter(word -> Currencies.isSure(word) && (hasCase || !Currencies.isCode(word)));
  }

  /** Whether a name says that its column is only for reading, as {@code cost note} does. */
  public static boolean endsInRemark(String name) {
    return isAside(name)
        || isRemark(name.substring(Math.max(name.lastIndexOf(' '), name.lastIndexOf('_')) + 1));
  }

  public static boolean isRemark(String name) {
    return REMARKS.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Whether a column of a table is one of remarks or of row numbers. */
  public static boolean isAside(String name) {
    return isRemark(name) || isNumbering(name);
  }

  public static boolean isNumbering(String name) {
    return NUMBERINGS.contains(Spelling.loose(name));
  }

  public static boolean isDescription(String name) {
    return isRemark(name) || LABELS.contains(name.toLowerCase(Locale.ROOT));
  }
}
