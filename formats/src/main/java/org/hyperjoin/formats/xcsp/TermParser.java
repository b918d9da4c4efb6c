package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.global.Phrases;

/** Parses lists of terms: numbers, symbols, variables, compact lists, parameters and formulas. */
final class TermParser extends TypedTerms {
  private final ModelBuilder model;
  private final Declarations declarations;

  private List<Argument> arguments = List.of();
  private boolean hasLiterals;
  private int firstRest;
  private Map<String, Expression> parameters = Map.of();
  private String text = "";
  private int at;

  TermParser(ModelBuilder model, Declarations declarations) {
    super(model);
    this.model = model;
    this.declarations = declarations;
  }

  static boolean isSymbol(String word) {
    return Character.isLetter(word.charAt(0)) || word.charAt(0) == '_';
  }

  /**
   * Sets what {@code %0}, {@code %1} and so on stand for, and from where {@code %...} takes the
   * rest.
   */
  void bind(List<Argument> actual, int rest) {
    hasLiterals = false;
    for (Argument argument : actual) {
      hasLiterals |= argument instanceof Argument.Literal;
    }
    arguments = actual;
    firstRest = rest;
  }

  /** Sets what the parameters of an XCSP 2 predicate stand for. */
  void bind(Map<String, Expression> named) {
    parameters = named;
  }

  /** Terms apart by white space or commas. */
  List<Expression> list(String source) {
    text = withLiterals(source);
    at = 0;
    List<Expression> terms = new ArrayList<>();
    while (peek() >= 0) {
      if (!accept(',')) {
        term(terms, 0, true);
      }
    }
    return terms;
  }

  /** The content of {@code <args>}, in which a range, a set or a condition is one argument. */
  List<Argument> arguments(String source) {
    text = source;
    at = 0;
    List<Argument> given = new ArrayList<>();
    List<Expression> terms = new ArrayList<>();
    while (peek() >= 0) {
      int end = endOfLiteral();
      if (end > at) {
        given.add(new Argument.Literal(text.substring(at, end)));
        at = end;
      } else if (!accept(',')) {
        terms.clear();
        term(terms, 0, true);
        for (Expression term : terms) {
          given.add(new Argument.Term(term));
        }
      }
    }
    return given;
  }

  /**
   * Where the range, set or condition that begins here ends. If none does, it ends where it begins.
   */
  private int endOfLiteral() {
    char first = text.charAt(at);
    int end = at;
    if (first == '{' || first == '(' || text.startsWith("set(", at)) {
      end = text.indexOf(first == '{' ? '}' : ')', at) + 1;
      if (end == 0) {
        throw unexpected();
      }
      return end;
    }
    while (!Character.isLetter(first)
        && end < text.length()
        && text.charAt(end) > ' '
        && text.charAt(end) != ',') {
      end++;
    }
    return first != '_' && text.substring(at, end).contains("..") ? end : at;
  }

  /** The text with each parameter that stands for a range, a set or a condition spelled out. */
  String withLiterals(String source) {
    if (!hasLiterals) {
      return source;
    }
    return Pattern.compile("%(\\.\\.\\.|\\d{1,9})")
        .matcher(source)
        .replaceAll(
            parameter ->
                Matcher.quoteReplacement(
                    (parameter.group(1).equals("...")
                            ? IntStream.range(firstRest, arguments.size())
                            : IntStream.of(Integer.parseInt(parameter.group(1))))
                        .mapToObj(
                            index ->
                                index < arguments.size()
                                        && arguments.get(index) instanceof Argument.Literal literal
                                    ? literal.text()
                                    : "%" + index)
                        .collect(Collectors.joining(","))));
  }

  /**
   * A list in which each {@code *}, and if wanted each hole of an array, keeps its place as
   * nothing.
   */
  List<Optional<Expression>> padded(String source, boolean keepsHoles) {
    List<Optional<Expression>> places = new ArrayList<>();
    for (String word : Words.of(source)) {
      if (word.startsWith("*")) {
        places.addAll(
            Collections.nCopies(
                word.equals("*") ? 1 : list("0" + word.substring(1)).size(), Optional.empty()));
      } else if (keepsHoles && word.contains("[") && model.find(word) < 0) {
        for (int variable : declarations.resolve(word).variables()) {
          places.add(
              variable < 0 ? Optional.empty() : Optional.of(new Expression.Reference(variable)));
        }
      } else {
        list(word).forEach(term -> places.add(Optional.of(term)));
      }
    }
    return places;
  }

  Expression one(String source) {
    List<Expression> terms = list(source);
    if (terms.size() != 1) {
      throw new InputException("expected one term but found " + Words.quote(source.strip()));
    }
    return terms.get(0);
  }

  /** Rows written as tuples, or as one compact list that ranges over two dimensions. */
  List<List<Expression>> matrix(String source) {
    List<List<Expression>> rows = new ArrayList<>();
    text = withLiterals(source);
    at = 0;
    while (accept('(')) {
      rows.add(operands(0, 0, ')'));
    }
    if (rows.isEmpty()) {
      Declarations.Cells cells = declarations.resolve(source.strip());
      List<Expression> all = list(source);
      int ranged = cells.dimensions().length;
      if (ranged < 1 || ranged > 2 || all.size() != cells.variables().length) {
        throw new InputException(Words.quote(source.strip()) + " is not a whole matrix");
      }
      int width = ranged == 1 ? 1 : cells.dimensions()[1];
      for (int from = 0; from < all.size(); from += width) {
        rows.add(all.subList(from, from + width));
      }
    }
    if (peek() >= 0) {
      throw unexpected();
    }
    return Phrases.requireSameLength(rows);
  }

  int[] variables(List<Expression> terms) {
    int[] scope = new int[terms.size()];
    for (int i = 0; i < scope.length; i++) {
      if (!(terms.get(i) instanceof Expression.Reference reference)) {
        throw new UnsupportedException(
            "a number or formula in the list of an automaton is not supported");
      }
      scope[i] = reference.variable();
    }
    return scope;
  }

  /**
   * Reads one term, or the several that a compact list stands for.
   *
   * @param takesSets whether a range or a set may stand here for its members
   */
  private void term(List<Expression> into, int depth, boolean takesSets) {
    String word = accept('{') ? "{" : word();
    boolean opens =
        at < text.length()
            && (depth > 0 || parameters.size() > 0 ? peek() : text.charAt(at)) == '(';
    boolean isSet = word.equals("{") || (opens && word.equals("set"));
    if (!takesSets && (isSet || isRange(word))) {
      throw new InputException(
          "in a formula, a range or a set can only follow the first operand of 'in' or 'notin'");
    }
    if (depth >= Limits.FORMULA_DEPTH && (opens || isSet)) {
      throw new LimitException(
          "a formula is nested deeper than the limit of "
              + Limits.FORMULA_DEPTH
              + "; give and, or and add more operands instead");
    }
    if (word.equals("{")) {
      into.addAll(operands(depth + 1, 0, '}'));
    } else if (opens) {
      at++;
      List<Expression> operands =
          operands(
              depth + 1,
              isSet
                  ? 0
                  : word.equalsIgnoreCase("in") || word.equalsIgnoreCase("notin")
                      ? 1
                      : Integer.MAX_VALUE,
              ')');
      into.addAll(isSet ? operands : List.of(apply(word, operands)));
    } else {
      atom(word, into);
    }
  }

  private static boolean isRange(String word) {
    return !isSymbol(word) && word.charAt(0) != '%' && word.contains("..");
  }

  private void atom(String word, List<Expression> into) {
    if (word.charAt(0) == '%') {
      into.addAll(argument(word));
    } else if (parameters.containsKey(word)) {
      into.add(parameters.get(word));
    } else if (model.find(word) >= 0) {
      into.add(new Expression.Reference(model.find(word)));
    } else if (!isSymbol(word)) {
      numbers(word, into);
    } else if (model.findSymbol(word) >= 0) {
      into.add(symbol(word));
    } else if (word.equals("true") || word.equals("false")) {
      into.add(new Expression.Constant(word.equals("true") ? 1 : 0));
    } else {
      for (int variable : declarations.resolve(word).variables()) {
        if (variable >= 0) {
          into.add(new Expression.Reference(variable));
        }
      }
    }
  }

  /** A number, a run such as {@code 0x3} for three zeros, or an interval. */
  private void numbers(String word, List<Expression> into) {
    int times = word.indexOf('x');
    if (word.contains("..")) {
      for (int value : Ranges.values(Domain.ofRanges(Words.ranges(List.of(word))).ranges())) {
        into.add(new Expression.Constant(value));
      }
    } else if (times > 0) {
      int count = Words.integer(word.substring(times + 1));
      if (count < 0) {
        throw new InputException(Words.quote(word) + " repeats a value a negative number of times");
      }
      if (count > Limits.VARIABLES) {
        throw new LimitException(
            Words.quote(word)
                + " repeats a value more often than the limit of "
                + Limits.VARIABLES);
      }
      into.addAll(
          Collections.nCopies(
              count, new Expression.Constant(Words.longInteger(word.substring(0, times)))));
    } else {
      into.add(new Expression.Constant(Words.longInteger(word)));
    }
  }

  private List<Expression> argument(String word) {
    if (word.equals("%...") && firstRest <= arguments.size()) {
      return arguments.subList(firstRest, arguments.size()).stream()
          .map(rest -> ((Argument.Term) rest).term())
          .toList();
    }
    int index = Words.isInteger(word.substring(1)) ? Words.integer(word.substring(1)) : -1;
    if (index < 0
        || index >= arguments.size()
        || !(arguments.get(index) instanceof Argument.Term given)) {
      throw new InputException("no argument is given for " + Words.quote(word));
    }
    return List.of(given.term());
  }

  private Expression apply(String name, List<Expression> operands) {
    if (name.equalsIgnoreCase("notin")) {
      return call(Operator.NOT, call(Operator.IN, operands));
    }
    for (Operator operator : Operator.values()) {
      if (!operator.isGlobal() && operator.name().equalsIgnoreCase(name)) {
        boolean chained =
            operands.size() > 2
                && List.of(Operator.LT, Operator.LE, Operator.GE, Operator.GT).contains(operator);
        return chained
            ? call(
                Operator.AND,
                IntStream.range(1, operands.size())
                    .mapToObj(i -> call(operator, operands.get(i - 1), operands.get(i)))
                    .toList())
            : call(operator, operands);
      }
    }
    throw new UnsupportedException("the operator " + Words.quote(name) + " is not supported");
  }

  /** Reads up to a closing bracket. Ranges and sets may stand from the given place on. */
  private List<Expression> operands(int depth, int firstSet, char closing) {
    List<Expression> operands = new ArrayList<>();
    if (accept(closing)) {
      return operands;
    }
    do {
      term(operands, depth, operands.size() >= firstSet);
    } while (accept(',') || (closing == '}' && peek() >= 0 && peek() != closing));
    if (!accept(closing)) {
      throw unexpected();
    }
    return operands;
  }

  private String word() {
    peek();
    int start = at;
    while (at < text.length() && text.charAt(at) > ' ' && "(),}".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    if (at == start) {
      throw unexpected();
    }
    return text.substring(start, at);
  }

  private boolean accept(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private int peek() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at < text.length() ? text.charAt(at) : -1;
  }

  private InputException unexpected() {
    return new InputException(
        at < text.length()
            ? "unexpected " + Words.quote(text.substring(at).strip())
            : Words.quote(text.strip()) + " ends early");
  }
}
