package org.hyperjoin.relational.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.Logic;
import org.hyperjoin.relational.diagram.MultiwayJoin;
import org.hyperjoin.relational.diagram.Weighted;
import org.hyperjoin.relational.diagram.Witnessing;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Forms;

/**
 * Relations as ctuple diagrams in one variable order. With this form the walk is the tuned CJAS: a
 * node is one {@link MultiwayJoin}, and its message carries a value of the algebra on each leaf.
 */
public final class DiagramForm<T> implements Form<DiagramForm<T>.Part> {
  private final Forms forms;
  private final int[] rank;
  private final Algebra<T> algebra;
  private final Meter meter;

  /** Every diagram has its variables by ascending rank. */
  public DiagramForm(Forms forms, int[] rank, Algebra<T> algebra, Meter meter) {
    this.forms = forms;
    this.rank = rank;
    this.algebra = algebra;
    this.meter = meter;
  }

  @Override
  public Part of(Factor factor) {
    return new Part(Weighted.of(forms.diagram(factor, rank), algebra), factor.scope());
  }

  public Part of(Diagram relation) {
    return new Part(Weighted.of(relation, algebra), relation.scope());
  }

  @Override
  public Joined<Part> joinAll(List<Part> parts, int[] bag, int kept) {
    List<Weighted<T>> inputs = new ArrayList<>(parts.size());
    for (Part part : parts) {
      inputs.add(part.weighted);
    }
    Weighted<T> message = MultiwayJoin.of(inputs, bag, kept, forms.sizes(), algebra, meter);
    return new Joined<>(parts, new Part(message, message.diagram().scope()));
  }

  /** Joins again below the fixed separator, this time keeping one solution. */
  @Override
  public void extend(List<Part> parts, int[] bag, int kept, int[] assignment) {
    Witnessing witnessing = new Witnessing();
    List<Weighted<Witnessing.Witness>> below = new ArrayList<>(parts.size());
    for (Part part : parts) {
      Diagram diagram = part.weighted.diagram();
      below.add(
          Weighted.of(
              new Diagram(diagram.scope(), diagram.code(), diagram.descend(assignment)),
              witnessing));
    }
    Weighted<Witnessing.Witness> found =
        MultiwayJoin.of(
            below, Arrays.copyOfRange(bag, kept, bag.length), 0, forms.sizes(), witnessing, meter);
    assert found.diagram().root() != Diagram.FALSE : "the bottom-up pass left a dead end";
    found.weight(found.diagram().root()).writeTo(assignment);
  }

  /**
   * A diagram as a relation. Semi-join and projection are for those whose leaves are true or false.
   */
  public final class Part implements Relation<Part> {
    private final Weighted<T> weighted;

    /** It may hold variables that the diagram skips everywhere. */
    private final int[] scope;

    private Part(Weighted<T> weighted, int[] scope) {
      this.weighted = weighted;
      this.scope = scope;
    }

    public Weighted<T> weighted() {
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
    public Part join(Part other) {
      int[] both = Scopes.sorted(Scopes.union(scope(), other.scope()), rank);
      return new Part(
          MultiwayJoin.of(
              List.of(weighted, other.weighted), both, both.length, forms.sizes(), algebra, meter),
          both);
    }

    @Override
    public Part semiJoin(Part other) {
      return join(other.project(scope()));
    }

    @Override
    public Part project(int[] variables) {
      return new Part(
          Weighted.of(Logic.project(weighted.diagram(), variables, meter), algebra),
          Scopes.shared(scope, variables));
    }

    @Override
    public Diagram toDiagram(int[] sameRank, Forms unused) {
      return weighted.diagram();
    }
  }
}
