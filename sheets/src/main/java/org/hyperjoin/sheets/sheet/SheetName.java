package org.hyperjoin.sheets.sheet;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.hyperjoin.formats.text.Words;

/** What the name of a sheet says about its rows. */
public final class SheetName {
  /** Extensions, and the numbers that browsers and file managers give to copies. */
  private static final Pattern ENDINGS =
      Pattern.compile(
          "(\\.([ct]sv|txt|tab|dat|bak|gz|bz2|xz|lzma)|\\h*\\(\\d+\\))+$",
          Pattern.CASE_INSENSITIVE);

  /** What file managers and people add to the name of a copy or of another version. */
  private static final Pattern VERSION =
      Pattern.compile(
          "copy|of|kopie|von|copie|old|new|alt|neu|backup|final|draft|previous|current|v\\d+|(19|20)\\d\\d");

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

  /** In small letters, without the extension and a copy's number. */
  public List<String> words() {
    return words;
  }

  /** What the names of all copies and versions of the sheet have in common. */
  public List<String> stem() {
    return words.stream().filter(VERSION.asMatchPredicate().negate()).toList();
  }
}
