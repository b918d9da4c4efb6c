package org.hyperjoin.formats.flatzinc;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Notation;

/**
 * Reads the search annotations of a solve item. They change no answer, so what is not known is
 * replaced by something like it, or passed over.
 */
final class SearchAdvice {
  private SearchAdvice() {}

  /** The annotations that each name some variables, in the order of the search. */
  static List<FlatModel.Call> steps(Object note) {
    if (note instanceof List<?> several) {
      return several.stream().flatMap(each -> steps(each).stream()).toList();
    }
    if (!(note instanceof FlatModel.Call call)) {
      return List.of();
    }
    return switch (call.name()) {
      case "seq_search" -> steps(call.arguments());
      case "int_search", "bool_search", "set_search" ->
          call.arguments().size() < 3 ? List.of() : List.of(call);
      default -> List.of();
    };
  }

  static Notation.Phase phase(FlatModel.Call step, FlatTerms terms) {
    IntArrayList variables = new IntArrayList();
    FlatModel.forEachVariable(
        step.arguments().get(0),
        variable ->
            (variable.kind() == FlatModel.Kind.SET
                    ? terms.elements(variable).values()
                    : List.of(terms.term(variable)))
                .stream()
                    .filter(Expression.Reference.class::isInstance)
                    .forEach(term -> variables.add(((Expression.Reference) term).variable())));
    if (step.name().equals("set_search")) {
      boolean leavesOut = word(step, 2).startsWith("outdomain");
      return new Notation.Phase(
          variables.toIntArray(),
          Notation.Order.INPUT,
          leavesOut ? Notation.Start.LEAST : Notation.Start.GREATEST);
    }
    return new Notation.Phase(variables.toIntArray(), order(word(step, 1)), start(word(step, 2)));
  }

  private static String word(FlatModel.Call step, int place) {
    return step.arguments().get(place) instanceof FlatModel.Call word ? word.name() : "";
  }

  private static Notation.Order order(String word) {
    return switch (word) {
      case "input_order" -> Notation.Order.INPUT;
      case "first_fail", "most_constrained" -> Notation.Order.FEWEST_VALUES;
      case "anti_first_fail" -> Notation.Order.MOST_VALUES;
      case "smallest" -> Notation.Order.SMALLEST;
      case "largest" -> Notation.Order.LARGEST;
      case "max_regret" -> Notation.Order.MOST_REGRET;
      default -> Notation.Order.MOST_FAILURES;
    };
  }

  private static Notation.Start start(String word) {
    return switch (word) {
      case "indomain", "indomain_min", "outdomain_max" -> Notation.Start.LEAST;
      case "indomain_max", "outdomain_min" -> Notation.Start.GREATEST;
      case "indomain_split", "indomain_interval" -> Notation.Start.LOWER_HALF;
      case "indomain_reverse_split" -> Notation.Start.UPPER_HALF;
      default -> Notation.Start.ANY;
    };
  }
}
