package org.hyperjoin.formats.pict;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;

/**
 * A parameter of a PICT model. It is numeric if all its values are numbers. Any others are compared
 * as text, in which letter case does not matter.
 *
 * @param values the text of each value, by the value that the variable has for it
 */
record Parameter(String name, int variable, Map<Integer, String> values, boolean isNumeric) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  /** A whole number that an integer variable prints just as it is written. */
  private static final Pattern PLAIN_INTEGER = Pattern.compile("0|-?[1-9]\\d{0,8}");

  /** The name of the blank value, which no row or choice could show. */
  private static final String BLANK = "(empty)";

  static Parameter declare(String name, List<String> texts, ModelBuilder model) {
    boolean areIntegers = texts.stream().allMatch(PLAIN_INTEGER.asMatchPredicate());
    Map<Integer, String> values = new LinkedHashMap<>();
    texts.forEach(
        text ->
            values.put(
                areIntegers ? Integer.parseInt(text) : model.symbol(text.isEmpty() ? BLANK : text),
                text));
    int[] all = values.keySet().stream().mapToInt(Integer::intValue).toArray();
    int variable =
        model.declare(
            areIntegers ? Variable.integer(name, Domain.of(all)) : Variable.symbolic(name, all));
    return new Parameter(name, variable, values, texts.stream().allMatch(Parameter::isNumber));
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** The values whose text passes a test, as {@link Ranges}. */
  int[] matching(Predicate<String> test) {
    return Ranges.of(
        values.entrySet().stream()
            .filter(value -> test.test(value.getValue()))
            .mapToInt(Map.Entry::getKey)
            .toArray());
  }

  /** The values that stand in a comparison with a text of the parameter's own type. */
  int[] compared(Operator comparison, String other) {
    int[] signs = comparison.valuesAgainst(0);
    return matching(
        text ->
            Ranges.contains(
                signs,
                isNumeric
                    ? new BigDecimal(text).compareTo(new BigDecimal(other))
                    : capitals(text).compareTo(capitals(other))));
  }

  /** PICT compares capitals, so an underscore comes after every letter. */
  private static String capitals(String text) {
    return text.codePoints()
        .map(Character::toUpperCase)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  /** The values that match a pattern with * and ?. */
  int[] like(String pattern) {
    String wanted = capitals(pattern);
    return matching(text -> matches(capitals(text), wanted));
  }

  /**
   * Only the last star ever takes more letters, so the time is the product of both lengths at most.
   */
  private static boolean matches(String text, String pattern) {
    int next = 0;
    int star = -1;
    int resume = 0;
    for (int at = 0; at < text.length(); ) {
      if (pattern.startsWith("*", next)) {
        star = ++next;
        resume = at;
      } else if (next < pattern.length()
          && (pattern.charAt(next) == '?' || pattern.charAt(next) == text.charAt(at))) {
        next++;
        at++;
      } else if (star >= 0) {
        next = star;
        at = ++resume;
      } else {
        return false;
      }
    }
    return pattern.substring(next).chars().allMatch(letter -> letter == '*');
  }
}
