package org.hyperjoin.formats.sheet;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.hyperjoin.model.base.Spelling;

/** Tells the columns of a price list apart: the amount, the options, and mere descriptions. */
public final class PriceColumns {
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?i)((list|unit|net|gross|extra)[ _])?(price|cost)s?([ _,]*(in"
              + " )?[(\\[]?([a-z]{3}|\\p{Sc})[)\\]]?)?");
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

  private PriceColumns() {}

  public static boolean isAmount(String name) {
    return AMOUNT.matcher(name).matches();
  }

  public static boolean isRemark(String name) {
    return REMARKS.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Whether a column of a table is one of remarks or of row numbers. */
  public static boolean isAside(String name) {
    return isRemark(name) || NUMBERINGS.contains(Spelling.loose(name));
  }

  public static boolean isDescription(String name) {
    return isRemark(name) || LABELS.contains(name.toLowerCase(Locale.ROOT));
  }
}
