package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.each;
import static org.hyperjoin.model.global.Phrases.number;
import static org.hyperjoin.model.global.Phrases.requireSameLength;
import static org.hyperjoin.model.global.Phrases.total;
import static org.hyperjoin.model.global.Phrases.zip;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.jspecify.annotations.Nullable;

/** At every moment, the sum of the heights of the tasks that are running meets a condition. */
public record Cumulative(
    List<Expression> origins,
    List<Expression> lengths,
    List<Expression> heights,
    Condition condition)
    implements Global {
  public Cumulative {
    requireSameLength(List.of(origins, lengths, heights));
  }

  /** The constraint that the operands of {@link Operator#CUMULATIVE} state. */
  public static Cumulative of(List<Expression> operands) {
    int count = operands.size() / 3;
    return new Cumulative(
        operands.subList(0, count),
        operands.subList(count, 2 * count),
        operands.subList(2 * count, 3 * count),
        new Condition.Comparison(Operator.LE, operands.get(3 * count)));
  }

  /** The most load, if the condition is an upper bound. */
  public @Nullable Expression limit() {
    if (!(condition instanceof Condition.Comparison bound)) {
      return null;
    }
    return switch (bound.operator()) {
      case LE -> bound.limit();
      case LT -> call(Operator.SUB, bound.limit(), number(1));
      default -> null;
    };
  }

  @Override
  public Expression definition() {
    Expression limit = limit();
    if (limit != null) {
      return call(
          Operator.CUMULATIVE,
          Stream.of(origins, lengths, heights, List.of(limit)).flatMap(List::stream).toList());
    }
    // The load is 0 at first, and changes only where a task begins or ends.
    List<Expression> ends = zip(Operator.ADD, origins, lengths);
    List<Expression> tests = new ArrayList<>(List.of(condition.on(number(0))));
    for (Expression time : Stream.concat(origins.stream(), ends.stream()).toList()) {
      List<Expression> running =
          each(
              origins.size(),
              i ->
                  call(
                      Operator.AND,
                      call(Operator.LE, origins.get(i), time),
                      call(Operator.LT, time, ends.get(i))));
      tests.add(condition.on(total(zip(Operator.MUL, heights, running))));
    }
    return all(tests);
  }

  /** Whether it holds for the values of the operands of its operator. */
  public static boolean holds(List<BigInteger> operands) {
    int count = operands.size() / 3;
    Map<BigInteger, BigInteger> changes = new TreeMap<>();
    for (int task = 0; task < count; task++) {
      BigInteger length = operands.get(count + task);
      if (length.signum() > 0) {
        changes.merge(operands.get(task), operands.get(2 * count + task), BigInteger::add);
        changes.merge(
            operands.get(task).add(length),
            operands.get(2 * count + task).negate(),
            BigInteger::add);
      }
    }
    BigInteger load = BigInteger.ZERO;
    BigInteger peak = load;
    for (BigInteger change : changes.values()) {
      load = load.add(change);
      peak = peak.max(load);
    }
    return peak.compareTo(operands.get(3 * count)) <= 0;
  }
}
