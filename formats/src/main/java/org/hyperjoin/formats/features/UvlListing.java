package org.hyperjoin.formats.features;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Finds the constraints that list all values of a typed feature, as {@code Flow == 0.5 | Flow ==
 * 1.5} does. Such a real feature has a finite count, and so has the length of such a string.
 */
final class UvlListing {
  private final Map<UvlFeature, List<UvlTerm>> lists = new HashMap<>();

  UvlListing(List<UvlFeatures.Rule> rules) {
    rules.forEach(rule -> note(rule.term(), null));
  }

  /** The numbers or strings of which a feature must have one, or none if no constraint says so. */
  List<UvlTerm> of(UvlFeature feature) {
    return lists.getOrDefault(feature, List.of());
  }

  /** Takes a term that holds always, or else while one feature is chosen. */
  private void note(UvlTerm term, @Nullable UvlFeature given) {
    if (!(term instanceof UvlTerm.Call call)) {
      return;
    }
    if (call.sign().equals("&")) {
      call.operands().forEach(part -> note(part, given));
    } else if (call.sign().equals("=>") && given == null && named(call.operand(0)) != null) {
      note(call.operand(1), named(call.operand(0)));
    } else {
      Map<UvlFeature, List<UvlTerm>> cases = new HashMap<>();
      if (gather(call, cases) && cases.size() == 1) {
        cases.forEach(
            (feature, values) -> {
              if (given == null || feature.isWithin(given)) {
                lists.putIfAbsent(feature, values);
              }
            });
      }
    }
  }

  /** Whether a term is a disjunction of equations between features and constants. */
  private static boolean gather(UvlTerm term, Map<UvlFeature, List<UvlTerm>> cases) {
    if (!(term instanceof UvlTerm.Call call)) {
      return false;
    }
    if (call.sign().equals("|")) {
      return call.operands().stream().allMatch(part -> gather(part, cases));
    }
    for (int side = 0; side < 2 && call.sign().equals("=="); side++) {
      UvlFeature feature = named(call.operand(side));
      UvlTerm value = constant(call.operand(1 - side));
      if (feature != null && value != null) {
        return cases.computeIfAbsent(feature, fresh -> new ArrayList<>()).add(value);
      }
    }
    return false;
  }

  private static @Nullable UvlFeature named(UvlTerm term) {
    return term instanceof UvlTerm.Named named && named.key() == null ? named.feature() : null;
  }

  private static @Nullable UvlTerm constant(UvlTerm term) {
    if (term instanceof UvlTerm.Call call
        && call.sign().equals("-")
        && call.operand(0) instanceof UvlTerm.Numeral number) {
      return new UvlTerm.Numeral(number.value().times(Rational.parse("-1")));
    }
    return term instanceof UvlTerm.Numeral || term instanceof UvlTerm.Quoted ? term : null;
  }
}
