package org.hyperjoin.formats.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * What a cell's format does to its number. Currencies, units and thousands separators do nothing.
 *
 * @param decimals how many it shows, or {@link #ALL}
 * @param digits how many it fills up to with leading zeros
 */
record NumberFormat(boolean isDate, boolean isPercent, int decimals, int digits) {
  static final int ALL = -1;

  /** A spreadsheet keeps so many digits. Further ones are the noise of binary fractions. */
  private static final MathContext KEPT = new MathContext(15, RoundingMode.HALF_UP);

  /**
   * The general format shows no more decimals than this, which hides the noise that formulas
   * gather.
   */
  private static final int GENERAL_DECIMALS = 10;

  /**
   * The numbers of the built-in formats for dates and times, as {@link Ranges}. ECMA-376, part 1,
   * 18.8.30.
   */
  private static final int[] DATES = {14, 22, 27, 36, 45, 47, 50, 58};

  static NumberFormat of(@Nullable Integer id, @Nullable String code) {
    String bare =
        code == null
            ? ""
            : code.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general|standard", "")
                .split(";", -1)[0];
    if (bare.matches("(?is).*[ymdhs].*") && !bare.matches(".*#.*")) {
      return new NumberFormat(true, false, ALL, 0);
    }
    if (!bare.matches("(?s).*[0#].*") || bare.matches("(?is).*(/|e[-+]|[0#],(?![0#])).*")) {
      return new NumberFormat(
          bare.isEmpty() && id != null && Ranges.contains(DATES, id), false, ALL, 0);
    }
    int point = bare.indexOf('.');
    return new NumberFormat(
        false,
        bare.contains("%"),
        point < 0 ? 0 : bare.substring(point).replaceAll("[^0#?]", "").length(),
        bare.matches("0+") ? bare.length() : 0);
  }

  /** The number without its noise. */
  static BigDecimal kept(BigDecimal stored, boolean isCalculated) {
    BigDecimal kept = stored.round(KEPT);
    return (isCalculated && kept.scale() > GENERAL_DECIMALS
            ? kept.setScale(GENERAL_DECIMALS, RoundingMode.HALF_UP)
            : kept)
        .stripTrailingZeros();
  }

  BigDecimal rounded(BigDecimal kept) {
    int scale = decimals + (isPercent ? 2 : 0);
    return decimals == ALL || kept.scale() <= scale
        ? kept
        : kept.setScale(scale, RoundingMode.HALF_UP).stripTrailingZeros();
  }

  String text(BigDecimal rounded) {
    String text =
        isPercent
            ? rounded.movePointRight(2).toPlainString() + "%"
            : rounded.scale() == 0 ? rounded.toString() : rounded.toPlainString();
    return rounded.signum() >= 0 && text.length() < digits
        ? "0".repeat(digits - text.length()) + text
        : text;
  }
}
