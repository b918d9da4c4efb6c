package org.hyperjoin.formats.sheet;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;

/** What the name of a sheet says about its rows. */
public final class SheetName {
  /** Extensions, and the numbers that browsers and file managers give to copies. */
  private static final Pattern ENDINGS =
      Pattern.compile(
          "(\\.([ct]sv|txt|tab|dat|bak|gz|bz2|xz|lzma)|\\h*\\(\\d+\\))+$",
          Pattern.CASE_INSENSITIVE);

  /** Other words for what may not be combined. */
  private static final Pattern BANNING =
      Pattern.compile(
          ".*\\b(not"
              + " (allowed|permitted|possible|compatible|valid)|disallowed|prohibited|banned|invalid|excluded|exclusions?|incompatib\\w+|conflicts?|blacklist|verboten\\w*)\\b.*");

  private final List<String> words;
  private final String fileName;

  public SheetName(String fileName) {
    this.fileName = fileName;
    String stem = ENDINGS.matcher(fileName.toLowerCase(Locale.ROOT)).replaceFirst("");
    words =
        Words.of(
            stem.replaceFirst("(\\.forbidden)\\.[ct]sv.*", "$1")
                .replaceAll("[^\\p{L}\\p{N}]", " "));
  }

  /** The name as it is written, without the word for its role unless that is all. */
  public String subject() {
    return ENDINGS
        .matcher(fileName)
        .replaceFirst("")
        .replaceFirst("(?<=.)[^\\p{L}\\p{N})]+[\\p{L}\\p{N}]+$", "");
  }

  public boolean endsIn(String word) {
    return !words.isEmpty() && words.get(words.size() - 1).equals(word);
  }

  /** Whether the rows are the combinations that are not allowed. */
  public boolean isForbidden() {
    return endsIn("forbidden");
  }

  /** Whether the sheet is a matrix whose marks stand for the pairs that are not allowed. */
  public boolean isForbiddenMatrix() {
    return isForbidden() && words.size() > 1 && words.get(words.size() - 2).equals("matrix");
  }

  /**
   * Whether the name speaks of forbidding in a way that may mean the opposite of how it is read.
   */
  public boolean isDoubtful() {
    if (isForbidden()) {
      return words.size() > 1 && List.of("not", "non").contains(words.get(words.size() - 2));
    }
    return BANNING.matcher(String.join(" ", words)).matches()
        || words.stream()
            .anyMatch(
                word ->
                    word.contains("forbid")
                        || (word.length() > 6 && Spelling.distance(word, "forbidden") <= 2));
  }
}
