package org.hyperjoin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Variable;
import org.hyperjoin.solver.answer.LoadedProblem;
import org.hyperjoin.solver.answer.NarrowedProblem;

/**
 * An immutable constraint problem. Read one with {@link Hyperjoin#read}, or make one with {@link
 * #builder}.
 */
public final class Problem {
  private final NarrowedProblem narrowed;

  Problem(NarrowedProblem narrowed) {
    this.narrowed = narrowed;
  }

  Problem(LoadedProblem loaded) {
    this(new NarrowedProblem(loaded, List.of()));
  }

  /** Begins a problem in code. */
  public static ProblemBuilder builder() {
    return new ProblemBuilder();
  }

  /** The names of the variables, in the order of the file. */
  public List<String> variables() {
    return head().variables().stream().map(Variable::name).toList();
  }

  /**
   * The declared values of a variable: each an {@code Integer}, or a {@code String} for a symbol.
   */
  public List<Object> values(String variable) {
    int number = loaded().names().variable(variable);
    return Arrays.stream(head().variables().get(number).values())
        .mapToObj(value -> shown(number, value))
        .toList();
  }

  /** The variables that are in no constraint. Each multiplies the count by its number of values. */
  public List<String> unconstrained() {
    List<String> names = new ArrayList<>();
    BitSet free = Calls.deeply(() -> loaded().model().unconstrained());
    for (int variable = free.nextSetBit(0);
        variable >= 0;
        variable = free.nextSetBit(variable + 1)) {
      names.add(head().variables().get(variable).name());
    }
    return names;
  }

  /** What looked like a slip in the file, each with its place and likely cause. */
  public List<String> warnings() {
    return loaded().warnings();
  }

  /** Whether the file asks for something to be minimised or maximised. */
  public boolean hasObjective() {
    return head().objective() != null && !(head().objective() instanceof Objective.PriceTags);
  }

  /** Whether this came from a compiled file, so that queries need no engine. */
  public boolean isCompiled() {
    return loaded().circuit() != null;
  }

  /**
   * The problem with one more choice. Choices that clash leave no solution, which is no error.
   *
   * @param value matched by its text
   * @throws InputException if the variable or the value is unknown
   */
  public Problem assume(String variable, Object value) {
    int number = loaded().names().variable(variable);
    return new Problem(
        narrowed.with(new Choice(number, loaded().names().value(number, value.toString()))));
  }

  LoadedProblem loaded() {
    return narrowed.loaded();
  }

  Model head() {
    return loaded().head();
  }

  NarrowedProblem narrowed() {
    return narrowed;
  }

  Object shown(int variable, int value) {
    return head().variables().get(variable).isSymbolic()
        ? head().symbols().get(value)
        : Integer.valueOf(value);
  }
}
