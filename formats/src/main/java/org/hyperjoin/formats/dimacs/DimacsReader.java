package org.hyperjoin.formats.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Text;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;

/** Reads DIMACS CNF as the classic files really are. The formats page lists what it forgives. */
public final class DimacsReader {
  /** A number of more characters may not fit a long, and is beyond any header anyway. */
  private static final int LONG_DIGITS = 18;

  private final Source source;
  private final Text text;

  /** The numbers after the header, with the line of each. */
  private final IntArrayList literals = new IntArrayList();

  private final IntArrayList lines = new IntArrayList();
  private final Directives directives;

  /** The places among the literals at which an XOR clause begins. */
  private final BitSet parities = new BitSet();

  private final VariableNames names = new VariableNames();
  private final Map<IntList, Table> conflicts = new HashMap<>();
  private final ModelBuilder model = new ModelBuilder();
  private int variableCount = -1;
  private long clauseCount;
  private int linesWithNumbers;
  private int emptyClauseLine;
  private int parityCount;

  private DimacsReader(Source source) throws IOException {
    this.source = source;
    text = source.text();
    directives = new Directives(source);
  }

  public static Model read(Source source) throws IOException {
    DimacsReader reader = new DimacsReader(source);
    try {
      reader.scan();
      reader.names.declare(reader.variableCount, reader.model, source);
      reader.addClauses();
    } catch (HyperjoinException failure) {
      throw source.locate(reader.text.linesPassed(), failure);
    }
    return reader.model.build(true).withTally(reader.directives.tally(reader.variableCount));
  }

  private void scan() throws IOException {
    for (String line = text.line(); line != null; line = text.line()) {
      List<String> words = Words.of(line);
      if (words.isEmpty()) {
        text.skipBlankLines();
      }
      char first = words.isEmpty() ? ' ' : words.get(0).charAt(0);
      if (first == '%') {
        skipRest();
        break;
      }
      if (first == 'c') {
        directives.comment(words, text.linesPassed());
        names.hear(words, line, text.linesPassed());
      } else if (first == 'p') {
        header(words);
      } else if (first != ' ') {
        numbers(words);
      }
    }
    if (variableCount < 0) {
      throw new InputException("the header 'p cnf VARIABLES CLAUSES' is missing");
    }
  }

  /** The SATLIB files end in a line with a percent sign and a stray 0. */
  private void skipRest() throws IOException {
    for (String line = text.line(); line != null; line = text.line()) {
      List<String> words = Words.of(line);
      if (words.size() > 1 && words.stream().allMatch(Words::isInteger)) {
        throw new InputException(
            "this clause stands after the line with %, which ends a file for some tools only;"
                + " delete that line, or all that follows it");
      }
    }
  }

  private void header(List<String> words) {
    if (words.size() > 1
        && List.of(
                "sat", "edge", "col", "knf", "cnf+", "pcnf", "gcnf", "inccnf", "xcnf", "xnf", "dnf")
            .contains(words.get(1))) {
      throw new UnsupportedException(
          "the DIMACS format '" + words.get(1) + "' is not supported, only cnf");
    }
    if (words.size() < 4
        || words.size() > 5
        || !words.get(1).equals("cnf")
        || words.get(2).startsWith("-")
        || words.get(3).startsWith("-")) {
      throw new InputException("expected the header 'p cnf VARIABLES CLAUSES'");
    }
    if (variableCount >= 0) {
      if (Words.longInteger(words.get(2)) != variableCount
          || Words.longInteger(words.get(3)) != clauseCount) {
        throw new InputException("a second header, which differs from the first");
      }
      source.warn(text.linesPassed(), "the header is given twice");
    }
    if (words.size() == 5) {
      directives.expectShown(Words.longInteger(words.get(4)), text.linesPassed());
    }
    model.reserve(Words.longInteger(words.get(2)));
    variableCount = Words.integer(words.get(2));
    clauseCount = Words.longInteger(words.get(3));
  }

  private void numbers(List<String> words) {
    if (words.get(0).charAt(0) == 'x'
        && (words.get(0).length() == 1 || Words.isInteger(words.get(0).substring(1)))) {
      beginParity(words);
    } else if (Character.isLetter(words.get(0).charAt(0))) {
      Directives.refuseExtension(words);
    }
    if (variableCount < 0) {
      throw new InputException(
          "expected the header 'p cnf VARIABLES CLAUSES' but found " + Words.quote(words.get(0)));
    }
    linesWithNumbers++;
    for (String word : words) {
      if (!Words.isInteger(word)) {
        throw new InputException(Words.quote(word) + " is not a literal");
      }
      if (word.length() > LONG_DIGITS || Math.abs(Long.parseLong(word)) > variableCount) {
        throw new InputException(
            "literal "
                + Words.quote(word)
                + " is beyond the "
                + variableCount
                + " variables that the header declares");
      }
      literals.add(Integer.parseInt(word));
      lines.add(text.linesPassed());
    }
  }

  /**
   * Takes the x off a line such as {@code x1 -2 0}, which says that an odd number of its literals
   * hold.
   */
  private void beginParity(List<String> words) {
    if (!literals.isEmpty() && literals.topInt() != 0) {
      throw new InputException(
          "an XOR clause begins here, but the clause before it lacks its closing 0");
    }
    parities.set(literals.size());
    parityCount++;
    words.set(0, words.get(0).substring(1));
    words.remove("");
    if (words.isEmpty()) {
      throw new InputException("an XOR clause lacks its literals");
    }
  }

  private void addClauses() {
    int terminated = 0;
    for (int i = 0; i < literals.size(); i++) {
      terminated += literals.getInt(i) == 0 ? 1 : 0;
    }
    boolean byLine = terminated < clauseCount && linesWithNumbers == clauseCount;
    if (byLine) {
      source.warn(
          text.linesPassed(),
          "some clauses lack their closing 0, so each line is read as a clause");
    }
    int found = splitClauses(byLine);
    // Some tools leave XOR clauses out of the header's count.
    found -= found - parityCount == clauseCount ? parityCount : 0;
    if (found > clauseCount && emptyClauseLine > 0) {
      throw source.error(
          emptyClauseLine,
          "this 0 ends an empty clause, which leaves no solution, but there are more clauses than"
              + " declared; delete it, or mend the header");
    }
    String counts = "the header declares " + clauseCount + " clauses, but the file has " + found;
    if (found < clauseCount) {
      throw new InputException(counts);
    }
    if (found > clauseCount) {
      source.warn(text.linesPassed(), counts + "; all are read");
    }
  }

  /** Adds the clauses, and returns their number. */
  private int splitClauses(boolean byLine) {
    int found = 0;
    int start = 0;
    for (int at = 0; at < literals.size(); at++) {
      boolean zero = literals.getInt(at) == 0;
      boolean lineEnds = at + 1 == literals.size() || lines.getInt(at + 1) != lines.getInt(at);
      if (byLine && zero && !lineEnds) {
        throw source.error(
            lines.getInt(at),
            "closing zeros are missing elsewhere, and this line holds two clauses");
      }
      if (zero || (byLine && lineEnds) || at + 1 == literals.size()) {
        if (!zero && !byLine) {
          source.warn(lines.getInt(at), "the last clause lacks its closing 0");
        }
        if (!zero || at > start || found < clauseCount || parities.get(start)) {
          emptyClauseLine = zero && at == start ? lines.getInt(at) : emptyClauseLine;
          addClause(start, zero ? at : at + 1);
          found++;
        } else {
          source.warn(
              lines.getInt(at),
              "an empty clause beyond the "
                  + clauseCount
                  + " that the header declares is ignored; if it is meant, there is no solution");
        }
        start = at + 1;
      }
    }
    return found;
  }

  private void addParity(int from, int to) {
    List<Expression> operands = new ArrayList<>();
    for (int literal : literals.subList(from, to).toIntArray()) {
      Expression variable = new Expression.Reference(Math.abs(literal) - 1);
      operands.add(literal > 0 ? variable : Expression.call(Operator.NOT, variable));
    }
    model.add(
        new Constraint.Formula(
            model.nextName(),
            new Expression.Call(operands.isEmpty() ? Operator.OR : Operator.XOR, operands)));
  }

  private void addClause(int from, int to) {
    if (parities.get(from)) {
      addParity(from, to);
      return;
    }
    int[] scope = new int[to - from];
    int[] falsifying = new int[to - from];
    for (int i = 0; i < scope.length; i++) {
      scope[i] = Math.abs(literals.getInt(from + i)) - 1;
      falsifying[i] = literals.getInt(from + i) < 0 ? 1 : 0;
    }
    Table table =
        conflicts.computeIfAbsent(
            IntArrayList.wrap(falsifying),
            row -> new Table(scope.length, 1, falsifying, new int[0][], false));
    model.add(new Constraint.Extension(model.nextName(), scope, table));
  }
}
