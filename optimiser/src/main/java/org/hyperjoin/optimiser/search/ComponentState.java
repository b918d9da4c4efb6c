package org.hyperjoin.optimiser.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.Learning;
import org.hyperjoin.engine.search.Restarts;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.engine.search.components.ComponentOrder;
import org.hyperjoin.engine.search.components.Components;
import org.hyperjoin.engine.search.components.Subproblem;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.optimiser.soft.PairCosts;
import org.hyperjoin.optimiser.soft.SoftArcs;
import org.hyperjoin.relational.diagram.Existence;
import org.hyperjoin.relational.network.Network;

/**
 * The state of a {@link AndOrBranchAndBound}: a search without learning, since nothing that follows
 * from one part's limit holds under the next, and {@link SoftArcs} that look at one part at a time.
 */
final class ComponentState {
  final Search search;
  final Domains domains;
  private final SoftArcs arcs;
  private final Brancher brancher;
  private final Components<Boolean> components;
  private final int[] layers;

  /** For each variable, its column in the arcs, or a negative number. */
  private final int[] columns;

  /**
   * For each variable, those that it shares a pair with whose costs are not all nothing or
   * infinite.
   */
  private final int[][] pricedPartners;

  private final BitSet focus = new BitSet();
  private final BitSet pruned = new BitSet();

  ComponentState(PairCosts pairs, int[] layers, Run run) {
    this.layers = layers;
    Network network = pairs.network();
    Fixpoint.Start start = Fixpoint.Start.empty(network, run);
    domains = start.domains();
    arcs = new SoftArcs(0, pairs, domains, run.meter());
    start.propagators().add(arcs);
    Fixpoint fixpoint =
        new Fixpoint(
            start, network, List.of(), List.of(), Searches.propagators(network, null, run), run);
    int count = domains.count();
    columns = new int[count];
    Arrays.setAll(columns, variable -> Arrays.binarySearch(arcs.scope(), variable));
    brancher = new LayerBrancher(fixpoint, arcs, layers, columns);
    search = new Search(fixpoint, brancher, Learning.NONE, Restarts.NEVER, run.meter());
    components =
        Components.of(
            search,
            pairs.linked(),
            List.of(),
            Scopes.identity(count),
            ComponentOrder.unguided(count, run.policy()),
            new Existence(),
            run.meter());
    pricedPartners = pairs.pricedPartners();
  }

  Subproblem whole() {
    return components.whole();
  }

  /** Returns to the root, where no limit holds. Returns false if there is no solution. */
  boolean reset() {
    look(whole(), -1);
    arcs.unlimit();
    return search.reset();
  }

  /** What every solution below the current node costs at least. */
  long bound() {
    return arcs.bound();
  }

  /** The independent parts that are left of one, the smallest first. */
  List<Subproblem> split(Subproblem part) {
    List<Subproblem> parts = new ArrayList<>();
    components.split(part, -1, parts);
    parts.sort(Comparator.comparingInt(each -> each.variables().length));
    return parts;
  }

  /**
   * What tells a part from all that have other costs: its constraints, and the values of its priced
   * partners.
   */
  int[] key(Subproblem part) {
    BitSet partners = new BitSet();
    for (int variable : part.variables()) {
      for (int partner : pricedPartners[variable]) {
        if (domains.size(partner) == 1) {
          partners.set(partner);
        }
      }
    }
    IntArrayList key = new IntArrayList(part.key());
    for (int partner = partners.nextSetBit(0);
        partner >= 0;
        partner = partners.nextSetBit(partner + 1)) {
      key.add(domains.first(partner));
    }
    key.add(part.key().length);
    return key.toIntArray();
  }

  /**
   * How much of a part's costs has left it, for the bound or for its partners. It depends on the
   * way here.
   */
  long paid(Subproblem part) {
    long paid = 0;
    for (int variable : part.variables()) {
      paid += columns[variable] < 0 ? 0 : arcs.paid(columns[variable]);
    }
    return paid;
  }

  /**
   * The value to try first. For a variable that is in no part, it costs nothing beyond the bound.
   */
  int cheapest(int variable) {
    return brancher.value(variable);
  }

  /** The value indices of the first branch on a variable, as the least and the greatest. */
  int[] firstBranch(int variable) {
    int value = cheapest(variable);
    if (domains.size(variable) <= SoftLimit.LARGEST_UNSPLIT) {
      return new int[] {value, value};
    }
    int middle = (domains.first(variable) + domains.last(variable) + 1) / 2;
    return value < middle ? new int[] {0, middle - 1} : new int[] {middle, domains.last(variable)};
  }

  /**
   * Opens a level where a variable lies inside or outside a range, and the part may add at most
   * {@code budget} to the bound. The limit removes values only in the variable's layer. Those below
   * keep theirs, so that they form the same parts under any limit.
   */
  boolean enter(Subproblem part, int variable, int[] range, boolean inside, long budget) {
    look(part, layers[variable]);
    arcs.unlimit();
    arcs.limit(arcs.bound() + budget);
    return search.confine(variable, range[0], range[1], inside);
  }

  private void look(Subproblem part, int layer) {
    focus.clear();
    pruned.clear();
    for (int variable : part.variables()) {
      if (columns[variable] >= 0) {
        focus.set(columns[variable]);
        pruned.set(columns[variable], layers[variable] == layer);
      }
    }
    arcs.focus(focus, pruned);
  }
}
