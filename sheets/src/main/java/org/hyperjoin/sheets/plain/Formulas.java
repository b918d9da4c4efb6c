package org.hyperjoin.sheets.plain;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Alphabet;
import org.hyperjoin.model.base.TextDictionary;
import org.hyperjoin.model.base.TextPool;
import org.jspecify.annotations.Nullable;

/**
 * Tells what the values of a variable may have been meant as: a wildcard, a range, a negation or a
 * list.
 */
final class Formulas {
  /** If a variable has numbers, one is among this many of its values. */
  private static final int SAMPLED_VALUES = 100;

  /** No longer word is a wildcard. */
  private static final int LONGEST_WILDCARD = 3;

  /** A text of these alone is one word, as an address or a part's number is. */
  private static final Alphabet WORD = Alphabet.alphanumericAnd("_@.-");

  /** A longer text of letters, digits and dashes is no range, but a key such as a UUID. */
  private static final int LONGEST_DASHED = 19;

  private static final Alphabet LONG_KEY = Alphabet.alphanumericAnd("-");

  private static final String NUMBER = "[-+]?\\d+(?:[.,]\\d+)?";
  private static final Pattern RANGE =
      Pattern.compile(
          "(?:"
              + NUMBER
              + " ?(?:\\.\\.\\.?|…|–| - | to | bis ) ?"
              + NUMBER
              + "|(?:[<>]=?|[≤≥]) ?"
              + NUMBER
              + ")(?: step \\d+| ?\\p{L}{1,3})?");
  private static final Pattern DASHED = Pattern.compile("([1-9]\\d{0,8})-([1-9]\\d{0,8})");
  private static final Pattern NEGATION =
      Pattern.compile("(?i)(?:(?:not|except|all but|any but|nicht) +|(?:!=?|<>|≠|¬) *)(.+)");
  private static final Pattern LIST_SEPARATOR = Pattern.compile(" *[,;/] *| +or +");

  private final TextDictionary symbols;
  private final Variable variable;
  private @Nullable Boolean hasNumbers;

  Formulas(TextDictionary symbols, Variable variable) {
    this.symbols = symbols;
    this.variable = variable;
  }

  /** A quick test that clears most values. */
  boolean mayBeOne(int symbol) {
    TextPool texts = symbols.pool();
    int start = texts.start(symbol);
    int length = texts.start(symbol + 1) - start;
    return length <= LONGEST_WILDCARD
        || !texts.consistsOf(
            symbol,
            texts.bytes()[start] >= 'A'
                ? WORD
                : length > LONGEST_DASHED ? LONG_KEY : Alphabet.ALPHANUMERIC);
  }

  /**
   * What a value may mean beside itself, or null. Bands such as 18-25 are plain values where the
   * variable has no numbers, and so is "not known" where it has no "known".
   *
   * @param dangles whether another table has the variable, but not this value
   */
  @Nullable String meaning(String text, boolean dangles) {
    if (text.equalsIgnoreCase("any")
        || (dangles && (text.equals("-") || text.equals("–") || text.equalsIgnoreCase("all")))) {
      return "a wildcard";
    }
    if (!Character.isLetter(text.charAt(0)) && isRange(text)) {
      return text.contains("..") || hasNumbers() ? "a range" : null;
    }
    Matcher negation = NEGATION.matcher(text);
    if (negation.matches()) {
      return LIST_SEPARATOR.splitAsStream(negation.group(1)).anyMatch(this::isValue)
          ? "a negation"
          : null;
    }
    boolean isParted =
        text.contains(",") || text.contains(";") || text.contains("/") || text.contains(" or ");
    return isParted && isList(text, dangles) ? "a list" : null;
  }

  private static boolean isRange(String text) {
    Matcher dashed = DASHED.matcher(text);
    return RANGE.matcher(text).matches()
        || (dashed.matches()
            && Integer.parseInt(dashed.group(1)) < Integer.parseInt(dashed.group(2)));
  }

  private boolean isList(String text, boolean dangles) {
    List<String> pieces = LIST_SEPARATOR.splitAsStream(text).toList();
    return pieces.size() > 1
        && (pieces.stream().allMatch(this::isValue)
            || (dangles && !text.contains("/") && pieces.stream().anyMatch(this::isValue)))
        && !text.matches(NUMBER + "(?: ?\\p{L}+)?");
  }

  private boolean isValue(String text) {
    return variable.domain().indexOf(symbols.indexOf(text)) >= 0;
  }

  private boolean hasNumbers() {
    if (hasNumbers == null) {
      hasNumbers =
          Arrays.stream(variable.values())
              .limit(SAMPLED_VALUES)
              .anyMatch(symbol -> symbols.get(symbol).matches(NUMBER));
    }
    return hasNumbers;
  }
}
