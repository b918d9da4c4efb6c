package org.hyperjoin.sheets.workbook;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rounds a number as a {@link FormatSection} asks, and puts its digits into their places. */
final class Digits {
  private static final String PLACES = "0#?";

  /** A numerator, and a denominator that is either places or a number such as 16. */
  private static final Pattern FRACTION = Pattern.compile("([0#?]+)/([0#?]+|L[L0]*)");

  /** The best fraction is found by trying each denominator, and no real format has more places. */
  private static final int MOST_DENOMINATOR_PLACES = 4;

  /** The first and the last part that shows the number, or -1. */
  final int first;

  final int last;

  /** How often the number is divided by a thousand, as by the comma in {@code 0,"k"}. */
  final int thousands;

  private final String pattern;
  private final List<String> texts;

  /** Where the whole number ends: at the decimal point, or after the last place. */
  private final int point;

  private final int decimals;

  /** The power of ten by which the number is multiplied before it is shown. */
  private final int shift;

  /** Whether the number is shown in full. An exponent counts so, since it is only a notation. */
  private final boolean isWhole;

  Digits(String pattern, List<String> texts) {
    this.pattern = pattern;
    this.texts = texts;
    Matcher span = Pattern.compile("\\.?[0#?G](.*[0#?G])?").matcher(pattern);
    boolean found = span.find();
    first = found ? span.start() : -1;
    last = found ? span.end() - 1 : -1;
    int dot = pattern.indexOf('.', first);
    point = found && dot >= 0 && dot <= last + 1 ? dot : last + 1;
    decimals = count(pattern.substring(point), PLACES);
    isWhole = !found || count(pattern, "GE") > 0 || FRACTION.matcher(pattern).find();
    thousands = isWhole ? 0 : commasAt(last + 1) + (point <= last ? commasBefore(point) : 0);
    shift = 2 * count(pattern, "%") - 3 * thousands;
  }

  private static int count(String parts, String kinds) {
    return (int) parts.chars().filter(kind -> kinds.indexOf(kind) >= 0).count();
  }

  private int commasAt(int part) {
    return pattern.startsWith(",", part) ? 1 + commasAt(part + 1) : 0;
  }

  private int commasBefore(int part) {
    return pattern.startsWith(",", part - 1) ? 1 + commasBefore(part - 1) : 0;
  }

  BigDecimal rounded(BigDecimal number) {
    return isWhole || number.scale() <= decimals + shift
        ? number
        : number.setScale(decimals + shift, RoundingMode.HALF_UP);
  }

  /** A rounded number with nothing but its leading zeros or its percent sign. */
  String bare(BigDecimal number) {
    if (pattern.contains("%")) {
      return number.movePointRight(2).toPlainString() + "%";
    }
    String text = number.toPlainString();
    int width = number.signum() >= 0 && pattern.matches("L*0+L*") ? count(pattern, "0") : 0;
    return "0".repeat(Math.max(0, width - text.length())) + text;
  }

  /** The text for a rounded number that is not negative. */
  String show(BigDecimal number) {
    BigDecimal scaled = number.movePointRight(shift);
    if (first < 0) {
      return literals(0, pattern.length());
    }
    Matcher fraction = FRACTION.matcher(pattern);
    if (fraction.find()) {
      return fraction(scaled, fraction);
    }
    String middle =
        isWhole ? scaled.toPlainString() : whole(scaled.toBigInteger()) + decimals(scaled);
    int after = pattern.startsWith(".", point) && point > last ? point + 1 : last + 1;
    return literals(0, first) + middle + literals(after + commasAt(after), pattern.length());
  }

  private String literals(int from, int to) {
    return String.join("", texts.subList(Math.min(from, to), to));
  }

  /** Fills the places from the right. The first takes all digits that are left. */
  private String whole(BigInteger number) {
    String digits = number.signum() == 0 ? "" : number.toString();
    boolean groups = pattern.substring(first, point).matches(".*[0#?],+[0#?].*");
    StringBuilder reversed = new StringBuilder();
    int left = digits.length();
    int written = 0;
    for (int part = point - 1; part >= first || left > 0; part--) {
      char kind = part >= first ? pattern.charAt(part) : '#';
      if (PLACES.indexOf(kind) < 0) {
        reversed.append(kind == ',' ? "" : new StringBuilder(texts.get(part)).reverse());
      } else if (left > 0 || kind == '0') {
        reversed.append(groups && written > 0 && written % 3 == 0 ? "," : "");
        reversed.append(left > 0 ? digits.charAt(--left) : '0');
        written++;
      }
    }
    return reversed.reverse().toString();
  }

  private String decimals(BigDecimal number) {
    String plain = number.stripTrailingZeros().toPlainString();
    String digits = plain.contains(".") ? plain.substring(plain.indexOf('.') + 1) : "";
    StringBuilder text = new StringBuilder(pattern.startsWith(".", point) ? "." : "");
    int used = 0;
    for (int part = point + 1; part <= last; part++) {
      char kind = pattern.charAt(part);
      if (PLACES.indexOf(kind) < 0) {
        text.append(kind == ',' ? "" : texts.get(part));
      } else if (used < digits.length() || kind == '0') {
        text.append(used < digits.length() ? digits.charAt(used++) : '0');
      }
    }
    return text.toString();
  }

  /** The nearest fraction, after the whole number if the format has places for one. */
  private String fraction(BigDecimal number, Matcher parts) {
    boolean isMixed = parts.start() > first;
    BigInteger whole = isMixed ? number.toBigInteger() : BigInteger.ZERO;
    double rest = number.subtract(new BigDecimal(whole)).doubleValue();
    String written = literals(parts.start(2), parts.end(2));
    String fixed = written.replaceFirst("(?s)^([1-9]\\d{0,8})?.*", "$1");
    long below =
        fixed.isEmpty()
            ? bestDenominator(rest, Math.min(MOST_DENOMINATOR_PLACES, written.length()))
            : Long.parseLong(fixed);
    long above = Math.round(rest * below);
    if (isMixed && above == below) {
      whole = whole.add(BigInteger.ONE);
      above = 0;
    }
    String fraction = above + "/" + below;
    String between = literals(first, parts.start()).replaceAll("^[0#?,]+", "");
    return literals(0, first)
        + (isMixed && above == 0
            ? whole
            : whole.signum() == 0 ? fraction : whole + between + fraction)
        + (fixed.isEmpty() ? "" : written.substring(fixed.length()))
        + literals(parts.end(), pattern.length());
  }

  private static long bestDenominator(double number, int places) {
    long best = 1;
    for (long below = 2; below < Math.pow(10, places); below++) {
      // The margin keeps a multiple of the best from winning by the noise of division.
      best = error(number, below) < error(number, best) * (1 - 1e-9) - 1e-15 ? below : best;
    }
    return best;
  }

  private static double error(double number, long below) {
    return Math.abs(number - (double) Math.round(number * below) / below);
  }
}
