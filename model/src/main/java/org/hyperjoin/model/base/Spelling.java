package org.hyperjoin.model.base;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Tells which spellings are the same, and what a mistyped name may have meant. */
public final class Spelling {
  private static final int SUGGESTIONS = 3;

  /** The distance is quadratic in the length, and no real name is longer. */
  private static final int LONGEST = 200;

  private Spelling() {}

  /** The one form of all texts that differ only in Unicode form, kinds of space or line breaks. */
  public static String canonical(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > '~' || text.charAt(at) < ' ') {
        char[] letters = Normalizer.normalize(oneLine(text), Normalizer.Form.NFC).toCharArray();
        for (int i = 0; i < letters.length; i++) {
          letters[i] = letters[i] == '\t' || Character.isSpaceChar(letters[i]) ? ' ' : letters[i];
        }
        return new String(letters);
      }
    }
    return text;
  }

  /** The text with one space for each line break and the spaces around it. */
  public static String oneLine(String text) {
    return text.indexOf('\n') < 0 && text.indexOf('\r') < 0
        ? text
        : text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining(" "));
  }

  /** The one form of all texts that differ only in letter case, Unicode form or spacing. */
  public static String loose(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(
            letter ->
                !Character.isWhitespace(letter) && Character.getType(letter) != Character.FORMAT)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  /**
   * A clause for an error message that lists the nearest candidates, or nothing if there is none.
   */
  public static String nearest(String typed, Collection<String> candidates) {
    Map<String, Integer> distances = new HashMap<>();
    for (String candidate : candidates) {
      // A name that was cut short at a space is as near as one with a wrong letter.
      distances.put(
          candidate,
          fold(candidate).startsWith(fold(typed) + " ")
              ? 1
              : distance(fold(typed), fold(candidate)));
    }
    List<String> best =
        candidates.stream()
            .sorted(Comparator.comparing(distances::get))
            .limit(SUGGESTIONS)
            .toList();
    return best.isEmpty() ? "" : "; nearest: " + String.join(", ", best).replaceAll("\\R", " ");
  }

  private static String fold(String text) {
    return text.substring(0, Math.min(LONGEST, text.length())).toLowerCase(Locale.ROOT);
  }

  /** The fewest letters to insert, delete or replace to turn one text into the other. */
  public static int distance(String left, String right) {
    int[] row = Scopes.identity(right.length() + 1);
    for (int i = 0; i < left.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < right.length(); j++) {
        int replace = diagonal + (left.charAt(i) == right.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, 1 + Math.min(row[j], diagonal));
      }
    }
    return row[right.length()];
  }

  /** Whether two texts differ by one letter more, less or other, or by two that are exchanged. */
  public static boolean isOneSlipApart(String one, String other) {
    char[] left = one.toCharArray();
    char[] right = other.toCharArray();
    int at = Arrays.mismatch(left, right);
    boolean exchanged =
        at >= 0
            && left.length == right.length
            && at + 1 < left.length
            && left[at] == right[at + 1]
            && left[at + 1] == right[at]
            && Arrays.equals(left, at + 2, left.length, right, at + 2, right.length);
    return exchanged || (Math.abs(left.length - right.length) < 2 && distance(one, other) == 1);
  }

  /** A name for a message: in quotes, on one line, and cut short if it is absurdly long. */
  public static String quote(String name) {
    return "'"
        + (name.length() > LONGEST ? name.substring(0, LONGEST) + "..." : name).replace('\n', ' ')
        + "'";
  }
}
