package org.hyperjoin.sheets.product.values;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.sheet.Amount;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Marks;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/**
 * Judges text that nothing reads by what it holds. A supplier's name is a remark. A condition, a
 * mark, a date, a percentage or money was probably written to change an answer, so passing over it
 * would give a wrong one.
 */
public final class Remarks {
  private static final Pattern COMPARISON = Pattern.compile("[=<>≤≥≠]");
  private static final Pattern RULE =
      Pattern.compile("(?i)[=<>≤≥≠]|\\bin\\h*\\(|\\b(requires|excludes)\\b|^\\S+ has \\S+$");
  private static final Pattern CONDITION =
      Pattern.compile(
          "(?i)\\b(only|not|never|no|if|when|unless|requires?|needs?|must|excludes?|except|with|without|has|is|nur|nicht|wenn)\\b");

  /** What takes a row out of use, or makes a rule mere advice. */
  private static final Pattern WITHDRAWN =
      Pattern.compile(
          "(?i)off|in-?active|inaktiv|disabled|discontinued|obsolete|deleted|retired|withdrawn|expired|draft|sold"
              + " out|out of stock|un-?available|not (available|offered|active|allowed|for"
              + " sale)|forbidden|blocked|hidden|warning|soft|hint");

  private static final Pattern IN_USE =
      Pattern.compile(
          "(?i)(is ?)?(active|enabled|available|valid|offered|allowed|in ?stock|in ?use)\\??");
  private static final Pattern STATUS =
      Pattern.compile(
          "(?i).*(activ|abled|avail|valid|offer|allow|stock|status|sold|discont|obsol|hid|delet|used|sale).*");
  private static final Pattern DATE =
      Pattern.compile(
          "(.*\\D)?((19|20)\\d\\d[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.](19|20)\\d\\d|\\d\\d?/\\d\\d?/\\d\\d)(\\D.*)?|(19|20)\\d\\d-\\d\\d");

  /** These dates say when a row was written, and not when it counts. */
  private static final Pattern RECORD_KEEPING =
      Pattern.compile(
          "(?i).*(changed|modified|updated|edited|created|added|checked|reviewed|geändert).*");

  private static final Pattern SHARE = Pattern.compile("(?i).*(%|percent|prozent|\\bpct\\b).*");
  private static final Pattern BASIS =
      Pattern.compile("(?i)(per |/ ?)\\S+|percent(age)?|monthly|yearly");

  /** Shorter names are a slip away from too many words: part, port and cart. */
  private static final int SHORTEST_MISSPELT = 5;

  private final Names names;
  private final Set<String> options = new HashSet<>();
  private final Set<String> values = new HashSet<>();

  public Remarks(Names names) {
    this.names = names;
    Model model = names.model();
    for (Variable variable : model.variables()) {
      List<String> parts = List.of(Spelling.loose(variable.name()).split("/", 2));
      options.add(parts.get(0));
      values.addAll(parts.subList(1, parts.size()));
    }
    model.symbols().forEach(symbol -> values.add(Spelling.loose(symbol)));
    // These are also ordinary words and numbers.
    values.removeIf(
        value ->
            value.length() < 2
                || Marks.isYes(value)
                || Marks.isNo(value)
                || List.of("none", ProductDetails.ABSENT).contains(value)
                || Amount.isOne(value));
  }

  /** Whether text says something of options or values that sounds like a rule. */
  public boolean isCondition(String text) {
    List<String> words = Words.of(text.replaceAll("[^\\p{L}\\p{N}_-]", " "));
    Set<String> phrases = new HashSet<>();
    for (int last = 0; last < words.size(); last++) {
      for (int first = Math.max(0, last - 2); first <= last; first++) {
        phrases.add(Spelling.loose(String.join("", words.subList(first, last + 1))));
      }
    }
    boolean namesOption = !Collections.disjoint(phrases, options);
    return (namesOption && COMPARISON.matcher(text).find())
        || ((namesOption || phrases.stream().anyMatch(values::contains))
            && CONDITION.matcher(text).find());
  }

  /** Whether text has the signs of a rule in words, and not just its sound. */
  public boolean isRule(String text) {
    return RULE.matcher(text).find() && isCondition(text + " is");
  }

  /**
   * The error for a column that cannot be passed over.
   *
   * @param known the names of the columns that this kind of sheet can have
   * @param hasAttributes whether a column of numbers may be there for rules that are yet to come
   */
  public Optional<String> objection(
      Sheet sheet, int column, List<String> known, boolean hasAttributes) {
    String name = sheet.name(column);
    List<Row> rows = sheet.rowsWith(column);
    if (rows.isEmpty() || FieldNames.endsInRemark(name)) {
      return Optional.empty();
    }
    String begin = sheet.at(column) + "nothing reads the column " + Words.quote(name);
    String end = "end its name in 'note' if it is only for reading";
    String key = Spelling.loose(name).replaceAll("[-_]", "");
    for (String meant : known) {
      String other = Spelling.loose(meant);
      if (sheet.firstColumn(other) < 0
          && (key.equals(other + "s")
              || (other.length() >= SHORTEST_MISSPELT && Spelling.isOneSlipApart(key, other)))) {
        return Optional.of(begin + "; name it '" + meant + "' if that is meant, or " + end);
      }
    }
    return content(sheet, column, hasAttributes)
        .map(holds -> begin + ", but it holds " + holds + ", or " + end);
  }

  /** What makes a column more than a remark, and what to do with it. */
  private Optional<String> content(Sheet sheet, int column, boolean hasAttributes) {
    String name = sheet.name(column);
    List<String> cells = sheet.texts(column).distinct().toList();
    List<String> said =
        cells.stream()
            .filter(
                cell -> !Marks.isNo(cell) && (!Amount.isOne(cell) || cell.matches("(?s).*[1-9].*")))
            .toList();
    boolean holdsDates =
        sheet.rowsWith(column).stream().anyMatch(row -> row.cell(column).equals(Cell.DATE))
            || anyMatches(said, DATE);
    if (holdsDates && !RECORD_KEEPING.matcher(name).matches()) {
      return Optional.of("dates; delete the rows that no longer count");
    }
    if (anyMatches(said, BASIS)
        || (SHARE.matcher(name).matches() && !said.isEmpty())
        || said.stream().anyMatch(cell -> cell.endsWith("%") && Numbers.amount(cell) != null)) {
      return Optional.of(
          "percentages or rates; write them on a prices sheet, under 'percent' or 'formula'");
    }
    if (holdsMoney(name, said)) {
      return Optional.of("money; put what customers pay under 'price' or on a prices sheet");
    }
    if (FieldNames.isDescription(name)) {
      return Optional.empty();
    }
    if (holdsMarks(sheet, column, cells, hasAttributes) || anyMatches(cells, WITHDRAWN)) {
      return Optional.of("marks, which may switch rows off; delete the rows that do not count");
    }
    return holdsConditions(sheet, column, said)
        ? Optional.of("conditions; write them as rules")
        : Optional.empty();
  }

  private static boolean anyMatches(List<String> cells, Pattern pattern) {
    return cells.stream().anyMatch(pattern.asMatchPredicate());
  }

  /** Whether a column's name or its cells speak of money, and it has anything but zeros. */
  private boolean holdsMoney(String name, List<String> cells) {
    String currency = names.model().catalog().details().currency();
    return (FieldNames.isMoney(name)
            && (cells.size() > 1 || cells.stream().anyMatch(cell -> cell.matches("(?s).*\\d.*"))))
        || cells.stream()
            .flatMap(
                cell ->
                    Stream.ofNullable(
                        Amount.parse(cell.replaceFirst("\\h*(/|\\ba |\\bper ).*", ""))))
            .map(Amount::currency)
            .distinct()
            .anyMatch(
                word ->
                    Currencies.isSure(word)
                        || (!word.isEmpty()
                            && (word.equals(currency)
                                || (!word.matches("\\p{ASCII}+") && Currencies.isOne(word)))));
  }

  /** Where each row says that it is in use, the marks change nothing. */
  private static boolean holdsMarks(
      Sheet sheet, int column, List<String> cells, boolean hasAttributes) {
    String name = sheet.name(column);
    boolean areAllInUse =
        IN_USE.matcher(name).matches()
            && cells.stream().allMatch(Marks::isYes)
            && sheet.rowsWith(column).size() == sheet.body.size();
    boolean mayBeNumbers =
        cells.stream().allMatch(cell -> cell.matches("[01-]"))
            && (hasAttributes || !cells.contains("0"))
            && !STATUS.matcher(name).matches();
    return !areAllInUse
        && !mayBeNumbers
        && cells.stream().allMatch(cell -> Marks.isYes(cell) || Marks.isNo(cell));
  }

  /** A list of options, or of values that its row does not have, is a condition without words. */
  private boolean holdsConditions(Sheet sheet, int column, List<String> cells) {
    if (cells.isEmpty()) {
      return false;
    }
    boolean repeatsItsRows =
        sheet.rowsWith(column).stream()
            .anyMatch(
                row -> row.texts().stream().filter(row.text(column)::equalsIgnoreCase).count() > 1);
    return cells.stream().anyMatch(this::isCondition)
        || (!repeatsItsRows
            && cells.stream()
                .flatMap(cell -> Stream.of(cell.split("[|,;]", -1)))
                .map(Spelling::loose)
                .allMatch(piece -> options.contains(piece) || values.contains(piece)));
  }
}
