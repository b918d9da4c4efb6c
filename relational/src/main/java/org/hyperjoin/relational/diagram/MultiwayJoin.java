package org.hyperjoin.relational.diagram;

import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.SequenceTable;

/**
 * Joins any number of diagrams and projects the result on its top levels, in one memoised
 * simultaneous descent. The joined relation itself is never stored.
 *
 * <p>On the kept levels the descent makes nodes. Below them it sums in the algebra, and the sums
 * become the leaves of the result. A state of the descent is a level, the product of the leaves met
 * so far, and the current node of each diagram that has begun and not yet ended.
 *
 * <p>A long domain is summed block by block. A node that has one child throughout a block moves on
 * to it, so states that differ only in where a range ends share most blocks. The sum over a range
 * then takes logarithmic time, as with prefix sums, but in any algebra.
 */
public final class MultiwayJoin<T> {
  /** The parts of a block. Two would double the depth, and eight the look-ups at each step. */
  public static final int QUARTERS = 4;

  /** Blocks pay where one node has this many times the runs of another, which is then a range. */
  private static final int UNEVEN = 8;

  /** Passing this many runs one by one takes as long as a binary search. */
  private static final int MOST_STEPS = 8;

  private static final int HEADER = 2;

  /** A new state misses the cache in the memo and again in the unique table. */
  private static final int STATE_WORK = 40;

  /** With more states than this, most look-ups in the memo miss the processor's cache. */
  private static final int CACHED_STATES = 1 << 15;

  private final int[] variables;
  private final int[] sizes;
  private final int kept;
  private final int longNode;

  /** For each level, whether the first value with a solution settles it. */
  private final boolean[] stopsAtFirst;

  private final Meter meter;
  private final LeafTable<T> leaves;
  private final NodeStore nodes;
  private final SequenceTable states = new SequenceTable();
  private int[] results = new int[16];

  private final JoinInputs inputs;
  private final int[] code;
  private final int[] roots;
  private final int[] firstRoot;
  private int[] stack = new int[256];

  private MultiwayJoin(
      List<WeightedDiagram<T>> diagrams,
      int[] variables,
      int kept,
      int[] domainSizes,
      Algebra<T> algebra,
      int longNode,
      Meter meter) {
    this.longNode = longNode;
    this.variables = variables;
    this.kept = kept;
    this.meter = meter;
    sizes = Scopes.pick(domainSizes, variables);
    stopsAtFirst = new boolean[variables.length];
    for (int level = kept; level < variables.length; level++) {
      stopsAtFirst[level] = algebra.stopsAtFirst() || algebra.hides(variables[level]);
    }
    leaves = new LeafTable<>(algebra, meter);
    nodes = new NodeStore(meter);
    inputs = new JoinInputs(diagrams, variables, leaves, meter);
    code = inputs.code();
    roots = inputs.roots();
    firstRoot = inputs.firstRoots();
  }

  /**
   * Joins the inputs and sums out all but the first variables.
   *
   * @param variables the levels from the top down; each input's variables lie among them in this
   *     order
   * @param kept how many of the variables remain
   * @param domainSizes the domain size of every variable of the problem
   */
  public static <T> WeightedDiagram<T> of(
      List<WeightedDiagram<T>> inputs,
      int[] variables,
      int kept,
      int[] domainSizes,
      Algebra<T> algebra,
      Meter meter) {
    return of(inputs, variables, kept, domainSizes, algebra, Integer.MAX_VALUE, meter);
  }

  /** As above. A node with more than {@code longNode} runs may be summed block by block. */
  public static <T> WeightedDiagram<T> of(
      List<WeightedDiagram<T>> inputs,
      int[] variables,
      int kept,
      int[] domainSizes,
      Algebra<T> algebra,
      int longNode,
      Meter meter) {
    MultiwayJoin<T> join =
        new MultiwayJoin<>(inputs, variables, kept, domainSizes, algebra, longNode, meter);
    int weight = join.inputs.weight();
    int root = weight == Diagram.FALSE ? weight : join.enter(0, 0, HEADER, weight);
    return join.leaves.attach(join.nodes.finish(root, variables));
  }

  /** The result for the nodes on the stack after a header at {@code from}, from a level down. */
  private int enter(int lowest, int from, int end, int weight) {
    int level = Math.max(lowest, kept);
    if (lowest < kept) {
      for (int at = from + HEADER; at < end; at++) {
        level = Math.min(level, code[stack[at]]);
      }
      if (firstRoot[lowest] < roots.length) {
        level = Math.min(level, code[roots[firstRoot[lowest]]]);
      }
    }
    if (level == variables.length) {
      return weight;
    }
    int beginning = firstRoot[level + 1] - firstRoot[level];
    int to = end + beginning;
    reserve(to);
    for (int i = 0; i < beginning; i++) {
      stack[end + i] = roots[firstRoot[level] + i];
    }
    if (inputs.sharesNodes()) {
      to = asSet(from + HEADER, to);
    }
    // Below the kept levels the weight factors out, so that states differing only in it are one.
    stack[from] = level;
    stack[from + 1] = level < kept ? weight : Diagram.TRUE;
    int fresh = states.size();
    int state = states.intern(stack, from, to);
    if (state == fresh) {
      int result =
          sizes[level] > longNode && suitsBlocks(level, from, to)
              ? quarter(
                  level,
                  from,
                  to,
                  0,
                  Integer.SIZE - Integer.numberOfLeadingZeros(sizes[level] - 1) + 1 & ~1)
              : expand(level, from, to, 0, sizes[level]);
      remember(state, result);
    }
    return level < kept ? results[state] : leaves.times(weight, results[state]);
  }

  private void remember(int state, int result) {
    if (state >= results.length) {
      results = Arrays.copyOf(results, 2 * states.size());
    }
    results[state] = result;
  }

  private boolean suitsBlocks(int level, int from, int to) {
    int fewest = Integer.MAX_VALUE;
    int most = 0;
    for (int at = from + HEADER; at < to; at++) {
      if (code[stack[at]] == level) {
        fewest = Math.min(fewest, code[stack[at] + 1]);
        most = Math.max(most, code[stack[at] + 1]);
      }
    }
    return level >= kept
        && !stopsAtFirst[level]
        && most > longNode
        && most / Math.min(UNEVEN, longNode) >= fewest;
  }

  /** Sums the 2^bits values from {@code first} on. The stack holds the state, and then the runs. */
  private int quarter(int level, int from, int to, int first, int bits) {
    int top = to;
    int parts = 0;
    int last = Diagram.FALSE;
    for (int i = 0; i < QUARTERS && first + (i << (bits - 2)) < sizes[level]; i++) {
      reserve(top + 2);
      int part = enterBlock(level, from, to, top, first + (i << (bits - 2)), bits - 2);
      stack[top++] = i + 1;
      stack[top++] = part;
      parts += part == Diagram.FALSE ? 0 : 1;
      last = part == Diagram.FALSE ? last : part;
    }
    return parts < 2
        ? last
        : leaves.decide(Algebra.blockOf(variables[level], bits), stack, to, top);
  }

  /** Builds at {@code next} what is left of a state within a block, and returns its sum. */
  private int enterBlock(int level, int from, int to, int next, int first, int bits) {
    int limit = Math.min(sizes[level], first + (1 << bits));
    reserve(next + to - from);
    meter.spend(4L * (to - from));
    int weight = Diagram.TRUE;
    int end = next + HEADER;
    for (int at = from + HEADER; at < to && weight != Diagram.FALSE; at++) {
      int run = code[stack[at]] == level ? runOf(stack[at], first) : -1;
      int node = run >= 0 && code[run] >= limit ? code[run + 1] : stack[at];
      if (node >= 0) {
        stack[end++] = node;
      } else {
        weight = leaves.times(weight, node);
      }
    }
    if (weight == Diagram.FALSE) {
      return weight;
    }
    // The place of the weight, which is negative in other states, holds the block.
    stack[next] = level;
    stack[next + 1] = first * Integer.SIZE + bits;
    int fresh = states.size();
    int state = states.intern(stack, next, end);
    if (state == fresh) {
      stack[next + 1] = Diagram.TRUE;
      boolean isSmall = bits == 0 || (1 << bits) <= longNode / QUARTERS || end == next + HEADER;
      remember(
          state,
          isSmall
              ? expand(level, next, end, first, limit)
              : quarter(level, next, end, first, bits));
    }
    return leaves.times(weight, results[state]);
  }

  /** Where in the code a node's run that holds a value is. */
  private int runOf(int node, int value) {
    int low = 0;
    int high = value == 0 ? 0 : code[node + 1] - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (code[node + 2 + 2 * middle] <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return node + 2 + 2 * low;
  }

  /**
   * Sweeps some values of a level. The stack holds the state, a cursor for each node, and the runs.
   */
  private int expand(int level, int from, int to, int first, int limit) {
    int count = to - from - HEADER;
    int firstRun = to + count;
    reserve(firstRun + 2);
    for (int i = 0; i < count; i++) {
      int node = stack[from + HEADER + i];
      stack[to + i] = code[node] == level ? runOf(node, first) : -1;
    }
    meter.spend(count + STATE_WORK);
    int top = firstRun;
    if (first > 0) {
      stack[top++] = first;
      stack[top++] = Diagram.FALSE;
    }
    int value = first;
    while (value < limit) {
      meter.spend(count + (states.size() > CACHED_STATES ? 24 : 8));
      reserve(top + count + HEADER + 2);
      int end = advance(to, firstRun, value, limit);
      int result = end < 0 ? Diagram.FALSE : step(level, from, to, top);
      value = Math.min(limit, Math.abs(end));
      if (top == firstRun || stack[top - 1] != result) {
        top += 2;
      }
      stack[top - 2] = value;
      stack[top - 1] = result;
      if (stopsAtFirst[level] && result != Diagram.FALSE) {
        break;
      }
    }
    if (top == firstRun || (top == firstRun + 2 && stack[top - 1] == Diagram.FALSE)) {
      return Diagram.FALSE;
    }
    if (level >= kept) {
      return leaves.decide(variables[level], stack, firstRun, top);
    }
    int mark = nodes.open(level);
    for (int at = firstRun; at < top; at += 2) {
      nodes.run(mark, stack[at], stack[at + 1]);
    }
    return nodes.close(mark);
  }

  /**
   * Moves the cursors to the runs that hold a value. Returns where the first of these runs ends or,
   * negated, the end of one that leads to false.
   */
  private int advance(int from, int to, int value, int size) {
    int end = size;
    for (int i = from; i < to; i++) {
      int cursor = stack[i];
      if (cursor >= 0) {
        for (int steps = 0; steps < MOST_STEPS && code[cursor] <= value; steps++) {
          cursor += 2;
        }
        if (code[cursor] <= value) {
          // A short node skips most runs of a long one, which must not cost a step each.
          cursor = runOf(stack[i - (to - from)], value);
        }
        stack[i] = cursor;
        if (code[cursor + 1] == Diagram.FALSE) {
          return -code[cursor];
        }
        end = Math.min(end, code[cursor]);
      }
    }
    return end;
  }

  /** Follows the cursors one level down, building the next state at {@code next}. */
  private int step(int level, int from, int to, int next) {
    int weight = stack[from + 1];
    int end = next + HEADER;
    for (int i = from + HEADER, cursor = to; i < to; i++, cursor++) {
      int child = stack[cursor] < 0 ? stack[i] : code[stack[cursor] + 1];
      if (child >= 0) {
        stack[end++] = child;
      } else if (child != Diagram.TRUE) {
        weight = leaves.times(weight, child);
      }
    }
    return enter(level + 1, next, end, weight);
  }

  /**
   * Sorts a state's nodes and drops repeats, so that equal remainders make equal states. Returns
   * the new end.
   */
  private int asSet(int from, int to) {
    Arrays.sort(stack, from, to);
    int end = from;
    for (int at = from; at < to; at++) {
      if (at == from || stack[at] != stack[end - 1]) {
        stack[end++] = stack[at];
      }
    }
    return end;
  }

  private void reserve(int length) {
    if (length > stack.length) {
      stack = Arrays.copyOf(stack, 2 * length);
    }
  }
}
