package org.hyperjoin.sheets.product.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.sheets.sheet.Cells;
import org.jspecify.annotations.Nullable;

/**
 * The words, quoted names and signs of a rule. A name such as {@code USB-C} or {@code 1.6} is
 * several tokens with no space between them.
 */
final class RuleTokens {
  /** The most tokens that are tried as one name, which allows seven hyphens or points in it. */
  private static final int LONGEST_RUN = 15;

  private static final String SIGNS = "()=!<>+-*/,;.≤≥≠×−÷";
  private static final String OPENING = "\"“„”«'‘‚’";
  private static final List<String> PAIRS = List.of("!=", "<=", ">=", "==", "<>");
  private static final Map<String, String> SYNONYMS =
      Map.of("==", "=", "<>", "!=", "≠", "!=", "≤", "<=", "≥", ">=", "×", "*", "−", "-", "÷", "/");

  private record Token(String text, int from, int to, boolean isQuoted, boolean isSign) {}

  private final String rule;
  private final List<Token> tokens = new ArrayList<>();

  /** The place of the next token, which a parser may set back. */
  int next;

  RuleTokens(String rule) {
    this.rule = rule;
    for (int at = 0; at < rule.length(); ) {
      char first = rule.charAt(at);
      if (isSpace(first)) {
        at++;
      } else {
        tokens.add(
            OPENING.indexOf(first) >= 0
                ? quoted(at)
                : SIGNS.indexOf(first) >= 0 ? sign(at) : word(at));
        at = tokens.get(tokens.size() - 1).to();
      }
    }
  }

  private static boolean isSpace(char letter) {
    return Character.isWhitespace(letter) || Character.isSpaceChar(letter);
  }

  private boolean endsWord(int at) {
    return at == rule.length() || isSpace(rule.charAt(at)) || SIGNS.indexOf(rule.charAt(at)) >= 0;
  }

  /**
   * Editors curl quotes in any direction, so any quote of the same family closes, where a word
   * ends.
   */
  private Token quoted(int from) {
    String closing = "'‘‚’".indexOf(rule.charAt(from)) >= 0 ? "'‘’" : "\"“”»";
    for (int at = from + 1; at < rule.length(); at++) {
      if (closing.indexOf(rule.charAt(at)) >= 0 && endsWord(at + 1)) {
        return new Token(Cells.trim(rule.substring(from + 1, at)), from, at + 1, true, false);
      }
    }
    throw new InputException("a quote is never closed: " + Words.quote(rule.substring(from)));
  }

  private Token sign(int from) {
    int to = from + (PAIRS.stream().anyMatch(pair -> rule.startsWith(pair, from)) ? 2 : 1);
    return new Token(
        SYNONYMS.getOrDefault(rule.substring(from, to), rule.substring(from, to)),
        from,
        to,
        false,
        true);
  }

  private Token word(int from) {
    int to = from + 1;
    while (!endsWord(to)) {
      to++;
    }
    return new Token(rule.substring(from, to), from, to, false, false);
  }

  boolean atEnd() {
    return next == tokens.size();
  }

  /** Whether one of some keywords or signs is next. */
  boolean sees(String... texts) {
    return !atEnd()
        && !tokens.get(next).isQuoted()
        && Arrays.stream(texts).anyMatch(tokens.get(next).text()::equalsIgnoreCase);
  }

  /** Consumes some keywords or signs, if they are next in this order. */
  boolean takes(String... texts) {
    int start = next;
    for (String text : texts) {
      if (!sees(text)) {
        next = start;
        return false;
      }
      next++;
    }
    return true;
  }

  String take() {
    return tokens.get(next++).text();
  }

  /** The word after the next token and any bracket, or nothing. */
  String nameAfterNext() {
    return tokens.stream()
        .skip(next + 1L)
        .dropWhile(token -> token.text().equals("("))
        .limit(1)
        .filter(token -> !token.isSign())
        .map(Token::text)
        .findFirst()
        .orElse("");
  }

  void expect(String text) {
    if (!takes(text)) {
      throw expected("'" + text + "'");
    }
  }

  /** Whether a word or a quoted name is next. */
  boolean seesName() {
    return !atEnd() && !tokens.get(next).isSign();
  }

  /** The texts of the next token alone, with the one that touches it, and so on. */
  List<String> runs() {
    if (atEnd() || tokens.get(next).isQuoted()) {
      return atEnd() ? List.of() : List.of(tokens.get(next).text());
    }
    List<String> runs = new ArrayList<>();
    for (int last = next;
        last < Math.min(tokens.size(), next + LONGEST_RUN)
            && !tokens.get(last).isQuoted()
            && (last == next || tokens.get(last - 1).to() == tokens.get(last).from());
        last++) {
      runs.add(rule.substring(tokens.get(next).from(), tokens.get(last).to()));
    }
    return runs;
  }

  /** Consumes the longest run that passes a test, and returns it, or null. */
  @Nullable String takeRun(Predicate<String> test) {
    List<String> runs = runs();
    for (int length = runs.size(); length > 0; length--) {
      if (test.test(runs.get(length - 1))) {
        next += length;
        return runs.get(length - 1);
      }
    }
    return null;
  }

  /**
   * What stands next, up to a space, a comma or a comparison, for a message about an unknown name.
   */
  String unknownName() {
    if (!atEnd() && tokens.get(next).isQuoted()) {
      return tokens.get(next).text();
    }
    return runs().stream()
        .takeWhile(run -> !run.matches("(?s).+[(),;=!<>*]"))
        .reduce((shorter, longer) -> longer)
        .orElse("");
  }

  /** The text from an earlier token up to the next. */
  String since(int first) {
    return rule.substring(tokens.get(first).from(), tokens.get(next - 1).to());
  }

  boolean hasSemicolon() {
    return tokens.stream().anyMatch(token -> token.isSign() && token.text().equals(";"));
  }

  InputException expected(String what) {
    return new InputException(
        "expected "
            + what
            + (atEnd()
                ? " but the rule ends"
                : " but found " + Words.quote(rule.substring(tokens.get(next).from()))));
  }
}
