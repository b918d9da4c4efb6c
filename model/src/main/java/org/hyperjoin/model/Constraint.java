package org.hyperjoin.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import org.jspecify.annotations.Nullable;

/** A constraint as the file wrote it. Its scope may name a variable twice. */
public sealed interface Constraint {
  String name();

  int[] scope();

  /** A table of supports or conflicts. A clause is a table with one conflict. */
  record Extension(String name, int[] scope, Table table) implements Constraint {}

  /**
   * An expression that must be true.
   *
   * @param global the global constraint that it defines, if it was stated as one. A compiled file
   *     keeps only the definition.
   */
  record Formula(String name, Expression expression, @Nullable Global global)
      implements Constraint {
    public Formula(String name, Expression expression) {
      this(name, expression, null);
    }

    public Formula(String name, Global global) {
      this(name, global.definition(), global);
    }

    @Override
    public int[] scope() {
      return expression.variables();
    }
  }

  /**
   * The values of the scope must spell a word of an automaton, which may be nondeterministic.
   *
   * @param transitions triples of state, value and next state
   */
  record Automaton(String name, int[] scope, int start, int[] transitions, int[] finals)
      implements Constraint {}

  /** The total cost must stay below the ceiling of the costs. */
  record CostBound(String name, Costs costs) implements Constraint {
    @Override
    public int[] scope() {
      IntLinkedOpenHashSet scope = new IntLinkedOpenHashSet();
      for (Costs.Term term : costs.terms()) {
        scope.addAll(IntArrayList.wrap(term.scope()));
      }
      return scope.toIntArray();
    }
  }
}
