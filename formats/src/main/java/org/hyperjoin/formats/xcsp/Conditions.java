package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.global.Condition;

/** Reads conditions such as {@code (le,10)} and {@code (in,2..5)}. */
final class Conditions {
  private static final Set<String> COMPARISONS = Set.of("lt", "le", "ge", "gt", "eq", "ne");

  private Conditions() {}

  static Condition parse(String written, TermParser terms) {
    String text = terms.withLiterals(written).strip();
    int comma = text.indexOf(',');
    if (!text.startsWith("(") || !text.endsWith(")") || comma < 0) {
      throw new InputException(
          "expected a condition such as (le,10) but found " + Words.quote(text));
    }
    String operator = text.substring(1, comma).strip().toLowerCase(Locale.ROOT);
    String right = text.substring(comma + 1, text.length() - 1).strip();
    return switch (operator) {
      case "in" -> membership(right, terms);
      case "notin" -> new Condition.Not(membership(right, terms));
      default -> new Condition.Comparison(comparison(operator), terms.one(right));
    };
  }

  /** A set, or a range, which is not spelled out. */
  static Condition membership(String text, TermParser terms) {
    int dots = text.indexOf("..");
    if (dots < 0
        || text.contains("{")
        || text.contains("(")
        || text.contains("%...")
        || text.lastIndexOf('[', dots) > text.lastIndexOf(']', dots)) {
      return new Condition.Among(terms.list(text));
    }
    return new Condition.Between(
        text.startsWith("-infinity") ? null : terms.one(text.substring(0, dots)),
        text.endsWith("+infinity") ? null : terms.one(text.substring(dots + 2)));
  }

  static Operator comparison(String operator) {
    if (!COMPARISONS.contains(operator)) {
      throw new InputException("expected a comparison but found " + Words.quote(operator));
    }
    return Operator.valueOf(operator.toUpperCase(Locale.ROOT));
  }

  /** The words of {@code <occurs>}: numbers, variables and ranges, which may be repeated. */
  static List<Condition> occurrences(String text, TermParser terms) {
    List<Condition> occurs = new ArrayList<>();
    for (String word : Words.of(terms.withLiterals(text).replace(',', ' '))) {
      Matcher range = Pattern.compile("([-+]?\\w+\\.\\.[-+]?\\w+?)(?:x(\\d{1,6}))?").matcher(word);
      if (range.matches()) {
        occurs.addAll(
            Collections.nCopies(
                range.group(2) == null ? 1 : Words.integer(range.group(2)),
                membership(range.group(1), terms)));
      } else {
        terms.list(word).forEach(times -> occurs.add(Condition.equalTo(times)));
      }
    }
    return occurs;
  }

  /** The same for each of some tuples, or for each row of an array. */
  static List<List<Condition>> occurrenceRows(String text, TermParser terms) {
    if (!text.strip().startsWith("(")) {
      return terms.matrix(text).stream()
          .map(row -> row.stream().map(Condition::equalTo).toList())
          .toList();
    }
    List<List<Condition>> rows = new ArrayList<>();
    for (String tuple : tuples(text)) {
      if (!tuple.startsWith("(") || !tuple.endsWith(")")) {
        throw new InputException(Words.quote(tuple) + " is no tuple");
      }
      rows.add(occurrences(tuple.substring(1, tuple.length() - 1), terms));
    }
    return rows;
  }

  /** The conditions of a {@code <conditions>} element. */
  static List<Condition> several(String text, TermParser terms) {
    return tuples(terms.withLiterals(text)).stream().map(tuple -> parse(tuple, terms)).toList();
  }

  private static List<String> tuples(String text) {
    return List.of(text.strip().split("(?<=\\))[\\s,]*(?=\\()", -1));
  }
}
