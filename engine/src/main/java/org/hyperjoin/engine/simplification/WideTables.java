package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.SequenceTable;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * Puts a variable that numbers its rows in place of a table with very many columns, and ties each
 * column to that. The solutions stay the same, except that for a count the columns that no other
 * factor has are dropped: the row defines them. A circuit keeps those, at the cost of one node for
 * each cell.
 */
final class WideTables {

  /** Each column gets a matrix of rows by values, which with more rows would outgrow the table. */
  private static final int MOST_ROWS = 2_000;

  private WideTables() {}

  private static boolean isWide(Factor factor, Policy policy) {
    return factor.scope().length >= policy.whole(Tuning.WIDE_TABLE_COLUMNS)
        && factor instanceof Factor.Tabular wide
        && wide.table().allowed()
        && wide.table().isGround()
        && wide.table().rows() > 0
        && wide.table().rows() <= MOST_ROWS;
  }

  static Network byRows(Network network, Roles roles, Run run) {
    if (network.factors().stream().noneMatch(factor -> isWide(factor, run.policy()))) {
      return network;
    }
    Hypergraph graph = new Hypergraph(network.domains().length, network.scopes());
    List<Domain> domains = new ArrayList<>(Arrays.asList(network.domains()));
    List<Factor> factors = new ArrayList<>();
    for (Factor factor : network.factors()) {
      if (!isWide(factor, run.policy())) {
        factors.add(factor);
        continue;
      }
      Table table = ((Factor.Tabular) factor).table();
      SequenceTable rows = new SequenceTable();
      IntArrayList distinct = new IntArrayList();
      for (int row = 0; row < table.rows(); row++) {
        if (rows.intern(table.cells(), row * table.arity(), (row + 1) * table.arity())
            == distinct.size()) {
          distinct.add(row);
        }
      }
      int carrier = domains.size();
      domains.add(Domain.range(0, distinct.size() - 1));
      boolean hidden = Arrays.stream(factor.scope()).anyMatch(roles::isHidden);
      roles.hidden().set(carrier, hidden);
      for (int column = 0; column < table.arity(); column++) {
        int variable = factor.scope()[column];
        run.meter().add(distinct.size());
        if (graph.edgesOf(variable).length == 1
            && (hidden
                ? roles.isHidden(variable)
                : roles.isOnlyCounted(variable) && !roles.restores())) {
          domains.set(variable, Domain.of(domains.get(variable).value(0)));
        } else {
          factors.add(
              new Factor.Tabular(
                  new int[] {carrier, variable}, column(table, column, distinct), factor.origin()));
        }
      }
    }
    return new Network(domains.toArray(new Domain[0]), factors);
  }

  private static Table column(Table table, int column, IntArrayList rows) {
    int[] cells = new int[2 * rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      cells[2 * i] = i;
      cells[2 * i + 1] = table.cell(rows.getInt(i), column);
    }
    return Table.plain(2, rows.size(), cells);
  }
}
