package org.hyperjoin.model.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hyperjoin.model.Operator;

/** Evaluates the global constraints that have no short formula. */
final class GlobalChecks {
  private GlobalChecks() {}

  static boolean holds(Operator operator, List<BigInteger> operands) {
    return switch (operator) {
      case CIRCUIT -> isCircuit(operands);
      case CUMULATIVE -> staysWithinLimit(operands);
      case NO_OVERLAP -> areApart(operands);
      default -> throw new AssertionError(operator);
    };
  }

  private static boolean isCircuit(List<BigInteger> successors) {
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

  private static boolean staysWithinLimit(List<BigInteger> operands) {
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

  private static boolean areApart(List<BigInteger> operands) {
    int dimensions = operands.get(0).intValueExact();
    List<List<BigInteger>> boxes = new ArrayList<>();
    for (int at = 2; at < operands.size(); at += 2 * dimensions) {
      List<BigInteger> box = operands.subList(at, at + 2 * dimensions);
      if (operands.get(1).signum() == 0
          || !box.subList(dimensions, box.size()).contains(BigInteger.ZERO)) {
        if (!boxes.stream().allMatch(other -> endsBefore(box, other) || endsBefore(other, box))) {
          return false;
        }
        boxes.add(box);
      }
    }
    return true;
  }

  /** Whether a box ends before another begins in some dimension. */
  private static boolean endsBefore(List<BigInteger> box, List<BigInteger> other) {
    int dimensions = box.size() / 2;
    return IntStream.range(0, dimensions)
        .anyMatch(d -> box.get(d).add(box.get(dimensions + d)).compareTo(other.get(d)) <= 0);
  }
}
