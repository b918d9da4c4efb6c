package org.hyperjoin.formats.flatzinc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which variables of a FlatZinc file are functions of others, and how often each is used. */
final class Definitions {
  /**
   * The predicates other than {@link Builtins#result} whose argument at a place follows from the
   * rest.
   */
  private static final Map<String, Integer> RESULTS =
      Map.ofEntries(
          Map.entry("array_int_element", 2),
          Map.entry("array_bool_element", 2),
          Map.entry("array_set_element", 2),
          Map.entry("array_var_int_element", 2),
          Map.entry("array_var_bool_element", 2),
          Map.entry("array_var_set_element", 2),
          Map.entry("set_union", 2),
          Map.entry("set_intersect", 2),
          Map.entry("set_diff", 2),
          Map.entry("set_symdiff", 2),
          Map.entry("hyperjoin_nvalue", 0),
          Map.entry("hyperjoin_count", 2),
          Map.entry("hyperjoin_bin_packing", 0),
          Map.entry("hyperjoin_inverse", 2));

  /** The predicates in which each of two arguments follows from the other. */
  private static final Set<String> BIJECTIONS =
      Set.of("int_eq", "bool_eq", "bool2int", "bool_not", "set_eq");

  private final FlatModel flat;
  private final FlatModel.@Nullable Call[] formulas;
  private final int[] uses;
  private final BitSet inScopes = new BitSet();
  private final BitSet searched = new BitSet();

  Definitions(FlatModel flat) {
    this.flat = flat;
    formulas = new FlatModel.Call[flat.variables.size()];
    uses = new int[formulas.length];
    for (FlatModel.Call call : flat.constraints) {
      FlatModel.forEachVariable(call.arguments(), variable -> uses[variable.number()]++);
      for (int place : Predicates.scopes(call)) {
        FlatModel.forEachVariable(
            argument(call, place), variable -> inScopes.set(variable.number()));
      }
      FlatModel.Var result = result(call);
      if (result != null && (formulas[result.number()] == null || result.equals(call.defined()))) {
        formulas[result.number()] = call;
      }
    }
    flat.search.forEach(
        step ->
            FlatModel.forEachVariable(
                step.arguments(), variable -> searched.set(variable.number())));
    if (flat.objective instanceof FlatModel.Var objective) {
      uses[objective.number()]++;
    }
  }

  private static Object argument(FlatModel.Call call, int place) {
    return place >= 0 && place < call.arguments().size() ? call.arguments().get(place) : List.of();
  }

  /** The variable to which a constraint gives a value, whatever the others have. */
  private FlatModel.@Nullable Var result(FlatModel.Call call) {
    Map<FlatModel.Var, Long> weights = Builtins.weights(call);
    for (Object wanted : Arrays.asList(call.defined(), flat.objective)) {
      if (wanted instanceof FlatModel.Var variable
          && Math.abs(weights.getOrDefault(variable, 0L)) == 1) {
        return variable;
      }
    }
    return argument(call, Builtins.result(call)) instanceof FlatModel.Var variable
            && Builtins.isTotal(call)
        ? variable
        : null;
  }

  /** The constraint that gives a variable its value as a formula, if there is one. */
  FlatModel.@Nullable Call formulaOf(FlatModel.Var variable) {
    return formulas[variable.number()];
  }

  /** How often a variable with a formula stands elsewhere. */
  int otherUses(FlatModel.Var variable) {
    return uses[variable.number()] - 1;
  }

  /** Whether a table or the like needs it as a plain variable. */
  boolean isInAScope(FlatModel.Var variable) {
    return inScopes.get(variable.number());
  }

  /** Whether the model's own search decides it. */
  boolean isSearched(FlatModel.Var variable) {
    return searched.get(variable.number());
  }

  /** Some variables follow from others, once all those do. */
  private static final class Step {
    final List<FlatModel.Var> results = new ArrayList<>();
    int missing;
  }

  /** The numbers of the variables that have one value at most for each value of some. */
  BitSet following(Collection<FlatModel.Var> given) {
    Map<FlatModel.Var, List<Step>> waiting = new HashMap<>();
    Deque<FlatModel.Var> ready = new ArrayDeque<>(given);
    for (FlatModel.Call call : flat.constraints) {
      Map<FlatModel.Var, Long> weights = Builtins.weights(call);
      if (!weights.isEmpty() && !weights.containsValue(0L)) {
        // The last open variable of an equation follows, whichever it is.
        await(call.arguments(), call.arguments(), 1, waiting, ready);
      } else if (BIJECTIONS.contains(call.name())) {
        await(call.arguments(), call.arguments(), 1, waiting, ready);
      } else if (call.name().equals("hyperjoin_cardinality")
          && argument(call, 2).equals(argument(call, 3))) {
        await(argument(call, 0), argument(call, 2), 0, waiting, ready);
      } else {
        int place = RESULTS.getOrDefault(call.name(), Builtins.result(call));
        if (place >= 0 && place < call.arguments().size()) {
          List<Object> inputs = new ArrayList<>(call.arguments());
          await(inputs, inputs.remove(place), 0, waiting, ready);
        }
      }
    }
    BitSet known = new BitSet();
    while (!ready.isEmpty()) {
      FlatModel.Var variable = ready.remove();
      if (!known.get(variable.number())) {
        known.set(variable.number());
        waiting.getOrDefault(variable, List.of()).stream()
            .filter(step -> --step.missing == 0)
            .forEach(step -> ready.addAll(step.results));
      }
    }
    return known;
  }

  /**
   * Lets some results wait for all but a spare number of inputs. One that stands twice counts
   * twice.
   */
  private static void await(
      Object inputs,
      Object results,
      int spare,
      Map<FlatModel.Var, List<Step>> waiting,
      Deque<FlatModel.Var> ready) {
    Step step = new Step();
    step.missing = -spare;
    FlatModel.forEachVariable(results, step.results::add);
    FlatModel.forEachVariable(
        inputs,
        input -> {
          step.missing++;
          waiting.computeIfAbsent(input, fresh -> new ArrayList<>()).add(step);
        });
    if (step.missing <= 0) {
      ready.addAll(step.results);
    }
  }
}
