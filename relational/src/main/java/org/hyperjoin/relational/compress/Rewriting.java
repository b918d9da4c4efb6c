package org.hyperjoin.relational.compress;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.SequenceTable;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;

/**
 * The rewriting rules of Jabbour, Roussel, Sais and Salhi, "Mining to Compress Table Constraints".
 * Each takes closed itemsets by falling surface, passes over those that meet one it has used, and
 * applies a rule only where the tables really shrink. Each new variable is a function of old ones.
 */
public final class Rewriting {
  private final List<Domain> domains;
  private final List<Factor.Tabular> factors = new ArrayList<>();
  private final Meter meter;

  /** Prepares to rewrite a network once, with its tables expanded into tuples. */
  public Rewriting(Network network, Meter meter) {
    this.meter = meter;
    domains = new ArrayList<>(Arrays.asList(network.domains()));
    TableViews views = new TableViews(network.domains(), meter);
    for (Factor factor : network.factors()) {
      factors.add(
          new Factor.Tabular(
              factor.scope(), views.tuples(TableViews.tabular(factor)), factor.origin()));
    }
  }

  /** CGR: variables that several constraints share become one variable. */
  public Network constraintGraph() {
    BitSet used = new BitSet();
    int[][] scopes = factors.stream().map(Factor::scope).toArray(int[][]::new);
    for (ClosedItemsets.Itemset itemset : ClosedItemsets.mine(scopes, 2, meter)) {
      int[] variables = itemset.items();
      if (variables.length > 1 && Arrays.stream(variables).noneMatch(used::get)) {
        int[] holders =
            IntStream.range(0, scopes.length)
                .filter(
                    factor ->
                        Arrays.stream(variables)
                            .allMatch(variable -> Scopes.indexOf(scopes[factor], variable) >= 0))
                .toArray();
        if (factorOut(variables, holders, -1)) {
          Arrays.stream(variables).forEach(used::set);
        }
      }
    }
    return network();
  }

  /** MRR: the variables of a frequent sub-tuple of one table become one variable. */
  public Network microstructure() {
    for (int factor = 0, count = factors.size(); factor < count; factor++) {
      int[] scope = factors.get(factor).scope();
      Table table = factors.get(factor).table();
      if (scope.length < 3) {
        continue;
      }
      int[][] indexed = new int[table.rows()][scope.length];
      for (int row = 0; row < indexed.length; row++) {
        for (int column = 0; column < scope.length; column++) {
          indexed[row][column] = table.cell(row, column) * scope.length + column;
        }
      }
      Set<IntList> tried = new HashSet<>();
      // The paper's condition for a gain, k > (2p + n + 1) / (n + 1), bounds the support from
      // below.
      for (ClosedItemsets.Itemset itemset :
          ClosedItemsets.mine(indexed, Math.max(2, 2 * table.rows() / (scope.length + 1)), meter)) {
        int[] variables =
            Arrays.stream(itemset.items())
                .map(item -> scope[item % scope.length])
                .sorted()
                .toArray();
        boolean untouched = Scopes.minus(variables, factors.get(factor).scope()).length == 0;
        if (variables.length > 1 && untouched && tried.add(IntArrayList.wrap(variables))) {
          factorOut(variables, new int[] {factor}, factors.get(factor).origin());
        }
      }
    }
    return network();
  }

  /**
   * MRRb: in a binary table, a set of values that many rows allow becomes one value of a variable
   * in between.
   */
  public Network binaryMicrostructure() {
    for (int factor = 0, count = factors.size(); factor < count; factor++) {
      Factor.Tabular binary = factors.get(factor);
      if (binary.scope().length != 2) {
        continue;
      }
      BinarySplit split =
          new BinarySplit(binary.table(), domains.get(binary.scope()[0]).size(), meter);
      if (split.first().rows() + split.second().rows() < binary.table().rows()) {
        domains.add(Domain.range(0, split.values() - 1));
        factors.set(
            factor,
            new Factor.Tabular(
                new int[] {binary.scope()[0], domains.size() - 1}, split.first(), binary.origin()));
        factors.add(
            new Factor.Tabular(
                new int[] {domains.size() - 1, binary.scope()[1]},
                split.second(),
                binary.origin()));
      }
    }
    return network();
  }

  /**
   * Replaces variables in some factors by one that numbers the sub-tuples they all have, if that
   * saves values.
   */
  private boolean factorOut(int[] variables, int[] holders, int origin) {
    SequenceTable common = commonSubTuples(variables, holders);
    long change = (long) common.size() * (variables.length + 1);
    List<Factor.Tabular> rewritten = new ArrayList<>();
    for (int holder : holders) {
      Factor.Tabular old = factors.get(holder);
      rewritten.add(replaced(old, variables, common));
      change += size(rewritten.get(rewritten.size() - 1).table()) - size(old.table());
    }
    if (change >= 0 || common.size() == 0) {
      return false;
    }
    for (int i = 0; i < holders.length; i++) {
      factors.set(holders[i], rewritten.get(i));
    }
    TableBuilder definition = new TableBuilder(variables.length + 1);
    for (int number = 0; number < common.size(); number++) {
      definition.add(Scopes.concat(new int[] {number}, common.get(number)));
    }
    factors.add(
        new Factor.Tabular(
            Scopes.concat(new int[] {domains.size()}, variables), definition.build(true), origin));
    domains.add(Domain.range(0, common.size() - 1));
    return true;
  }

  private SequenceTable commonSubTuples(int[] variables, int[] holders) {
    SequenceTable common = null;
    for (int holder : holders) {
      Table table = factors.get(holder).table();
      int[] columns = Scopes.columns(factors.get(holder).scope(), variables);
      meter.add(size(table));
      SequenceTable kept = new SequenceTable();
      for (int row = 0; row < table.rows(); row++) {
        int[] part = Scopes.pick(table.row(row), columns);
        if (common == null || common.find(part, 0, part.length) >= 0) {
          kept.intern(part);
        }
      }
      common = kept;
    }
    return requireNonNull(common);
  }

  private Factor.Tabular replaced(Factor.Tabular factor, int[] variables, SequenceTable common) {
    int[] rest = Scopes.minus(factor.scope(), variables);
    int[] restColumns = Scopes.columns(factor.scope(), rest);
    int[] columns = Scopes.columns(factor.scope(), variables);
    TableBuilder rows = new TableBuilder(rest.length + 1);
    for (int row = 0; row < factor.table().rows(); row++) {
      int[] tuple = factor.table().row(row);
      int number = common.find(Scopes.pick(tuple, columns), 0, columns.length);
      if (number >= 0) {
        rows.add(Scopes.concat(Scopes.pick(tuple, restColumns), new int[] {number}));
      }
    }
    return new Factor.Tabular(
        Scopes.concat(rest, new int[] {domains.size()}), rows.build(true), factor.origin());
  }

  private static long size(Table table) {
    return (long) table.rows() * table.arity();
  }

  private Network network() {
    return new Network(domains.toArray(new Domain[0]), List.copyOf(factors));
  }
}
