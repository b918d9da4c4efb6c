package org.hyperjoin.sheets.sheet;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;

/**
 * What the name and the titles of a sheet say about its rows: are they what is allowed, or what is
 * forbidden? A last word {@code allowed} or {@code forbidden} in the name settles it.
 */
public enum Polarity {
  /** Nothing is said, so the rows are allowed. */
  SILENT,
  /** A word such as "non" or "unsold" negates something, which need not be the rows. */
  HINTS_AT_BAN,
  ALLOWS,
  FORBIDS,
  /** It speaks of forbidding, but either reading is possible. */
  UNCLEAR;

  private static final String GRANTED =
      "allowed|permitted|possible|compatible|valid|available|offered|sold|supported|buildable|combinable";
  private static final Pattern BAN =
      word(
          "forbidden|disallowed|prohibited|banned|incompatible|unavailable|impossible|verboten\\p{L}*|(not|never)"
              + " ("
              + GRANTED
              + ")");
  private static final Pattern GRANT = word(GRANTED);
  private static final Pattern DOUBT =
      word(
          "not|never|nicht|nie|pas|cannot|\\p{L}+n t|no"
              + " ?gos?|except\\p{L}*|avoid\\p{L}*|forbid\\p{L}*|bans?|blocked|black"
              + " ?list\\p{L}*|deny|denied|illegal|invalid|exclu(de|ded|des|sions?)|incompatibilit\\p{L}+|conflict\\p{L}*|clash\\p{L}*|unzul\\p{L}+|ausschl\\p{L}+|gesperrt\\p{L}*|interdit\\p{L}*|prohib\\p{L}+|vietat\\p{L}|verboden");
  private static final Pattern HINT =
      word(
          "no|non|without|ohne|kein\\p{L}*|bad|out|off|restrict\\p{L}*|block\\p{L}*|(un|in|im|dis)\\p{L}{3,}(ed|ble|ig|lich)|unsold|obsolete|retired");

  /** A longer title is a sentence, whose ban may be about the rows that are not there. */
  private static final int MOST_WORDS_OF_A_HEADING = 4;

  /** The most slips in a misspelt "forbidden". */
  private static final int SLIPS = 2;

  private static Pattern word(String alternatives) {
    return Pattern.compile("(?<![^ ])(" + alternatives + ")(?![^ ])");
  }

  /** Words that also name a column are about an option, and say nothing of the rows. */
  public static Polarity of(Sheet sheet) {
    Set<String> own = new HashSet<>(words(String.join(" ", sheet.header.texts())));
    SheetName name = new SheetName(sheet.grid.name());
    List<String> last =
        name.words().subList(Math.max(0, name.words().size() - 2), name.words().size());
    if (name.endsIn("allowed") || name.endsIn("forbidden")) {
      boolean isNegated = List.of("not", "non", "never").contains(last.get(0));
      return name.endsIn("allowed")
          ? (isNegated ? FORBIDS : ALLOWS)
          : isNegated ? UNCLEAR : FORBIDS;
    }
    Polarity all = of(name.words(), own);
    for (String heading : sheet.headings()) {
      List<String> words = words(heading);
      Polarity said = of(words, own);
      if (words.size() > MOST_WORDS_OF_A_HEADING || heading.contains("=")) {
        // A sentence or a legend only confirms the name. Its "not" may be about anything.
        said = !BAN.matcher(String.join(" ", words)).find() || all == FORBIDS ? SILENT : UNCLEAR;
      }
      all = all.and(said);
    }
    return all;
  }

  private static List<String> words(String text) {
    return Words.of(text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", " "));
  }

  private static Polarity of(List<String> words, Set<String> own) {
    String text =
        words.stream().filter(word -> !own.contains(word)).collect(Collectors.joining(" "));
    String rest = BAN.matcher(text).replaceAll("");
    boolean grants = GRANT.matcher(rest).find();
    boolean hints = HINT.matcher(rest).find();
    if (DOUBT.matcher(rest).find()
        || Words.of(rest).stream()
            .anyMatch(word -> Spelling.distance(word, "forbidden") <= SLIPS)) {
      return UNCLEAR;
    }
    if (!rest.equals(text)) {
      return grants || hints ? UNCLEAR : FORBIDS;
    }
    return hints ? (grants ? UNCLEAR : HINTS_AT_BAN) : grants ? ALLOWS : SILENT;
  }

  private Polarity and(Polarity other) {
    boolean contradicts = EnumSet.of(this, other).equals(EnumSet.of(ALLOWS, FORBIDS));
    return contradicts ? UNCLEAR : compareTo(other) >= 0 ? this : other;
  }

  /**
   * Whether the writer must be asked.
   *
   * @param leavesValuesOut whether the rows, if allowed, leave some value in no solution
   */
  public boolean isInDoubt(boolean leavesValuesOut) {
    return this == UNCLEAR || (this == HINTS_AT_BAN && leavesValuesOut);
  }

  /** The cause for a sheet that {@link #isInDoubt}. */
  public static String question() {
    return "by its name or its title, the sheet may list what is allowed or what is forbidden; end"
        + " its name in 'allowed' or in 'forbidden', without a negation";
  }
}
