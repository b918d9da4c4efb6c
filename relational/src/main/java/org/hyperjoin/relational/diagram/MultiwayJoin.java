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
 */
public final class MultiwayJoin<T> {
  private static final int HEADER = 2;

  /** A new state misses the cache in the memo and again in the unique table. */
  private static final int STATE_WORK = 40;

  /** With more states than this, most look-ups in the memo miss the processor's cache. */
  private static final int CACHED_STATES = 1 << 15;

  private final int[] variables;
  private final int[] sizes;
  private final int kept;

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
      Meter meter) {
    this.variables = variables;
    this.kept = kept;
    this.meter = meter;
    sizes = Scopes.pick(domainSizes, variables);
    stopsAtFirst = new boolean[variables.length];
    for (int level = kept; level < variables.length; level++) {
      stopsAtFirst[level] = algebra.stopsAtFirst() || algebra.hides(variables[level]);
    }
    leaves = new LeafTable<>(algebra);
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
    MultiwayJoin<T> join = new MultiwayJoin<>(inputs, variables, kept, domainSizes, algebra, meter);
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
      if (state == results.length) {
        results = Arrays.copyOf(results, 2 * state);
      }
      int result = expand(level, from, to);
      results[state] = result;
    }
    return level < kept ? results[state] : leaves.times(weight, results[state]);
  }

  /**
   * Sweeps the values of a level. The stack holds the state, a cursor for each node, and the runs.
   */
  private int expand(int level, int from, int to) {
    int count = to - from - HEADER;
    int firstRun = to + count;
    reserve(firstRun + 2);
    for (int i = 0; i < count; i++) {
      int node = stack[from + HEADER + i];
      stack[to + i] = code[node] == level ? node + 2 : -1;
    }
    meter.spend(count + STATE_WORK);
    int top = firstRun;
    int value = 0;
    while (value < sizes[level]) {
      meter.spend(count + (states.size() > CACHED_STATES ? 24 : 8));
      reserve(top + count + HEADER + 2);
      int end = advance(to, firstRun, value, sizes[level]);
      int result = end < 0 ? Diagram.FALSE : step(level, from, to, top);
      value = Math.abs(end);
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
        while (code[cursor] <= value) {
          cursor += 2;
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
