package org.hyperjoin.engine.simplification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.ContentKey;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * Cuts long clauses and groups into trees of short ones, because a constraint on n variables costs
 * n² in planning and in joining. Each block of literals gets a variable that says whether one of
 * them holds. The solutions stay the same.
 */
final class LongConstraints {

  private final Policy policy;
  private final List<Domain> domains;
  private final List<Factor> factors = new ArrayList<>();
  private final Roles roles;

  /** Each block's variable, which a clause and a group on the same literals share. */
  private final Map<ContentKey, Integer> blocks = new HashMap<>();

  private final ClauseFactors clauses = new ClauseFactors();

  private LongConstraints(Network network, Roles roles, Policy policy) {
    this.policy = policy;
    this.roles = roles;
    domains = new ArrayList<>(Arrays.asList(network.domains()));
  }

  static Network cut(Network network, Roles roles, Policy policy) {
    LongConstraints pass = new LongConstraints(network, roles, policy);
    for (Factor factor : network.factors()) {
      if (factor.scope().length <= policy.whole(Tuning.LONGEST_WHOLE)) {
        pass.factors.add(factor);
      } else if (factor instanceof Factor.AtMostOne group) {
        pass.add(group.scope(), group.marked(), true);
      } else if (factor instanceof Factor.Tabular clause
          && clause.isClause()
          && Arrays.stream(clause.scope())
              .allMatch(variable -> network.domains()[variable].size() == 2)) {
        pass.add(clause.scope(), flipped(clause.table().row(0)), false);
      } else {
        pass.factors.add(factor);
      }
    }
    return new Network(pass.domains.toArray(new Domain[0]), pass.factors);
  }

  private static int[] flipped(int[] values) {
    return Arrays.stream(values).map(value -> 1 - value).toArray();
  }

  /** Requires that at most one, or else at least one, of the variables takes its marked value. */
  private void add(int[] scope, int[] marked, boolean atMost) {
    if (scope.length <= policy.whole(Tuning.BLOCK_LENGTH)) {
      factors.add(
          atMost
              ? new Factor.AtMostOne(scope, marked, -1)
              : clauses.forbidding(scope, flipped(marked)));
      return;
    }
    int[] outputs =
        new int
            [(scope.length + policy.whole(Tuning.BLOCK_LENGTH) - 1)
                / policy.whole(Tuning.BLOCK_LENGTH)];
    for (int block = 0; block < outputs.length; block++) {
      int to = Math.min(scope.length, (block + 1) * policy.whole(Tuning.BLOCK_LENGTH));
      int[] inputs = Arrays.copyOfRange(scope, block * policy.whole(Tuning.BLOCK_LENGTH), to);
      int[] values = Arrays.copyOfRange(marked, block * policy.whole(Tuning.BLOCK_LENGTH), to);
      outputs[block] =
          blocks.computeIfAbsent(
              new ContentKey("", Scopes.concat(inputs, values)), fresh -> define(inputs, values));
      if (atMost) {
        add(inputs, values, true);
      }
    }
    add(outputs, flipped(new int[outputs.length]), atMost);
  }

  private int define(int[] inputs, int[] marked) {
    int output = domains.size();
    domains.add(Domain.BOOLEAN);
    roles.hidden().set(output, Arrays.stream(inputs).anyMatch(roles::isHidden));
    factors.add(
        clauses.forbidding(
            Scopes.concat(inputs, new int[] {output}),
            Scopes.concat(flipped(marked), new int[] {1})));
    for (int i = 0; i < inputs.length; i++) {
      factors.add(clauses.forbidding(new int[] {inputs[i], output}, new int[] {marked[i], 0}));
    }
    return output;
  }
}
