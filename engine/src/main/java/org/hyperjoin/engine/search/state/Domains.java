package org.hyperjoin.engine.search.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.base.Ranges;

/**
 * The current domains, as bit sets of value indices, and the events that led to them.
 *
 * <p>An event makes a literal true: "the value is removed" or its negation "the value is assigned".
 * A variable of two values has just one such pair. Each event keeps its level and reason, so that a
 * failure can be traced back to its causes.
 */
public final class Domains {
  /**
   * The reason of a choice. Reasons from 0 up are propagators, and those below these three are
   * clauses.
   */
  public static final int DECISION = -1;

  /** The reason of an assignment after all other values have gone. */
  public static final int LAST_VALUE = -2;

  /** The reason of a removal after another value was assigned. */
  public static final int ASSIGNED = -3;

  /** In place of the literal of a failure that has none. */
  public static final int NO_LITERAL = -1;

  /** Twice as many literals must still be numbered by an int. */
  private static final int MOST_VALUES = 200_000_000;

  private final Trail trail = new Trail();
  private final int[] initialSizes;
  private final int[] sizes;
  private final int[] firstWords;
  private final int[] firstLiterals;
  private final long[] bits;
  private final boolean[] truths;
  private final int[] variables;
  private final int[] places;
  private final int[] events;
  private final int[] reasons;
  private final int[] levels;
  private final IntArrayList levelStarts = new IntArrayList();
  private int top;
  private int failedLiteral;
  private int failedReason;

  /** Takes the size of each domain, which must not be 0. */
  public Domains(int[] initialSizes) {
    this.initialSizes = initialSizes;
    sizes = initialSizes.clone();
    firstWords = new int[sizes.length + 1];
    firstLiterals = new int[sizes.length + 1];
    for (int variable = 0; variable < sizes.length; variable++) {
      firstWords[variable + 1] = firstWords[variable] + words(sizes[variable]);
      firstLiterals[variable + 1] =
          firstLiterals[variable] + (sizes[variable] == 2 ? 2 : 2 * sizes[variable]);
      if (firstLiterals[variable + 1] > 2 * MOST_VALUES) {
        throw new LimitException(
            LimitException.Kind.ENGINE,
            "search takes at most "
                + MOST_VALUES
                + " values in all domains, whereas joins take any number");
      }
    }
    bits = new long[firstWords[sizes.length]];
    truths = new boolean[firstLiterals[sizes.length]];
    variables = new int[truths.length / 2];
    places = new int[variables.length];
    events = new int[variables.length];
    reasons = new int[variables.length];
    levels = new int[variables.length];
    for (int variable = 0; variable < sizes.length; variable++) {
      Arrays.fill(
          variables, firstLiterals[variable] / 2, firstLiterals[variable + 1] / 2, variable);
      Arrays.fill(bits, firstWords[variable], firstWords[variable + 1], -1L);
      bits[firstWords[variable + 1] - 1] >>>= -sizes[variable];
      if (sizes[variable] == 1) {
        record(assigned(variable, 0), DECISION);
      }
    }
  }

  /** The number of longs that hold {@code bitCount} bits. */
  public static int words(int bitCount) {
    return (bitCount + Long.SIZE - 1) / Long.SIZE;
  }

  public Trail trail() {
    return trail;
  }

  public int count() {
    return sizes.length;
  }

  public int size(int variable) {
    return sizes[variable];
  }

  public int initialSize(int variable) {
    return initialSizes[variable];
  }

  public boolean contains(int variable, int value) {
    return (bits[firstWords[variable] + (value >> 6)] & 1L << value) != 0;
  }

  /** The bits of 64 values. */
  public long word(int variable, int index) {
    return bits[firstWords[variable] + index];
  }

  public int first(int variable) {
    return next(variable, 0);
  }

  /** The least value from the given one on, or -1. */
  public int next(int variable, int from) {
    long mask = -1L << from;
    for (int at = firstWords[variable] + (from >> 6);
        at < firstWords[variable + 1];
        at++, mask = -1L) {
      if ((bits[at] & mask) != 0) {
        return (at - firstWords[variable]) * Long.SIZE
            + Long.numberOfTrailingZeros(bits[at] & mask);
      }
    }
    return -1;
  }

  public int last(int variable) {
    int at = firstWords[variable + 1] - 1;
    while (bits[at] == 0) {
      at--;
    }
    return (at - firstWords[variable] + 1) * Long.SIZE - 1 - Long.numberOfLeadingZeros(bits[at]);
  }

  /** The values as {@link Ranges}. */
  public int[] ranges(int variable) {
    if (sizes[variable] == initialSizes[variable]) {
      return new int[] {0, sizes[variable] - 1};
    }
    IntArrayList ranges = new IntArrayList();
    for (int value = first(variable); value >= 0; value = next(variable, value + 1)) {
      Ranges.append(ranges, value, value);
    }
    return ranges.toIntArray();
  }

  public int literalCount() {
    return truths.length;
  }

  /** The literal that says that a value is removed. */
  public int removed(int variable, int value) {
    return firstLiterals[variable] + (initialSizes[variable] == 2 ? value : 2 * value);
  }

  /** The literal that says that a value is assigned. */
  public int assigned(int variable, int value) {
    return removed(variable, value) ^ 1;
  }

  public int variableOf(int literal) {
    return variables[literal >> 1];
  }

  /** The value that a literal removes or, if it removes none, assigns. */
  public int valueOf(int literal) {
    int offset = literal - firstLiterals[variableOf(literal)];
    return initialSizes[variableOf(literal)] == 2 ? offset : offset >> 1;
  }

  /** The value that a true literal leaves as its variable's only one, or -1. */
  public int valueLeftBy(int literal) {
    return initialSizes[variableOf(literal)] == 2
        ? 1 - valueOf(literal)
        : removes(literal) ? -1 : valueOf(literal);
  }

  /** Whether a literal holds if its variable has this value. */
  public boolean holdsWith(int literal, int value) {
    return removes(literal) != (valueOf(literal) == value);
  }

  /** Whether a literal says that the value {@link #valueOf} it is removed. */
  public boolean removes(int literal) {
    return (literal & 1) == 0 || initialSizes[variableOf(literal)] == 2;
  }

  public boolean isTrue(int literal) {
    return truths[literal];
  }

  public boolean isFalse(int literal) {
    return truths[literal ^ 1];
  }

  /** Where among the events a literal got its truth value. */
  public int place(int literal) {
    return places[literal >> 1];
  }

  public int levelOf(int literal) {
    return levels[literal >> 1];
  }

  public int reasonOf(int literal) {
    return reasons[literal >> 1];
  }

  /** Gives a true literal the new name of its reason. */
  public void renameReason(int literal, int reason) {
    reasons[literal >> 1] = reason;
  }

  public int eventCount() {
    return top;
  }

  public int event(int place) {
    return events[place];
  }

  public int level() {
    return levelStarts.size();
  }

  /** Removes a value. Returns false if it was the last. */
  public boolean remove(int variable, int value, int reason) {
    return set(removed(variable, value), reason);
  }

  /** Makes a literal true. Returns false if it is false. */
  public boolean set(int literal, int reason) {
    if (truths[literal]) {
      return true;
    }
    if (truths[literal ^ 1]) {
      failedLiteral = literal;
      failedReason = reason;
      return false;
    }
    int variable = variableOf(literal);
    record(literal, reason);
    if (initialSizes[variable] == 2) {
      flip(variable, literal & 1, -1);
      return true;
    }
    int value = valueOf(literal);
    if (removes(literal)) {
      flip(variable, value, -1);
      if (sizes[variable] == 1) {
        record(assigned(variable, first(variable)), LAST_VALUE);
      }
    } else {
      for (int other = first(variable); other >= 0; other = next(variable, other + 1)) {
        if (other != value) {
          record(removed(variable, other), ASSIGNED);
          flip(variable, other, -1);
        }
      }
    }
    return true;
  }

  /** Notes a failure that no single removal caused, and returns false. */
  public boolean fail(int reason) {
    failedLiteral = NO_LITERAL;
    failedReason = reason;
    return false;
  }

  public int failedLiteral() {
    return failedLiteral;
  }

  public int failedReason() {
    return failedReason;
  }

  private void record(int literal, int reason) {
    truths[literal] = true;
    places[literal >> 1] = top;
    reasons[literal >> 1] = reason;
    levels[literal >> 1] = levelStarts.size();
    events[top++] = literal;
  }

  private void flip(int variable, int value, int change) {
    bits[firstWords[variable] + (value >> 6)] ^= 1L << value;
    sizes[variable] += change;
  }

  /**
   * The literal by which a variable was assigned before a place among the events, or {@link
   * #NO_LITERAL}.
   */
  public int assignmentBefore(int variable, int place) {
    int literal = sizes[variable] == 1 ? assigned(variable, first(variable)) : NO_LITERAL;
    return literal != NO_LITERAL && place(literal) < place ? literal : NO_LITERAL;
  }

  /**
   * Adds true literals that together give a variable's domain as it was before a place among the
   * events.
   */
  public void describe(int variable, int place, IntArrayList literals) {
    int assignment = assignmentBefore(variable, place);
    if (assignment != NO_LITERAL) {
      literals.add(assignment);
    } else if (initialSizes[variable] != 2) {
      for (int literal = firstLiterals[variable];
          literal < firstLiterals[variable + 1];
          literal += 2) {
        if (truths[literal] && place(literal) < place) {
          literals.add(literal);
        }
      }
    }
  }

  /** Opens a level. */
  public void push() {
    levelStarts.add(top);
    trail.push();
  }

  /** The literal that was chosen to open a level above the root. */
  public int decisionAt(int level) {
    int decision = events[levelStarts.getInt(level - 1)];
    assert levelStarts.getInt(level - 1) < top && reasonOf(decision) == DECISION
        : "each level begins with a decision";
    return decision;
  }

  /** The first event above a level. */
  public int endOf(int level) {
    return level < level() ? levelStarts.getInt(level) : top;
  }

  /** Undoes all levels above the given one. */
  public void backtrack(int level) {
    if (level >= level()) {
      return;
    }
    for (int start = levelStarts.getInt(level); top > start; ) {
      int literal = events[--top];
      truths[literal] = false;
      int variable = variableOf(literal);
      if (initialSizes[variable] == 2) {
        flip(variable, literal & 1, 1);
      } else if ((literal & 1) == 0) {
        flip(variable, valueOf(literal), 1);
      }
    }
    levelStarts.size(level);
    trail.backtrack(level);
  }
}
