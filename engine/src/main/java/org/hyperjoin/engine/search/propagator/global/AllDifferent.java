package org.hyperjoin.engine.search.propagator.global;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.hyperjoin.engine.search.propagator.EagerlyExplained;
import org.hyperjoin.engine.search.propagator.SparseSet;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Ranges;

/**
 * Takes each assigned value from the other variables, and fails when no matching gives each
 * variable a value of its own. Where it pays, it also takes the values of a Hall set, which some
 * variables need all of, from the others.
 */
public final class AllDifferent extends EagerlyExplained {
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

  private final Backoff backoff = new Backoff();
  private final HallSets hallSets;

  private boolean failed;

  /** Takes the declared domains of all variables. */
  public AllDifferent(Site site, int[] excepted, Domain[] values) {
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
      if (excepted.length > 0) {
        except(column, excepted, all);
      }
    }
    waiting = new SparseSet(scope.length, trail);
    matched = new int[scope.length];
    holders = new int[all.size() + scope.length * excepted.length];
    Arrays.fill(matched, NONE);
    Arrays.fill(holders, NONE);
    hallSets = new HallSets(scope, domains, (column, value) -> holders[numbers[column][value]]);
  }

  /**
   * Gives a column a number of its own for each excepted value, which no other then competes for.
   */
  private void except(int column, int[] excepted, Domain all) {
    numbers[column] = numbers[column].clone();
    indices[column] = Arrays.copyOf(indices[column], all.size() + scope.length * excepted.length);
    Arrays.fill(indices[column], all.size(), indices[column].length, NONE);
    for (int i = 0; i < excepted.length; i++) {
      int shared = all.indexOf(excepted[i]);
      int index = shared < 0 ? NONE : indices[column][shared];
      if (index != NONE) {
        indices[column][shared] = NONE;
        numbers[column][index] = all.size() + column * excepted.length + i;
        indices[column][numbers[column][index]] = index;
      }
    }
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
    if (failed || isEager() || domains.eventCount() > before) {
      return !failed;
    }
    boolean isMatched = match();
    if (isMatched && backoff.isDue()) {
      filter();
    }
    return isMatched;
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
    because();
    cause(domains.assigned(scope[column], domains.first(scope[column])));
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
    for (int column = 0; column < scope.length; column++) {
      passed.clear();
      if (matched[column] == NONE && !augment(column)) {
        blamePassed();
        confine(column);
        return domains.fail(id);
      }
    }
    return true;
  }

  /** Takes the values of each Hall set from the columns outside it. */
  private void filter() {
    meter.add(hallSets.find());
    for (int column = 0; column < scope.length; column++) {
      int variable = scope[column];
      boolean isBlamed = false;
      for (int value = hallSets.isCut(column) ? domains.first(variable) : -1;
          value >= 0;
          value = domains.next(variable, value + 1)) {
        int number = numbers[column][value];
        if (hallSets.excludes(holders[number], column)) {
          if (!isBlamed || !passed.get(number)) {
            passed.clear();
            pass(number);
            blamePassed();
            isBlamed = true;
          }
          backoff.paid();
          domains.remove(variable, value, id);
        }
      }
    }
  }

  /** Passes a value, and all that its holder could move on to. */
  private void pass(int number) {
    passed.set(number);
    int column = holders[number];
    for (int value = domains.first(scope[column]);
        value >= 0;
        value = domains.next(scope[column], value + 1)) {
      if (!passed.get(numbers[column][value])) {
        pass(numbers[column][value]);
      }
    }
  }

  /** Begins the causes for which the holders of the passed values need them all. */
  private void blamePassed() {
    because();
    for (int number = passed.nextSetBit(0); number >= 0; number = passed.nextSetBit(number + 1)) {
      confine(holders[number]);
    }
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

  /** Adds the literals that keep a column within the passed values. */
  private void confine(int column) {
    meter.add(numbers[column].length);
    int variable = scope[column];
    if (domains.size(variable) == 1) {
      cause(domains.assigned(variable, domains.first(variable)));
      return;
    }
    for (int value = 0; value < numbers[column].length; value++) {
      if (!passed.get(numbers[column][value])) {
        cause(domains.removed(variable, value));
      }
    }
  }
}
