package org.hyperjoin.optimiser.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/** Shapes a costed network so that bounds can carry as much of it as possible. */
final class Intervals {
  private Intervals() {}

  static CostedNetwork prepared(CostedNetwork costed) {
    Network narrow = withoutUnaryTables(costed.network());
    return narrow.isPlainlyUnsatisfiable()
        ? new CostedNetwork(narrow, List.of())
        : monotone(costed.on(narrow));
  }

  /**
   * A variable whose only tables are on itself gets them as its domain, and so needs no state for
   * each value.
   */
  private static Network withoutUnaryTables(Network network) {
    BitSet tabled = new BitSet();
    for (Factor factor : network.factors()) {
      if (!factor.isOnBounds() && !isUnary(factor)) {
        for (int variable : factor.scope()) {
          tabled.set(variable);
        }
      }
    }
    Domain[] domains = network.domains().clone();
    List<Factor> factors = new ArrayList<>();
    for (Factor factor : network.factors()) {
      if (isUnary(factor) && !tabled.get(factor.scope()[0])) {
        int variable = factor.scope()[0];
        domains[variable] =
            Domain.ofRanges(
                Ranges.intersect(
                    domains[variable].ranges(),
                    allowed(((Factor.Tabular) factor).table(), network.domains()[variable])));
      } else {
        factors.add(factor);
      }
    }
    return new Network(domains, factors);
  }

  private static boolean isUnary(Factor factor) {
    return factor instanceof Factor.Tabular && factor.scope().length == 1;
  }

  private static int[] allowed(Table table, Domain domain) {
    IntArrayList listed = new IntArrayList();
    for (int row = 0; row < table.rows(); row++) {
      listed.addElements(listed.size(), table.ranges(table.cell(row, 0), domain.size()));
    }
    int[] values = domain.valuesAt(Ranges.union(listed));
    return table.allowed() ? values : Ranges.complement(values);
  }

  /** Costs that go up and down with a variable's values move to a new variable that ranks them. */
  private static CostedNetwork monotone(CostedNetwork costed) {
    List<Domain> domains = new ArrayList<>(Arrays.asList(costed.network().domains()));
    List<Factor> factors = new ArrayList<>(costed.network().factors());
    List<Addend> costs = new ArrayList<>();
    for (Addend addend : costed.costs()) {
      if (addend.isMonotone()) {
        costs.add(addend);
        continue;
      }
      long[] amounts =
          LongStream.range(0, addend.size()).map(addend::at).sorted().distinct().toArray();
      TableBuilder ranks = new TableBuilder(2);
      for (int index = 0; index < addend.size(); index++) {
        ranks.add(index, Arrays.binarySearch(amounts, addend.at(index)));
      }
      factors.add(
          new Factor.Tabular(new int[] {addend.variable(), domains.size()}, ranks.build(true), -1));
      costs.add(Addend.listed(domains.size(), amounts));
      domains.add(Domain.range(0, amounts.length - 1));
    }
    return new CostedNetwork(new Network(domains.toArray(new Domain[0]), factors), costs);
  }
}
