package org.hyperjoin.model.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;

/** Finds what is wrong with an assignment that is given as text. */
public final class AssignmentCheck {

  /** A verdict should fit a line or two. */
  private static final int MOST_SHOWN = 12;

  private AssignmentCheck() {}

  public static Optional<String> firstFault(Model model, Names names, Map<String, ?> assignment) {
    Map<Integer, Object> byNumber = new HashMap<>();
    assignment.forEach(
        (name, value) -> {
          Object other = byNumber.put(names.variable(name), value);
          if (other != null && !other.toString().equals(String.valueOf(value))) {
            throw new InputException("variable '" + name + "' is given two values");
          }
        });
    BitSet unconstrained = model.unconstrained();
    int[] values = new int[model.variables().size()];
    for (int variable = 0; variable < values.length; variable++) {
      String name = model.variables().get(variable).name();
      Object given = byNumber.get(variable);
      if (given == null) {
        // Other solvers leave out the variables that are in no constraint.
        if (unconstrained.get(variable)) {
          continue;
        }
        return Optional.of("variable '" + name + "' has no value");
      }
      OptionalInt value = names.find(variable, given.toString());
      if (value.isEmpty()) {
        return Optional.of("the value '" + given + "' is not in the domain of '" + name + "'");
      }
      values[variable] = value.getAsInt();
    }
    return new Checker(values)
        .firstBroken(model)
        .map(
            broken -> {
              int[] scope = broken.scope();
              String shown =
                  Arrays.stream(scope)
                      .limit(MOST_SHOWN)
                      .mapToObj(
                          variable -> " " + new Choice(variable, values[variable]).describe(model))
                      .collect(Collectors.joining());
              return "constraint '"
                  + broken.name()
                  + "' is broken"
                  + (scope.length == 0 ? "" : " by")
                  + shown
                  + (scope.length > MOST_SHOWN ? " ..." : "");
            });
  }
}
