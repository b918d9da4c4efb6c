package org.hyperjoin;

import java.math.BigInteger;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.hyperjoin.relational.circuit.ValueCounts;
import org.jspecify.annotations.Nullable;

/**
 * The live values of a variable with their counts, as a view that makes no object for a value until
 * it is asked for.
 */
final class LiveCounts extends AbstractMap<Object, BigInteger> {
  private final Problem problem;
  private final int variable;
  private final ValueCounts counts;
  private final int[] live;

  LiveCounts(Problem problem, int variable, ValueCounts counts) {
    this.problem = problem;
    this.variable = variable;
    this.counts = counts;
    live =
        Arrays.stream(problem.head().valuesAsShown(variable))
            .filter(value -> counts.of(variable, value).signum() > 0)
            .toArray();
  }

  @Override
  public @Nullable BigInteger get(@Nullable Object key) {
    boolean isSymbolic = problem.head().variables().get(variable).isSymbolic();
    if (!(isSymbolic ? key instanceof String : key instanceof Integer)) {
      return null;
    }
    BigInteger count =
        counts.of(
            variable,
            key instanceof Integer number ? number : problem.head().symbols().indexOf(key));
    return count.signum() > 0 ? count : null;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Map.Entry<Object, BigInteger>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return live.length;
      }

      @Override
      public Iterator<Map.Entry<Object, BigInteger>> iterator() {
        return Arrays.stream(live)
            .mapToObj(
                value -> Map.entry(problem.shown(variable, value), counts.of(variable, value)))
            .iterator();
      }
    };
  }
}
