package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.ContentKey;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.SequenceTable;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.DiagramPaths;
import org.hyperjoin.relational.diagram.Existence;
import org.hyperjoin.relational.join.DiagramForm;
import org.hyperjoin.relational.network.Binder;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a network on the domains that arc consistency has left. Fixed variables leave the
 * tables, entailed tables go, and small tables on the same variables become one. The solutions stay
 * the same.
 */
final class TableCleanup {

  /** Merging or testing a larger table costs more than it could save. */
  private static final int LARGEST_MERGED_TABLE = 50_000;

  /** The supports of conflicts on more variables would be far more rows than the conflicts. */
  private static final int LONGEST_COMPLEMENTED = 4;

  /** About a hundredth of a second for each pair of tables. */
  private static final long MERGING_WORK = 1_000_000;

  private final TableViews views;
  private final Meter meter;
  private final Map<ContentKey, Optional<Table>> merged = new HashMap<>();

  private TableCleanup(Domain[] domains, Meter meter) {

    this.meter = meter;
    views = new TableViews(domains, meter);
  }

  /** Takes the domains of a search at its consistent root. */
  static Network of(Network network, Domains current, Meter meter) {
    Domain[] live = new Domain[current.count()];
    Domain[] domains = new Domain[live.length];
    for (int variable = 0; variable < live.length; variable++) {
      live[variable] = Domain.ofRanges(current.ranges(variable));
      Domain declared = network.domains()[variable];
      domains[variable] =
          live[variable].size() == declared.size()
              ? declared
              : Domain.ofRanges(declared.valuesAt(live[variable].ranges()));
    }
    TableCleanup simplifier = new TableCleanup(domains, meter);
    Binder binder = new Binder(true);
    IntFunction<Domain> liveOf = variable -> live[variable];
    SequenceTable scopes = new SequenceTable();
    List<Factor> factors = new ArrayList<>();
    IntArrayList lastOnScope = new IntArrayList();
    for (Factor factor : network.factors()) {
      meter.add(64);
      if (!(factor instanceof Factor.Tabular table)) {
        Factor rest =
            factor instanceof Factor.AtMostOne group ? withoutFixed(group, domains) : factor;
        if (rest.scope().length > 1 || !(rest instanceof Factor.AtMostOne)) {
          factors.add(rest);
        }
        continue;
      }
      Factor.Tabular bound = binder.bind(table.table(), table.scope(), liveOf, table.origin());
      if (simplifier.isEntailed(bound)) {
        continue;
      }
      int scope = scopes.intern(Scopes.sorted(bound.scope()));
      Factor both =
          scope < lastOnScope.size()
              ? simplifier.merge((Factor.Tabular) factors.get(lastOnScope.getInt(scope)), bound)
              : null;
      if (scope == lastOnScope.size()) {
        lastOnScope.add(factors.size());
      }
      if (both != null) {
        factors.set(lastOnScope.getInt(scope), both);
      } else {
        factors.add(bound);
      }
    }
    return new Network(domains, factors);
  }

  /** If a fixed variable is marked, arc consistency has fixed all others too. */
  private static Factor withoutFixed(Factor.AtMostOne group, Domain[] domains) {
    int[] open =
        IntStream.range(0, group.scope().length)
            .filter(column -> domains[group.scope()[column]].size() > 1)
            .toArray();
    return new Factor.AtMostOne(
        Scopes.pick(group.scope(), open), Scopes.pick(group.marked(), open), group.origin());
  }

  /** Arc consistency has already done all that a table on fewer than two variables can do. */
  private boolean isEntailed(Factor.Tabular factor) {
    Table table = factor.table();
    if (table.arity() < 2 || !table.allowed()) {
      return table.arity() < 2 || table.rows() == 0;
    }
    int[] sizes = views.sizes(factor);
    double all = 1;
    for (int size : sizes) {
      all *= size;
    }
    if (table.rows() > LARGEST_MERGED_TABLE || TableViews.tupleCount(table, sizes) < all) {
      return false;
    }
    return meter
        .attempt(MERGING_WORK, () -> views.diagram(factor).root() == Diagram.TRUE)
        .orElse(false);
  }

  /**
   * One table for two on the same variables, or null. Clauses stay, since they propagate best as
   * they are.
   */
  private Factor.@Nullable Tabular merge(Factor.Tabular first, Factor.Tabular second) {
    boolean longConflicts =
        first.scope().length > LONGEST_COMPLEMENTED
            && !(first.table().allowed() && second.table().allowed());
    if ((first.isClause() && second.isClause())
        || longConflicts
        || Math.max(first.table().rows(), second.table().rows()) > LARGEST_MERGED_TABLE) {
      return null;
    }
    int[] places = Scopes.columns(first.scope(), second.scope());
    ContentKey key =
        new ContentKey(
            List.of(first.table(), second.table()), Scopes.concat(places, views.sizes(first)));
    Optional<Table> table =
        merged.computeIfAbsent(
            key,
            fresh ->
                meter
                    .attempt(MERGING_WORK, () -> intersection(first, second.table(), places))
                    .filter(diagram -> DiagramPaths.count(diagram) <= LARGEST_MERGED_TABLE)
                    .map(diagram -> DiagramPaths.of(diagram, Scopes.identity(places.length))));
    return table.map(both -> new Factor.Tabular(first.scope(), both, first.origin())).orElse(null);
  }

  /** The diagram of both tables over the columns of the first. */
  private Diagram intersection(Factor.Tabular first, Table second, int[] places) {
    int[] columns = Scopes.identity(places.length);
    TableViews local =
        new TableViews(
            Arrays.stream(views.sizes(first))
                .mapToObj(size -> Domain.range(0, size - 1))
                .toArray(Domain[]::new),
            meter);
    DiagramForm<Boolean> form = new DiagramForm<>(local, columns, new Existence(), meter);
    return form.of(new Factor.Tabular(columns, first.table(), -1))
        .join(form.of(new Factor.Tabular(places, second, -1)))
        .weighted()
        .diagram();
  }
}
