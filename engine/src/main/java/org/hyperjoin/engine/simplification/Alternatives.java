package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * Finds groups of two-valued variables that exclude each other pairwise, as the alternatives of a
 * feature model do, and puts one factor in place of each group's quadratically many clauses.
 */
final class Alternatives {

  /** The pairs that exclude each other and are in no group yet. */
  private final LongOpenHashSet open = new LongOpenHashSet();

  private final Map<Integer, IntArrayList> rivals = new TreeMap<>();

  private Alternatives() {}

  static Network grouped(Network network, Policy policy) {
    List<Factor> factors = network.factors();
    Domain[] domains = network.domains();
    Alternatives alternatives = new Alternatives();
    for (Factor factor : factors) {
      if (excludes(factor, domains)) {
        alternatives.add(factor.scope()[0], factor.scope()[1]);
      }
    }
    List<Factor> result = new ArrayList<>();
    for (Map.Entry<Integer, IntArrayList> entry : alternatives.rivals.entrySet()) {
      int[] group =
          entry.getValue().size() + 1 < policy.whole(Tuning.SMALLEST_GROUP)
              ? new int[0]
              : alternatives.grow(entry.getKey(), entry.getValue());
      if (group.length >= policy.whole(Tuning.SMALLEST_GROUP)) {
        result.add(alternatives.take(group));
      }
    }
    for (Factor factor : factors) {
      if (!excludes(factor, domains)
          || alternatives.open.contains(pair(factor.scope()[0], factor.scope()[1]))) {
        result.add(factor);
      }
    }
    return new Network(domains, result);
  }

  private static boolean excludes(Factor factor, Domain[] domains) {
    int[] scope = factor.scope();
    return scope.length == 2
        && factor instanceof Factor.Tabular clause
        && clause.isClause()
        && clause.table().cell(0, 0) == 1
        && clause.table().cell(0, 1) == 1
        && domains[scope[0]].size() == 2
        && domains[scope[1]].size() == 2;
  }

  private static long pair(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }

  private void add(int a, int b) {
    if (open.add(pair(a, b))) {
      rivals.computeIfAbsent(Math.min(a, b), fresh -> new IntArrayList()).add(Math.max(a, b));
    }
  }

  /**
   * A clique, grown greedily from the nearest variables, since a group's members are declared
   * together.
   */
  private int[] grow(int first, IntArrayList later) {
    IntArrayList group = IntArrayList.of(first);
    for (int candidate : Scopes.sorted(later.toIntArray())) {
      int checked = 0;
      while (checked < group.size() && open.contains(pair(candidate, group.getInt(checked)))) {
        checked++;
      }
      if (checked == group.size()) {
        group.add(candidate);
      }
    }
    return group.toIntArray();
  }

  /** The factor by which at most one of a group takes its second value. */
  private Factor take(int[] group) {
    for (int i = 0; i < group.length; i++) {
      for (int j = 0; j < i; j++) {
        open.remove(pair(group[i], group[j]));
      }
    }
    int[] marked = new int[group.length];
    Arrays.fill(marked, 1);
    return new Factor.AtMostOne(group, marked, -1);
  }
}
