package org.hyperjoin.engine.translation;

import static org.hyperjoin.model.Expression.Constant.ONE;
import static org.hyperjoin.model.Expression.Constant.ZERO;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.global.Cumulative;
import org.hyperjoin.model.global.NoOverlap;
import org.hyperjoin.model.global.Precedence;
import org.hyperjoin.model.global.SingleCircuit;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.NodeStore;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code circuit}, {@code cumulative} and {@code noOverlap} as plain formulas, and {@code
 * precedence} as its automaton. Each variable that this adds is a function of the declared ones.
 */
final class GlobalEncodings {

  /** With more tasks, flags for their pairs cost more than branching on them gains. */
  private static final int MOST_SEPARATED = 200;

  private final NetworkBuilder network;
  private final Consumer<Expression> require;

  GlobalEncodings(NetworkBuilder network, Consumer<Expression> require) {
    this.network = network;
    this.require = require;
  }

  /**
   * Numbers the nodes along the cycle, from 0 at the lowest that is on it. No second cycle can be
   * numbered so.
   */
  void circuit(SingleCircuit circuit) {
    List<Expression> successors = circuit.successors();
    int count = successors.size();
    if (!network.splits) {
      throw new LimitException(
          "a circuit cannot become a table over the file's variables; solve the file as it is");
    }
    if (count < 2) {
      require.accept(ZERO);
      return;
    }
    require.accept(new Expression.Call(Operator.NE, successors));
    Expression lowest = new Expression.Reference(network.auxiliary(Domain.range(0, count - 1)));
    List<Expression> places =
        Stream.<Expression>generate(
                () -> new Expression.Reference(network.auxiliary(Domain.range(0, count - 1))))
            .limit(count)
            .toList();
    for (int node = 0; node < count; node++) {
      Expression next = successors.get(node);
      Expression loops = call(Operator.EQ, next, number(node));
      Expression begins = call(Operator.EQ, lowest, number(node));
      require.accept(
          call(
              Operator.AND, call(Operator.GE, next, ZERO), call(Operator.LT, next, number(count))));
      require.accept(call(Operator.OR, loops, call(Operator.LE, lowest, number(node))));
      require.accept(call(Operator.NOT, call(Operator.AND, loops, begins)));
      require.accept(
          call(
              Operator.IFF,
              call(Operator.OR, loops, begins),
              call(Operator.LE, places.get(node), ZERO)));
      for (int other = 0; other < count; other++) {
        if (other != node) {
          Expression following = call(Operator.ADD, places.get(node), ONE);
          require.accept(
              call(
                  Operator.OR,
                  call(Operator.NE, next, number(other)),
                  call(Operator.EQ, lowest, number(other)),
                  call(
                      Operator.AND,
                      call(Operator.LE, places.get(other), following),
                      call(Operator.GE, places.get(other), following))));
        }
      }
    }
  }

  /** Whether it orders distinct numbers in a list of variables. */
  static boolean isPlain(Precedence order) {
    return !order.list().isEmpty()
        && order.list().stream().allMatch(Expression.Reference.class::isInstance)
        && order.values().stream().filter(Expression.Constant.class::isInstance).distinct().count()
            == order.values().size();
  }

  /** The state is the number of values that have occurred, which are always the first ones. */
  void precedence(Precedence order) {
    int[] scope =
        order.list().stream().mapToInt(term -> ((Expression.Reference) term).variable()).toArray();
    int count = order.values().size();
    NodeStore nodes = new NodeStore(network.meter);
    int[] below = new int[count + 1];
    Arrays.setAll(below, seen -> seen == count || !order.covered() ? Diagram.TRUE : Diagram.FALSE);
    for (int level = scope.length - 1; level >= 0; level--) {
      Domain domain = network.domain(scope[level]);
      SortedMap<Integer, Integer> ranks = new TreeMap<>();
      for (int rank = 0; rank < count; rank++) {
        long value = ((Expression.Constant) order.values().get(rank)).value();
        if (value == (int) value && domain.indexOf((int) value) >= 0) {
          ranks.put(domain.indexOf((int) value), rank);
        }
      }
      int[] here = new int[count + 1];
      for (int seen = 0; seen <= Math.min(count, level); seen++) {
        here[seen] = step(nodes, nodes.open(level), domain.size(), ranks, seen, below);
      }
      below = here;
    }
    network.addDiagram(nodes.finish(below[0], Scopes.identity(scope.length)), scope);
  }

  private static int step(
      NodeStore nodes,
      int mark,
      int size,
      SortedMap<Integer, Integer> ranks,
      int seen,
      int[] below) {
    int covered = 0;
    for (Map.Entry<Integer, Integer> ranked : ranks.entrySet()) {
      if (ranked.getKey() > covered) {
        nodes.run(mark, ranked.getKey(), below[seen]);
      }
      covered = ranked.getKey() + 1;
      int rank = ranked.getValue();
      nodes.run(mark, covered, rank > seen ? Diagram.FALSE : below[Math.max(seen, rank + 1)]);
    }
    if (covered < size) {
      nodes.run(mark, size, below[seen]);
    }
    return nodes.close(mark);
  }

  private record Task(Expression origin, Expression length, Expression height) {
    Expression end() {
      return call(Operator.ADD, origin, length);
    }

    Expression loadAt(Expression time) {
      return call(
          Operator.MUL,
          height,
          call(Operator.AND, call(Operator.LE, origin, time), call(Operator.LT, time, end())));
    }
  }

  void cumulative(
      Cumulative load, Expression limit, boolean forBounds, @Nullable GlobalFactors propagated) {
    List<Task> tasks =
        IntStream.range(0, load.origins().size())
            .mapToObj(
                i -> new Task(load.origins().get(i), load.lengths().get(i), load.heights().get(i)))
            .toList();
    require.accept(call(Operator.LE, ZERO, limit));
    if (!propagate(tasks, limit, propagated)) {
      boundLoads(tasks, limit, forBounds);
    }
    if (forBounds && isPlain(tasks)) {
      separate(tasks.stream().filter(task -> extreme(task.length(), false) > 0).toList(), limit);
      boundEnergy(tasks, limit);
    }
  }

  private static boolean propagate(
      List<Task> tasks, Expression limit, @Nullable GlobalFactors propagated) {
    return propagated != null
        && propagated.cumulative(
            tasks.stream().map(Task::origin).toList(),
            tasks.stream().map(Task::length).toList(),
            tasks.stream().map(Task::height).toList(),
            limit);
  }

  /** Whether no task can have a negative length or height. */
  private boolean isPlain(List<Task> tasks) {
    return !tasks.isEmpty()
        && tasks.stream()
            .allMatch(
                task -> extreme(task.height(), false) >= 0 && extreme(task.length(), false) >= 0);
  }

  /** The time from the first origin to the last end. */
  private static Expression span(List<Task> tasks) {
    return call(
        Operator.SUB,
        new Expression.Call(Operator.MAX, tasks.stream().map(Task::end).toList()),
        new Expression.Call(Operator.MIN, tasks.stream().map(Task::origin).toList()));
  }

  /**
   * Adds what is implied: the area of all tasks fits their span. A search would otherwise try all
   * their orders to see it.
   */
  private void boundEnergy(List<Task> tasks, Expression limit) {
    double longest =
        tasks.stream()
            .mapToDouble(
                task ->
                    Math.abs(extreme(task.origin(), false))
                        + Math.abs(extreme(task.origin(), true))
                        + extreme(task.length(), true))
            .max()
            .orElse(0);
    double highest = tasks.stream().mapToDouble(task -> extreme(task.height(), true)).sum();
    if (longest * Math.max(1, highest) < (double) Limits.DOMAIN_SIZE / 2) {
      require.accept(
          call(
              Operator.LE,
              new Expression.Call(
                  Operator.ADD,
                  tasks.stream()
                      .map(task -> call(Operator.MUL, task.length(), task.height()))
                      .toList()),
              call(Operator.MUL, limit, span(tasks))));
    }
  }

  /**
   * Of two boxes, one ends before the other begins in some dimension. For bounds, each dimension of
   * a line or a plane is also a resource.
   */
  void noOverlap(NoOverlap boxes, boolean forBounds, @Nullable GlobalFactors propagated) {
    int dimensions = boxes.dimensions();
    int count = boxes.origins().size();
    // In each dimension a box is a task, as high as the box is long in the other.
    List<List<Task>> views = new ArrayList<>();
    for (int d = 0; d < dimensions; d++) {
      List<Task> tasks = new ArrayList<>();
      for (int box = 0; box < count; box++) {
        List<Expression> lengths = boxes.lengths().get(box);
        tasks.add(
            new Task(
                boxes.origins().get(box).get(d),
                lengths.get(d),
                dimensions == 2 ? lengths.get(1 - d) : ONE));
      }
      views.add(tasks);
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        require.accept(boxes.apart(j, i, length -> extreme(length, false) <= 0));
      }
    }
    for (int d = 0; forBounds && dimensions <= 2 && d < dimensions && isPlain(views.get(d)); d++) {
      Expression limit = dimensions == 1 ? ONE : span(views.get(1 - d));
      boundEnergy(views.get(d), limit);
      if (count > 2 && !propagate(views.get(d), limit, propagated) && dimensions == 2) {
        boundLoads(views.get(d), limit, true);
      }
    }
  }

  /** Bounds the load at each moment or, if those are many, wherever it may rise. */
  private void boundLoads(List<Task> tasks, Expression limit, boolean forBounds) {
    double from = tasks.stream().mapToDouble(task -> extreme(task.origin(), false)).min().orElse(0);
    double to =
        tasks.stream()
            .mapToDouble(task -> extreme(task.origin(), true) + extreme(task.length(), true))
            .max()
            .orElse(0);
    List<Expression> times = new ArrayList<>();
    if (forBounds && to - from <= network.policy.whole(Tuning.MOMENTS_PER_TASK) * tasks.size()) {
      LongStream.range((long) from, (long) to).forEach(time -> times.add(number(time)));
    } else {
      tasks.forEach(
          task ->
              times.addAll(
                  extreme(task.height(), false) < 0
                      ? List.of(task.origin(), task.end())
                      : List.of(task.origin())));
    }
    times.forEach(
        time ->
            require.accept(
                call(
                    Operator.LE,
                    new Expression.Call(
                        Operator.ADD, tasks.stream().map(task -> task.loadAt(time)).toList()),
                    limit)));
  }

  /** Adds what is implied: of two tasks that are too high together, one comes first. */
  private void separate(List<Task> tasks, Expression limit) {
    for (int i = 0; i < tasks.size() && tasks.size() <= MOST_SEPARATED; i++) {
      Task one = tasks.get(i);
      for (Task other : tasks.subList(0, i)) {
        if (extreme(one.height(), false) + extreme(other.height(), false) > extreme(limit, true)) {
          require.accept(
              call(
                  Operator.OR,
                  call(Operator.LE, one.end(), other.origin()),
                  call(Operator.LE, other.end(), one.origin())));
        }
      }
    }
  }

  /**
   * The least or the greatest value of a variable or a small constant. That of any other term is
   * infinite.
   */
  private double extreme(Expression term, boolean greatest) {
    if (term instanceof Expression.Reference reference) {
      Domain domain = network.domain(reference.variable());
      return domain.value(greatest ? domain.size() - 1 : 0);
    }
    return term instanceof Expression.Constant constant
            && constant.value() == (int) constant.value()
        ? (int) constant.value()
        : greatest ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }
}
