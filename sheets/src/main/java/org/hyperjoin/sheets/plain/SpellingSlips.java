package org.hyperjoin.sheets.plain;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Meter;
import org.jspecify.annotations.Nullable;

/** Finds names and values that are probably mistyped, or were meant as more than their text. */
final class SpellingSlips {

  /** A warning stays on one line of a terminal. */
  private static final int MOST_LISTED = 5;

  /** Within one column, shorter words that are a letter apart are usually both meant. */
  private static final int SHORTEST_SLIP_IN_ONE_TABLE = 5;

  /** Among more values, such as the names of people, some are a letter apart by chance. */
  private static final int MOST_TYPED_VALUES = 100;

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

  /** A column of a table. */
  private record Use(WrittenTable written, int column) {}

  /** Where a value stands under its variable. */
  private static final class Occurrences {
    final String firstPlace;
    final BitSet uses = new BitSet();
    int count;
    boolean allowed;

    Occurrences(String firstPlace) {
      this.firstPlace = firstPlace;
    }
  }

  private final Model model;
  private final Slips slips;
  private final Meter meter;
  private final List<List<Use>> uses = new ArrayList<>();
  private final NearSpellings spellings = new NearSpellings();

  /** The lists of values that drew no warning under a variable of one allowed table. */
  private final Set<Domain> clean = new HashSet<>();

  SpellingSlips(Model model, List<WrittenTable> tables, Slips slips, Meter meter) {
    this.model = model;
    this.slips = slips;
    this.meter = meter;
    model.variables().forEach(variable -> uses.add(new ArrayList<>(1)));
    for (WrittenTable written : tables) {
      for (int column = 0; column < written.scope().length; column++) {
        uses.get(written.scope()[column]).add(new Use(written, column));
      }
    }
  }

  void check() {
    checkNames();
    for (int variable = 0; variable < uses.size(); variable++) {
      Variable declared = model.variables().get(variable);
      List<Use> columns = uses.get(variable);
      boolean alone = columns.size() == 1 && columns.get(0).written().table().allowed();
      if (!alone || !clean.contains(declared.domain())) {
        List<String> texts =
            Arrays.stream(declared.values()).mapToObj(model.symbols()::get).toList();
        List<NearSpellings.Pair> near = spellings.among(texts);
        Set<String> known = new HashSet<>(texts);
        if (alone
            && near.isEmpty()
            && texts.stream().allMatch(text -> formula(text, known, false) == null)) {
          clean.add(declared.domain());
        } else {
          checkValues(declared, texts, near, columns);
        }
      }
    }
  }

  private void checkNames() {
    List<String> names = model.variables().stream().map(Variable::name).toList();
    for (NearSpellings.Pair pair : spellings.among(names)) {
      List<Use> first = uses.get(pair.first());
      List<Use> second = uses.get(pair.second());
      boolean together =
          first.stream()
              .anyMatch(
                  one ->
                      second.stream()
                          .anyMatch(other -> one.written().path().equals(other.written().path())));
      if (!together && (pair.sameLetters() || Math.min(first.size(), second.size()) == 1)) {
        slips.refuse(
            Slips.Kind.NEAR,
            (first.size() < second.size() ? first : second).get(0).written().at(-1)
                + "the columns "
                + nearly(names, pair)
                + "; spell them alike, or give them names that differ more");
      }
    }
  }

  private static String nearly(List<String> texts, NearSpellings.Pair pair) {
    return "'"
        + texts.get(pair.first())
        + "' and '"
        + texts.get(pair.second())
        + (pair.sameLetters()
            ? "' differ only in letter case, spacing, accents, punctuation or number style"
            : "' are nearly the same");
  }

  /** The occurrences of each of a variable's values, in the order of its values. */
  private List<Occurrences> occurrences(Variable variable, List<Use> columns) {
    Int2ObjectOpenHashMap<Occurrences> found = new Int2ObjectOpenHashMap<>();
    for (int use = 0; use < columns.size(); use++) {
      WrittenTable written = columns.get(use).written();
      meter.add(written.table().rows());
      for (int row = 0; row < written.table().rows(); row++) {
        for (int symbol : written.symbols(row, columns.get(use).column())) {
          Occurrences value = found.get(symbol);
          if (value == null) {
            value = new Occurrences(written.at(row));
            found.put(symbol, value);
          }
          value.count++;
          value.uses.set(use);
          value.allowed |= written.table().allowed();
        }
      }
    }
    return Arrays.stream(variable.values()).mapToObj(found::get).toList();
  }

  private void checkValues(
      Variable variable, List<String> texts, List<NearSpellings.Pair> near, List<Use> columns) {
    List<Occurrences> places = occurrences(variable, columns);
    String under = "under '" + variable.name() + "', ";
    for (NearSpellings.Pair pair : near) {
      Occurrences first = places.get(pair.first());
      Occurrences second = places.get(pair.second());
      String longer =
          texts.get(
              texts.get(pair.first()).length() > texts.get(pair.second()).length()
                  ? pair.first()
                  : pair.second());
      boolean isRareWord =
          Math.min(first.count, second.count) == 1
              && Math.max(first.count, second.count) > 1
              && longer.length() >= SHORTEST_SLIP_IN_ONE_TABLE
              && longer.chars().anyMatch(Character::isLowerCase);
      boolean areAlwaysTogether = first.uses.equals(second.uses);
      // Where both stand side by side, 7 and 07 or m and M are codes.
      boolean areCodes =
          areAlwaysTogether
              && (columns.size() > 1 || longer.length() <= 2 || longer.matches("0\\d+"));
      if (pair.sameLetters()
          ? !areCodes
          : texts.size() <= MOST_TYPED_VALUES
              && (!first.uses.intersects(second.uses) || isRareWord)) {
        slips.refuse(
            Slips.Kind.NEAR,
            (first.count < second.count ? first : second).firstPlace
                + under
                + "the values "
                + nearly(texts, pair)
                + "; spell them alike if they are one");
      }
    }
    Set<String> known = new HashSet<>(texts);
    long allowing = columns.stream().filter(use -> use.written().table().allowed()).count();
    for (int value = 0; value < texts.size(); value++) {
      Occurrences place = places.get(value);
      String meaning =
          formula(
              texts.get(value),
              known,
              columns.size() > 1 && place.uses.cardinality() < Math.max(2, allowing));
      String subject = place.firstPlace + under + Words.quote(texts.get(value));
      if (meaning != null) {
        slips.refuse(
            Slips.Kind.FORMULA,
            subject
                + " may be "
                + meaning
                + " or one value of that name; write the values as a|b, or * for any");
      } else if (!place.allowed) {
        slips.refuse(
            Slips.Kind.BANNED,
            subject
                + " occurs only in a forbidden table, so it may be mistyped; mend it, delete the"
                + " row, or list the value in a table of what is allowed");
      }
    }
    for (int use = 0; use < columns.size(); use++) {
      checkMentions(variable, texts, places, columns.get(use), use);
    }
  }

  /**
   * What a value may mean beside itself, or null. Bands such as 18-25 are plain values where the
   * variable has no numbers, and so is "not known" where it has no "known".
   *
   * @param dangles whether another table has the variable, but not this value
   */
  private static @Nullable String formula(String text, Set<String> known, boolean dangles) {
    if (text.equalsIgnoreCase("any")
        || (dangles && List.of("-", "–", "all").contains(text.toLowerCase(Locale.ROOT)))) {
      return "a wildcard";
    }
    if (text.chars().allMatch(Character::isLetterOrDigit)) {
      return null;
    }
    Matcher dashed = DASHED.matcher(text);
    if (RANGE.matcher(text).matches()
        || (dashed.matches()
            && Integer.parseInt(dashed.group(1)) < Integer.parseInt(dashed.group(2)))) {
      return text.contains("..")
              || known.stream().limit(MOST_TYPED_VALUES).anyMatch(other -> other.matches(NUMBER))
          ? "a range"
          : null;
    }
    Matcher negation = NEGATION.matcher(text);
    if (negation.matches()) {
      return LIST_SEPARATOR.splitAsStream(negation.group(1)).anyMatch(known::contains)
          ? "a negation"
          : null;
    }
    List<String> pieces = LIST_SEPARATOR.splitAsStream(text).toList();
    boolean isList =
        pieces.size() > 1
            && !text.matches(NUMBER + "(?: ?\\p{L}+)?")
            && (known.containsAll(pieces)
                || (dangles && !text.contains("/") && pieces.stream().anyMatch(known::contains)));
    return isList ? "a list" : null;
  }

  private void checkMentions(
      Variable variable, List<String> texts, List<Occurrences> places, Use column, int use) {
    Table table = column.written().table();
    List<String> missing =
        IntStream.range(0, texts.size())
            .filter(value -> !places.get(value).uses.get(use))
            .mapToObj(value -> "'" + texts.get(value) + "'")
            .toList();
    if (missing.isEmpty()
        || !table.allowed()
        || table.rows() == 0
        || IntStream.range(0, table.rows())
            .anyMatch(row -> table.cell(row, column.column()) == Table.ANY)) {
      return;
    }
    String listed =
        String.join(", ", missing.subList(0, Math.min(MOST_LISTED, missing.size())))
            + (missing.size() > MOST_LISTED
                ? " and " + (missing.size() - MOST_LISTED) + " more"
                : "");
    slips.warn(
        column.written().at(-1)
            + "the table never mentions "
            + listed
            + " under '"
            + variable.name()
            + "', so no solution has that");
  }
}
