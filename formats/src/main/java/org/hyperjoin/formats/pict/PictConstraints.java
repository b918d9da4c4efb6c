package org.hyperjoin.formats.pict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;

/** Parses the constraints of a PICT model. NOT binds tighter than AND, and AND than OR. */
final class PictConstraints {
  /** A name in brackets, a string, a number or word, a sign of two characters, or any other. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\[(?:[^\\]\\\\\\n]|\\\\.)*+\\]|\"(?:[^\"\\\\\\n]|\\\\.)*+\"|[-+]?[\\w.]+|<>|<=|>=|\\S");

  private static final Map<String, Operator> RELATIONS =
      Map.of(
          "=",
          Operator.EQ,
          "<>",
          Operator.NE,
          "<",
          Operator.LT,
          "<=",
          Operator.LE,
          ">",
          Operator.GT,
          ">=",
          Operator.GE);

  private final String text;
  private final Map<String, Parameter> parameters;
  private final Source source;
  private final Matcher tokens;

  /** The next token, or nothing at the end, and where it begins. */
  private String next = "";

  private int start;
  private int nextLine;

  /** The line of the token that was taken last. */
  private int line;

  private int depth;

  PictConstraints(String text, int firstLine, Map<String, Parameter> parameters, Source source) {
    this.text = text;
    this.parameters = parameters;
    this.source = source;
    tokens = TOKEN.matcher(text);
    nextLine = firstLine;
  }

  void addTo(ModelBuilder model) {
    try {
      take();
      while (!next.isEmpty()) {
        int from = start;
        Expression rule = accept("IF") ? conditional() : disjunction();
        String name = String.join(" ", Words.of(text.substring(from, start)));
        expect(";");
        model.add(new Constraint.Formula(name, rule));
      }
    } catch (HyperjoinException failure) {
      throw source.locate(line, failure);
    }
  }

  private String take() {
    String taken = next;
    line = nextLine;
    int from = start;
    boolean found = tokens.find();
    next = found ? tokens.group() : "";
    start = found ? tokens.start() : text.length();
    nextLine += (int) text.substring(from, start).chars().filter(letter -> letter == '\n').count();
    return taken;
  }

  private boolean accept(String token) {
    return next.equalsIgnoreCase(token) && !take().isEmpty();
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw unexpected("'" + token + "'");
    }
  }

  private InputException unexpected(String wanted) {
    line = next.isEmpty() ? line : nextLine;
    return new InputException(
        "expected " + wanted + " but found " + (next.isEmpty() ? "the end" : Words.quote(next)));
  }

  private Expression conditional() {
    Expression condition = disjunction();
    expect("THEN");
    Expression then = Expression.call(Operator.IMP, condition, disjunction());
    return accept("ELSE")
        ? Expression.call(
            Operator.AND, then, Expression.call(Operator.OR, condition, disjunction()))
        : then;
  }

  private Expression disjunction() {
    return list(Operator.OR, () -> list(Operator.AND, this::clause));
  }

  private Expression list(Operator operator, Supplier<Expression> operand) {
    List<Expression> operands = new ArrayList<>();
    do {
      operands.add(operand.get());
    } while (accept(operator.name()));
    return operands.size() == 1 ? operands.get(0) : new Expression.Call(operator, operands);
  }

  private Expression clause() {
    if (++depth > Limits.FORMULA_DEPTH) {
      throw new LimitException(
          "a constraint is nested deeper than the limit of " + Limits.FORMULA_DEPTH);
    }
    Expression clause;
    if (accept("NOT")) {
      clause = Expression.call(Operator.NOT, clause());
    } else if (accept("(")) {
      clause = disjunction();
      expect(")");
    } else if (accept("IsNegative") || accept("IsPositive")) {
      throw new UnsupportedException("IsNegative and IsPositive are not supported");
    } else {
      Parameter parameter = parameter();
      clause = accept("NOT") ? Expression.call(Operator.NOT, term(parameter)) : term(parameter);
    }
    depth--;
    return clause;
  }

  private static String content(String enclosed) {
    return enclosed.substring(1, enclosed.length() - 1).replaceAll("\\\\(.)", "$1");
  }

  private Parameter parameter() {
    if (next.length() < 2 || !next.startsWith("[")) {
      throw unexpected("a parameter in brackets");
    }
    String name = content(take()).strip();
    Parameter parameter = parameters.get(name);
    if (parameter == null) {
      throw new InputException(
          "unknown parameter " + Words.quote(name) + Spelling.nearest(name, parameters.keySet()));
    }
    return parameter;
  }

  private Expression term(Parameter parameter) {
    if (accept("LIKE")) {
      String pattern = value(parameter);
      int[] values = parameter.like(pattern);
      if (values.length == 0) {
        source.warn(line, "no value of '" + parameter.name() + "' is like " + Words.quote(pattern));
      }
      return Expression.among(parameter.variable(), values);
    }
    if (accept("IN")) {
      expect("{");
      int[] listed = {};
      do {
        listed = Ranges.union(listed, equalTo(parameter, value(parameter)));
      } while (accept(","));
      expect("}");
      return Expression.among(parameter.variable(), listed);
    }
    Operator relation = RELATIONS.get(next);
    if (relation == null) {
      throw unexpected("a relation, LIKE or IN");
    }
    take();
    if (next.startsWith("[")) {
      return related(parameter, relation, parameter());
    }
    String value = value(parameter);
    if (relation == Operator.EQ || relation == Operator.NE) {
      Expression equals = Expression.among(parameter.variable(), equalTo(parameter, value));
      return relation == Operator.EQ ? equals : Expression.call(Operator.NOT, equals);
    }
    return Expression.among(parameter.variable(), parameter.compared(relation, value));
  }

  private static int[] equalTo(Parameter parameter, String text) {
    int[] values = parameter.compared(Operator.EQ, text);
    if (values.length == 0) {
      throw new InputException(
          "'"
              + parameter.name()
              + "' has no value "
              + Words.quote(text)
              + Spelling.nearest(text, parameter.values().values()));
    }
    return values;
  }

  private static Expression related(Parameter left, Operator relation, Parameter right) {
    if (left.isNumeric() != right.isNumeric()) {
      throw new InputException(
          "of '"
              + left.name()
              + "' and '"
              + right.name()
              + "', one holds numbers and the other text");
    }
    return new Expression.Call(
        Operator.OR,
        right.values().entrySet().stream()
            .map(
                value ->
                    Expression.call(
                        Operator.AND,
                        Expression.among(right.variable(), Ranges.of(value.getKey())),
                        Expression.among(
                            left.variable(), left.compared(relation, value.getValue()))))
            .toList());
  }

  /** A number or a string, whichever the parameter holds. */
  private String value(Parameter parameter) {
    if (parameter.isNumeric()
        ? !Parameter.isNumber(next)
        : next.length() < 2 || !next.startsWith("\"")) {
      throw unexpected(
          (parameter.isNumeric() ? "a number" : "text in double quotes")
              + ", as '"
              + parameter.name()
              + "' holds,");
    }
    return parameter.isNumeric() ? take() : content(take());
  }
}
