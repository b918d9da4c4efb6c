package org.hyperjoin.formats.flatzinc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.global.Phrases;
import org.hyperjoin.model.terms.ImpliedBounds;
import org.hyperjoin.model.terms.Interval;
import org.jspecify.annotations.Nullable;

/** The bounds that the constraints of a FlatZinc file imply, for integers that lack their own. */
final class FlatBounds implements Operands.Resolver {
  /**
   * Under a cap no integer has more values than this. A search on bounds pays nothing for them, and
   * the sum of two such integers still fits in a domain.
   */
  private static final int MOST_CAPPED_VALUES = 1 << 22;

  /** The cap lies at most this many doublings from the objective's own bound. */
  private static final int MOST_DOUBLINGS = 48;

  private final List<Expression> formulas = new ArrayList<>();
  private final Meter meter;
  private final List<Interval> declared = new ArrayList<>();
  private final Map<FlatModel.Var, SortedMap<Integer, Expression>> sets = new HashMap<>();
  private ImpliedBounds bounds;

  FlatBounds(FlatModel flat, Source source) {
    flat.variables.forEach(variable -> declared.add(declared(variable)));
    for (FlatModel.Call call : flat.constraints) {
      try {
        formulas.add(formula(call, new Operands(call, this)));
      } catch (HyperjoinException failure) {
        throw source.locate(call.line(), failure);
      }
    }
    meter = source.settings().meter();
    bounds = new ImpliedBounds(declared, formulas, meter);
  }

  /**
   * Narrows all bounds to those of the solutions whose objective is no worse than a cap. An optimum
   * among these is an optimum of all. The cap is the most generous that leaves some integers
   * narrow.
   *
   * @return the values that are left to the objective, or null if no cap narrows them all
   */
  @Nullable Interval cap(FlatModel.Var objective, boolean maximizes, List<FlatModel.Var> wide) {
    Interval own = of(objective);
    if (maximizes ? !own.hasHigh() : !own.hasLow()) {
      return null;
    }
    Interval found = null;
    int fewest = 0;
    int most = MOST_DOUBLINGS;
    while (fewest <= most) {
      int doublings = (fewest + most) / 2;
      Interval tried =
          own.meet(
              maximizes
                  ? Interval.atLeast(own.high()).plus(Interval.of(-(1L << doublings)))
                  : Interval.atMost(own.low()).plus(Interval.of(1L << doublings)));
      List<Interval> supposed = new ArrayList<>(declared);
      supposed.set(objective.number(), tried);
      ImpliedBounds implied = new ImpliedBounds(supposed, formulas, meter);
      if (wide.stream()
          .map(variable -> implied.of(variable.number()))
          .allMatch(FlatBounds::isNarrow)) {
        found = tried;
        bounds = implied;
        fewest = doublings + 1;
      } else {
        most = doublings - 1;
      }
    }
    return found;
  }

  private static boolean isNarrow(Interval range) {
    return range.isEmpty()
        || (range.low() >= -Integer.MAX_VALUE
            && range.high() <= Integer.MAX_VALUE
            && range.high() - range.low() <= MOST_CAPPED_VALUES);
  }

  private static Interval declared(FlatModel.Var variable) {
    FlatModel.Numbers domain = variable.domain();
    return variable.kind() == FlatModel.Kind.SET
        ? Interval.TRUTH
        : domain == null ? Interval.ALL : new Interval(domain.least(), domain.greatest());
  }

  /** What a constraint says about bounds, which for most global ones is nothing. */
  private static Expression formula(FlatModel.Call call, Operands in) {
    if (!Predicates.isGlobal(call)) {
      return Builtins.formula(call, in);
    }
    return switch (call.name()) {
      case "array_int_element",
          "array_bool_element",
          "array_var_int_element",
          "array_var_bool_element" ->
          Logic.all(upTo(in.term(0), in.terms(1).size()), Phrases.in(in.term(2), in.terms(1)));
      case "hyperjoin_count" -> upTo(in.term(2), in.terms(0).size());
      case "hyperjoin_nvalue" -> upTo(in.term(0), in.terms(1).size());
      case "hyperjoin_table" ->
          among(in.terms(0), in.numbers(1).stream().mapToLong(Long::longValue));
      case "hyperjoin_automaton" ->
          among(
              in.terms(0), in.memberLists(3).stream().flatMapToInt(Arrays::stream).asLongStream());
      default -> Logic.TRUE;
    };
  }

  private static Expression upTo(Expression term, int most) {
    return Logic.within(term, FlatModel.Numbers.between(0, most));
  }

  private static Expression among(List<Expression> terms, LongStream values) {
    LongSummaryStatistics seen = values.summaryStatistics();
    return Logic.all(
        terms.stream()
            .map(
                term -> Logic.within(term, FlatModel.Numbers.between(seen.getMin(), seen.getMax())))
            .toList());
  }

  Interval of(FlatModel.Var variable) {
    return bounds.of(variable.number());
  }

  @Override
  public Expression term(FlatModel.Var variable) {
    return new Expression.Reference(variable.number());
  }

  @Override
  public SortedMap<Integer, Expression> elements(FlatModel.Var set) {
    return sets.computeIfAbsent(
        set,
        fresh -> {
          SortedMap<Integer, Expression> flags = new TreeMap<>();
          for (int element : FlatTerms.possibleElements(set)) {
            flags.put(element, new Expression.Reference(declared.size()));
            declared.add(Interval.TRUTH);
          }
          return flags;
        });
  }

  @Override
  public int variable(Object value) {
    throw new IllegalStateException("no formula asks for a plain variable");
  }
}
