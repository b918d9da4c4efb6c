package org.hyperjoin.optimiser.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * The decisions that are taken for points in time: those with many values that are in a sum or a
 * schedule. To keep their values would leave a schedule no room to move, so a neighbourhood can
 * keep their order instead.
 */
final class TimePoints {
  /** A variable of no more values is more likely a count or a name. */
  private static final int LONGEST_UNTIMED = 30;

  final int[] variables;
  private final BitSet isTime = new BitSet();

  /** Each flag that switches a sum on two points in time, followed by those. */
  private final List<int[]> precedences = new ArrayList<>();

  /** The variables from the first auxiliary one on can be flags. */
  TimePoints(Network network, int[] decisions, int firstAuxiliary) {
    int[] sizes = network.sizes();
    for (Factor factor : network.factors()) {
      if (factor.isOnBounds()) {
        Arrays.stream(factor.scope())
            .filter(variable -> sizes[variable] > LONGEST_UNTIMED)
            .forEach(isTime::set);
      }
    }
    isTime.and(Scopes.bits(decisions));
    variables = isTime.stream().toArray();
    for (Factor factor : network.factors()) {
      if (factor instanceof Factor.Linear && variables.length > 1) {
        int[] flags =
            Arrays.stream(factor.scope())
                .filter(variable -> variable >= firstAuxiliary && sizes[variable] == 2)
                .toArray();
        int[] timed = Arrays.stream(factor.scope()).filter(isTime::get).toArray();
        if (flags.length == 1 && timed.length == 2) {
          precedences.add(Scopes.concat(flags, timed));
        }
      }
    }
  }

  boolean contains(int variable) {
    return isTime.get(variable);
  }

  boolean havePrecedences() {
    return !precedences.isEmpty();
  }

  /** Marks the flags between points that are not free. */
  void markPrecedences(BitSet free, BitSet kept) {
    for (int[] precedence : precedences) {
      kept.set(precedence[0], !free.get(precedence[1]) && !free.get(precedence[2]));
    }
  }

  /** The points by their values, where each free one takes the place of a random one. */
  int[] sequence(IntUnaryOperator values, BitSet free, SplittableRandom random) {
    long[] keys = new long[variables.length];
    for (int i = 0; i < keys.length; i++) {
      int placed = free.get(variables[i]) ? variables[random.nextInt(keys.length)] : variables[i];
      keys[i] = (long) values.applyAsInt(placed) << Integer.SIZE | variables[i];
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }
}
