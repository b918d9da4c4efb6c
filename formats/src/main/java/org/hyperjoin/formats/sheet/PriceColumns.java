package org.hyperjoin.formats.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Names;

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

  private PriceColumns() {}

  public static boolean isAmount(String name) {
    return AMOUNT.matcher(name).matches();
  }

  public static boolean isRemark(String name) {
    return REMARKS.contains(name.toLowerCase(Locale.ROOT));
  }

  public static boolean isDescription(String name) {
    return isRemark(name) || LABELS.contains(name.toLowerCase(Locale.ROOT));
  }

  /** The column of the amounts. An option of the problem may be named like one itself. */
  public static int amount(List<String> columns, Names names) {
    int[] found =
        IntStream.range(0, columns.size())
            .filter(column -> isAmount(columns.get(column)))
            .toArray();
    int[] foreign =
        Arrays.stream(found).filter(column -> !names.has(columns.get(column))).toArray();
    if (found.length == 0) {
      throw new InputException("a price list needs a column named 'price' or 'cost'");
    }
    if (foreign.length > 1) {
      throw new InputException(
          "both '"
              + columns.get(foreign[0])
              + "' and '"
              + columns.get(foreign[1])
              + "' could hold the amounts; delete one");
    }
    return foreign.length == 1 ? foreign[0] : found[found.length - 1];
  }

  /** The column of a name in any letter case, or -1. */
  public static int named(List<String> columns, String name) {
    return IntStream.range(0, columns.size())
        .filter(column -> columns.get(column).equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }
}
