package org.hyperjoin.optimiser.soft;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.jspecify.annotations.Nullable;

/**
 * A sum of costs as tables on single variables and on pairs. A priced variable that a pair
 * determines gives that pair its costs, a variable that another determines hands its costs to that
 * one, and hard tables on pairs count as infinite costs.
 */
public final class PairCosts {
  /** Above any sum of real costs, with room for those to be added and subtracted. */
  static final long FORBIDDEN = 1L << 61;

  /**
   * A revision reads a whole table, which beyond this size takes longer than a search node should.
   */
  private static final int LARGEST_TABLE = 1 << 16;

  /** The costs of each variable's value indices. */
  final SortedMap<Integer, long[]> singles = new TreeMap<>();

  /** The costs of each pair of variables, the lower first, row by row. */
  final Map<IntList, long[]> pairs = new LinkedHashMap<>();

  private final Network network;
  private final int[] sizes;
  private final TableViews views;
  private final Map<Integer, Addend> unplaced = new LinkedHashMap<>();

  /** For each variable, the one that stands for it, and its value index for each of that one's. */
  private final int[] leaders;

  private final int[] @Nullable [] images;
  private final BitSet leading = new BitSet();
  private final List<Factor> rest = new ArrayList<>();
  private int softPairs;

  /** Variables from the first auxiliary one on need no value in a solution. */
  public PairCosts(CostedNetwork costed, int firstAuxiliary, Meter meter) {
    network = costed.network();
    sizes = network.sizes();
    views = new TableViews(network.domains(), meter);
    leaders = Scopes.identity(sizes.length);
    images = new int[sizes.length][];
    costed.costs().forEach(addend -> unplaced.put(addend.variable(), addend));
    List<Factor.Tabular> binary =
        network.factors().stream()
            .filter(
                factor ->
                    factor instanceof Factor.Tabular
                        && factor.scope().length == 2
                        && isSmall(factor.scope()))
            .map(Factor.Tabular.class::cast)
            .toList();
    binary.forEach(
        table -> {
          follow(table, 0);
          follow(table, 1);
        });
    Hypergraph graph = new Hypergraph(sizes.length, network.scopes());
    for (Factor factor : network.factors()) {
      int priced =
          factor instanceof Factor.Tabular table && factor.scope().length == 3 ? absorb(table) : -1;
      if (priced >= firstAuxiliary && graph.edgesOf(priced).length == 1) {
        sizes[priced] = 1;
      } else {
        rest.add(factor);
      }
    }
    unplaced.values().forEach(this::addSingle);
    for (Factor.Tabular table : binary) {
      if (singles.containsKey(leaders[table.scope()[0]])
          && singles.containsKey(leaders[table.scope()[1]])) {
        addPair(table.scope()[0], table.scope()[1], allowed(table));
      }
    }
  }

  private boolean isSmall(int[] pair) {
    return (long) sizes[pair[0]] * sizes[pair[1]] <= LARGEST_TABLE;
  }

  /** About how many cells the tables of a network's pairs would have. */
  public static long cells(Network network) {
    long cells = 0;
    for (Factor factor : network.factors()) {
      int[] scope = factor.scope();
      if (factor instanceof Factor.Tabular table
          && !table.isClause()
          && (scope.length == 2 || scope.length == 3)) {
        long pairs = (long) network.domains()[scope[0]].size() * network.domains()[scope[1]].size();
        cells += pairs <= LARGEST_TABLE ? pairs : 0;
      }
    }
    return cells;
  }

  /** The network without the tables that served only to price a pair. */
  public Network network() {
    Domain[] domains = network.domains().clone();
    Arrays.setAll(
        domains,
        variable ->
            sizes[variable] == 1 ? Domain.of(domains[variable].value(0)) : domains[variable]);
    return new Network(domains, rest);
  }

  /**
   * {@link #network} with a factor that allows everything on each pair, to show what hangs
   * together.
   */
  public Network linked() {
    Table anything = new Table(2, 0, new int[0], new int[0][], false);
    List<Factor> factors = new ArrayList<>(rest);
    pairs
        .keySet()
        .forEach(pair -> factors.add(new Factor.Tabular(pair.toIntArray(), anything, -1)));
    return new Network(network().domains(), factors);
  }

  /** For each variable, the others of its pairs that do more than forbid. */
  public int[][] pricedPartners() {
    IntList[] partners = new IntList[sizes.length];
    Arrays.setAll(partners, variable -> new IntArrayList(0));
    pairs.forEach(
        (pair, costs) -> {
          if (Arrays.stream(costs).anyMatch(cost -> cost != 0 && cost != FORBIDDEN)) {
            partners[pair.getInt(0)].add(pair.getInt(1));
            partners[pair.getInt(1)].add(pair.getInt(0));
          }
        });
    return Arrays.stream(partners).map(IntList::toIntArray).toArray(int[][]::new);
  }

  /** The variables that carry costs, in ascending order. */
  public int[] variables() {
    return singles.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  public int pairCount() {
    return pairs.size();
  }

  /** How many of the addends have become costs of pairs. */
  public int softPairCount() {
    return softPairs;
  }

  private long[] allowed(Factor.Tabular table) {
    int width = sizes[table.scope()[1]];
    long[] costs = new long[sizes[table.scope()[0]] * width];
    Arrays.fill(costs, table.table().allowed() ? FORBIDDEN : 0);
    Table listed = views.listed(table, false);
    for (int row = 0; row < listed.rows(); row++) {
      costs[listed.cell(row, 0) * width + listed.cell(row, 1)] = listed.allowed() ? 0 : FORBIDDEN;
    }
    return costs;
  }

  /** Lets a column's variable stand for the other if it determines it. */
  private void follow(Factor.Tabular table, int column) {
    int leader = table.scope()[column];
    int follower = table.scope()[1 - column];
    if (leaders[leader] != leader
        || leaders[follower] != follower
        || leading.get(follower)
        || sizes[leader] < 2) {
      return;
    }
    long[] costs = allowed(table);
    int[] image = new int[sizes[leader]];
    BitSet seen = new BitSet();
    int width = sizes[table.scope()[1]];
    for (int cell = 0; cell < costs.length; cell++) {
      int own = column == 0 ? cell / width : cell % width;
      if (costs[cell] == 0) {
        if (seen.get(own)) {
          return;
        }
        seen.set(own);
        image[own] = column == 0 ? cell % width : cell / width;
      }
    }
    leaders[follower] = leader;
    images[follower] = image;
    leading.set(leader);
  }

  /**
   * Moves the costs of a table's last variable to the other two if they determine it, and returns
   * it. Otherwise -1.
   */
  private int absorb(Factor.Tabular table) {
    int[] scope = table.scope();
    Addend addend = unplaced.get(scope[2]);
    if (addend == null
        || !isSmall(scope)
        || !table.table().allowed()
        || TableViews.tupleCount(table.table(), views.sizes(table)) > LARGEST_TABLE) {
      return -1;
    }
    long[] costs = new long[sizes[scope[0]] * sizes[scope[1]]];
    Arrays.fill(costs, FORBIDDEN);
    Table tuples = views.tuples(table);
    for (int row = 0; row < tuples.rows(); row++) {
      int cell = tuples.cell(row, 0) * sizes[scope[1]] + tuples.cell(row, 1);
      if (costs[cell] != FORBIDDEN) {
        return -1;
      }
      costs[cell] = addend.at(tuples.cell(row, 2));
    }
    addPair(scope[0], scope[1], costs);
    unplaced.remove(scope[2]);
    softPairs++;
    return scope[2];
  }

  private int image(int variable, int leaderValue) {
    int[] image = images[variable];
    return image == null ? leaderValue : image[leaderValue];
  }

  private long[] single(int leader) {
    return singles.computeIfAbsent(leader, fresh -> new long[sizes[leader]]);
  }

  private static long plus(long left, long right) {
    return left == FORBIDDEN || right == FORBIDDEN ? FORBIDDEN : left + right;
  }

  private void addSingle(Addend addend) {
    long[] costs = single(leaders[addend.variable()]);
    Arrays.setAll(costs, value -> plus(costs[value], addend.at(image(addend.variable(), value))));
  }

  private void addPair(int first, int second, long[] given) {
    int low = Math.min(leaders[first], leaders[second]);
    int high = Math.max(leaders[first], leaders[second]);
    long[] own = single(low);
    int width = single(high).length;
    if (low == high) {
      Arrays.setAll(
          own,
          value ->
              plus(own[value], given[image(first, value) * sizes[second] + image(second, value)]));
      return;
    }
    long[] costs =
        pairs.computeIfAbsent(IntList.of(low, high), fresh -> new long[own.length * width]);
    boolean inOrder = leaders[first] == low;
    Arrays.setAll(
        costs,
        cell ->
            plus(
                costs[cell],
                given[
                    image(first, inOrder ? cell / width : cell % width) * sizes[second]
                        + image(second, inOrder ? cell % width : cell / width)]));
  }
}
