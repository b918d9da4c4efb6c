package org.hyperjoin.relational.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.compress.MaxFreq;
import org.hyperjoin.relational.compress.SlicedTable;
import org.hyperjoin.relational.compress.Slicer;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;

/** A form that joins two relations at a time, and stores the relation of each node. */
public final class FlatForm<R extends FlatRelation<R>> implements RelationForm<R> {
  private final Function<Factor.Tabular, R> maker;

  private FlatForm(Function<Factor.Tabular, R> maker) {
    this.maker = maker;
  }

  public static FlatForm<PlainRelation> plain(TableViews views, Meter meter) {
    return new FlatForm<>(factor -> new PlainRelation(factor.scope(), views.tuples(factor), meter));
  }

  public static FlatForm<CtupleRelation> ctuples(TableViews views, Meter meter) {
    Function<Factor.Tabular, Table> compressed =
        views.shared(factor -> MaxFreq.compress(views.tuples(factor), views.sizes(factor), meter));
    return new FlatForm<>(
        factor -> CtupleRelation.of(factor.scope(), compressed.apply(factor), meter));
  }

  public static FlatForm<SlicedRelation> sliced(Slicer slicer, TableViews views, Meter meter) {
    Function<Factor.Tabular, SlicedTable> compressed =
        views.shared(factor -> slicer.compress(views.tuples(factor), views.sizes(factor), meter));
    return new FlatForm<>(
        factor -> SlicedRelation.of(factor.scope(), compressed.apply(factor), meter));
  }

  @Override
  public R of(Factor factor) {
    return maker.apply(TableViews.tabular(factor));
  }

  /** Takes next the connected part that adds the fewest variables, so that filters come early. */
  @Override
  public Joined<R> joinAll(List<R> parts, int[] bag, int kept) {
    List<R> waiting = new ArrayList<>(parts);
    waiting.sort(Comparator.comparingInt(part -> -part.scope().length));
    R joined = waiting.remove(0);
    while (!waiting.isEmpty() && !joined.isEmpty()) {
      int[] scope = joined.scope();
      Comparator<R> promise =
          Comparator.<R, Boolean>comparing(part -> Scopes.shared(part.scope(), scope).length == 0)
              .thenComparingInt(part -> Scopes.minus(part.scope(), scope).length);
      R next = Collections.min(waiting, promise);
      waiting.remove(next);
      joined =
          Scopes.minus(next.scope(), scope).length == 0 ? joined.semiJoin(next) : joined.join(next);
    }
    return new Joined<>(List.of(joined), joined.project(Arrays.copyOf(bag, kept)));
  }

  @Override
  public void extend(List<R> parts, int[] bag, int kept, int[] assignment) {
    if (!parts.get(0).extend(assignment)) {
      throw new AssertionError("the bottom-up pass left a dead end");
    }
  }
}
