package org.hyperjoin.model;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable problem. Variables are known by their place in {@link #variables}.
 *
 * @param symbols the text of each symbol, by its number
 */
public record Model(
    List<Variable> variables,
    List<String> symbols,
    List<Constraint> constraints,
    @Nullable Objective objective,
    Notation notation,
    Tally tally) {
  public boolean cnf() {
    return notation.cnf();
  }

  /** A value of a variable as the file wrote it. */
  public String text(int variable, int value) {
    return variables.get(variable).isSymbolic() ? symbols.get(value) : Integer.toString(value);
  }

  public Domain[] domains() {
    Domain[] domains = new Domain[variables.size()];
    for (int i = 0; i < domains.length; i++) {
      domains[i] = variables.get(i).domain();
    }
    return domains;
  }

  public Model withConstraints(List<Constraint> others) {
    return new Model(variables, symbols, others, objective, notation, tally);
  }

  public Model withTally(Tally other) {
    return new Model(variables, symbols, constraints, objective, notation, other);
  }

  /** The variables that are in no constraint. */
  public BitSet unconstrained() {
    BitSet free = new BitSet();
    free.set(0, variables.size());
    for (Constraint constraint : constraints) {
      for (int variable : constraint.scope()) {
        free.clear(variable);
      }
    }
    return free;
  }
}
