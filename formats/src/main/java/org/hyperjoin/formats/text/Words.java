package org.hyperjoin.formats.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.base.Ranges;

/**
 * Splits text at white space and reads numbers, without the start-up cost of regular expressions.
 */
public final class Words {

  /** A message should fit a line of a terminal. */
  private static final int LONGEST_QUOTE = 60;

  private Words() {}

  public static List<String> of(CharSequence text) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      if (at == text.length() || text.charAt(at) <= ' ') {
        if (at > start) {
          words.add(text.subSequence(start, at).toString());
        }
        start = at + 1;
      }
    }
    return words;
  }

  public static boolean isInteger(String word) {
    int first = word.startsWith("-") || word.startsWith("+") ? 1 : 0;
    for (int at = first; at < word.length(); at++) {
      if (word.charAt(at) < '0' || word.charAt(at) > '9') {
        return false;
      }
    }
    return word.length() > first;
  }

  public static long longInteger(String word) {
    if (!isInteger(word)) {
      if (word.endsWith("infinity")) {
        throw new UnsupportedException("'infinity' as a bound or value is not supported");
      }
      throw new InputException("expected an integer but found " + quote(word));
    }
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException tooLong) {
      throw new LimitException("the integer " + quote(word) + " is over the limit of 64 bits");
    }
  }

  /** An integer that can be a value. The least int is kept for {@code *}. */
  public static int integer(String word) {
    long value = longInteger(word);
    if (value < -Integer.MAX_VALUE || value > Integer.MAX_VALUE) {
      throw new LimitException("the value " + word + " is over the limit of 32 bits");
    }
    return (int) value;
  }

  /** Integers and intervals such as {@code 3..7}, as {@link Ranges}. */
  public static int[] ranges(List<String> words) {
    IntArrayList pairs = new IntArrayList();
    for (String word : words) {
      int dots = word.indexOf("..");
      int low = integer(dots < 0 ? word : word.substring(0, dots));
      int high = dots < 0 ? low : integer(word.substring(dots + 2));
      if (low > high) {
        throw new InputException("the interval " + word + " ends before it begins");
      }
      pairs.add(low);
      pairs.add(high);
    }
    return Ranges.union(pairs);
  }

  /** Text for a message: in quotes, on one line, and cut short if it is long. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }
}
