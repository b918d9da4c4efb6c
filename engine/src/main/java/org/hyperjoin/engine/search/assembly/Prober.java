package org.hyperjoin.engine.search.assembly;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.branching.RepairBrancher;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Network;

/**
 * Answers many small questions about one network: whether a value is in some solution, and which
 * values are. Each solution marks all its values, so only unmarked values need a try. Many are
 * tried at once while that pays, and then each alone, which only repairs the last solution. Not
 * safe for use by several threads.
 */
public final class Prober {
  /** A search for wishes may fail this many times as often as it goes on wishing. */
  private static final int PATIENCE_AFTER_WISHES = 4;

  private final Search search;
  private final Domains domains;
  private final RepairBrancher brancher;
  private final Domain[] values;
  private final int[] all;
  private final Meter meter;
  private final Policy policy;
  private boolean solved;

  /** The network must not be plainly unsatisfiable. The clauses are further constraints. */
  public Prober(Network network, List<int[]> clauses, Run run) {
    meter = run.meter();
    policy = run.policy();
    values = network.domains();
    Fixpoint fixpoint = Searches.fixpoint(network, List.of(), clauses, null, run);
    List<RepairBrancher> made = new ArrayList<>(1);
    search =
        Searches.adaptive(
            network,
            fixpoint,
            usual -> {
              made.add(new RepairBrancher(fixpoint, usual, run));
              return made.get(0);
            },
            run);
    brancher = made.get(0);
    domains = fixpoint.domains;
    all = Scopes.identity(domains.count());
  }

  /** What counts its work, and holds its deadline. */
  public Meter meter() {
    return meter;
  }

  /** The current domains, which after {@link #prune} hold the live values. */
  public Domains domains() {
    return domains;
  }

  /**
   * Drops all choices, and returns whether there is any solution. What was proved without choices
   * stays.
   */
  public boolean begin() {
    solved = solved ? search.reset() : search.solve(all);
    return solved;
  }

  /** Makes choices after {@link #begin}, and returns whether they leave a solution. */
  public boolean choose(List<Selection> choices) {
    int start = domains.eventCount();
    for (Selection choice : choices) {
      if (!narrow(choice.variable(), values[choice.variable()].indicesOf(choice.values()))) {
        return false;
      }
    }
    return search.find(all, start);
  }

  /** Replaces all choices by some that are known to leave a solution. */
  public void require(List<Selection> choices) {
    if (!begin() || !choose(choices)) {
      throw new AssertionError("the choices had a solution");
    }
  }

  /**
   * Adds the choice of a value index if that leaves a solution, and otherwise removes the value.
   */
  public boolean take(int variable, int value) {
    return isLive(variable, value)
        && (domains.size(variable) == 1 || search.assume(variable, value));
  }

  /** Whether the last solution has a value index. */
  public boolean hasInSolution(int variable, int value) {
    return search.solution()[variable] == value;
  }

  /** The values that a variable has left. */
  public Domain values(int variable) {
    return domains.size(variable) == values[variable].size()
        ? values[variable]
        : Domain.ofRanges(values[variable].valuesAt(domains.ranges(variable)));
  }

  private boolean narrow(int variable, int[] indices) {
    if (Ranges.size(indices) == 1) {
      return domains.contains(variable, indices[0])
          && (domains.size(variable) == 1 || search.assume(variable, indices[0]));
    }
    for (int value = domains.first(variable);
        value >= 0;
        value = domains.next(variable, value + 1)) {
      if (!Ranges.contains(indices, value)
          && (domains.size(variable) == 1 || !search.refuse(variable, value))) {
        return false;
      }
    }
    return true;
  }

  /** The value of each variable in the last solution. */
  public int[] solution() {
    int[] solution = new int[values.length];
    Arrays.setAll(solution, variable -> values[variable].value(search.solution()[variable]));
    return solution;
  }

  /**
   * Whether some solution under the current choices has a value. If none does, the value is
   * removed.
   */
  public boolean isLive(int variable, int value) {
    if (!domains.contains(variable, value) || search.solution()[variable] == value) {
      return domains.contains(variable, value);
    }
    return search.isLive(variable, value, all);
  }

  /**
   * Removes each value of the first {@code count} variables that is in no solution under the
   * current choices.
   */
  public void prune(int count) {
    boolean[] marked = new boolean[domains.literalCount()];
    for (int variable = 0; variable < count; variable++) {
      marked[domains.assigned(variable, search.solution()[variable])] = true;
    }
    IntList unmarked = new IntArrayList();
    for (int variable = 0; variable < count; variable++) {
      for (int value = domains.first(variable);
          value >= 0;
          value = domains.next(variable, value + 1)) {
        unmarked.add(domains.assigned(variable, value));
      }
    }
    markManyAtOnce(unmarked, marked);
    for (int variable = 0; variable < count; variable++) {
      for (int value = domains.first(variable);
          value >= 0;
          value = domains.next(variable, value + 1)) {
        if (!marked[domains.assigned(variable, value)] && isLive(variable, value)) {
          markChanges(marked);
        }
      }
    }
  }

  private void markManyAtOnce(IntList unmarked, boolean[] marked) {
    int least = 1 + policy.whole(Tuning.LEAST_WISHES_GRANTED);
    Random order = new Random(0);
    do {
      unmarked.removeIf((int literal) -> marked[literal] || domains.isFalse(literal));
      IntLists.shuffle(unmarked, order);
    } while (unmarked.size() > least && wish(unmarked) && markChanges(marked) >= least);
  }

  /** Marks the values that the last solution has brought, and returns how many were new. */
  private int markChanges(boolean[] marked) {
    meter.add(changed().size());
    int fresh = 0;
    for (int i = 0; i < changed().size(); i++) {
      int variable = changed().getInt(i);
      int literal = domains.assigned(variable, search.solution()[variable]);
      fresh += marked[literal] ? 0 : 1;
      marked[literal] = true;
    }
    return fresh;
  }

  /**
   * Moves to a solution under the current choices in which as many of some literals hold as come
   * easily, the first ones first. Returns false if that proves hard, and the last solution stays.
   */
  public boolean wish(IntList literals) {
    meter.add(literals.size());
    brancher.wish(literals);
    try {
      long patience = 1 + PATIENCE_AFTER_WISHES * policy.work(Tuning.WISH_FAILURES);
      return search.tryToFind(all, domains.eventCount(), patience) == Search.Outcome.FOUND;
    } finally {
      brancher.wish(IntList.of());
    }
  }

  /** Replaces all choices by literals that are known to leave a solution, and only propagates. */
  public void suppose(int... literals) {
    if (!begin()) {
      throw new AssertionError("the literals leave a solution");
    }
    search.follow(literals, 0);
  }

  /**
   * Moves to a solution next to an earlier one, given by its value indices, in which all that is
   * supposed holds. Returns false if that proves hard.
   *
   * @param regret what it costs to change each variable
   */
  public boolean mend(int[] indices, IntUnaryOperator regret) {
    meter.add(indices.length / Long.BYTES);
    search.restore(indices);
    brancher.regret(regret);
    try {
      long patience = 1 + policy.work(Tuning.REPAIR_FAILURES);
      return search.tryToFind(all, domains.endOf(0), patience) == Search.Outcome.FOUND;
    } finally {
      brancher.regret(null);
    }
  }

  /** The variables in which the last solution differs from the one before. */
  public IntList changed() {
    return brancher.changed;
  }

  /** The value index of each variable in the last solution. The array is reused. */
  public int[] indices() {
    return search.solution();
  }
}
