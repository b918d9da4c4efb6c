package org.hyperjoin.engine.search.components;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.engine.search.Clauses;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * What is left of each constraint under the current, arc consistent domains. The constraints are
 * the network's factors and then the messages of the joins, whose leaves have weights.
 */
final class Remainders<T> {
  private final List<Factor> factors;
  private final List<WeightedDiagram<T>> messages;
  private final Domain[] values;
  private final Domains domains;
  private final Meter meter;

  /**
   * For each variable, those that it shares a pair with: a constraint on two that is left exactly
   * while both are open.
   */
  private final int[][] partners;

  /** For each factor that is a clause, the literals of which one must be true. */
  private final int[] @Nullable [] clauses;

  /**
   * The last traversal that reached each node. Nodes lie at even offsets, so half of one indexes
   * this.
   */
  private final int[] visits;

  private final int[] columnVisits;
  private int traversal;
  private int leaf;
  private boolean severalLeaves;

  Remainders(Network network, List<WeightedDiagram<T>> messages, Domains domains, Meter meter) {
    this.messages = messages;
    this.domains = domains;
    this.meter = meter;
    factors = new ArrayList<>();
    values = network.domains();
    List<int[]> literals = new ArrayList<>();
    List<int[]> pairs = new ArrayList<>();
    for (Factor factor : network.factors()) {
      int[] scope = factor.scope();
      int[] clause = Clauses.of(factor, domains);
      if (scope.length == 2
          && (clause == null
              || domains.initialSize(scope[0]) + domains.initialSize(scope[1]) <= 4)) {
        pairs.add(scope);
      } else if (scope.length > 1) {
        factors.add(factor);
        literals.add(clause);
      }
    }
    clauses = literals.toArray(new int[0][]);
    partners = partners(new Hypergraph(domains.count(), pairs.toArray(new int[0][])));
    int longest = 0;
    for (WeightedDiagram<T> message : messages) {
      longest = Math.max(longest, message.diagram().code().length);
    }
    visits = new int[longest / 2];
    columnVisits = new int[longest / 2];
  }

  private static int[][] partners(Hypergraph pairs) {
    int[][] partners = new int[pairs.vertexCount()][];
    for (int variable = 0; variable < partners.length; variable++) {
      partners[variable] = pairs.edgesOf(variable).clone();
      for (int i = 0; i < partners[variable].length; i++) {
        int[] pair = pairs.edge(partners[variable][i]);
        partners[variable][i] = pair[0] ^ pair[1] ^ variable;
      }
    }
    return partners;
  }

  int[] partners(int variable) {
    return partners[variable];
  }

  /** The literals of a constraint that is a clause, or null. */
  int @Nullable [] clause(int constraint) {
    return constraint < clauses.length ? clauses[constraint] : null;
  }

  /** The number of the constraints that are no pairs. */
  int count() {
    return factors.size() + messages.size();
  }

  /**
   * Lists the open variables that a constraint other than a clause still ties together, and appends
   * to a description whatever else tells its remainder from others with the same domains. That is
   * nothing while all its variables are open.
   *
   * @return the weight of a message that the open variables no longer affect, and otherwise null
   */
  @Nullable T examine(int constraint, IntArrayList open, IntArrayList description) {
    open.clear();
    if (constraint >= clauses.length) {
      return examineMessage(constraint, open, description);
    }
    int[] scope = factors.get(constraint).scope();
    meter.add(2L * scope.length);
    for (int variable : scope) {
      if (domains.size(variable) > 1) {
        open.add(variable);
      }
    }
    if (open.size() < 2) {
      open.clear();
    } else if (open.size() < scope.length
        && !(factors.get(constraint) instanceof Factor.AtMostOne)) {
      describeFactor(constraint, scope, description);
    }
    return null;
  }

  private void describeFactor(int constraint, int[] scope, IntArrayList description) {
    description.add(constraint);
    if (factors.get(constraint) instanceof Factor.Linear linear) {
      long sum = 0;
      for (int column = 0; column < scope.length; column++) {
        if (domains.size(scope[column]) == 1) {
          sum +=
              linear.coefficients()[column]
                  * values[scope[column]].value(domains.first(scope[column]));
        }
      }
      description.add((int) (sum >> 32));
      description.add((int) sum);
    } else {
      for (int variable : scope) {
        if (domains.size(variable) == 1) {
          description.add(domains.first(variable));
        }
      }
    }
  }

  private @Nullable T examineMessage(int constraint, IntArrayList open, IntArrayList description) {
    WeightedDiagram<T> message = messages.get(constraint - clauses.length);
    Diagram diagram = message.diagram();
    int node = diagram.root();
    while (node >= 0 && domains.size(diagram.scope()[diagram.column(node)]) == 1) {
      node = diagram.follow(node, domains.first(diagram.scope()[diagram.column(node)]));
    }
    if (++traversal == Integer.MAX_VALUE) {
      Arrays.fill(visits, 0);
      Arrays.fill(columnVisits, 0);
      traversal = 1;
    }
    leaf = 0;
    severalLeaves = false;
    visit(diagram, node);
    if (!severalLeaves) {
      return message.weight(leaf);
    }
    description.add(constraint);
    description.add(node);
    for (int column = diagram.column(node); column < diagram.scope().length; column++) {
      int variable = diagram.scope()[column];
      boolean reached = columnVisits[column] == traversal;
      if (reached && domains.size(variable) > 1) {
        open.add(variable);
      }
      description.add(reached && domains.size(variable) == 1 ? domains.first(variable) : -1);
    }
    return null;
  }

  private void visit(Diagram diagram, int node) {
    if (node < 0) {
      severalLeaves |= leaf != 0 && leaf != node;
      leaf = node;
    } else if (visits[node / 2] != traversal) {
      visits[node / 2] = traversal;
      columnVisits[diagram.column(node)] = traversal;
      meter.add(diagram.runs(node) + 4);
      int variable = diagram.scope()[diagram.column(node)];
      int value = domains.first(variable);
      for (int run = 0; value >= 0; run++) {
        if (value < diagram.end(node, run)) {
          visit(diagram, diagram.child(node, run));
          value = domains.next(variable, diagram.end(node, run));
        }
      }
    }
  }
}
