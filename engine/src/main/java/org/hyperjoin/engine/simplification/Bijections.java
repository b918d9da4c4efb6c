package org.hyperjoin.engine.simplification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Binder;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * The equivalences of many-valued variables. Where a table of two columns pairs the values of its
 * variables one to one, the first stands for the second in all other tables. The table itself
 * stays, so the solutions stay the same.
 */
final class Bijections {
  /** A variable's stand-in, and that one's value index for each of its own, or -1. */
  private record Link(Factor source, int variable, int[] images) {}

  private Bijections() {}

  static Network merged(Network network, Meter meter) {
    int[] sizes = network.sizes();
    Map<Integer, Link> links = new HashMap<>();
    BitSet standsIn = new BitSet();
    for (Factor factor : network.factors()) {
      if (factor.scope().length == 2
          && factor instanceof Factor.Tabular pair
          && pair.table().allowed()
          && pair.table().isGround()) {
        int kept = standsIn.get(pair.scope()[1]) ? 1 : 0;
        int[] scope = {pair.scope()[kept], pair.scope()[1 - kept]};
        int[] images =
            standsIn.get(scope[1]) || links.containsKey(scope[0]) || links.containsKey(scope[1])
                ? null
                : images(pair.table(), kept, sizes[scope[1]]);
        if (images != null) {
          links.put(scope[1], new Link(factor, scope[0], images));
          standsIn.set(scope[0]);
        }
      }
    }
    Binder binder = new Binder(false);
    List<Factor> factors = new ArrayList<>(network.factors().size());
    for (Factor factor : network.factors()) {
      boolean changes =
          !links.isEmpty()
              && Arrays.stream(factor.scope())
                  .anyMatch(
                      variable ->
                          links.containsKey(variable) && links.get(variable).source() != factor);
      if (changes && factor instanceof Factor.Tabular table) {
        meter.add((long) table.table().rows() * table.table().arity());
        int[] scope =
            Arrays.stream(factor.scope())
                .map(
                    variable ->
                        links.containsKey(variable) ? links.get(variable).variable() : variable)
                .toArray();
        factors.add(
            binder.bind(
                mapped(table, links),
                scope,
                variable -> Domain.range(0, sizes[variable] - 1),
                factor.origin()));
      } else {
        factors.add(factor);
      }
    }
    return new Network(network.domains(), factors);
  }

  /**
   * For each value of the other column its partner in the kept one, or null if a value of either
   * has two.
   */
  private static int @Nullable [] images(Table pairs, int kept, int size) {
    int[] images = new int[size];
    Arrays.fill(images, -1);
    BitSet taken = new BitSet();
    for (int row = 0; row < pairs.rows(); row++) {
      if (images[pairs.cell(row, 1 - kept)] >= 0 || taken.get(pairs.cell(row, kept))) {
        return null;
      }
      images[pairs.cell(row, 1 - kept)] = pairs.cell(row, kept);
      taken.set(pairs.cell(row, kept));
    }
    return images;
  }

  /** Values without a partner become -1, which binding drops. */
  private static Table mapped(Factor.Tabular factor, Map<Integer, Link> links) {
    Table table = factor.table();
    TableBuilder rows = new TableBuilder(table.arity());
    for (int row = 0; row < table.rows(); row++) {
      int[] cells = table.row(row);
      for (int column = 0; column < cells.length; column++) {
        Link link = links.get(factor.scope()[column]);
        if (cells[column] != Table.ANY) {
          int[] ranges = table.ranges(cells[column]);
          cells[column] =
              rows.cell(
                  link == null
                      ? ranges
                      : Ranges.of(Scopes.pick(link.images(), Ranges.values(ranges))));
        }
      }
      rows.add(cells);
    }
    return rows.build(table.allowed());
  }
}
