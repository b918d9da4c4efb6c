package org.hyperjoin.engine.search.propagator.table;

import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.relational.diagram.Diagram;

/**
 * Arc consistency by a traversal of the constraint's diagram, after Cheng and Yap. Nodes without a
 * valid path stay in a reversible set, and the traversal stops early where all below has support.
 */
public final class Mdd extends Propagator {
  private final Diagram diagram;
  private final SupportedValues supports;
  private final SeenDomains changes;

  /**
   * For each node, a reversible bit that says it has no valid path, and the last run that found
   * one. Nodes lie at even offsets, so half of one indexes both.
   */
  private final long[] dead;

  private final long[] aliveAt;
  private long time;

  /** Every column from this one down has all its values supported. */
  private int settledFrom;

  /** The site's scope is the diagram's. Every leaf but false counts as true. */
  public Mdd(Site site, Diagram diagram) {
    super(site);
    this.diagram = diagram;
    supports = new SupportedValues(scope, domains);
    changes = new SeenDomains(scope, domains);
    aliveAt = new long[diagram.code().length / 2];
    dead = new long[Domains.words(aliveAt.length)];
  }

  @Override
  public boolean propagate(int changed) {
    if (time > 0 && !changes.any()) {
      return true;
    }
    time++;
    supports.clear();
    settledFrom = scope.length;
    if (!follow(0, diagram.root())) {
      return domains.fail(id);
    }
    supports.removeOthers(id);
    changes.catchUp();
    return true;
  }

  /** Whether a child is alive. If so, the columns skipped on the way to it take any value. */
  private boolean follow(int firstSkipped, int child) {
    if (child == Diagram.FALSE || (child >= 0 && !isAlive(child))) {
      return false;
    }
    int end = Math.min(settledFrom, child < 0 ? scope.length : diagram.column(child));
    for (int column = firstSkipped; column < end; column++) {
      supports.markAll(column);
    }
    while (settledFrom > 0 && supports.isComplete(settledFrom - 1)) {
      settledFrom--;
    }
    return true;
  }

  private boolean isAlive(int node) {
    int slot = node / 2;
    if (aliveAt[slot] == time || (dead[slot >> 6] & 1L << slot) != 0) {
      return aliveAt[slot] == time;
    }
    int column = diagram.column(node);
    int variable = scope[column];
    boolean alive = false;
    meter.add(diagram.runs(node) + 4);
    int value = domains.first(variable);
    for (int run = 0; value >= 0 && !(alive && column >= settledFrom); run++) {
      int end = diagram.end(node, run);
      if (value < end && follow(column + 1, diagram.child(node, run))) {
        alive = true;
        while (value >= 0 && value < end && !supports.isComplete(column)) {
          supports.mark(column, value);
          value = domains.next(variable, value + 1);
        }
      }
      if (value >= 0 && value < end) {
        value = domains.next(variable, end);
      }
    }
    if (alive) {
      aliveAt[slot] = time;
    } else {
      trail.set(dead, slot >> 6, dead[slot >> 6] | 1L << slot);
    }
    return alive;
  }
}
