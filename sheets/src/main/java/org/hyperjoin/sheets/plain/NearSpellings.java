package org.hyperjoin.sheets.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hyperjoin.model.base.Alphabet;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.model.base.TextPool;

/**
 * Finds the pairs among many texts that are nearly the same. Texts one slip apart share a form with
 * at most one letter deleted, so a hash table finds them without comparing all pairs.
 */
final class NearSpellings {
  /** Shorter texts, such as sizes, are often one letter apart by design. */
  private static final int SHORTEST = 3;

  /** Longer texts are remarks, and their many deletions would cost time. */
  private static final int LONGEST = 40;

  private static final Alphabet ASCII = Alphabet.of(next -> true);
  private static final Alphabet NUMERALS =
      Alphabet.of(next -> Character.isDigit(next) || next == '.' || next == ',');

  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}([.,]\\d{1,18})?");

  /**
   * Two texts, by their places in the list.
   *
   * @param sameLetters whether they differ only in letter case, spacing, accents, a closing stop or
   *     the style of a number
   */
  record Pair(int first, int second, boolean sameLetters) {}

  /**
   * Of a large domain, those symbols that may have the same letters as another. Few others come
   * with them.
   */
  static int[] suspects(int[] symbols, TextPool texts) {
    int[] hashes = new int[symbols.length];
    boolean anyChanges = false;
    for (int place = 0; place < symbols.length; place++) {
      int symbol = symbols[place];
      byte[] bytes = texts.bytes();
      int from = texts.start(symbol);
      int to = texts.start(symbol + 1);
      // Other texts lose only letter case, spaces and punctuation, which the hash leaves out.
      if (!texts.consistsOf(symbol, ASCII)
          || (texts.consistsOf(symbol, NUMERALS)
              && (bytes[from] == '0' || !texts.consistsOf(symbol, Alphabet.ALPHANUMERIC)))) {
        bytes = simplest(texts.get(symbol)).getBytes(UTF_8);
        from = 0;
        to = bytes.length;
        anyChanges = true;
      }
      int hash = 0;
      for (int at = from; at < to; at++) {
        boolean counts = bytes[at] < 0 || Alphabet.ALPHANUMERIC.has(bytes[at]);
        hash = counts ? HashCommon.mix(hash + (bytes[at] | TextPool.CASE_BIT)) : hash;
        anyChanges |= !counts || (bytes[at] & TextPool.CASE_BIT) == 0;
      }
      hashes[place] = hash;
    }
    if (!anyChanges) {
      return new int[0];
    }
    IntSet seen = new IntOpenHashSet(hashes.length);
    IntSet repeated = new IntOpenHashSet();
    for (int hash : hashes) {
      if (!seen.add(hash)) {
        repeated.add(hash);
      }
    }
    return IntStream.range(0, symbols.length)
        .filter(place -> repeated.contains(hashes[place]))
        .map(place -> symbols[place])
        .toArray();
  }

  /** What is compared of each text, kept because the same values stand under many columns. */
  private final Map<String, String> folded = new HashMap<>();

  /** Without {@code withSlips}, only the pairs that have the same letters. */
  List<Pair> among(List<String> texts, boolean withSlips) {
    List<Pair> pairs = new ArrayList<>();
    Map<String, Integer> whole = new HashMap<>();
    Map<String, Integer> shortened = new HashMap<>();
    for (int place = 0; place < texts.size(); place++) {
      String form = fold(texts.get(place));
      Integer same = whole.putIfAbsent(form, place);
      int near = same != null ? same : withSlips ? near(form, place, texts, shortened) : -1;
      if (near >= 0) {
        pairs.add(new Pair(near, place, same != null));
      }
    }
    return pairs;
  }

  /**
   * Files a text under its shortened forms, and returns an earlier one that is a slip away, or -1.
   */
  private int near(String form, int place, List<String> texts, Map<String, Integer> shortened) {
    if (form.length() < SHORTEST
        || form.length() > LONGEST
        || form.chars().filter(Character::isLetter).count() < SHORTEST) {
      return -1;
    }
    int found = -1;
    for (int at = 0; at <= form.length(); at++) {
      if (at == form.length() || Character.isLetter(form.charAt(at))) {
        Integer other =
            shortened.putIfAbsent(
                at == form.length() ? form : form.substring(0, at) + form.substring(at + 1), place);
        if (other != null && other != place && isSlip(texts.get(other), texts.get(place))) {
          found = other;
        }
      }
    }
    return found;
  }

  /** One letter more, less or other, or two exchanged; but not in a short code, as in "Type A". */
  private boolean isSlip(String first, String second) {
    return Spelling.isOneSlipApart(fold(first), fold(second))
        && !withoutCodes(first).equals(withoutCodes(second));
  }

  private static String withoutCodes(String text) {
    return text.replaceAll("(?<!\\p{L})\\p{L}{1,2}(?!\\p{L})|(?<=\\p{Ll})\\p{Lu}$|[\\s_-]", "");
  }

  private String fold(String text) {
    return folded.computeIfAbsent(text, NearSpellings::simplest);
  }

  private static String simplest(String text) {
    if (Character.isDigit(text.charAt(0)) && NUMBER.matcher(text).matches()) {
      return new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString();
    }
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    StringBuilder letters = new StringBuilder();
    for (int at = 0; at < plain.length(); at++) {
      char next = plain.charAt(at);
      boolean joinsWords =
          (next == '-' || next == '_')
              && at > 0
              && at + 1 < plain.length()
              && Character.isLetter(plain.charAt(at - 1))
              && Character.isLetter(plain.charAt(at + 1));
      int type = Character.getType(next);
      if (!joinsWords
          && !Character.isWhitespace(next)
          && type != Character.NON_SPACING_MARK
          && type != Character.FORMAT) {
        letters.append(next);
      }
    }
    // A cell may end like a sentence.
    int last = letters.length() - 1;
    boolean hasStop =
        last > 0
            && ".,;:".indexOf(letters.charAt(last)) >= 0
            && Character.isLetter(letters.codePointBefore(last));
    return letters.substring(0, hasStop ? last : last + 1);
  }
}
