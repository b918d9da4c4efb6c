package org.hyperjoin.solver.engine;

import java.util.function.Predicate;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Cursor;
import org.hyperjoin.relational.circuit.Linking;
import org.hyperjoin.relational.diagram.Algebra;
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

  <T> Evaluation<T> evaluate(Network network, Algebra<T> algebra);

  /**
   * Hands the values of each solution, in an array that is reused, to a visitor until it returns
   * false.
   */
  default void list(Network network, Predicate<int[]> visitor) {
    list(compile(network), visitor);
  }

  static void list(Circuit circuit, Predicate<int[]> visitor) {
    Cursor cursor = new Cursor(circuit);
    boolean goesOn = true;
    while (goesOn && cursor.next()) {
      goesOn = visitor.test(cursor.values());
    }
  }

  default Circuit compile(Network network) {
    Linking linking = new Linking();
    Evaluation<Integer> root = evaluate(network, linking);
    return linking.finish(root.value(), root.domains());
  }
}
