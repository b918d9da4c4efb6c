package org.hyperjoin.solver.search.propagator.global;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.solver.search.propagator.Propagator;
import org.hyperjoin.solver.search.propagator.SparseSet;
import org.hyperjoin.solver.search.state.Domains;

/**
 * Takes each assigned value from the other variables, and fails when no matching gives each
 * variable a value of its own.
 */
public final class AllDifferent extends Propagator {
  private static final int NONE = -1;

  /** For each column and value index, the value's number among those of all columns. */
  private final int[][] numbers;

  /** For each column and such number, the value index or {@link #NONE}. */
  private final int[][] indices;

  /** The columns whose value the others have not yet lost. */
  private final SparseSet waiting;

  // A matching, which stays one when the search backtracks.
  private final int[] matched;
  private final int[] holders;

  /**
   * The values that the last search for a free one has passed. If it failed, too many columns have
   * only these.
   */
  private final BitSet passed = new BitSet();

  private int unmatched;
  private boolean failed;

  /** Takes the declared domains of all variables. */
  public AllDifferent(Site site, Domain[] values) {
    super(site);
    IntArrayList ranges = new IntArrayList();
    for (int variable : scope) {
      ranges.addElements(ranges.size(), values[variable].ranges());
    }
    Domain all = Domain.ofRanges(Ranges.union(ranges));
    numbers = new int[scope.length][];
    indices = new int[scope.length][];
    Map<Domain, int[][]> shared = new HashMap<>();
    for (int column = 0; column < scope.length; column++) {
      int[][] both =
          shared.computeIfAbsent(
              values[scope[column]],
              own ->
                  new int[][] {
                    Arrays.stream(Ranges.values(own.ranges())).map(all::indexOf).toArray(),
                    Arrays.stream(Ranges.values(all.ranges())).map(own::indexOf).toArray()
                  });
      numbers[column] = both[0];
      indices[column] = both[1];
    }
    waiting = new SparseSet(scope.length, trail);
    matched = new int[scope.length];
    holders = new int[all.size()];
    Arrays.fill(matched, NONE);
    Arrays.fill(holders, NONE);
  }

  @Override
  public boolean propagate(int changed) {
    meter.add(2L * scope.length);
    if (isEager() && domains.size(scope[0]) > 1 && domains.size(scope[1]) > 1) {
      return true;
    }
    failed = false;
    int before = domains.eventCount();
    waiting.retain(this::waits);
    // A removal wakes it again, so the matching can wait until there is none.
    return !failed && (isEager() || domains.eventCount() > before || match());
  }

  /** Two variables need no matching. */
  @Override
  public boolean isEager() {
    return scope.length == 2;
  }

  private boolean waits(int column) {
    if (failed || domains.size(scope[column]) > 1) {
      return true;
    }
    meter.add(scope.length);
    int number = numbers[column][domains.first(scope[column])];
    for (int other = 0; other < scope.length && !failed; other++) {
      failed =
          other != column
              && indices[other][number] != NONE
              && !domains.remove(scope[other], indices[other][number], id);
    }
    return false;
  }

  private boolean match() {
    for (int column = 0; column < scope.length; column++) {
      if (matched[column] != NONE
          && !domains.contains(scope[column], indices[column][matched[column]])) {
        holders[matched[column]] = NONE;
        matched[column] = NONE;
      }
    }
    for (unmatched = 0; unmatched < scope.length; unmatched++) {
      passed.clear();
      if (matched[unmatched] == NONE && !augment(unmatched)) {
        return domains.fail(id);
      }
    }
    return true;
  }

  /** Gives a column a free value or, failing that, one whose holder can move on. */
  private boolean augment(int column) {
    int variable = scope[column];
    meter.add(2L * domains.size(variable));
    for (int value = domains.first(variable);
        value >= 0;
        value = domains.next(variable, value + 1)) {
      if (holders[numbers[column][value]] == NONE) {
        return give(column, numbers[column][value]);
      }
    }
    for (int value = domains.first(variable);
        value >= 0;
        value = domains.next(variable, value + 1)) {
      int number = numbers[column][value];
      if (!passed.get(number)) {
        passed.set(number);
        if (augment(holders[number])) {
          return give(column, number);
        }
      }
    }
    return false;
  }

  private boolean give(int column, int number) {
    matched[column] = number;
    holders[number] = column;
    return true;
  }

  @Override
  public void explain(int variable, int value, int place, IntArrayList literals) {
    if (variable == ANY) {
      confine(unmatched, literals);
      passed.stream().forEach(number -> confine(holders[number], literals));
      return;
    }
    int number = numbers[Scopes.indexOf(scope, variable)][value];
    meter.add(scope.length);
    for (int other = 0; other < scope.length; other++) {
      int assignment =
          scope[other] == variable
              ? Domains.NO_LITERAL
              : domains.assignmentBefore(scope[other], place);
      if (assignment != Domains.NO_LITERAL
          && numbers[other][domains.first(scope[other])] == number) {
        literals.add(assignment);
        return;
      }
    }
    throw new AssertionError("a value is taken only for an assignment");
  }

  /** Adds the literals that keep a column within the passed values. */
  private void confine(int column, IntArrayList literals) {
    int variable = scope[column];
    if (domains.size(variable) == 1) {
      literals.add(domains.assigned(variable, domains.first(variable)));
      return;
    }
    for (int value = 0; value < numbers[column].length; value++) {
      if (!passed.get(numbers[column][value])) {
        literals.add(domains.removed(variable, value));
      }
    }
  }
}
