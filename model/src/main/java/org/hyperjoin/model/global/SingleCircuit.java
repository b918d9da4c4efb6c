package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.each;
import static org.hyperjoin.model.global.Phrases.number;
import static org.hyperjoin.model.global.Phrases.total;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;

/**
 * Each term is the place of its successor, from 0. Those that are not their own form one cycle, and
 * there are some.
 */
public record SingleCircuit(List<Expression> successors) implements Global {
  @Override
  public Expression definition() {
    return call(Operator.CIRCUIT, successors);
  }

  /** The number of the places on the cycle. */
  public Expression size() {
    return total(
        each(successors.size(), node -> call(Operator.NE, successors.get(node), number(node))));
  }

  /** Whether it holds for the values of the operands of its operator. */
  public static boolean holds(List<BigInteger> successors) {
    int count = successors.size();
    if (successors.stream()
        .anyMatch(next -> next.signum() < 0 || next.compareTo(BigInteger.valueOf(count)) >= 0)) {
      return false;
    }
    int[] visited =
        IntStream.range(0, count).filter(node -> successors.get(node).intValue() != node).toArray();
    if (visited.length == 0) {
      return false;
    }
    int node = visited[0];
    for (int steps = 1; steps <= visited.length; steps++) {
      node = successors.get(node).intValue();
      if (node == visited[0]) {
        return steps == visited.length;
      }
    }
    return false;
  }
}
