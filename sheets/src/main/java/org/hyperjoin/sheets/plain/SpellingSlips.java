package org.hyperjoin.sheets.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Meter;

/** Finds names and values that are probably mistyped, or were meant as more than their text. */
final class SpellingSlips {

  /** A warning stays on one line of a terminal. */
  private static final int MOST_LISTED = 5;

  /** Within one column, shorter words that are a letter apart are usually both meant. */
  private static final int SHORTEST_SLIP_IN_ONE_TABLE = 5;

  /** Among more values, such as the names of people, some are a letter apart by chance. */
  private static final int MOST_TYPED_VALUES = 100;

  /** A column of a table. */
  private record Use(WrittenTable written, int column) {}

  /** Where the values of a variable stand. They are known by their indices. */
  private final class Occurrences {
    final Variable variable;
    final List<Use> columns;

    /** For each column, the values that it has. */
    final List<BitSet> mentions = new ArrayList<>();

    /** Made for the first message, since most variables get none. */
    private int[] counts = new int[0];

    private int[] firstRows = new int[0];

    Occurrences(Variable variable, List<Use> columns) {
      this.variable = variable;
      this.columns = columns;
      for (Use use : columns) {
        BitSet all = new BitSet();
        all.set(0, columns.size() == 1 ? variable.domain().size() : 0);
        meter.add(use.written().table().rows());
        mentions.add(columns.size() == 1 ? all : use.written().mentions(use.column(), model));
      }
    }

    /** The columns that have a value. */
    BitSet uses(int value) {
      BitSet having = new BitSet();
      for (int use = 0; use < columns.size(); use++) {
        having.set(use, mentions.get(use).get(value));
      }
      return having;
    }

    int count(int value) {
      tally();
      return counts[value];
    }

    /** The beginning of a message about a value, at the row that has it first. */
    String at(int value) {
      tally();
      return columns.get(uses(value).nextSetBit(0)).written().at(firstRows[value])
          + "under '"
          + variable.name()
          + "', ";
    }

    private void tally() {
      if (counts.length > 0) {
        return;
      }
      counts = new int[variable.domain().size()];
      firstRows = new int[counts.length];
      for (Use use : columns) {
        for (int row = 0; row < use.written().table().rows(); row++) {
          for (int symbol : use.written().symbols(row, use.column())) {
            int value = variable.domain().indexOf(symbol);
            firstRows[value] = counts[value]++ == 0 ? row : firstRows[value];
          }
        }
      }
    }
  }

  private final Model model;
  private final Slips slips;
  private final Meter meter;
  private final List<List<Use>> uses = new ArrayList<>();
  private final NearSpellings spellings = new NearSpellings();

  /** The domains in which no values are near each other. */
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
      Occurrences places = new Occurrences(model.variables().get(variable), uses.get(variable));
      if (!clean.contains(places.variable.domain())) {
        checkPairs(places);
      }
      checkValues(places);
      for (int use = 0; use < places.columns.size(); use++) {
        checkMentions(places, use);
      }
    }
  }

  private void checkNames() {
    List<String> names = model.variables().stream().map(Variable::name).toList();
    for (NearSpellings.Pair pair : spellings.among(names, true)) {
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

  private void checkPairs(Occurrences places) {
    Domain domain = places.variable.domain();
    boolean isTyped = domain.size() <= MOST_TYPED_VALUES;
    int[] symbols =
        isTyped
            ? places.variable.values()
            : NearSpellings.suspects(places.variable.values(), model.symbols().pool());
    List<String> texts = Arrays.stream(symbols).mapToObj(model.symbols()::get).toList();
    List<NearSpellings.Pair> near = spellings.among(texts, isTyped);
    if (near.isEmpty()) {
      clean.add(domain);
    }
    for (NearSpellings.Pair pair : near) {
      int first = domain.indexOf(symbols[pair.first()]);
      int second = domain.indexOf(symbols[pair.second()]);
      String longer =
          texts.get(
              texts.get(pair.first()).length() > texts.get(pair.second()).length()
                  ? pair.first()
                  : pair.second());
      boolean isRareWord =
          Math.min(places.count(first), places.count(second)) == 1
              && Math.max(places.count(first), places.count(second)) > 1
              && longer.length() >= SHORTEST_SLIP_IN_ONE_TABLE
              && longer.chars().anyMatch(Character::isLowerCase);
      // Where both stand side by side, 7 and 07 or m and M are codes.
      boolean areCodes =
          places.uses(first).equals(places.uses(second))
              && (places.columns.size() > 1 || longer.length() <= 2 || longer.matches("0\\d+"));
      if (pair.sameLetters()
          ? !areCodes
          : !places.uses(first).intersects(places.uses(second)) || isRareWord) {
        slips.refuse(
            Slips.Kind.NEAR,
            places.at(places.count(first) < places.count(second) ? first : second)
                + "the values "
                + nearly(texts, pair)
                + "; spell them alike if they are one");
      }
    }
  }

  private void checkValues(Occurrences places) {
    Domain domain = places.variable.domain();
    BitSet allowed = new BitSet();
    int allowing = 0;
    for (int use = 0; use < places.columns.size(); use++) {
      if (places.columns.get(use).written().table().allowed()) {
        allowed.or(places.mentions.get(use));
        allowing++;
      }
    }
    int expected = places.columns.size() > 1 ? Math.max(2, allowing) : 0;
    Formulas formulas = new Formulas(model.symbols(), places.variable);
    for (int symbol : places.variable.values()) {
      int value = domain.indexOf(symbol);
      String meaning =
          formulas.mayBeOne(symbol)
              ? formulas.meaning(
                  model.symbols().get(symbol), places.uses(value).cardinality() < expected)
              : null;
      if (meaning != null) {
        slips.refuse(
            Slips.Kind.FORMULA,
            places.at(value)
                + Words.quote(model.symbols().get(symbol))
                + " may be "
                + meaning
                + " or one value of that name; write the values as a|b, or * for any");
      } else if (!allowed.get(value)) {
        slips.refuse(
            Slips.Kind.BANNED,
            places.at(value)
                + Words.quote(model.symbols().get(symbol))
                + " occurs only in a forbidden table, so it may be mistyped; mend it, delete the"
                + " row, or list the value in a table of what is allowed");
      }
    }
  }

  private void checkMentions(Occurrences places, int use) {
    Variable variable = places.variable;
    Use column = places.columns.get(use);
    BitSet mentioned = places.mentions.get(use);
    int missing = variable.domain().size() - mentioned.cardinality();
    Table table = column.written().table();
    if (missing == 0
        || !table.allowed()
        || table.rows() == 0
        || column.written().hasStar(column.column())) {
      return;
    }
    StringJoiner first = new StringJoiner(", ");
    for (int place = 0, left = Math.min(MOST_LISTED, missing); left > 0; place++) {
      int symbol = variable.values()[place];
      if (!mentioned.get(variable.domain().indexOf(symbol))) {
        first.add("'" + model.symbols().get(symbol) + "'");
        left--;
      }
    }
    String listed =
        first + (missing > MOST_LISTED ? " and " + (missing - MOST_LISTED) + " more" : "");
    slips.warn(
        column.written().at(-1)
            + "the table never mentions "
            + listed
            + " under '"
            + variable.name()
            + "', so no solution has that");
  }
}
