package org.hyperjoin.relational.circuit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Prices;

/**
 * The cheapest or dearest solution of a circuit under costs on single variables, in exact decimals.
 */
public final class BestSolution {
  private final Circuit circuit;
  private final BigDecimal[][] amounts;
  private final int direction;
  private final BigDecimal[] best;
  private final int[] bestEdges;
  private final int[] bestIndices;
  private final BigDecimal cost;

  /**
   * Makes the pass up. The circuit must have a solution.
   *
   * @param declared the domains whose indices the pricing uses
   */
  public BestSolution(Circuit circuit, Prices pricing, Domain[] declared, boolean maximize) {
    this.circuit = circuit;
    direction = maximize ? -1 : 1;
    amounts = new BigDecimal[circuit.domains().length][];
    pricing
        .amounts()
        .forEach(
            (variable, listed) -> {
              Domain live = circuit.domains()[variable];
              amounts[variable] =
                  IntStream.range(0, live.size())
                      .mapToObj(index -> listed.get(declared[variable].indexOf(live.value(index))))
                      .toArray(BigDecimal[]::new);
            });
    best = new BigDecimal[circuit.root() + 1];
    bestEdges = new int[best.length];
    bestIndices = new int[best.length];
    best[Circuit.TRUE] = BigDecimal.ZERO;
    for (int node = Circuit.TRUE + 1; node < best.length; node++) {
      weigh(node);
    }
    cost = best[circuit.root()].add(pricing.constant());
  }

  private void weigh(int node) {
    int first = circuit.firstEdge(node);
    if (circuit.variable(node) == Circuit.PRODUCT) {
      best[node] = best[circuit.child(first)].add(best[circuit.child(first + 1)]);
      return;
    }
    BigDecimal[] priced = amounts[circuit.variable(node)];
    for (int edge = first; edge < circuit.firstEdge(node + 1); edge++) {
      for (int index :
          priced == null
              ? new int[] {circuit.bound(circuit.firstRange(edge))}
              : Ranges.values(circuit.values(edge))) {
        BigDecimal total =
            priced == null
                ? best[circuit.child(edge)]
                : best[circuit.child(edge)].add(priced[index]);
        if (best[node] == null || direction * total.compareTo(best[node]) < 0) {
          best[node] = total;
          bestEdges[node] = edge;
          bestIndices[node] = index;
        }
      }
    }
  }

  public BigDecimal cost() {
    return cost;
  }

  public int[] values() {
    int[] values = new int[circuit.domains().length];
    IntArrayList pending = IntArrayList.of(circuit.root());
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      int variable = circuit.variable(node);
      if (variable == Circuit.PRODUCT) {
        for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
          pending.add(circuit.child(edge));
        }
      } else {
        values[variable] = circuit.domains()[variable].value(bestIndices[node]);
        pending.add(circuit.child(bestEdges[node]));
      }
    }
    return values;
  }
}
