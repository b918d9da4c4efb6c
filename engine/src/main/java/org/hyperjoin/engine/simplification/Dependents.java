package org.hyperjoin.engine.simplification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * Finds the hidden variables that the shown ones define. Showing such a variable leaves the number
 * of combinations as it is, and frees a decomposition and a search to take it first. One is defined
 * if two copies of the network that share all shown variables cannot differ in it.
 */
final class Dependents {
  /** A proof may take this much work for each factor. That of a gate takes a few propagations. */
  private static final int PROOF_WORK_PER_FACTOR = 100;

  /** Each value takes a proof of its own, so a variable with more is left hidden. */
  private static final int MOST_VALUES = 64;

  private final Run run;
  private final BitSet hidden;
  private final int[] twins;
  private final int[] all;
  private final long proofWork;
  private final Fixpoint fixpoint;
  private final Domains domains;
  private final Search search;

  /** Sums and formulas are left out of the copies, which can only make fewer variables defined. */
  private Dependents(Network network, BitSet hidden, Run run) {
    this.run = run;
    this.hidden = hidden;
    List<Domain> doubled = new ArrayList<>(Arrays.asList(network.domains()));
    twins = Scopes.identity(doubled.size());
    BitSet constrained = new BitSet();
    network.factors().forEach(factor -> Arrays.stream(factor.scope()).forEach(constrained::set));
    hidden.stream()
        .filter(variable -> constrained.get(variable) && network.domains()[variable].size() > 1)
        .forEach(
            variable -> {
              twins[variable] = doubled.size();
              doubled.add(network.domains()[variable]);
            });
    List<Factor> factors = new ArrayList<>();
    for (Factor factor : network.factors()) {
      int[] scope = Scopes.pick(twins, factor.scope());
      Factor twin =
          factor instanceof Factor.Tabular table
              ? new Factor.Tabular(scope, table.table(), -1)
              : factor instanceof Factor.AtMostOne group
                  ? new Factor.AtMostOne(scope, group.marked(), -1)
                  : null;
      if (twin != null) {
        factors.addAll(
            Arrays.equals(scope, factor.scope()) ? List.of(factor) : List.of(factor, twin));
      }
    }
    Network both = new Network(doubled.toArray(new Domain[0]), factors);
    fixpoint = Searches.fixpoint(both, List.of(), List.of(), null, run);
    domains = fixpoint.domains;
    search = Searches.adaptive(both, fixpoint, run);
    all =
        IntStream.range(0, doubled.size())
            .filter(variable -> variable >= twins.length || constrained.get(variable))
            .toArray();
    proofWork =
        run.policy().work(Tuning.PROBE) / 10 + (long) PROOF_WORK_PER_FACTOR * factors.size();
  }

  /**
   * Takes out of the hidden variables those that an allowance proves to be defined, and returns
   * whether there are any.
   */
  static boolean show(Network network, BitSet hidden, long allowance, Run run) {
    int before = hidden.cardinality();
    run.meter().attempt(allowance, new Dependents(network, hidden, run)::showAll);
    return hidden.cardinality() < before;
  }

  private boolean showAll() {
    int[] doubted =
        IntStream.range(0, twins.length).filter(variable -> twins[variable] != variable).toArray();
    BitSet differing = new BitSet();
    for (int variable : doubted) {
      if (differing.get(variable) || domains.initialSize(variable) > MOST_VALUES) {
        continue;
      }
      run.meter().spend(1);
      Optional<Boolean> differs = run.meter().attempt(proofWork, () -> canDiffer(variable));
      if (differs.orElse(false)) {
        Arrays.stream(doubted)
            .filter(other -> search.solution()[other] != search.solution()[twins[other]])
            .forEach(differing::set);
      } else if (differs.isPresent() && search.reset()) {
        hidden.clear(variable);
        equate(variable);
      }
    }
    return true;
  }

  /** The copies are alike, so the variable's first value need not be tried. */
  private boolean canDiffer(int variable) {
    int twin = twins[variable];
    for (int value = 1; value < domains.initialSize(variable); value++) {
      if (search.reset()
          && domains.contains(variable, value)
          && (domains.size(variable) == 1 || search.assume(variable, value))
          && (!domains.contains(twin, value)
              || (domains.size(twin) > 1 && search.refuse(twin, value)))
          && search.find(all, -1)) {
        return true;
      }
    }
    return false;
  }

  /** What is proved shortens the proofs for the variables that this one helps to define. */
  private void equate(int variable) {
    for (int value = 0; value < domains.initialSize(variable); value++) {
      int[] clause = {domains.removed(variable, value), domains.assigned(twins[variable], value)};
      if (!domains.isFalse(clause[0]) && !domains.isFalse(clause[1])) {
        fixpoint.clauses.add(clause);
      }
    }
  }
}
