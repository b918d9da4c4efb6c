package org.hyperjoin.engine;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.SequenceTable;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * Takes a list of conflicts out of a long table that has all its variables. Among keys, the tuples
 * that such a list allows are far too many to spell out.
 */
final class CoveredConflicts {
  private CoveredConflicts() {}

  /** A network with the same solutions. A table is long if it has at least some rows. */
  static Network subtracted(Network network, long leastRows, Meter meter) {
    List<Factor.Tabular> hosts = new ArrayList<>();
    List<Factor> others = new ArrayList<>();
    for (Factor factor : network.factors()) {
      if (factor instanceof Factor.Tabular tabular
          && tabular.table().allowed()
          && tabular.table().isGround()
          && tabular.table().rows() >= leastRows
          && tabular.scope().length > 0) {
        hosts.add(tabular);
      } else {
        others.add(factor);
      }
    }
    List<Factor> left = new ArrayList<>();
    for (Factor factor : others) {
      if (!(factor instanceof Factor.Tabular ban
          && !ban.table().allowed()
          && ban.table().isGround()
          && subtract(ban, hosts, meter))) {
        left.add(factor);
      }
    }
    if (left.size() == others.size()) {
      return network;
    }
    left.addAll(hosts);
    return new Network(network.domains(), left);
  }

  /** Says whether one of the hosts could take it. */
  private static boolean subtract(Factor.Tabular ban, List<Factor.Tabular> hosts, Meter meter) {
    for (int host = 0; host < hosts.size(); host++) {
      if (Scopes.minus(ban.scope(), hosts.get(host).scope()).length == 0) {
        hosts.set(host, without(hosts.get(host), ban, meter));
        return true;
      }
    }
    return false;
  }

  private static Factor.Tabular without(Factor.Tabular host, Factor.Tabular ban, Meter meter) {
    SequenceTable banned = new SequenceTable();
    for (int row = 0; row < ban.table().rows(); row++) {
      banned.intern(ban.table().row(row));
    }
    Table table = host.table();
    int[] columns = Scopes.columns(host.scope(), ban.scope());
    TableBuilder kept = new TableBuilder(table.arity());
    for (int row = 0; row < table.rows(); row++) {
      meter.add(table.arity());
      int[] cells = table.row(row);
      if (banned.find(Scopes.pick(cells, columns), 0, columns.length) < 0) {
        kept.add(cells);
      }
    }
    return new Factor.Tabular(host.scope(), kept.build(true), host.origin());
  }
}
