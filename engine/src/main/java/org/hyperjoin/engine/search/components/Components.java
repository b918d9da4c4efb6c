package org.hyperjoin.engine.search.components;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Splits a sub-problem into the connected components of what is left of its constraints. Pairs are
 * followed from variable to variable, and the groups that they form are then united by the other
 * constraints. For MAC it only sets aside the variables that have become free, and caches nothing.
 */
public final class Components<T> extends Splitter<T> {
  private static final int NONE = -1;

  /** The number of places that what is left of one constraint takes in {@link #active}. */
  private static final int ENTRY = 3;

  private final Remainders<T> remainders;
  private final int[] variables;

  /** Null for MAC. */
  private final @Nullable ComponentOrder order;

  private final Meter meter;

  /** Union-find over the open variables, and for each root the number of its component. */
  private final int[] parents;

  private final int[] numbers;

  /**
   * For each variable, the number of constraints that still tie it to others, where pairs count
   * twice.
   */
  private final int[] ties;

  /**
   * Room for a queue, then for the literals of a clause, and then for the sizes of the components.
   */
  private final int[] scratch;

  private final IntArrayList open = new IntArrayList();
  private final IntArrayList descriptions = new IntArrayList();

  /**
   * For each constraint that is left: itself, one of its open variables, and the end of its
   * description.
   */
  private final IntArrayList active = new IntArrayList();

  private final KeyWriter key = new KeyWriter();

  private Components(
      Search search,
      Remainders<T> remainders,
      int[] variables,
      @Nullable ComponentOrder order,
      Algebra<T> algebra,
      Meter meter) {
    super(search, algebra);
    this.remainders = remainders;
    this.variables = variables;
    this.order = order;
    this.meter = meter;
    parents = new int[domains.count()];
    numbers = new int[domains.count()];
    ties = new int[domains.count()];
    scratch = new int[2 * domains.count()];
  }

  /** The splitting of MAC. */
  public static <T> Components<T> none(
      Search search, Network network, Algebra<T> algebra, Meter meter) {
    return new Components<>(
        search,
        new Remainders<>(network, List.of(), search.domains(), meter),
        Scopes.identity(network.domains().length),
        null,
        algebra,
        meter);
  }

  /**
   * Splits some variables, in ascending order, which the network's factors and the messages
   * constrain.
   */
  public static <T> Components<T> of(
      Search search,
      Network network,
      List<WeightedDiagram<T>> messages,
      int[] variables,
      ComponentOrder order,
      Algebra<T> algebra,
      Meter meter) {
    return new Components<>(
        search,
        new Remainders<>(network, messages, search.domains(), meter),
        variables,
        order,
        algebra,
        meter);
  }

  @Override
  public Subproblem whole() {
    return new Subproblem(variables, Scopes.identity(remainders.count()), Subproblem.NO_KEY);
  }

  @Override
  public T split(Subproblem part, int decided, List<Subproblem> remaining) {
    followPairs(part.variables());
    T weights = connect(part.links());
    int count = 0;
    open.clear();
    for (int variable : part.variables()) {
      if (ties[variable] > 0) {
        int root = order == null ? part.variables()[0] : root(variable);
        if (numbers[root] == NONE) {
          scratch[2 * count] = 0;
          scratch[2 * count + 1] = 0;
          numbers[root] = count++;
        }
        numbers[variable] = numbers[root];
        scratch[2 * numbers[root]]++;
      } else if (variable != decided) {
        open.add(variable);
      }
    }
    T settled = settleAll(open, weights);
    collect(part.variables(), count, remaining);
    return settled;
  }

  /** Gives the open variables that pairs connect one parent. */
  private void followPairs(int[] part) {
    for (int variable : part) {
      parents[variable] = NONE;
      numbers[variable] = NONE;
      ties[variable] = 0;
    }
    long work = 0;
    for (int first : part) {
      if (parents[first] != NONE || domains.size(first) == 1) {
        continue;
      }
      parents[first] = first;
      scratch[0] = first;
      for (int head = 0, tail = 1; head < tail; head++) {
        int[] partners = remainders.partners(scratch[head]);
        int pairs = 0;
        for (int other : partners) {
          if (domains.size(other) > 1) {
            pairs++;
            if (parents[other] == NONE) {
              parents[other] = first;
              scratch[tail++] = other;
            }
          }
        }
        ties[scratch[head]] = 2 * pairs;
        work += partners.length;
      }
    }
    meter.add(work);
  }

  /**
   * Unites the variables of each constraint that is left, and returns the weight of the messages
   * that are not.
   */
  private T connect(int[] constraints) {
    T weights = algebra.one();
    active.clear();
    descriptions.clear();
    long work = 0;
    for (int constraint : constraints) {
      int[] clause = remainders.clause(constraint);
      if (clause != null) {
        work += 2L * clause.length;
        connectClause(constraint, clause);
        continue;
      }
      T weight = remainders.examine(constraint, open, descriptions);
      if (weight != null) {
        weights = algebra.times(weights, weight);
      }
      if (!open.isEmpty()) {
        int[] members = open.elements();
        int root = root(members[0]);
        for (int i = 0; i < open.size(); i++) {
          parents[root(members[i])] = root;
          ties[members[i]] += open.size() == 2 ? 2 : 1;
        }
        active.add(constraint);
        active.add(root);
        active.add(descriptions.size());
      }
    }
    meter.add(work);
    return weights;
  }

  /**
   * The case of {@link #connect} that most time is spent in. What is left of a shortened clause
   * follows from its number.
   */
  private void connectClause(int constraint, int[] clause) {
    int count = 0;
    for (int literal : clause) {
      if (domains.isTrue(literal)) {
        return;
      }
      scratch[count] = literal;
      count += domains.isFalse(literal) ? 0 : 1;
    }
    int weight = count == 2 ? 2 : 1;
    int root = root(domains.variableOf(scratch[0]));
    for (int i = 0; i < count; i++) {
      int variable = domains.variableOf(scratch[i]);
      if (parents[variable] != root) {
        parents[root(variable)] = root;
        parents[variable] = root;
      }
      ties[variable] += weight;
    }
    if (count < clause.length) {
      descriptions.add(constraint);
    }
    active.add(constraint);
    active.add(root);
    active.add(descriptions.size());
  }

  private int root(int variable) {
    int at = variable;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /**
   * Deals the variables and the constraints out to the components, whose numbers of variables are
   * in the scratch.
   */
  private void collect(int[] part, int count, List<Subproblem> remaining) {
    for (int at = 0; at < active.size(); at += ENTRY) {
      scratch[2 * numbers[active.getInt(at + 1)] + 1]++;
    }
    int[][] members = new int[2 * count][];
    for (int i = 0; i < members.length; i++) {
      members[i] = new int[scratch[i]];
      scratch[i] = 0;
    }
    for (int variable : part) {
      if (ties[variable] > 0) {
        members[2 * numbers[variable]][scratch[2 * numbers[variable]]++] = variable;
      }
    }
    for (int at = 0; at < active.size(); at += ENTRY) {
      int list = 2 * numbers[active.getInt(at + 1)] + 1;
      members[list][scratch[list]++] = at;
    }
    for (int component = 0; component < count; component++) {
      int[] own = members[2 * component];
      int[] links = members[2 * component + 1];
      // With a solution in hand, a component of hidden variables is known to have one.
      if (hasShown(own)) {
        int[] packed = order == null ? Subproblem.NO_KEY : key(own, links);
        for (int i = 0; i < links.length; i++) {
          links[i] = active.getInt(links[i]);
        }
        remaining.add(new Subproblem(own, links, packed));
      }
    }
  }

  private boolean hasShown(int[] own) {
    for (int variable : own) {
      if (!algebra.hides(variable)) {
        return true;
      }
    }
    return false;
  }

  /** The variables, their domains, and the descriptions at some places in {@link #active}. */
  private int[] key(int[] own, int[] entries) {
    key.positive(own.length);
    int last = NONE;
    for (int variable : own) {
      key.positive(variable - last);
      last = variable;
      if (domains.initialSize(variable) > 2) {
        writeDomain(variable);
      }
    }
    last = NONE;
    int[] described = descriptions.elements();
    for (int entry : entries) {
      int from = entry == 0 ? 0 : active.getInt(entry - 1);
      int to = active.getInt(entry + 2);
      if (from < to) {
        key.positive(described[from] - last);
        last = described[from];
        key.positive(to - from);
        for (int at = from + 1; at < to; at++) {
          key.any(described[at]);
        }
      }
    }
    return key.finish();
  }

  private void writeDomain(int variable) {
    int size = domains.initialSize(variable);
    boolean whole = domains.size(variable) == size;
    key.bits(whole ? 1 : 0, 1);
    for (int from = 0; !whole && from < size; from += Integer.SIZE) {
      key.bits(
          (int) (domains.word(variable, from / Long.SIZE) >>> from),
          Math.min(Integer.SIZE, size - from));
    }
  }

  @Override
  int choose(Subproblem part) {
    return order == null
        ? search.best(part.variables())
        : order.choose(part.variables(), ties, search, algebra);
  }
}
