package org.hyperjoin.engine.translation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.engine.translation.terms.Arithmetic;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.base.Scopes;

/**
 * Writes a test on a few two-valued variables as all its shortest clauses. They propagate as much
 * as its table does, several times as fast, and explain it exactly.
 */
final class PrimeClauses {
  /** There are 3^n clauses to try. */
  private static final int MOST_VARIABLES = 4;

  private PrimeClauses() {}

  /** Adds a lowered test if it is one such. */
  static boolean add(Expression test, int[] scope, NetworkBuilder network, Gates gates) {
    if (scope.length > MOST_VARIABLES
        || Arrays.stream(scope).anyMatch(variable -> network.domain(variable).size() != 2)) {
      return false;
    }
    int count = 1 << scope.length;
    network.meter.add(32L * count);
    BitSet holds = new BitSet();
    for (int bits = 0; bits < count; bits++) {
      int indices = bits;
      holds.set(
          bits,
          Arithmetic.isTrue(
              Arithmetic.evaluate(
                  test,
                  variable ->
                      network
                          .domain(variable)
                          .value(indices >> Scopes.indexOf(scope, variable) & 1))));
    }
    for (int fixed = 0; fixed < count; fixed++) {
      for (int bits = 0; bits < count; bits++) {
        if ((bits & ~fixed) == 0 && isPrime(holds, fixed, bits)) {
          List<Gates.Literal> clause = new ArrayList<>();
          for (int rest = fixed; rest != 0; rest &= rest - 1) {
            int place = Integer.numberOfTrailingZeros(rest);
            clause.add(new Gates.Literal(scope[place], 1, (bits >> place & 1) == 0));
          }
          gates.clause(clause);
        }
      }
    }
    return true;
  }

  /** Whether the values of some places rule the test out, and no fewer of them do. */
  private static boolean isPrime(BitSet holds, int fixed, int bits) {
    boolean isPrime = rulesOut(holds, fixed, bits);
    for (int rest = fixed; isPrime && rest != 0; rest &= rest - 1) {
      isPrime = !rulesOut(holds, fixed ^ Integer.lowestOneBit(rest), bits);
    }
    return isPrime;
  }

  private static boolean rulesOut(BitSet holds, int fixed, int bits) {
    for (int row = holds.nextSetBit(0); row >= 0; row = holds.nextSetBit(row + 1)) {
      if (((row ^ bits) & fixed) == 0) {
        return false;
      }
    }
    return true;
  }
}
