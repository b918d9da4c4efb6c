package org.hyperjoin.engine.policy;

import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;

/**
 * Chooses methods from a network's {@link Shape}, and holds the {@link Tuning} numbers by which it
 * and the engines do so. Immutable. Tests change the numbers, to force on small problems the routes
 * that only large ones take.
 */
@SuppressWarnings("EnumOrdinal") // The numbers are read in loops, and never stored.
public final class Policy {
  /**
   * The most work of one node in any heap. Past it the arrays of a join near their largest size.
   */
  public static final long LARGEST_JOIN_EVER = (1L << 32) / 3;

  /** Joins and the cache may each fill a third of the heap, which leaves one for the problem. */
  private static final int HEAP_SHARES = 3;

  /** What a search holds for each value: its literals, their watches, and its supports. */
  private static final int BYTES_PER_VALUE = 100;

  /**
   * Where the order of the solutions matters, a node may at first take what fits a heap of 16 MiB.
   */
  private static final long FIRST_STEADY_JOIN = 4_000_000;

  /** Where the order matters, tables over more values than this are only joined, in any heap. */
  private static final long MOST_STEADY_VALUES = 2_000_000;

  /** A factor and its propagator take about as much room as this many values. */
  private static final int VALUES_PER_FACTOR = 5;

  /** A domain with a value for one in this many rows of a large table holds keys. */
  private static final int KEYS_ONE_IN = 10;

  /**
   * A table without keys often compresses well, so it counts as large only at this many times the
   * rows.
   */
  private static final int WITHOUT_KEYS = 20;

  /**
   * Sets and conflicts may become this many times the cells, since reading a cell costs as much.
   */
  private static final int MOST_EXPANSION = 4;

  private final double[] numbers;

  private Policy(double[] numbers) {
    this.numbers = numbers;
  }

  /** The policy that suits this JVM's heap. */
  public static Policy standard() {
    Tuning[] all = Tuning.values();
    double[] numbers = new double[all.length];
    for (Tuning tuning : all) {
      numbers[tuning.ordinal()] = tuning.usual;
    }
    return new Policy(numbers);
  }

  public Policy with(Tuning tuning, double number) {
    double[] changed = numbers.clone();
    changed[tuning.ordinal()] = number;
    return new Policy(changed);
  }

  public double real(Tuning tuning) {
    return numbers[tuning.ordinal()];
  }

  public int whole(Tuning tuning) {
    return (int) real(tuning);
  }

  public long work(Tuning tuning) {
    return (long) real(tuning);
  }

  static long heapShare() {
    return Runtime.getRuntime().maxMemory() / HEAP_SHARES;
  }

  /** The most values in all domains for which the heap has room to search. */
  public static long mostValues() {
    return Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE;
  }

  /**
   * Whether the heap holds two searches on bounds. Those keep no state for the values of a long
   * range.
   */
  public static boolean hasRoomForTwo(Shape shape) {
    return (long) HEAP_SHARES * VALUES_PER_FACTOR * shape.factors() < mostValues();
  }

  /**
   * The most work of one node where the order of the solutions must not depend on the heap. It
   * grows with the work done, so that an easy problem needs little memory and a hard one gets much.
   */
  public static long steadyJoin(long workDone) {
    return Math.min(LARGEST_JOIN_EVER, Math.max(FIRST_STEADY_JOIN, workDone / 2));
  }

  /** Whether a circuit is left to the joins, even in a heap that would have room to search. */
  public boolean onlyJoinsCompile(Shape shape) {
    return shape.values() > MOST_STEADY_VALUES && shape.isAllTables();
  }

  public boolean learnsClauses(Shape shape) {
    return shape.largestDomain() <= whole(Tuning.LARGEST_LEARNED_DOMAIN);
  }

  /** Whether most declared variables have two values, so that the problem behaves like a CNF. */
  public boolean isClausal(Shape shape) {
    return 2 * shape.twoValuedShare() > 1 && learnsClauses(shape);
  }

  /** The passes nearly always pay where such a problem is also written as clauses. */
  public boolean runsPassesEarly(Shape shape) {
    return isClausal(shape) && 2 * shape.clauses() > shape.factors();
  }

  /**
   * Clauses propagate several times as fast as the diagrams of messages do, and explain their
   * failures better. A circuit does start from messages, which make it smaller and sooner done.
   */
  public boolean searchesWithoutMessages(Shape shape, boolean compiles) {
    return runsPassesEarly(shape) && !compiles;
  }

  /** Whether arc consistency would take as long as the joins, if those go well. */
  public boolean hasLongTables(Shape shape) {
    return shape.isAllTables() && shape.cells() > work(Tuning.LONG_TABLE_CELLS) * shape.factors();
  }

  /**
   * Whether all factors are tables, of which one is too long for a diagram to be worth making.
   *
   * @param takesForests whether it is enough that the tables are many, and too loosely linked to
   *     need a cycle
   */
  public boolean hasLargeTable(Network network, Shape shape, boolean takesForests) {
    long large = work(Tuning.LARGE_TABLE_ROWS);
    if (!shape.isAllTables() || shape.cells() < large) {
      return false;
    }
    long links = 0;
    for (Factor factor : network.factors()) {
      Table table = ((Factor.Tabular) factor).table();
      int largest = 0;
      for (int variable : factor.scope()) {
        largest = Math.max(largest, network.domains()[variable].size());
      }
      if (table.allowed()
          && table.arity() > 1
          && table.rows() >= (largest >= large / KEYS_ONE_IN ? large : WITHOUT_KEYS * large)) {
        return true;
      }
      links += Math.max(0, table.arity() - 1);
    }
    return takesForests && links < network.domains().length;
  }

  /** Whether the tuples that a network's tables allow take not much more room than a shape has. */
  public static boolean isCheaplySpelledOut(Network network, Shape shape) {
    int[] sizes = network.sizes();
    double cells = 0;
    for (Factor factor : network.factors()) {
      Table table = ((Factor.Tabular) factor).table();
      int[] own = Scopes.pick(sizes, factor.scope());
      double all = 1;
      for (int size : own) {
        all *= size;
      }
      cells += own.length * (table.allowed() ? TableViews.tupleCount(table, own) : all);
    }
    return cells <= MOST_EXPANSION * (double) (shape.cells() + shape.values());
  }

  /** Whether joins along a tree of some estimated tuples are likely to finish. */
  public boolean isPromising(double treeCost) {
    return treeCost < real(Tuning.PROMISING_COST);
  }

  /** Whether the optimiser should also try the methods that hold state for each value. */
  public boolean optimizesByValue(Shape shape) {
    return shape.values()
        <= (shape.isArithmetic() ? work(Tuning.MOST_TABULATED_VALUES) : mostValues());
  }

  /** Whether nearly all factors but the clauses are tables, so that a failure teaches little. */
  public boolean isMostlyTables(Shape shape) {
    return shape.tables() - shape.clauses()
        > real(Tuning.TABULAR_SHARE) * (shape.factors() - shape.clauses());
  }

  /** The searches beside the first that some threads and the heap have room for. */
  public int assistants(Shape shape, int threads) {
    long fitting = mostValues() / HEAP_SHARES / (1 + shape.values() + shape.cells());
    return (int) Math.min(fitting, Math.min(threads - 1, whole(Tuning.MOST_ASSISTANTS)));
  }
}
