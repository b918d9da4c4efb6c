package org.hyperjoin.sheets.sheet;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hyperjoin.formats.text.Words;

/** Tells a sheet that is written for people to read from one that holds a table. */
public final class Prose {
  /** Names that no table has. */
  private static final String SURE =
      "read[ _-]?me|lies ?mich|lisez-?moi|instructions|anleitung|how[ _-]to|change ?log|disclaimer";

  private static final Pattern SURE_NAME =
      Pattern.compile("(?i)(?<!\\p{L})(" + SURE + ")(?!\\p{L})");
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(?<!\\p{L})("
              + SURE
              + "|about|help|info|intro(duction)?|legend|cover (page|sheet))(?!\\p{L})");

  /** A cell with at least this many words is a sentence, since a value seldom has as many. */
  private static final int WORDS_OF_A_SENTENCE = 7;

  /** With a full stop or the like, fewer words will do. */
  private static final int WORDS_BEFORE_A_STOP = 3;

  /** A longer sheet is data, whatever it looks like. */
  private static final int MOST_ROWS = 1_000;

  private Prose() {}

  /** Whether a sheet is prose, in which case it gets a warning that it is passed over. */
  public static boolean isPassedOver(
      Grid grid, Predicate<String> isName, Consumer<String> warnings) {
    boolean isProse = looksLikeIt(grid) && !hasHeader(grid, isName);
    if (isProse) {
      warnings.accept(
          grid.at()
              + "this looks like prose, and is not read; end its name in 'notes' if that is right");
    }
    return isProse;
  }

  /** Whether the name says that a sheet is for people to read, whatever it holds. */
  public static boolean isNamedSo(String name) {
    return SURE_NAME.matcher(name).find();
  }

  /** Instructions may mention options too, but then beside a sentence about each. */
  private static boolean hasHeader(Grid grid, Predicate<String> isName) {
    return Sheet.top(grid).stream()
        .map(Row::texts)
        .anyMatch(
            row -> row.stream().anyMatch(isName) && row.stream().noneMatch(Prose::isSentence));
  }

  /**
   * Sentences under a one-word header are the values of an option, unless the name says otherwise.
   */
  public static boolean looksLikeIt(Grid grid) {
    List<Row> rows = grid.rows();
    if (rows.isEmpty() || rows.size() > MOST_ROWS) {
      return false;
    }
    long narrow = rows.stream().filter(row -> row.filled() == 1).count();
    boolean isNamedSo = NAME.matcher(grid.name()).find();
    if (!isNamedSo && 2 * narrow <= rows.size()) {
      return false;
    }
    long sentences =
        rows.stream().filter(row -> row.texts().stream().anyMatch(Prose::isSentence)).count();
    if (isNamedSo) {
      return 2 * sentences >= rows.size()
          || (narrow > 0 && (sentences > 0 || isNamedSo(grid.name())));
    }
    String first = String.join(" ", rows.get(0).texts());
    return 2 * sentences >= rows.size()
        && (Words.of(first).size() >= WORDS_BEFORE_A_STOP
            || NAME.matcher(first).find()
            || (rows.size() > 1 && rows.get(1).afterGap()));
  }

  /** A rule in words is none, since it must not be lost on a sheet with the wrong name. */
  private static boolean isSentence(String text) {
    int words = Words.of(text).size();
    return (words >= WORDS_OF_A_SENTENCE
            || (words >= WORDS_BEFORE_A_STOP && text.matches("(?s).*[.!?:]")))
        && !text.matches("(?s).*[=<>≤≥≠].*");
  }
}
