package org.hyperjoin.engine.run;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.function.Function;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Counting;
import org.hyperjoin.relational.diagram.Projecting;

/**
 * What is asked about all solutions of a network, and so what simplifying may do to them.
 *
 * @param algebra makes the algebra, given what the value indices have come to stand for
 */
public record Goal<T>(Function<Domain[], Algebra<T>> algebra, Roles roles) {
  /** The number of the distinct combinations of the variables that are not hidden. */
  public static Goal<BigInteger> count(BitSet hidden) {
    return new Goal<>(domains -> new Counting(), new Roles(hidden, new BitSet()));
  }

  /** A question that needs the value of every variable that is not hidden. */
  public static <T> Goal<T> keepingValues(Algebra<T> algebra, BitSet hidden) {
    return new Goal<>(domains -> algebra, new Roles(hidden, null));
  }

  /** The algebra over some domains, which sums out hidden variables by existence. */
  public Algebra<T> over(Domain[] domains) {
    return roles.hidesAny()
        ? new Projecting<>(algebra.apply(domains), roles.hidden())
        : algebra.apply(domains);
  }

  /** The same goal for another simplification, which gives roles to other new variables. */
  public Goal<T> copy() {
    return new Goal<>(
        algebra, new Roles((BitSet) roles.hidden().clone(), roles.valued(), roles.restores()));
  }
}
