package org.hyperjoin.formats.features;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Rational;

/**
 * Parses one constraint of UVL by recursive descent. An attribute counts only while its feature is
 * chosen, and is 0 otherwise. Arithmetic is exact: each term is kept as a fraction of two integer
 * formulas.
 */
final class UvlFormula {
  private static final Expression ZERO = new Expression.Constant(0);
  private static final Expression ONE = new Expression.Constant(1);
  private static final Map<String, Operator> COMPARISONS =
      Map.of(
          "==",
          Operator.EQ,
          "!=",
          Operator.NE,
          "<",
          Operator.LT,
          "<=",
          Operator.LE,
          ">",
          Operator.GT,
          ">=",
          Operator.GE);

  /**
   * A test, or else a number: {@code above / below}, which has no value where {@code below} is 0.
   */
  private record Term(Expression above, Expression below, boolean isTest) {
    static Term test(Expression test) {
      return new Term(test, ONE, true);
    }

    Expression asTest() {
      if (!isTest) {
        throw new InputException("a number stands where a feature or a comparison belongs");
      }
      return above;
    }

    Term asNumber() {
      if (isTest) {
        throw new InputException(
            "a feature or a test stands where a number belongs; name an attribute, as in"
                + " Feature.price");
      }
      return this;
    }
  }

  private final UvlLine line;
  private final UvlFeatures features;
  private final String prefix;

  /** The root of the file that the constraint stands in. */
  private final int root;

  private int depth;

  UvlFormula(UvlLine line, UvlFeatures features, String prefix, int root) {
    this.root = root;
    this.line = line;
    this.features = features;
    this.prefix = prefix;
  }

  Expression read() {
    return equivalence().asTest();
  }

  private Term equivalence() {
    return chain("<=>", Operator.IFF, this::implication);
  }

  private Term implication() {
    return chain("=>", Operator.IMP, this::disjunction);
  }

  private Term disjunction() {
    return list("|", Operator.OR, this::conjunction);
  }

  private Term conjunction() {
    return list("&", Operator.AND, this::negation);
  }

  /** Operands that group to the left. */
  private Term chain(String sign, Operator operator, Supplier<Term> operand) {
    Term left = operand.get();
    for (int length = 1; line.accept(sign); length++) {
      FeatureModel.requireDepth(depth + length);
      left = Term.test(Expression.call(operator, left.asTest(), operand.get().asTest()));
    }
    return left;
  }

  private Term list(String sign, Operator operator, Supplier<Term> operand) {
    Term first = operand.get();
    if (!line.peek(0).equals(sign)) {
      return first;
    }
    List<Expression> operands = new ArrayList<>(List.of(first.asTest()));
    while (line.accept(sign)) {
      operands.add(operand.get().asTest());
    }
    return Term.test(new Expression.Call(operator, operands));
  }

  private Term nested(Supplier<Term> inner) {
    FeatureModel.requireDepth(++depth);
    Term term = inner.get();
    depth--;
    return term;
  }

  private Term negation() {
    return line.accept("!")
        ? Term.test(Expression.call(Operator.NOT, nested(this::negation).asTest()))
        : comparison();
  }

  private Term comparison() {
    Term left = sum();
    Operator comparison = COMPARISONS.get(line.peek(0));
    if (comparison == null) {
      return left;
    }
    line.take();
    Term difference = add(List.of(left.asNumber(), negated(sum())));
    Expression below = difference.below();
    if (below instanceof Expression.Constant constant && constant.value() > 0) {
      return Term.test(Expression.call(comparison, difference.above(), ZERO));
    }
    // The product has the sign of the quotient.
    return Term.test(
        Expression.call(
            Operator.AND,
            Expression.call(Operator.NE, below, ZERO),
            Expression.call(comparison, times(difference.above(), below), ZERO)));
  }

  private Term sum() {
    Term first = product();
    if (!line.peek(0).equals("+") && !line.peek(0).equals("-")) {
      return first;
    }
    List<Term> terms = new ArrayList<>(List.of(first.asNumber()));
    while (line.peek(0).equals("+") || line.peek(0).equals("-")) {
      terms.add(line.take().equals("+") ? product().asNumber() : negated(product()));
    }
    return add(terms);
  }

  /** Terms over constants share their least common denominator, so that a long sum stays linear. */
  private Term add(List<Term> terms) {
    BigInteger common = BigInteger.ONE;
    for (Term term : terms) {
      if (term.below() instanceof Expression.Constant below && below.value() != 0) {
        common =
            common.multiply(
                BigInteger.valueOf(below.value())
                    .abs()
                    .divide(common.gcd(BigInteger.valueOf(below.value()))));
      }
    }
    List<Expression> scaled = new ArrayList<>(List.of(ZERO));
    List<Term> others = new ArrayList<>();
    for (Term term : terms) {
      if (term.below() instanceof Expression.Constant below && below.value() != 0) {
        scaled.add(times(constant(common.divide(BigInteger.valueOf(below.value()))), term.above()));
      } else {
        others.add(term);
      }
    }
    Term sum = new Term(new Expression.Call(Operator.ADD, scaled), constant(common), false);
    FeatureModel.requireDepth(depth + 2 * others.size());
    for (Term other : others) {
      sum =
          new Term(
              Expression.call(
                  Operator.ADD,
                  times(sum.above(), other.below()),
                  times(other.above(), sum.below())),
              times(sum.below(), other.below()),
              false);
    }
    return sum;
  }

  private Term product() {
    Term left = primary();
    for (int length = 1; line.peek(0).equals("*") || line.peek(0).equals("/"); length++) {
      FeatureModel.requireDepth(depth + length);
      boolean divides = line.take().equals("/");
      Term right = primary().asNumber();
      Expression factor = divides ? right.below() : right.above();
      Expression divisor = divides ? right.above() : right.below();
      if (divides
          && !(right.below() instanceof Expression.Constant constant && constant.value() != 0)) {
        // A divisor without a value must leave the quotient without one.
        factor = times(factor, right.below());
        divisor = times(divisor, right.below());
      }
      left = new Term(times(left.asNumber().above(), factor), times(left.below(), divisor), false);
    }
    return left;
  }

  private static Term negated(Term term) {
    return new Term(
        times(new Expression.Constant(-1), term.asNumber().above()), term.below(), false);
  }

  private static Expression times(Expression left, Expression right) {
    if (left instanceof Expression.Constant first && right instanceof Expression.Constant second) {
      return constant(
          BigInteger.valueOf(first.value()).multiply(BigInteger.valueOf(second.value())));
    }
    return left.equals(ONE)
        ? right
        : right.equals(ONE) ? left : Expression.call(Operator.MUL, left, right);
  }

  private static Expression constant(BigInteger value) {
    return new Expression.Constant(Words.longInteger(value.toString()));
  }

  private static Term number(Rational value, Expression factor) {
    return new Term(
        times(constant(value.numerator()), factor), constant(value.denominator()), false);
  }

  private Term primary() {
    if (line.accept("(")) {
      Term inner = nested(this::equivalence);
      line.expect(")");
      return inner;
    }
    if (line.accept("-")) {
      return negated(nested(this::primary));
    }
    if (UvlLine.isNumber(line.peek(0))) {
      return number(Rational.parse(line.take()), ONE);
    }
    if (line.peek(0).startsWith("'")) {
      throw new UnsupportedException("string constraints are not supported");
    }
    if (line.peek(1).equals("(") && UvlLine.isName(line.peek(0))) {
      return function(line.take());
    }
    List<String> reference = line.reference();
    String name = String.join(".", reference);
    int feature = features.model.find(prefix + name);
    if (feature < 0 && (name.equals("true") || name.equals("false"))) {
      return Term.test(name.equals("true") ? ONE : ZERO);
    }
    return feature >= 0
        ? Term.test(new Expression.Reference(feature))
        : attribute(reference, UnaryOperator.identity());
  }

  /**
   * The longest beginning of the reference that names a feature is that, and the rest its
   * attribute.
   */
  private Term attribute(List<String> reference, UnaryOperator<Rational> rounding) {
    for (int length = reference.size() - 1; length > 0; length--) {
      int feature = features.model.find(prefix + String.join(".", reference.subList(0, length)));
      if (feature >= 0) {
        return number(
            rounding.apply(
                features.value(
                    feature, String.join(".", reference.subList(length, reference.size())))),
            new Expression.Reference(feature));
      }
    }
    features.model.require(prefix + String.join(".", reference));
    throw new InputException("expected an attribute, as in Feature.price, but found a feature");
  }

  private Term function(String name) {
    line.expect("(");
    List<String> first = line.reference();
    List<String> second = line.accept(",") ? line.reference() : null;
    line.expect(")");
    if (name.equals("sum") || name.equals("avg")) {
      String key = String.join(".", first);
      String scope = second == null ? "" : String.join(".", second);
      // The attribute comes first. Some tools write it last, which will do if only that makes
      // sense.
      boolean isSwapped =
          second != null
              && !(features.hasAttribute(key) && features.model.find(prefix + scope) >= 0)
              && features.model.find(prefix + key) >= 0;
      int top = second == null ? root : features.model.require(prefix + (isSwapped ? key : scope));
      return aggregate(features.valuesBelow(top, isSwapped ? scope : key), name.equals("avg"));
    }
    if (second == null && (name.equals("floor") || name.equals("ceil"))) {
      RoundingMode mode = name.equals("floor") ? RoundingMode.FLOOR : RoundingMode.CEILING;
      return attribute(
          first,
          value ->
              Rational.of(
                  new BigDecimal(value.numerator())
                      .divide(new BigDecimal(value.denominator()), 0, mode)));
    }
    throw new UnsupportedException(
        name.equals("len")
            ? "string constraints, such as len, are not supported"
            : "the function '" + name + "' is not supported like this");
  }

  /** The sum over the chosen features, or their average, which is 0 if none is chosen. */
  private Term aggregate(Map<Integer, Rational> values, boolean averages) {
    List<Term> terms = new ArrayList<>();
    List<Expression> chosen = new ArrayList<>(List.of(ZERO));
    values.forEach(
        (feature, value) -> {
          chosen.add(new Expression.Reference(feature));
          terms.add(number(value, new Expression.Reference(feature)));
        });
    Term sum = add(terms);
    return averages
        ? new Term(
            sum.above(),
            times(
                sum.below(),
                Expression.call(Operator.MAX, ONE, new Expression.Call(Operator.ADD, chosen))),
            false)
        : sum;
  }
}
