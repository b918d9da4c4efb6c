package org.hyperjoin.formats.features;

import static java.util.Objects.requireNonNull;
import static org.hyperjoin.model.Expression.Constant.ONE;
import static org.hyperjoin.model.Expression.Constant.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Turns one reading of a constraint into a formula. A numeric attribute counts only while its
 * feature is chosen, and is 0 otherwise. A comparison that reads the value of a feature that is not
 * chosen is <em>unknown</em>, like one with a null in SQL, and only a constraint that is false in
 * any case is broken.
 */
final class UvlFormula {
  /** Formulas for whether a test surely holds, and whether it may. Mostly they are one object. */
  private record Test(Expression surely, Expression possibly) {
    static Test of(Expression known) {
      return new Test(known, known);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing contents would walk each formula again.
    boolean isKnown() {
      return surely == possibly;
    }
  }

  private final UvlFeatures features;
  private final UvlTree tree;
  private final UvlValues values;
  private final UvlCopies.View view;

  /** What must hold for the comparison at hand to be known. */
  private final Set<Expression> needed = new LinkedHashSet<>();

  /** The tests that the divisors of the current comparison are not 0. */
  private final List<Expression> divisorTests = new ArrayList<>();

  UvlFormula(UvlFeatures features, UvlTree tree, UvlValues values, UvlCopies.View view) {
    this.features = features;
    this.tree = tree;
    this.values = values;
    this.view = view;
  }

  Expression of(UvlTerm constraint) {
    Expression holds = test(constraint).possibly();
    List<Expression> taken =
        view.taken().stream().<Expression>map(Expression.Reference::new).toList();
    return taken.isEmpty() ? holds : Expression.call(Operator.IMP, Expression.all(taken), holds);
  }

  private Test test(UvlTerm term) {
    if (term instanceof UvlTerm.Truth truth) {
      return Test.of(truth.value() ? ONE : ZERO);
    }
    if (term instanceof UvlTerm.Named named && named.key() == null) {
      return Test.of(chosen(named.feature()));
    }
    String sign = term instanceof UvlTerm.Call call ? call.sign() : "";
    if (UvlTerm.COMPARISONS.containsKey(sign)) {
      return comparison((UvlTerm.Call) term);
    }
    Operator operator =
        switch (sign) {
          case "!" -> Operator.NOT;
          case "&" -> Operator.AND;
          case "|" -> Operator.OR;
          case "=>" -> Operator.IMP;
          case "<=>" -> Operator.IFF;
          default ->
              throw new InputException(
                  "a number or a string stands where a feature or a comparison belongs");
        };
    return connected(operator, ((UvlTerm.Call) term).operands().stream().map(this::test).toList());
  }

  private static Test connected(Operator operator, List<Test> operands) {
    Expression surely = new Expression.Call(operator, operands.stream().map(Test::surely).toList());
    if (operands.stream().allMatch(Test::isKnown)) {
      return Test.of(surely);
    }
    Test first = operands.get(0);
    Test last = operands.get(operands.size() - 1);
    return switch (operator) {
      case NOT -> new Test(Expression.call(Operator.NOT, first.possibly()), surely);
      case IMP -> connected(Operator.OR, List.of(connected(Operator.NOT, List.of(first)), last));
      case IFF ->
          connected(
              Operator.AND,
              List.of(
                  connected(Operator.IMP, operands),
                  connected(Operator.IMP, List.of(last, first))));
      default ->
          new Test(
              surely,
              new Expression.Call(operator, operands.stream().map(Test::possibly).toList()));
    };
  }

  private Expression chosen(UvlFeature feature) {
    List<Expression> any =
        view.within(view.isInCopyOf(feature) ? feature.instances : tree.wholes(feature)).stream()
            .<Expression>map(instance -> new Expression.Reference(instance.chosen()))
            .toList();
    return any.size() == 1 ? any.get(0) : new Expression.Call(Operator.OR, any);
  }

  private Test comparison(UvlTerm.Call call) {
    needed.clear();
    divisorTests.clear();
    Operator operator = requireNonNull(UvlTerm.COMPARISONS.get(call.sign()));
    Expression holds = onStrings(operator, call.operand(0), call.operand(1));
    holds =
        holds != null ? holds : number(call.operand(0)).compared(operator, number(call.operand(1)));
    if (!divisorTests.isEmpty()) {
      holds = Expression.call(Operator.AND, Expression.all(List.copyOf(divisorTests)), holds);
    }
    if (needed.contains(ZERO)) {
      return new Test(ZERO, ONE);
    }
    Expression known = Expression.all(List.copyOf(needed));
    return needed.isEmpty()
        ? Test.of(holds)
        : new Test(
            Expression.call(Operator.AND, known, holds),
            Expression.call(Operator.IMP, known, holds));
  }

  /** A comparison of strings, or of a string feature's length with a number. Otherwise null. */
  private @Nullable Expression onStrings(Operator operator, UvlTerm left, UvlTerm right) {
    UvlTerm.Numeral limit =
        right instanceof UvlTerm.Numeral numeral
            ? numeral
            : left instanceof UvlTerm.Numeral numeral ? numeral : null;
    UvlTerm measured = right instanceof UvlTerm.Numeral ? left : right;
    UvlFeature feature = UvlStrings.measured(measured);
    if (feature != null && limit != null) {
      return values.lengthIs(
          feature,
          value(feature),
          UvlStrings.lengthTest(operator, right instanceof UvlTerm.Numeral, limit.value()));
    }
    Expression one = string(left);
    Expression other = string(right);
    if ((one == null) != (other == null)) {
      throw new InputException("a string is compared with something that is none");
    }
    if (one != null && operator != Operator.EQ && operator != Operator.NE) {
      throw new UnsupportedException("an order of strings is not supported; use == or !=");
    }
    return one == null || other == null ? null : Expression.call(operator, one, other);
  }

  private @Nullable Expression string(UvlTerm term) {
    UvlFeature feature = UvlStrings.feature(term);
    String text = UvlStrings.text(term);
    if (text != null && term instanceof UvlTerm.Named attribute) {
      needed.add(chosen(attribute.feature()));
    }
    return feature != null ? value(feature) : text == null ? null : values.symbol(text);
  }

  /** The number or string of a typed feature. */
  private Expression value(UvlFeature feature) {
    if (view.blurs(feature)) {
      needed.add(ZERO);
      return ZERO;
    }
    UvlTree.Instance instance = view.within(feature.instances).get(0);
    if (!instance.isAlways()) {
      needed.add(new Expression.Reference(instance.chosen()));
    }
    return values.of(instance);
  }

  private Ratio number(UvlTerm term) {
    if (term instanceof UvlTerm.Numeral numeral) {
      return Ratio.of(numeral.value(), ONE);
    }
    if (term instanceof UvlTerm.Named named) {
      return number(named, UnaryOperator.identity());
    }
    if (term instanceof UvlTerm.Aggregate aggregate) {
      return aggregate(aggregate);
    }
    if (!(term instanceof UvlTerm.Call call)) {
      throw noNumber();
    }
    return switch (call.sign()) {
      case "+" -> sum(call.operands().stream().map(this::number).toList());
      case "-" -> number(call.operand(0)).negated();
      case "*" -> Ratio.product(List.of(number(call.operand(0)), number(call.operand(1))));
      case "/" -> quotient(number(call.operand(0)), number(call.operand(1)));
      case "floor" -> rounded(call.operand(0), RoundingMode.FLOOR);
      case "ceil" -> rounded(call.operand(0), RoundingMode.CEILING);
      case "len" -> length(call.operand(0));
      default -> throw noNumber();
    };
  }

  private static InputException noNumber() {
    return new InputException(
        "a feature or a test stands where a number belongs; name an attribute, as in"
            + " Feature.price");
  }

  /** Each term is multiplied by the divisors of all others, so those are limited as depth is. */
  private static Ratio sum(List<Ratio> terms) {
    FeatureModel.requireDepth(
        2 * (int) terms.stream().filter(term -> term.divisor() != null).count());
    return Ratio.sum(terms);
  }

  /** A comparison is false where one of its divisors is 0. */
  private Ratio quotient(Ratio dividend, Ratio divisor) {
    if (divisor.units() instanceof Expression.Constant constant && constant.value() != 0) {
      return dividend.over(divisor, Long.signum(constant.value()));
    }
    divisorTests.add(Expression.call(Operator.NE, divisor.units(), ZERO));
    return divisor.units().equals(ZERO) ? dividend : dividend.over(divisor, 0);
  }

  private Ratio length(UvlTerm attribute) {
    UvlFeature feature = UvlStrings.feature(attribute);
    if (feature != null) {
      return values.listed(feature, value(feature), UnaryOperator.identity());
    }
    String text = UvlStrings.text(attribute);
    if (text == null) {
      throw new InputException("len takes a string feature, or an attribute that is a string");
    }
    return Ratio.whole(
        Ratio.times(
            chosen(((UvlTerm.Named) attribute).feature()),
            BigInteger.valueOf(text.codePointCount(0, text.length()))));
  }

  private Ratio rounded(UvlTerm term, RoundingMode mode) {
    if (!(term instanceof UvlTerm.Named named)) {
      throw noNumber();
    }
    return number(
        named,
        value ->
            Rational.of(
                new BigDecimal(value.numerator())
                    .divide(new BigDecimal(value.denominator()), 0, mode)));
  }

  /** The attribute of a cloned feature counts once for each copy. */
  private Ratio number(UvlTerm.Named named, UnaryOperator<Rational> rounding) {
    UvlFeature feature = named.feature();
    if (named.key() == null) {
      if (feature.type == UvlFeature.Type.REAL) {
        return values.listed(feature, value(feature), rounding);
      }
      if (feature.type != UvlFeature.Type.INTEGER) {
        throw noNumber();
      }
      return Ratio.whole(value(feature));
    }
    needCopyAbove(feature);
    Rational amount = rounding.apply(feature.number(named.key()));
    List<Ratio> terms =
        view.within(feature.instances).stream()
            .map(instance -> Ratio.of(amount, new Expression.Reference(instance.chosen())))
            .toList();
    return Ratio.sum(terms);
  }

  /** The attributes inside a cloned feature are compared copy by copy, and not for all together. */
  private void needCopyAbove(UvlFeature feature) {
    if (feature.parent != null && view.blurs(feature.parent)) {
      needed.add(ZERO);
    }
  }

  /** The sum over the chosen features, or their average, which is 0 if none is chosen. */
  private Ratio aggregate(UvlTerm.Aggregate aggregate) {
    String key = aggregate.key();
    if (key == null && aggregate.top().type == UvlFeature.Type.STRING) {
      throw noNumber();
    }
    if (key != null) {
      needCopyAbove(aggregate.top());
    }
    List<Ratio> terms = new ArrayList<>();
    List<Expression> chosen = new ArrayList<>(List.of(ZERO));
    for (UvlFeature owner : key == null ? List.of(aggregate.top()) : features.owners(key)) {
      if (owner.isWithin(aggregate.top())) {
        for (UvlTree.Instance instance : view.within(owner.instances)) {
          Expression flag = new Expression.Reference(instance.chosen());
          chosen.add(flag);
          terms.add(
              key == null
                  ? (owner.type == UvlFeature.Type.REAL
                      ? values.listed(owner, values.of(instance), UnaryOperator.identity())
                      : Ratio.whole(values.of(instance)))
                  : Ratio.of(owner.number(key), flag));
        }
      }
    }
    Expression count =
        Expression.call(Operator.MAX, ONE, new Expression.Call(Operator.ADD, chosen));
    return aggregate.averages() ? Ratio.sum(terms).over(Ratio.whole(count), 1) : Ratio.sum(terms);
  }
}
