package org.hyperjoin.sheets.workbook;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Figure;
import org.jspecify.annotations.Nullable;

/**
 * One section of a number format. It is held as a pattern with a character for each part: {@code 0
 * # ? . , % /} as in the format, G for the general form, E for an exponent, D for a letter of a
 * date, {@code @} for text, and L for anything that is shown as it stands.
 */
final class FormatSection {
  private static final Pattern CONDITION = Pattern.compile("(<=|>=|<>|[<>=]) *(-?\\d*\\.?\\d+)");
  private static final Pattern GENERAL = Pattern.compile("(?i)general|standard|g/(標準|通用格式|표준)");

  /** Days, months, years, hours and seconds; eras and their years; the Thai letters for them. */
  private static final String DATE_LETTERS = "dmyhsgebawวดปชนท";

  /** A test such as {@code [>=1000]}, which a number must pass to be shown by a section. */
  record Condition(String sign, BigDecimal bound) {
    boolean holds(BigDecimal number) {
      int order = number.compareTo(bound);
      return sign.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
    }

    boolean isForNegatives() {
      return !sign.contains(">") && bound.signum() < (sign.contains("=") ? 0 : 1);
    }
  }

  private final StringBuilder pattern = new StringBuilder();

  /** The text of each part. */
  private final List<String> texts = new ArrayList<>();

  private @Nullable Condition condition;

  private FormatSection() {}

  static List<FormatSection> parse(String code) {
    List<FormatSection> sections = new ArrayList<>(List.of(new FormatSection()));
    int at = 0;
    while (at < code.length()) {
      if (code.charAt(at) == ';') {
        sections.add(new FormatSection());
        at++;
      } else {
        at = sections.get(sections.size() - 1).read(code, at);
      }
    }
    sections.forEach(FormatSection::settleLetters);
    return sections;
  }

  /** Reads the part that begins at a place, and returns the place after it. */
  private int read(String code, int at) {
    char first = code.charAt(at);
    Matcher general = GENERAL.matcher(code).region(at, code.length());
    if (general.lookingAt()) {
      add('G', "");
      return general.end();
    }
    if (first == '"' || first == '[') {
      int end = code.indexOf(first == '"' ? '"' : ']', at + 1);
      String inside = code.substring(at + 1, end < 0 ? code.length() : end);
      if (first == '"') {
        add('L', inside);
      } else {
        readBracket(inside);
      }
      return at + inside.length() + 2;
    }
    String next = code.substring(at + 1, Math.min(code.length(), at + 2));
    if ("\\_*".indexOf(first) >= 0) {
      // The other two leave room for the next character, and fill the cell with it.
      add('L', first == '\\' ? next : " ");
      return at + 2;
    }
    if ((first == 'E' || first == 'e') && (next.equals("+") || next.equals("-"))) {
      add('E', "");
      return at + 2;
    }
    boolean isDate = DATE_LETTERS.indexOf(Character.toLowerCase(first)) >= 0;
    add("0#?.,%/@".indexOf(first) >= 0 ? first : isDate ? 'D' : 'L', String.valueOf(first));
    return at + 1;
  }

  /** Brackets hold a condition, a currency with its country, elapsed time, or a colour. */
  private void readBracket(String inside) {
    Matcher test = CONDITION.matcher(inside);
    if (test.matches()) {
      condition = new Condition(test.group(1), new BigDecimal(test.group(2)));
    } else if (inside.toLowerCase(Locale.ROOT).matches("h+|m+|s+|\\$-(f[48]00|x-sys\\w+)")) {
      add('D', "");
    } else if (inside.startsWith("$")) {
      add('L', inside.substring(1).replaceFirst("-.*", ""));
    }
  }

  private void add(char kind, String text) {
    pattern.append(kind);
    texts.add(text);
  }

  /**
   * Programs write {@code 0 mm} without quotes. A time has no digits but the decimals of its
   * seconds, so beside other digits the letters are a unit.
   */
  private void settleLetters() {
    String parts = pattern.toString();
    if (parts.replaceAll("D[.,]0+", "D").matches(".*[0#?G].*")) {
      pattern.replace(0, parts.length(), parts.replace('D', 'L'));
    }
  }

  @Nullable Condition condition() {
    return condition;
  }

  boolean isDate() {
    return pattern.indexOf("D") >= 0;
  }

  boolean isText() {
    return pattern.indexOf("@") >= 0;
  }

  /** All that is shown as it stands, without spaces. */
  String words() {
    return words(0, pattern.length()).replaceAll("\\h", "");
  }

  private String words(int from, int to) {
    StringBuilder words = new StringBuilder();
    for (int part = from; part < to; part++) {
      words.append("L/".indexOf(pattern.charAt(part)) >= 0 ? texts.get(part) : "");
    }
    return words.toString();
  }

  /** With a sign of its own, such as brackets, a section shows no minus. */
  Figure show(BigDecimal written, boolean hasOwnSign) {
    BigDecimal exact = written.stripTrailingZeros();
    if ("G".contentEquals(pattern)) {
      // Nearly all cells are so, and long tables should not pay for the rest.
      String text = exact.toPlainString();
      return new Figure(exact, exact, text, text, false, "");
    }
    String parts = pattern.toString();
    Digits digits = new Digits(parts, texts);
    BigDecimal number = digits.rounded(exact).stripTrailingZeros();
    String body = Cells.trim(digits.show(number.abs()).replaceAll(" +", " "));
    String bare = digits.bare(number);
    if (body.isEmpty()) {
      return new Figure(number, exact, bare, "", false, "");
    }
    String shown = (number.signum() < 0 && !hasOwnSign ? "-" : "") + body;
    boolean hasDigits = digits.first >= 0;
    String signs = hasOwnSign && hasDigits ? "[-−()\\h]" : "\\h";
    boolean isWorded = !words().replaceAll(signs, "").isEmpty() || digits.thousands > 0;
    if (!hasDigits || !isWorded) {
      return new Figure(number, exact, bare, shown, isWorded, "");
    }
    String before = words(0, digits.first).replaceAll(signs, "");
    boolean isMeasure =
        !parts.matches(".*[0#?]/[0#?L].*")
            && words(digits.first, digits.last).isBlank()
            && (before.isEmpty() || Currencies.isSure(before));
    String after = words(digits.last, parts.length()).replaceAll(signs, "");
    return new Figure(number, exact, bare, shown, true, isMeasure ? before + after : "");
  }
}
