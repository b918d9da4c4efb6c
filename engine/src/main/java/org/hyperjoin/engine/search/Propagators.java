package org.hyperjoin.engine.search;

import java.util.Optional;
import java.util.function.Function;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.propagator.global.AllDifferent;
import org.hyperjoin.engine.search.propagator.global.AtMostOne;
import org.hyperjoin.engine.search.propagator.global.Disequality;
import org.hyperjoin.engine.search.propagator.global.Element;
import org.hyperjoin.engine.search.propagator.global.ForwardCheck;
import org.hyperjoin.engine.search.propagator.global.ListsDiffer;
import org.hyperjoin.engine.search.propagator.global.NoSubtour;
import org.hyperjoin.engine.search.propagator.global.SumBounds;
import org.hyperjoin.engine.search.propagator.table.BinaryTable;
import org.hyperjoin.engine.search.propagator.table.CompactTable;
import org.hyperjoin.engine.search.propagator.table.DenseTable;
import org.hyperjoin.engine.search.propagator.table.Mdd;
import org.hyperjoin.engine.search.propagator.table.Str1;
import org.hyperjoin.engine.search.propagator.table.Str2;
import org.hyperjoin.engine.search.propagator.table.Str3;
import org.hyperjoin.engine.search.propagator.table.StrC;
import org.hyperjoin.engine.search.propagator.table.StrSlice;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.relational.compress.PatternTable;
import org.hyperjoin.relational.compress.SlicedTable;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.jspecify.annotations.Nullable;

/**
 * Makes the propagator of each factor. What depends only on a table is made once for all its
 * scopes.
 */
public final class Propagators {

  /** The header of each value's bit set, in bits. */
  private static final int BITS_PER_ARRAY = 128;

  private final Network network;
  private final Policy policy;
  private final TableViews views;
  private final @Nullable Propagation named;
  private final Function<Factor.Tabular, BinaryTable.Index> pairs;
  private final Function<Factor.Tabular, Optional<CompactTable.Index>> bits;
  private final Function<Factor.Tabular, DenseTable.Index> dense;
  private final Function<Factor.Tabular, Str3.Index> lists;
  private final Function<Factor.Tabular, SlicedTable> slices;
  private final Function<Factor.Tabular, PatternTable> patterns;

  /** With no algorithm named, each table gets the one that suits it. */
  public Propagators(Network network, @Nullable Propagation named, Run run) {
    policy = run.policy();
    Meter meter = run.meter();
    this.network = network;
    this.named = named;
    TableViews shared = new TableViews(network.domains(), meter);
    views = shared;
    pairs = shared.shared(factor -> BinaryTable.Index.of(factor.table(), shared.sizes(factor)));
    dense = shared.shared(factor -> DenseTable.Index.of(factor.table(), shared.sizes(factor)));
    bits = shared.shared(factor -> compactIndex(factor, shared, run.policy()));
    lists = shared.shared(factor -> Str3.Index.of(shared.tuples(factor), shared.sizes(factor)));
    slices =
        shared.shared(
            factor -> run.slicer().compress(shared.tuples(factor), shared.sizes(factor), meter));
    patterns = shared.shared(factor -> run.miner().compress(shared.tuples(factor), meter));
  }

  private static Optional<CompactTable.Index> compactIndex(
      Factor.Tabular factor, TableViews views, Policy policy) {
    Table supports = views.supports(factor, policy.whole(Tuning.MOST_COMPLEMENT_CELLS));
    long values = 0;
    for (int size : views.sizes(factor)) {
      values += size;
    }
    return supports == null
            || values * (supports.rows() + BITS_PER_ARRAY) > policy.whole(Tuning.MOST_INDEX_BITS)
        ? Optional.empty()
        : Optional.of(CompactTable.Index.of(supports, views.sizes(factor)));
  }

  /**
   * Whether no algorithm is named, so that clauses may be left to the watched literals of the
   * search.
   */
  public boolean isFreeToChoose() {
    return named == null;
  }

  public Propagator of(Factor factor, Propagator.Site site) {
    if (factor instanceof Factor.Linear sum) {
      return new SumBounds(site, sum, network.domains());
    }
    if (factor instanceof Factor.AtMostOne group) {
      return new AtMostOne(site, group);
    }
    if (factor instanceof Factor.Unequal sum) {
      return new Disequality(site, sum, network.domains());
    }
    if (factor instanceof Factor.Distinct distinct) {
      return new AllDifferent(site, distinct.excepted(), network.domains());
    }
    if (factor instanceof Factor.Unlike) {
      return new ListsDiffer(site, network.domains());
    }
    if (factor instanceof Factor.Tour) {
      return new NoSubtour(site, network.domains());
    }
    if (factor instanceof Factor.Pick pick) {
      return new Element(site, pick, network.domains());
    }
    if (factor instanceof Factor.Test test) {
      return new ForwardCheck(site, test.expression(), network.domains());
    }
    Factor.Tabular table = (Factor.Tabular) factor;
    if (named == null
        && factor.scope().length == 2
        && (long) views.sizes(table)[0] * views.sizes(table)[1]
            <= policy.whole(Tuning.MOST_MATRIX_PAIRS)) {
      return new BinaryTable(site, pairs.apply(table));
    }
    if (named == null
        && table.table().rows() >= policy.whole(Tuning.FEWEST_DENSE_ROWS)
        && DenseTable.Index.suits(table.table(), views.sizes(table))) {
      return DenseTable.of(site, dense.apply(table));
    }
    return switch (named == null ? Propagation.CT : named) {
      case CT -> {
        Optional<CompactTable.Index> index = bits.apply(table);
        yield index.isPresent()
            ? new CompactTable(site, index.get())
            : of(views.diagram(table), site);
      }
      case STR1 -> new Str1(site, views.tuples(table));
      case STR2 -> new Str2(site, views.tuples(table));
      case STR3 -> new Str3(site, lists.apply(table));
      case STR_C -> new StrC(site, patterns.apply(table));
      case STR_SLICE -> new StrSlice(site, slices.apply(table));
      case MDD -> of(views.diagram(table), site);
    };
  }

  /** The propagator of a diagram, on the diagram's own scope. */
  public static Propagator of(Diagram diagram, Propagator.Site site) {
    return new Mdd(
        new Propagator.Site(site.id(), diagram.scope(), site.domains(), site.meter()), diagram);
  }
}
