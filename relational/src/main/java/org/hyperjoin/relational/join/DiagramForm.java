package org.hyperjoin.relational.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.MultiwayJoin;
import org.hyperjoin.relational.diagram.SetOperations;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.diagram.Witnessing;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;

/**
 * Relations as ctuple diagrams in one variable order. With this form the walk is the tuned CJAS: a
 * node is one {@link MultiwayJoin}, and its message carries a value of the algebra on each leaf.
 */
public final class DiagramForm<T> implements RelationForm<DiagramForm<T>.DiagramRelation> {
  private final TableViews views;
  private final int[] rank;
  private final Algebra<T> algebra;
  private final int longNode;
  private final Meter meter;

  /** Every diagram has its variables by ascending rank. */
  public DiagramForm(TableViews views, int[] rank, Algebra<T> algebra, Meter meter) {
    this(views, rank, algebra, Integer.MAX_VALUE, meter);
  }

  /** A node with more than {@code longNode} runs may be summed block by block. */
  public DiagramForm(TableViews views, int[] rank, Algebra<T> algebra, int longNode, Meter meter) {
    this.longNode = longNode;
    this.views = views;
    this.rank = rank;
    this.algebra = algebra;
    this.meter = meter;
  }

  @Override
  public DiagramRelation of(Factor factor) {
    return new DiagramRelation(
        WeightedDiagram.of(views.diagram(factor, rank), algebra), factor.scope());
  }

  public DiagramRelation of(Diagram relation) {
    return new DiagramRelation(WeightedDiagram.of(relation, algebra), relation.scope());
  }

  @Override
  public Joined<DiagramRelation> joinAll(List<DiagramRelation> parts, int[] bag, int kept) {
    List<WeightedDiagram<T>> inputs = new ArrayList<>(parts.size());
    for (DiagramRelation part : parts) {
      inputs.add(part.weighted);
    }
    WeightedDiagram<T> message =
        MultiwayJoin.of(inputs, bag, kept, views.sizes(), algebra, longNode, meter);
    return new Joined<>(parts, new DiagramRelation(message, message.diagram().scope()));
  }

  /** Joins again below the fixed separator, this time keeping one solution. */
  @Override
  public void extend(List<DiagramRelation> parts, int[] bag, int kept, int[] assignment) {
    Witnessing witnessing = new Witnessing();
    List<WeightedDiagram<Witnessing.Witness>> below = new ArrayList<>(parts.size());
    for (DiagramRelation part : parts) {
      Diagram diagram = part.weighted.diagram();
      below.add(
          WeightedDiagram.of(
              new Diagram(diagram.scope(), diagram.code(), diagram.descend(assignment)),
              witnessing));
    }
    WeightedDiagram<Witnessing.Witness> found =
        MultiwayJoin.of(
            below, Arrays.copyOfRange(bag, kept, bag.length), 0, views.sizes(), witnessing, meter);
    assert found.diagram().root() != Diagram.FALSE : "the bottom-up pass left a dead end";
    found.weight(found.diagram().root()).writeTo(assignment);
  }

  /**
   * A diagram as a relation. Semi-join and projection are for those whose leaves are true or false.
   */
  public final class DiagramRelation implements Relation<DiagramRelation> {
    private final WeightedDiagram<T> weighted;

    /** It may hold variables that the diagram skips everywhere. */
    private final int[] scope;

    private DiagramRelation(WeightedDiagram<T> weighted, int[] scope) {
      this.weighted = weighted;
      this.scope = scope;
    }

    public WeightedDiagram<T> weighted() {
      return weighted;
    }

    @Override
    public int[] scope() {
      return scope;
    }

    @Override
    public long size() {
      return weighted.diagram().nodeCount();
    }

    @Override
    public boolean isEmpty() {
      return weighted.diagram().root() == Diagram.FALSE;
    }

    @Override
    public DiagramRelation join(DiagramRelation other) {
      int[] both = Scopes.sorted(Scopes.union(scope(), other.scope()), rank);
      return new DiagramRelation(
          MultiwayJoin.of(
              List.of(weighted, other.weighted), both, both.length, views.sizes(), algebra, meter),
          both);
    }

    @Override
    public DiagramRelation project(int[] variables) {
      return new DiagramRelation(
          WeightedDiagram.of(SetOperations.project(weighted.diagram(), variables, meter), algebra),
          Scopes.shared(scope, variables));
    }

    @Override
    public Diagram toDiagram(int[] sameRank, TableViews unused) {
      return weighted.diagram();
    }
  }
}
