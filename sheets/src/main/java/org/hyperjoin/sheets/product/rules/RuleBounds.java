package org.hyperjoin.sheets.product.rules;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.model.terms.Interval;
import org.hyperjoin.model.terms.Ranging;

/** What the terms of a rule can be, over all declared values. */
final class RuleBounds {
  /**
   * A divisor whose bounds allow 0 is tried on this many combinations, which takes well under a
   * second.
   */
  private static final int MOST_TRIED = 200_000;

  private RuleBounds() {}

  /** A term on one option is tried on each value, so its bounds are exact. */
  static Interval of(Expression term, Model model) {
    if (term.variables().length <= 1) {
      return values(term, model).map(Interval::of).reduce(Interval::hull).orElseThrow();
    }
    Expression.Call call = (Expression.Call) term;
    return call.operator().isBoolean()
        ? Interval.TRUTH
        : Ranging.of(call, operand -> of(operand, model));
  }

  /** Its value for each combination of its options. */
  private static Stream<BigInteger> values(Expression term, Model model) {
    int[] scope = term.variables();
    int[] values = new int[model.variables().size()];
    return IntStream.range(0, (int) combinations(term, model))
        .mapToObj(
            number -> {
              int rest = number;
              for (int option : scope) {
                Domain domain = model.variables().get(option).domain();
                values[option] = domain.value(rest % domain.size());
                rest /= domain.size();
              }
              return requireNonNull(new Checker(values).value(term));
            });
  }

  private static double combinations(Expression term, Model model) {
    return Arrays.stream(term.variables())
        .mapToDouble(option -> model.variables().get(option).domain().size())
        .reduce(1, (a, b) -> a * b);
  }

  /** Throws if some declared values make the divisor 0, whatever the rules say. */
  static Ratio quotient(Ratio dividend, Ratio divisor, String written, Model model) {
    Interval span = of(divisor.units(), model);
    if (span.holds(0)
        && (combinations(divisor.units(), model) > MOST_TRIED
            || values(divisor.units(), model).anyMatch(value -> value.signum() == 0))) {
      throw new InputException(
          "the divisor "
              + Words.quote(written)
              + " can be 0; multiply the other side instead, or divide by max(..., 1)");
    }
    return dividend.over(
        span.low() == span.high()
            ? new Ratio(new Expression.Constant(span.low()), divisor.scale(), divisor.divisor())
            : divisor,
        span.holds(0) ? 0 : Long.signum(span.low()));
  }
}
