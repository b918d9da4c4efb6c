package org.hyperjoin.solver.search.propagator;

import java.util.Optional;
import java.util.function.Function;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.relational.compress.PatternMiner;
import org.hyperjoin.relational.compress.PatternTable;
import org.hyperjoin.relational.compress.SlicedTable;
import org.hyperjoin.relational.compress.Slicer;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Forms;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Makes the propagator of each factor. What depends only on a table is made once for all its
 * scopes.
 */
public final class Propagators {
  private static final long MOST_INDEX_BITS = 1L << 29;
  private static final long MOST_COMPLEMENT_CELLS = 1 << 20;
  private static final long MOST_PAIRS = 1 << 20;

  private final Network network;
  private final Forms forms;
  private final @Nullable Propagation named;
  private final Function<Factor.Tabular, Binary.Index> pairs;
  private final Function<Factor.Tabular, Optional<CompactTable.Index>> bits;
  private final Function<Factor.Tabular, Str3.Index> lists;
  private final Function<Factor.Tabular, SlicedTable> slices;
  private final Function<Factor.Tabular, PatternTable> patterns;

  /** With no algorithm named, each table gets the one that suits it. */
  public Propagators(
      Network network,
      @Nullable Propagation named,
      Slicer slicer,
      PatternMiner miner,
      Meter meter) {
    this.network = network;
    this.named = named;
    Forms shared = new Forms(network.domains(), meter);
    forms = shared;
    pairs = shared.shared(factor -> Binary.Index.of(factor.table(), shared.sizes(factor)));
    bits = shared.shared(factor -> compactIndex(factor, shared));
    lists = shared.shared(factor -> Str3.Index.of(shared.tuples(factor), shared.sizes(factor)));
    slices =
        shared.shared(
            factor -> slicer.compress(shared.tuples(factor), shared.sizes(factor), meter));
    patterns = shared.shared(factor -> miner.compress(shared.tuples(factor), meter));
  }

  private static Optional<CompactTable.Index> compactIndex(Factor.Tabular factor, Forms forms) {
    Table supports = forms.supports(factor, MOST_COMPLEMENT_CELLS);
    long values = 0;
    for (int size : forms.sizes(factor)) {
      values += size;
    }
    return supports == null || values * (supports.rows() + 128) > MOST_INDEX_BITS
        ? Optional.empty()
        : Optional.of(CompactTable.Index.of(supports, forms.sizes(factor)));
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
      return new Bounds(site, sum, network.domains());
    }
    if (factor instanceof Factor.Test test) {
      return new ForwardCheck(site, test.expression(), network.domains());
    }
    Factor.Tabular table = (Factor.Tabular) factor;
    if (named == null
        && factor.scope().length == 2
        && (long) forms.sizes(table)[0] * forms.sizes(table)[1] <= MOST_PAIRS) {
      return new Binary(site, pairs.apply(table));
    }
    return switch (named == null ? Propagation.CT : named) {
      case CT -> {
        Optional<CompactTable.Index> index = bits.apply(table);
        yield index.isPresent()
            ? new CompactTable(site, index.get())
            : of(forms.diagram(table), site);
      }
      case STR1 -> new Str1(site, forms.tuples(table));
      case STR2 -> new Str2(site, forms.tuples(table));
      case STR3 -> new Str3(site, lists.apply(table));
      case STR_C -> new StrC(site, patterns.apply(table));
      case STR_SLICE -> new StrSlice(site, slices.apply(table));
      case MDD -> of(forms.diagram(table), site);
    };
  }

  /** The propagator of a diagram, on the diagram's own scope. */
  public static Propagator of(Diagram diagram, Propagator.Site site) {
    return new Mdd(
        new Propagator.Site(site.id(), diagram.scope(), site.domains(), site.meter()), diagram);
  }
}
