package org.hyperjoin.engine.translation;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.NodeStore;
import org.hyperjoin.relational.network.Enclosure;

/**
 * Compiles a lowered test on a few large domains from the top down. It bounds the test over a whole
 * stretch of a variable's values, and halves the stretch only where that leaves it open. A limit on
 * an area so costs a binary search for each width.
 */
final class BisectedDiagram {
  private final Enclosure test;

  /** The place in the scope of each level. Small domains come first, since they settle the most. */
  private final int[] places;

  private final Domain[] domains;
  private final NodeStore nodes;
  private final Meter meter;

  private BisectedDiagram(Expression formula, int[] scope, NetworkBuilder network) {
    meter = network.meter;
    nodes = new NodeStore(meter);
    places = Scopes.identity(scope.length);
    IntArrays.mergeSort(
        places, (a, b) -> network.domain(scope[a]).size() - network.domain(scope[b]).size());
    int[] ordered = Scopes.pick(scope, places);
    test = new Enclosure(formula, ordered);
    domains = Arrays.stream(ordered).mapToObj(network::domain).toArray(Domain[]::new);
    for (int level = 0; level < domains.length; level++) {
      confine(level, 0, domains[level].size());
    }
  }

  /**
   * The relation, whose variables are places in the scope. Nothing if it has other operators,
   * overflows, or needs more work.
   */
  static Optional<Diagram> of(
      Expression test, int[] scope, NetworkBuilder network, long allowance) {
    if (!Enclosure.takes(test, network::isNeverZero)) {
      return Optional.empty();
    }
    BisectedDiagram builder = new BisectedDiagram(test, scope, network);
    try {
      return network.meter.attempt(
          allowance, () -> builder.nodes.finish(builder.node(0), builder.places));
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }

  private void confine(int level, int from, int to) {
    test.confine(level, domains[level].value(from), domains[level].value(to - 1));
  }

  private int node(int level) {
    int mark = nodes.open(level);
    bisect(level, 0, domains[level].size(), mark);
    confine(level, 0, domains[level].size());
    return nodes.close(mark);
  }

  /** Adds the runs in a stretch. With all variables fixed, the test is never open. */
  private void bisect(int level, int from, int to, int mark) {
    confine(level, from, to);
    meter.spend(test.evaluate());
    boolean isOpen = test.mayBeTrue() && !test.isTrue();
    if (isOpen && to - from > 1) {
      bisect(level, from, (from + to) >>> 1, mark);
      bisect(level, (from + to) >>> 1, to, mark);
    } else {
      nodes.run(mark, to, isOpen ? node(level + 1) : test.isTrue() ? Diagram.TRUE : Diagram.FALSE);
    }
  }
}
