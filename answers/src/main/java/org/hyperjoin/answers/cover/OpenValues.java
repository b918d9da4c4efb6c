package org.hyperjoin.answers.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Ranges;

/**
 * Numbers the live values of some variables, those of one variable next to each other.
 *
 * @param owners the variable of each value
 * @param indices its index in that variable's domain
 * @param firsts for each variable of the network, the number of its first value, or -1
 */
record OpenValues(int[] owners, int[] indices, int[] firsts) {
  static OpenValues of(int[] variables, Domains live) {
    IntArrayList owners = new IntArrayList();
    IntArrayList indices = new IntArrayList();
    int[] firsts = new int[live.count()];
    Arrays.fill(firsts, -1);
    for (int variable : variables) {
      firsts[variable] = owners.size();
      for (int index : Ranges.values(live.ranges(variable))) {
        owners.add(variable);
        indices.add(index);
      }
    }
    return new OpenValues(owners.toIntArray(), indices.toIntArray(), firsts);
  }

  int count() {
    return owners.length;
  }

  /** The number of a variable's value, or -1 if it has none. */
  int numberOf(int variable, int index) {
    for (int value = firsts[variable];
        value >= 0 && value < owners.length && owners[value] == variable;
        value++) {
      if (indices[value] == index) {
        return value;
      }
    }
    return -1;
  }

  /** The numbers of the values of a solution, which is given by its indices. */
  int[] in(int[] solution) {
    return IntStream.range(0, count())
        .filter(value -> solution[owners[value]] == indices[value])
        .toArray();
  }

  /** Has a search suppose some values, and sets the bits of those that it then rules out. */
  void suppose(int[] values, Prober prober, long[] ruledOut) {
    Domains domains = prober.domains();
    int[] literals = new int[values.length];
    Arrays.setAll(literals, i -> domains.assigned(owners[values[i]], indices[values[i]]));
    prober.suppose(literals);
    Arrays.fill(ruledOut, 0);
    for (int place = domains.endOf(0); place < domains.eventCount(); place++) {
      int literal = domains.event(place);
      int value =
          domains.removes(literal)
              ? numberOf(domains.variableOf(literal), domains.valueOf(literal))
              : -1;
      if (value >= 0) {
        ruledOut[value >> 6] |= 1L << value;
      }
    }
  }
}
