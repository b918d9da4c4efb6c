package org.hyperjoin.relational.network;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hyperjoin.relational.diagram.Algebra;
import org.jspecify.annotations.Nullable;

/** The algebra that keeps a given number of the cheapest solutions of each set, cheapest first. */
public final class LeastCosts implements Algebra<List<LeastCosts.Plan>> {
  static final Plan NOTHING = new Plan(0, -1, 0, null, null);
  private static final List<Plan> ONE = List.of(NOTHING);

  /**
   * An assignment as a tree of values, and its cost. Two are equal only if they are the same
   * object.
   */
  public static final class Plan {
    private final long cost;
    private final int variable;
    private final int value;
    private final @Nullable Plan left;
    private final @Nullable Plan right;

    Plan(long cost, int variable, int value, @Nullable Plan left, @Nullable Plan right) {
      this.cost = cost;
      this.variable = variable;
      this.value = value;
      this.left = left;
      this.right = right;
    }

    public long cost() {
      return cost;
    }

    /** The value index of each of the first {@code count} variables. */
    public int[] indices(int count) {
      int[] indices = new int[count];
      Deque<Plan> pending = new ArrayDeque<>(List.of(this));
      while (!pending.isEmpty()) {
        Plan next = pending.pop();
        if (next.variable >= 0) {
          indices[next.variable] = next.value;
        }
        if (next.left != null) {
          pending.push(next.left);
        }
        if (next.right != null) {
          pending.push(next.right);
        }
      }
      return indices;
    }
  }

  private final Int2ObjectOpenHashMap<Addend> costs = new Int2ObjectOpenHashMap<>();
  private final int wanted;

  public LeastCosts(List<Addend> addends, int wanted) {
    this.wanted = wanted;
    addends.forEach(addend -> costs.put(addend.variable(), addend));
  }

  @Override
  public List<Plan> zero() {
    return List.of();
  }

  @Override
  public List<Plan> one() {
    return ONE;
  }

  @Override
  public boolean isZero(List<Plan> value) {
    return value.isEmpty();
  }

  @Override
  public List<Plan> times(List<Plan> left, List<Plan> right) {
    if (left.equals(ONE) || right.equals(ONE)) {
      return left.equals(ONE) ? right : left;
    }
    List<Plan> best = new ArrayList<>(1);
    for (int i = 0; i < left.size(); i++) {
      // At least (i + 1) * (j + 1) pairs are as cheap as this one.
      for (int j = 0; j < right.size() && (i + 1L) * (j + 1) <= wanted; j++) {
        keep(
            best, new Plan(left.get(i).cost + right.get(j).cost, -1, 0, left.get(i), right.get(j)));
      }
    }
    return best;
  }

  @Override
  public List<Plan> decide(int variable, IntList ends, List<List<Plan>> parts) {
    Addend addend = costs.get(variable);
    List<Plan> best = new ArrayList<>(1);
    for (int i = 0; i < parts.size(); i++) {
      int from = i == 0 ? 0 : ends.getInt(i - 1);
      long to = addend == null ? Math.min(ends.getInt(i), (long) from + wanted) : ends.getInt(i);
      List<Plan> part = parts.get(i);
      for (int value = from; value < to && !part.isEmpty(); value++) {
        long amount = addend == null ? 0 : addend.at(value);
        for (int j = 0; j < part.size() && hasRoom(best, amount + part.get(j).cost); j++) {
          keep(best, new Plan(amount + part.get(j).cost, variable, value, part.get(j), null));
        }
      }
    }
    return best;
  }

  private boolean hasRoom(List<Plan> best, long cost) {
    return best.size() < wanted || cost < best.get(wanted - 1).cost;
  }

  private void keep(List<Plan> best, Plan plan) {
    if (hasRoom(best, plan.cost)) {
      if (best.size() == wanted) {
        best.remove(wanted - 1);
      }
      int place = best.size();
      while (place > 0 && best.get(place - 1).cost > plan.cost) {
        place--;
      }
      best.add(place, plan);
    }
  }

  @Override
  public boolean stopsAtFirst() {
    return false;
  }

  /** Among solutions of one cost, which are kept depends on who finds them. */
  @Override
  public boolean breaksTies() {
    return true;
  }
}
