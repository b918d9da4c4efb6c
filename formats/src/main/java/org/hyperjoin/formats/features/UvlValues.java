package org.hyperjoin.formats.features;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.model.terms.ImpliedBounds;
import org.hyperjoin.model.terms.Interval;

/**
 * The variables that hold the numbers and strings of typed features. They follow those of the tree.
 * While its feature is not chosen, an integer is 0 and any other value is {@code n/a}, so that such
 * a product counts once.
 */
final class UvlValues {
  private static final String ABSENT = "n/a";

  private record Value(UvlFeature feature, UvlTree.Instance instance) {}

  private final FeatureModel model;
  private final UvlListing listing;
  private final UvlStrings strings;
  private final int first;
  private final List<Value> values = new ArrayList<>();
  private final Map<Integer, Integer> variables = new HashMap<>();

  /** The tree must be unfolded. */
  UvlValues(UvlFeatures features, FeatureModel model, Consumer<String> warnings) {
    this.model = model;
    listing = new UvlListing(features.rules);
    strings = new UvlStrings(features.rules, listing);
    first = model.size();
    List<UvlFeature> unread = new ArrayList<>();
    for (UvlFeature feature : features.all()) {
      if (feature.isRead && feature.type == UvlFeature.Type.REAL && numbers(feature).isEmpty()) {
        throw new UnsupportedException(
            feature.place
                + "the real feature '"
                + feature.name
                + "' has no finite count; list its values, as in "
                + feature.name
                + " == 0.5 | "
                + feature.name
                + " == 1.5, or make it an Integer in a smaller unit, with a lower and an"
                + " upper bound");
      } else if (feature.isRead) {
        for (UvlTree.Instance instance : feature.instances) {
          variables.put(instance.chosen(), first + values.size());
          values.add(new Value(feature, instance));
        }
      } else if (feature.type != UvlFeature.Type.BOOLEAN) {
        unread.add(feature);
      }
    }
    if (!unread.isEmpty()) {
      warnings.accept(unreadWarning(unread));
    }
  }

  /** Generated models have hundreds, so one warning speaks for all. */
  private static String unreadWarning(List<UvlFeature> unread) {
    return unread.get(0).place
        + "no constraint reads the value of the typed feature '"
        + unread.get(0).name
        + (unread.size() == 1 ? "', so it" : "' or of " + (unread.size() - 1) + " more, so each")
        + " counts only as chosen or not";
  }

  Expression of(UvlTree.Instance instance) {
    return new Expression.Reference(requireNonNull(variables.get(instance.chosen())));
  }

  Expression symbol(String text) {
    return new Expression.Constant(model.symbol(text));
  }

  /** The values of a real feature by their texts, or the lengths of a string feature's. */
  private Map<String, Rational> numbers(UvlFeature feature) {
    Map<String, Rational> numbers = new LinkedHashMap<>();
    for (UvlTerm listed : listing.of(feature)) {
      if (listed instanceof UvlTerm.Numeral number) {
        numbers.put(number.value().toString(), number.value());
      } else if (listed instanceof UvlTerm.Quoted string
          && feature.type == UvlFeature.Type.STRING) {
        numbers.put(
            string.text(), Rational.of(BigDecimal.valueOf(string.text().codePoints().count())));
      }
    }
    return numbers;
  }

  /** The number of a real feature, or the length of a string, whose values a constraint lists. */
  Ratio listed(UvlFeature feature, Expression value, UnaryOperator<Rational> rounding) {
    return Ratio.sum(
        numbers(feature).entrySet().stream()
            .map(
                each ->
                    Ratio.of(
                        rounding.apply(each.getValue()),
                        Expression.call(Operator.EQ, value, symbol(each.getKey()))))
            .toList());
  }

  /** The test that the length of a string feature passes a test of its own. */
  Expression lengthIs(UvlFeature feature, Expression value, IntPredicate test) {
    List<Expression> cases = new ArrayList<>();
    strings
        .choices(feature)
        .forEach(
            (text, length) -> {
              if (test.test(length)) {
                cases.add(Expression.call(Operator.EQ, value, symbol(text)));
              }
            });
    return new Expression.Call(Operator.OR, cases);
  }

  /** Declares the variables, once all constraints are there to bound the numbers. */
  void declare(Meter meter) {
    Map<Integer, Interval> ranges =
        values.stream().anyMatch(value -> value.feature().type == UvlFeature.Type.INTEGER)
            ? ranges(meter)
            : Map.of();
    for (Value value : values) {
      Interval range = ranges.get(model.size());
      if (range == null) {
        declareString(value);
      } else {
        declareNumber(value, range);
      }
    }
  }

  /**
   * The bounds of each number while its feature is chosen. Those of one may give another its own.
   */
  private Map<Integer, Interval> ranges(Meter meter) {
    List<Interval> declared = new ArrayList<>(Collections.nCopies(first, Interval.TRUTH));
    declared.addAll(Collections.nCopies(values.size(), Interval.ALL));
    ImpliedBounds bounds = new ImpliedBounds(declared, model.formulas(), meter);
    Map<Integer, Interval> ranges = new HashMap<>();
    for (boolean gains = true; gains; ) {
      gains = false;
      for (int variable = first; variable < declared.size(); variable++) {
        Value value = values.get(variable - first);
        Interval known = ranges.getOrDefault(variable, Interval.ALL);
        if (value.feature().type == UvlFeature.Type.INTEGER && !known.isBounded()) {
          Interval range = bounds.given(value.instance().chosen(), variable);
          gains |= (range.hasLow() && !known.hasLow()) || (range.hasHigh() && !known.hasHigh());
          ranges.put(variable, range);
          bounds.confine(
              variable, value.instance().isAlways() ? range : range.hull(Interval.of(0)));
        }
      }
    }
    return ranges;
  }

  private void declareNumber(Value value, Interval range) {
    UvlFeature feature = value.feature();
    if (!range.isBounded()) {
      String lower = range.hasLow() ? "" : feature.name + " >= " + Math.min(0, range.high());
      String upper =
          range.hasHigh() ? "" : feature.name + " <= " + (Math.max(0, range.low()) + 100);
      throw new UnsupportedException(
          feature.place
              + "the integer feature '"
              + feature.name
              + "' has no finite count, since no constraint gives it "
              + (range.hasLow() ? "an upper bound" : range.hasHigh() ? "a lower bound" : "a bound")
              + "; add one such as "
              + (lower.isEmpty() || upper.isEmpty() ? lower + upper : lower + " & " + upper));
    }
    if (Math.max(-range.low(), range.high()) > Integer.MAX_VALUE
        || range.high() - range.low() >= Limits.DOMAIN_SIZE) {
      throw new LimitException(
          feature.place
              + "the integer feature '"
              + feature.name
              + "' is over the limit of "
              + Limits.DOMAIN_SIZE
              + " values of 32 bits; narrow its bounds");
    }
    int[] numbers = Ranges.between(range.low(), range.high());
    boolean mayBeAbsent = range.isEmpty() || !value.instance().isAlways();
    Domain domain = Domain.ofRanges(mayBeAbsent ? Ranges.union(numbers, Ranges.of(0)) : numbers);
    link(value, Variable.integer(value.instance().name(), domain), Operator.IMP);
  }

  private void declareString(Value value) {
    Set<String> choices =
        new LinkedHashSet<>(
            value.feature().type == UvlFeature.Type.REAL
                ? numbers(value.feature()).keySet()
                : strings.choices(value.feature()).keySet());
    String absent = UvlStrings.unlike(choices, ABSENT);
    if (!value.instance().isAlways()) {
      choices.add(absent);
    }
    int[] symbols = choices.stream().mapToInt(model::symbol).toArray();
    link(value, Variable.symbolic(value.instance().name(), symbols), Operator.IFF);
  }

  /** The value that a typed feature has while it is not chosen. */
  static int absent(Variable variable) {
    return variable.isSymbolic() ? variable.values()[variable.values().length - 1] : 0;
  }

  /** Says how the absence of a feature goes with the value that stands for it. */
  private void link(Value value, Variable variable, Operator connective) {
    UvlTree.Instance instance = value.instance();
    model.declareValue(instance.chosen(), variable);
    if (!instance.isAlways()) {
      model.rule(
          instance.name() + Catalog.Traits.LINK,
          Expression.call(
              connective,
              Expression.call(Operator.NOT, new Expression.Reference(instance.chosen())),
              Expression.call(
                  Operator.EQ, of(instance), new Expression.Constant(absent(variable)))));
    }
  }
}
