package org.hyperjoin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Restriction;

/**
 * An immutable constraint problem. Read one with {@link Hyperjoin#read}, or make one with {@link
 * #builder}.
 */
public final class Problem {
  private final LoadedProblem instance;
  private final List<Choice> choices;

  Problem(LoadedProblem instance, List<Choice> choices) {
    this.instance = instance;
    this.choices = choices;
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
    int number = instance.names().variable(variable);
    return Arrays.stream(head().variables().get(number).values())
        .mapToObj(value -> shown(number, value))
        .toList();
  }

  /** The variables that are in no constraint. Each multiplies the count by its number of values. */
  public List<String> unconstrained() {
    List<String> names = new ArrayList<>();
    BitSet free = Session.deeply(() -> instance.model().unconstrained());
    for (int variable = free.nextSetBit(0);
        variable >= 0;
        variable = free.nextSetBit(variable + 1)) {
      names.add(head().variables().get(variable).name());
    }
    return names;
  }

  /** What looked like a slip in the file, each with its place and likely cause. */
  public List<String> warnings() {
    return instance.warnings();
  }

  /** Whether the file asks for something to be minimised or maximised. */
  public boolean hasObjective() {
    return head().objective() != null;
  }

  /** Whether this came from a compiled file, so that queries need no engine. */
  public boolean isCompiled() {
    return instance.circuit() != null;
  }

  /**
   * The problem with one more choice. Choices that clash leave no solution, which is no error.
   *
   * @param value matched by its text
   * @throws InputException if the variable or the value is unknown
   */
  public Problem assume(String variable, Object value) {
    int number = instance.names().variable(variable);
    List<Choice> more = new ArrayList<>(choices);
    more.add(new Choice(number, instance.names().value(number, value.toString())));
    return new Problem(instance, List.copyOf(more));
  }

  LoadedProblem loaded() {
    return instance;
  }

  Model head() {
    return instance.head();
  }

  List<Choice> choices() {
    return choices;
  }

  Object shown(int variable, int value) {
    return head().variables().get(variable).isSymbolic()
        ? head().symbols().get(value)
        : Integer.valueOf(value);
  }

  String describe(Choice choice) {
    return head().variables().get(choice.variable()).name()
        + "="
        + head().text(choice.variable(), choice.value());
  }

  /** The model with each choice as a last constraint, named like {@code motor=hub}. */
  Model model() {
    List<Constraint> all = new ArrayList<>(instance.model().constraints());
    for (Choice choice : choices) {
      all.add(
          new Constraint.Extension(
              describe(choice),
              new int[] {choice.variable()},
              Table.plain(1, 1, new int[] {choice.value()})));
    }
    return head().withConstraints(all);
  }

  /** The solutions of a circuit of the instance that agree with the choices. */
  Circuit narrow(Circuit circuit) {
    return choices.isEmpty() ? circuit : new Restriction(circuit, choices).circuit();
  }
}
