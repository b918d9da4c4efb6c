package org.hyperjoin.formats.dimacs;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Tally;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/** The lines of a CNF that change what is to be counted. None is passed over. */
final class Directives {
  /** The literals or variables of one line. */
  private record Listed(int line, int[] numbers) {}

  private record Weight(int line, Rational value) {}

  private final Source source;
  private final List<Listed> shown = new ArrayList<>();
  private final List<Listed> independent = new ArrayList<>();
  private final Map<Integer, Weight> weights = new LinkedHashMap<>();
  private Rational factor = Rational.ONE;
  private String type = "";
  private int typeLine;
  private long expectedShown = -1;
  private int headerLine;

  Directives(Source source) {
    this.source = source;
  }

  /** Takes note of a comment if it says how to count. */
  void comment(List<String> words, int line) {
    if (words.size() < 3) {
      return;
    }
    String kind = words.get(1);
    List<String> rest = words.subList(3, words.size());
    if (kind.equals("t") && words.get(2).contains("mc")) {
      type = words.get(2);
      typeLine = line;
      if (!List.of("mc", "wmc", "pmc", "pwmc", "wpmc").contains(type)) {
        throw new UnsupportedException("counting of the type '" + type + "' is not supported");
      }
    } else if (kind.equals("p") && words.get(2).equals("show")) {
      shown.add(listed(rest, line));
    } else if (kind.equals("p") && words.get(2).equals("weight")) {
      weigh(rest, line);
    } else if (kind.equals("ind") && Words.isInteger(words.get(2))) {
      independent.add(listed(words.subList(2, words.size()), line));
    } else {
      other(words);
    }
  }

  /**
   * Some projected files give the number of their shown variables as a third number in the header.
   */
  void expectShown(long count, int line) {
    expectedShown = count;
    headerLine = line;
  }

  private void other(List<String> words) {
    String kind = words.get(1);
    if (kind.equalsIgnoreCase("must") && words.get(2).equalsIgnoreCase("multiply")) {
      factor = factor.times(factor(String.join(" ", words.subList(3, words.size()))));
    } else if (kind.equals("weights") && !Character.isLetter(words.get(2).charAt(0))) {
      throw new UnsupportedException(
          "weights in the style of miniC2D are not supported; write them as 'c p weight LITERAL"
              + " WEIGHT 0'");
    } else if (kind.equals("p")
        && words.size() > 3
        && !words.get(2).equals("cnf")
        && words.get(words.size() - 1).equals("0")) {
      throw new InputException(
          "the line 'c p "
              + words.get(2)
              + "' is not known; write 'c p show' or 'c p weight', or delete it");
    } else if (kind.matches("(?i)show|ind|weight")
        && words.get(words.size() - 1).equals("0")
        && words.size() > 3
        && Words.isInteger(words.get(2))) {
      throw new InputException(
          "the line 'c "
              + kind
              + "' may be a comment or say what to count; write 'c p show', 'c p weight' or 'c"
              + " ind', or delete it");
    }
  }

  /** Preprocessors write a power as {@code BY 2**3}, or a number that may be followed by a 0. */
  private static Rational factor(String text) {
    Matcher parts =
        Pattern.compile(
                "(?i)(?:by )?(?:(\\d{1,9}) ?(?:\\*\\*|\\^) ?(\\d{1,9})|([-+\\d./e]+))(?: 0)?")
            .matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "expected a factor such as 'c MUST MULTIPLY BY 2**3' but found " + Words.quote(text));
    }
    if (parts.group(3) != null) {
      return Rational.parse(parts.group(3));
    }
    BigInteger base = new BigInteger(parts.group(1));
    long exponent = Long.parseLong(parts.group(2));
    if ((base.bitLength() - 1) * exponent > Limits.VARIABLES) {
      throw new LimitException("the factor is over the limit of " + Limits.VARIABLES + " bits");
    }
    return new Rational(base.pow((int) exponent), BigInteger.ONE);
  }

  private static Listed listed(List<String> words, int line) {
    boolean closed = !words.isEmpty() && words.get(words.size() - 1).equals("0");
    return new Listed(
        line,
        words.subList(0, words.size() - (closed ? 1 : 0)).stream()
            .mapToInt(Words::integer)
            .toArray());
  }

  private void weigh(List<String> words, int line) {
    if (words.size() < 2 || words.size() > 3 || (words.size() == 3 && !words.get(2).equals("0"))) {
      throw new InputException("expected 'c p weight LITERAL WEIGHT 0'");
    }
    Weight weight = new Weight(line, Rational.parse(words.get(1)));
    Weight earlier = weights.put(Words.integer(words.get(0)), weight);
    if (earlier != null && !earlier.value().equals(weight.value())) {
      throw new InputException(
          "literal " + words.get(0) + " has another weight in line " + earlier.line());
    }
  }

  /** Refuses a line that begins with the letter of an extension of the format. */
  static void refuseExtension(List<String> words) {
    String feature =
        switch (words.get(0)) {
          case "a", "e", "r" -> "quantifiers (QDIMACS)";
          case "w" -> "weights in the style of Cachet";
          case "vp" -> "projections (vp)";
          case "k" -> "cardinality constraints (KNF)";
          case "b" -> "threshold constraints (BNN)";
          default -> null;
        };
    if (feature != null
        && words.stream().skip(1).noneMatch(word -> Character.isLetter(word.charAt(0)))) {
      throw new UnsupportedException(feature + " are not supported");
    }
  }

  /** What the lines ask for, in a file of {@code count} variables. */
  Tally tally(int count) {
    long listed =
        (shown.isEmpty() ? independent : shown)
            .stream().flatMapToInt(line -> Arrays.stream(line.numbers())).distinct().count();
    if (expectedShown >= 0 && expectedShown != listed) {
      throw source.error(
          headerLine,
          "the header's third number is "
              + expectedShown
              + ", but the file shows "
              + listed
              + " variables; mend the number or the list, or delete the number");
    }
    if (!type.isEmpty()
        && (type.contains("p") == shown.isEmpty() || (!type.contains("w") && !weights.isEmpty()))) {
      throw source.error(
          typeLine,
          "the type '"
              + type
              + "' does not fit the file's 'c p show' and 'c p weight' lines; mend the type, or"
              + " delete those lines");
    }
    int[] projection = variables(shown, count);
    IntSet visible = new IntOpenHashSet(projection == null ? new int[0] : projection);
    Map<Choice, Rational> weighed = new LinkedHashMap<>();
    if (type.contains("w") && count > 0) {
      // A weighted count is asked for, even if every weight is 1.
      weighed.put(new Choice(0, 1), Rational.ONE);
    }
    Set<String> said = new HashSet<>();
    weights.forEach(
        (literal, weight) -> {
          int variable = variable(Math.abs(literal), count, weight.line());
          weighed.put(new Choice(variable, literal > 0 ? 1 : 0), weight.value());
          if (projection != null
              && !visible.contains(variable)
              && !weight.value().equals(Rational.ONE)
              && said.add("hidden")) {
            source.warn(
                weight.line(),
                "variable "
                    + (variable + 1)
                    + " is not shown, so its weight does not count, nor that of any other such");
          }
          if (!weights.containsKey(-literal)) {
            weighed.put(new Choice(variable, literal > 0 ? 0 : 1), complement(literal, weight));
            if (said.add("lone")) {
              source.warn(
                  weight.line(),
                  "literal "
                      + -literal
                      + " has no weight, so it gets 1 minus that of "
                      + literal
                      + ", and so does any other such");
            }
          }
        });
    return new Tally(projection, weighed, variables(independent, count), factor, false);
  }

  private Rational complement(int literal, Weight weight) {
    BigInteger above = weight.value().numerator();
    BigInteger below = weight.value().denominator();
    if (above.signum() < 0 || above.compareTo(below) > 0) {
      throw source.error(
          weight.line(),
          "literal "
              + -literal
              + " needs a weight too, because that of "
              + literal
              + " is no probability");
    }
    return new Rational(below.subtract(above), below);
  }

  private int @Nullable [] variables(List<Listed> lines, int count) {
    return lines.isEmpty()
        ? null
        : lines.stream()
            .flatMapToInt(
                listed ->
                    Arrays.stream(listed.numbers())
                        .map(number -> variable(number, count, listed.line())))
            .distinct()
            .toArray();
  }

  private int variable(int number, int count, int line) {
    if (number < 1 || number > count) {
      throw source.error(
          line, number + " is not one of the " + count + " variables that the header declares");
    }
    return number - 1;
  }
}
