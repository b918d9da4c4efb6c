package org.hyperjoin.engine;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Predicate;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Linking;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** An engine. It is given only networks that are not plainly unsatisfiable. */
public interface Solver {
  /**
   * All solutions as a value of an algebra.
   *
   * @param domains what the value indices in it stand for
   */
  record Evaluation<T>(T value, Domain[] domains) {}

  /** The value of every variable in one solution, or null if there is none. */
  int @Nullable [] solve(Network network);

  /**
   * Answers a question about all solutions. Only the default engine takes one that hides variables.
   */
  <T> Evaluation<T> evaluate(Network network, Goal<T> goal);

  /**
   * Hands the values of each solution, in an array that is reused, to a visitor until it returns
   * false.
   */
  default void list(Network network, Predicate<int[]> visitor) {
    Listings.all(compile(network, new BitSet())).visit(visitor);
  }

  /** The distinct combinations of the variables that are not hidden. */
  default Circuit compile(Network network, BitSet hidden) {
    Linking linking = new Linking();
    Evaluation<Integer> root = evaluate(network, Goal.keepingValues(linking, hidden));
    return linking.finish(root.value(), root.domains());
  }

  /**
   * The same solutions. If they are hard to compile whole, the default engine may leave variables
   * out of the circuit, and derive them from it.
   *
   * @param needed the variables that must be in the circuit
   * @param rounds as for {@link #compileWithin}, for each of the two circuits
   */
  default Optional<SolutionSet> compileDeriving(
      Network network, BitSet hidden, BitSet needed, int rounds) {
    return Optional.of(SolutionSet.of(compile(network, hidden)));
  }

  /**
   * All solutions, unless the default engine needs more than {@code rounds} rounds of its race for
   * them.
   */
  default Optional<Circuit> compileWithin(Network network, int rounds) {
    return Optional.of(compile(network, new BitSet()));
  }
}
