package org.hyperjoin.relational.network;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.hyperjoin.relational.diagram.Algebra;

/**
 * The algebra of one cheapest solution under amounts that are too large for longs. It is slower
 * than {@link LeastCosts}, whose plans it uses.
 */
public final class ExactCosts implements Algebra<Optional<ExactCosts.Best>> {
  /** A solution, whose plan has no cost of its own. */
  public record Best(BigDecimal cost, LeastCosts.Plan plan) {}

  private final BiFunction<Integer, Integer, BigDecimal> amounts;
  private final Set<Integer> priced;

  /** Takes the variables with costs, and the amount of each of their value indices. */
  public ExactCosts(Set<Integer> priced, BiFunction<Integer, Integer, BigDecimal> amounts) {
    this.priced = priced;
    this.amounts = amounts;
  }

  @Override
  public Optional<Best> zero() {
    return Optional.empty();
  }

  @Override
  public Optional<Best> one() {
    return Optional.of(new Best(BigDecimal.ZERO, LeastCosts.NOTHING));
  }

  @Override
  public Optional<Best> times(Optional<Best> left, Optional<Best> right) {
    return left.flatMap(
        one ->
            right.map(
                other ->
                    new Best(
                        one.cost.add(other.cost),
                        new LeastCosts.Plan(0, -1, 0, one.plan, other.plan))));
  }

  @Override
  public Optional<Best> decide(int variable, IntList ends, List<Optional<Best>> parts) {
    boolean costs = priced.contains(variable);
    Best best = null;
    for (int i = 0; i < parts.size(); i++) {
      Best part = parts.get(i).orElse(null);
      int from = i == 0 ? 0 : ends.getInt(i - 1);
      for (int index = from; part != null && index < (costs ? ends.getInt(i) : from + 1); index++) {
        BigDecimal total = costs ? part.cost.add(amounts.apply(variable, index)) : part.cost;
        if (best == null || total.compareTo(best.cost) < 0) {
          best = new Best(total, new LeastCosts.Plan(0, variable, index, part.plan, null));
        }
      }
    }
    return Optional.ofNullable(best);
  }

  @Override
  public boolean stopsAtFirst() {
    return false;
  }
}
