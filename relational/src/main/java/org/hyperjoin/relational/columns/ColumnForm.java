package org.hyperjoin.relational.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.Witnessing;
import org.hyperjoin.relational.join.Relation;
import org.hyperjoin.relational.join.RelationForm;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;

/**
 * Relations as sorted columns. They suit long tables of keys, in which a diagram finds nothing to
 * share. A node is one {@link GenericJoin}, and its message carries a value of the algebra on each
 * row.
 */
public final class ColumnForm<T> implements RelationForm<ColumnForm<T>.ColumnRelation> {
  private final TableViews views;
  private final Algebra<T> algebra;
  private final Meter meter;

  public ColumnForm(TableViews views, Algebra<T> algebra, Meter meter) {
    this.views = views;
    this.algebra = algebra;
    this.meter = meter;
  }

  @Override
  public ColumnRelation of(Factor factor) {
    Factor.Tabular tabular = TableViews.tabular(factor);
    Table table = tabular.table();
    return new ColumnRelation(
        Columns.of(
            factor.scope(), table.allowed() && table.isGround() ? table : views.tuples(tabular)));
  }

  @Override
  public Joined<ColumnRelation> joinAll(List<ColumnRelation> parts, int[] bag, int kept) {
    List<Columns<T>> inputs = parts.stream().map(part -> part.columns).toList();
    int[] present = present(inputs, bag);
    int stays = Scopes.shared(present, Arrays.copyOf(bag, kept)).length;
    return new Joined<>(
        parts,
        new ColumnRelation(GenericJoin.of(inputs, present, stays, views.sizes(), algebra, meter)));
  }

  /** A bag may hold variables that only pass through it. */
  private static <W> int[] present(List<Columns<W>> inputs, int[] bag) {
    return Arrays.stream(bag)
        .filter(
            variable ->
                inputs.stream().anyMatch(input -> Scopes.indexOf(input.scope(), variable) >= 0))
        .toArray();
  }

  /** Joins again the rows that agree with the separator, this time keeping one solution. */
  @Override
  public void extend(List<ColumnRelation> parts, int[] bag, int kept, int[] assignment) {
    List<Columns<Witnessing.Witness>> below = new ArrayList<>();
    for (ColumnRelation part : parts) {
      below.add(part.columns.agreeingWith(assignment));
    }
    Columns<Witnessing.Witness> found =
        GenericJoin.of(
            below,
            Arrays.copyOfRange(bag, kept, bag.length),
            0,
            views.sizes(),
            new Witnessing(),
            meter);
    Objects.requireNonNull(found.weights()).get(0).writeTo(assignment);
  }

  /** Columns as a relation. Semi-join and projection drop the weights of the rows. */
  public final class ColumnRelation implements Relation<ColumnRelation> {
    private final Columns<T> columns;

    private ColumnRelation(Columns<T> columns) {
      this.columns = columns;
    }

    /** The weight of a message over no variable, which is not empty. */
    public T weight() {
      return Objects.requireNonNull(columns.weights()).get(0);
    }

    @Override
    public int[] scope() {
      return columns.scope();
    }

    @Override
    public long size() {
      return columns.rows();
    }

    @Override
    public boolean isEmpty() {
      return columns.rows() == 0;
    }

    @Override
    public ColumnRelation join(ColumnRelation other) {
      int[] both = Scopes.union(scope(), other.scope());
      return joinAll(List.of(this, other), both, both.length).message();
    }

    @Override
    public ColumnRelation project(int[] variables) {
      return new ColumnRelation(
          new Columns<T>(scope(), columns.values(), columns.rows(), null, false)
              .sortedBy(Scopes.shared(variables, scope()), views.sizes(), meter));
    }

    @Override
    public Diagram toDiagram(int[] rank, TableViews tables) {
      return tables.diagram(new Factor.Tabular(scope(), columns.toTable(), -1), rank);
    }
  }
}
