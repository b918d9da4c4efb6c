package org.hyperjoin.answers.compress;

import java.util.Arrays;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.translation.NetworkBuilder;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.compress.PatternTable;
import org.hyperjoin.relational.compress.SlicedTable;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * Writes compressed forms as plain tables. A new variable names the ctuple, entry or node that a
 * tuple belongs to. Those are disjoint, so the new variable follows from the old ones.
 */
final class Encoding {
  private final NetworkBuilder network;

  Encoding(Domain[] domains) {
    network = new NetworkBuilder(domains, true, Policy.standard(), Meter.unlimited());
  }

  Network network() {
    return network.build();
  }

  /** A table for each level, between variables that hold the node reached there. */
  void addDiagram(Factor.Tabular factor, Diagram byColumn) {
    if (factor.scope().length < 3 || byColumn.root() < 0) {
      network.add(factor);
    } else {
      network.addLayers(byColumn.renamed(factor.scope()));
    }
  }

  /** A binary table for each column, between the ctuple's number and its set there. */
  void addCtuples(Factor.Tabular factor, Table ctuples) {
    if (factor.scope().length < 3 || ctuples.rows() == 0) {
      network.addIndices(factor.scope(), ctuples);
      return;
    }
    int selector = network.auxiliary(Domain.range(0, ctuples.rows() - 1));
    for (int column = 0; column < ctuples.arity(); column++) {
      TableBuilder sets = new TableBuilder(2);
      for (int row = 0; row < ctuples.rows(); row++) {
        sets.add(
            row,
            sets.cell(
                ctuples.ranges(ctuples.cell(row, column)),
                network.domain(factor.scope()[column]).size()));
      }
      network.addIndices(new int[] {selector, factor.scope()[column]}, sets.build(true));
    }
  }

  /**
   * One table of the patterns and one of the sub-tables, each row under its entry's number and with
   * stars elsewhere.
   */
  void addSlices(Factor.Tabular factor, SlicedTable table) {
    if (table.entries().size() < 2) {
      network.add(factor);
      return;
    }
    int[] scope =
        Scopes.concat(
            new int[] {network.auxiliary(Domain.range(0, table.entries().size() - 1))},
            factor.scope());
    TableBuilder patterns = new TableBuilder(scope.length);
    TableBuilder subTables = new TableBuilder(scope.length);
    for (SlicedTable.Entry entry : table.entries()) {
      for (int row = 0; row < entry.rest().rows(); row++) {
        subTables.add(
            starred(scope.length, patterns.rows(), entry.restColumns(), entry.rest().row(row)));
      }
      patterns.add(starred(scope.length, patterns.rows(), entry.columns(), entry.values()));
    }
    network.addIndices(scope, patterns.build(true));
    network.addIndices(scope, subTables.build(true));
  }

  private static int[] starred(int length, int entry, int[] columns, int[] values) {
    int[] row = new int[length];
    Arrays.fill(row, Table.ANY);
    row[0] = entry;
    for (int i = 0; i < columns.length; i++) {
      row[1 + columns[i]] = values[i];
    }
    return row;
  }

  /** A pattern has no fixed columns, so no table can refer to it, and the rows are spelled out. */
  void addPatterns(Factor.Tabular factor, PatternTable table) {
    TableBuilder tuples = new TableBuilder(factor.scope().length);
    for (int row = 0; row < table.rows(); row++) {
      tuples.add(table.tuple(row));
    }
    network.addIndices(factor.scope(), tuples.build(true));
  }
}
