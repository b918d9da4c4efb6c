package org.hyperjoin.relational.diagram;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;

/** Union, intersection and projection of diagrams whose leaves are true or false. */
public final class SetOperations {
  private final NodeStore nodes;
  private final Long2IntOpenHashMap unions = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap intersections = new Long2IntOpenHashMap();

  public SetOperations(NodeStore nodes) {
    this.nodes = nodes;
  }

  public int or(int left, int right) {
    return nodes.apply(left, right, SetOperations::decideOr, unions);
  }

  public int and(int left, int right) {
    return nodes.apply(left, right, SetOperations::decideAnd, intersections);
  }

  private static int decideOr(int left, int right) {
    return decide(left, right, Diagram.TRUE, Diagram.FALSE);
  }

  private static int decideAnd(int left, int right) {
    return decide(left, right, Diagram.FALSE, Diagram.TRUE);
  }

  private static int decide(int left, int right, int absorbing, int neutral) {
    if (left == absorbing || right == neutral || left == right) {
      return left;
    }
    return right == absorbing || left == neutral ? right : NodeStore.Operation.UNDECIDED;
  }

  /** Projects a diagram on those of its variables that are among the given ones. */
  public static Diagram project(Diagram diagram, int[] variables, Meter meter) {
    int[] kept = Scopes.columns(variables, diagram.scope());
    int lastKept = -1;
    boolean all = true;
    for (int column = 0; column < kept.length; column++) {
      if (kept[column] >= 0) {
        lastKept = column;
      } else {
        all = false;
      }
    }
    if (all) {
      return diagram;
    }
    meter.spend(diagram.code().length / 2);
    SetOperations logic = new SetOperations(new NodeStore(meter));
    int[] images = new int[diagram.code().length];
    for (int node = 0; node < images.length; node = diagram.next(node)) {
      int column = diagram.column(node);
      images[node] =
          column > lastKept ? Diagram.TRUE : logic.image(diagram, node, kept[column] >= 0, images);
    }
    return logic.nodes.finish(images[diagram.root()], diagram.scope());
  }

  private int image(Diagram diagram, int node, boolean kept, int[] images) {
    int mark = kept ? nodes.open(diagram.column(node)) : -1;
    int union = Diagram.FALSE;
    for (int run = 0; run < diagram.runs(node); run++) {
      int child = diagram.child(node, run);
      int image = child < 0 ? child : images[child];
      if (kept) {
        nodes.run(mark, diagram.end(node, run), image);
      } else {
        union = or(union, image);
      }
    }
    return kept ? nodes.close(mark) : union;
  }
}
