package org.hyperjoin.engine.policy;

import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * What the choice of a method needs to know of a network, from one look at it.
 *
 * @param values those of all domains together
 * @param twoValuedShare of the declared variables
 * @param clauses the factors that are clauses or groups
 * @param tables the factors that are tables, clauses included
 * @param cells those of all tables together
 * @param isArithmetic whether it has sums or global factors, which tables would put otherwise
 */
public record Shape(
    long values,
    int largestDomain,
    double twoValuedShare,
    int factors,
    int clauses,
    int tables,
    long cells,
    boolean isArithmetic) {
  /** The first of the network's variables are the declared ones. */
  public static Shape of(Network network, int declared) {
    long values = 0;
    int largest = 0;
    int twoValued = 0;
    for (int variable = 0; variable < network.domains().length; variable++) {
      int size = network.domains()[variable].size();
      values += size;
      largest = Math.max(largest, size);
      twoValued += variable < declared && size <= 2 ? 1 : 0;
    }
    int clauses = 0;
    int tables = 0;
    long cells = 0;
    boolean isArithmetic = false;
    for (Factor factor : network.factors()) {
      if (factor instanceof Factor.Tabular tabular) {
        tables++;
        cells += (long) tabular.table().rows() * tabular.table().arity();
        clauses += tabular.isClause() ? 1 : 0;
      }
      clauses += factor instanceof Factor.AtMostOne ? 1 : 0;
      isArithmetic |=
          !(factor instanceof Factor.Tabular
              || factor instanceof Factor.AtMostOne
              || factor instanceof Factor.Test);
    }
    return new Shape(
        values,
        largest,
        (double) twoValued / Math.max(1, declared),
        network.factors().size(),
        clauses,
        tables,
        cells,
        isArithmetic);
  }

  public boolean isAllTables() {
    return tables == factors;
  }
}
