package org.hyperjoin.formats.dimacs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Variable;

/**
 * The names that comments such as {@code c 12 Wifi} give, told apart from prose that looks alike.
 */
final class VariableNames {
  /** What the head of a file counts, as in {@code c 20 variables}. */
  private static final Set<String> COUNTED =
      Set.of(
          "variable",
          "variables",
          "vars",
          "clause",
          "clauses",
          "literals",
          "constraints",
          "gates",
          "inputs",
          "outputs",
          "latches",
          "nodes",
          "edges",
          "vertices",
          "solution",
          "solutions",
          "models",
          "features",
          "colors",
          "colours",
          "pigeons",
          "holes",
          "queens",
          "bits",
          "steps",
          "units",
          "atoms",
          "rows",
          "columns");

  /** More digits than this cannot number a variable. */
  private static final int MOST_DIGITS = 8;

  private record Candidate(int number, String name, int line) {
    boolean counts() {
      int end = 0;
      while (end < name.length() && Character.isLetter(name.charAt(end))) {
        end++;
      }
      boolean wordEnds = end == name.length() || " \t,;.".indexOf(name.charAt(end)) >= 0;
      return wordEnds && COUNTED.contains(name.substring(0, end).toLowerCase(Locale.ROOT));
    }
  }

  private final List<Candidate> candidates = new ArrayList<>();

  void hear(List<String> words, String text, int line) {
    if (words.size() < 3 || words.get(0).length() > 1) {
      return;
    }
    // Feature model tools mark variables that they made up with a dollar sign.
    String written = words.get(1);
    String number = written.endsWith("$") ? written.substring(0, written.length() - 1) : written;
    // The classic files have indented statistics, such as "c    1027 clauses".
    if (Words.isInteger(number)
        && number.length() <= MOST_DIGITS
        && text.strip().startsWith(written, 2)) {
      candidates.add(
          new Candidate(
              Integer.parseInt(number),
              text.substring(text.indexOf(written) + written.length()).strip(),
              line));
    }
  }

  /** Declares the variables, each under its name or else its number. */
  void declare(int count, ModelBuilder model, Source source) {
    Map<Integer, Candidate> named = chosen(count, source);
    Set<String> seen = new HashSet<>();
    Set<String> repeated =
        named.values().stream()
            .map(Candidate::name)
            .filter(name -> !seen.add(name))
            .collect(Collectors.toSet());
    for (int number = 1; number <= count; number++) {
      Candidate given = named.get(number);
      String wanted = given == null ? Integer.toString(number) : given.name();
      // A name that two variables have must choose neither.
      String name = repeated.contains(wanted) ? wanted + "#" + number : wanted;
      while (model.find(name) >= 0) {
        name += "#" + number;
      }
      if (!name.equals(wanted)) {
        source.warn(
            given == null ? 1 : given.line(),
            "two variables are named '"
                + wanted
                + "', so variable "
                + number
                + " goes by '"
                + name
                + "'");
      }
      model.declare(Variable.integer(name, Domain.BOOLEAN));
    }
  }

  /**
   * Real names come for most variables. Only then may one hold spaces, or be a word like "inputs".
   */
  private Map<Integer, Candidate> chosen(int count, Source source) {
    Map<Integer, Candidate> named = new HashMap<>();
    List<Candidate> counting = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (candidate.number() < 1 || candidate.number() > count) {
        continue;
      }
      if (candidate.counts()) {
        counting.add(candidate);
      } else {
        Candidate first = named.putIfAbsent(candidate.number(), candidate);
        if (first != null
            && !first.name().equals(candidate.name())
            && !candidate.name().contains(" ")) {
          source.warn(
              candidate.line(),
              "variable "
                  + candidate.number()
                  + " is named twice, and goes by '"
                  + first.name()
                  + "'");
        }
      }
    }
    if (2 * named.size() < count) {
      named.values().removeIf(candidate -> candidate.name().contains(" "));
    } else {
      counting.forEach(candidate -> named.putIfAbsent(candidate.number(), candidate));
    }
    return named;
  }
}
