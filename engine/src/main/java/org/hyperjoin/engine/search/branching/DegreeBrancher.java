package org.hyperjoin.engine.search.branching;

import java.util.Arrays;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.base.Meter;

/**
 * The dom/ddeg rule and, with weights that grow on failure, dom/wdeg (Boussemart et al.). Ties go
 * to the first variable.
 */
public final class DegreeBrancher implements Brancher {
  private final Domains domains;
  private final Hypergraph graph;
  private final Meter meter;
  private final long[] weights;
  private final int increment;

  /** Takes the scopes of the propagators, as their factors give them. */
  public DegreeBrancher(Domains domains, int[][] scopes, boolean weighted, Meter meter) {
    this.domains = domains;
    this.meter = meter;
    graph = new Hypergraph(domains.count(), scopes);
    weights = new long[scopes.length];
    Arrays.fill(weights, 1);
    increment = weighted ? 1 : 0;
  }

  @Override
  public int best(int[] variables) {
    int best = NONE;
    long bestDegree = 0;
    for (int variable : variables) {
      if (domains.size(variable) > 1) {
        long degree = degree(variable);
        if (best == NONE || degree * domains.size(best) > bestDegree * domains.size(variable)) {
          best = variable;
          bestDegree = degree;
        }
      }
    }
    return best;
  }

  @Override
  public int value(int variable) {
    return domains.first(variable);
  }

  /** The weight of the variable's constraints that have another open variable. */
  private long degree(int variable) {
    long degree = 0;
    meter.add(graph.edgesOf(variable).length + 1);
    for (int constraint : graph.edgesOf(variable)) {
      for (int other : graph.edge(constraint)) {
        if (other != variable && domains.size(other) > 1) {
          degree += weights[constraint];
          break;
        }
      }
    }
    return degree;
  }

  @Override
  public void failed(int reason) {
    if (reason >= 0) {
      weights[reason] += increment;
    }
  }
}
