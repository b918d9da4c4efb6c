package org.hyperjoin.engine.search.propagator.global;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Factor;

/**
 * Keeps {@code element} over variables: an index stays while its entry can equal the result, a
 * result while some entry can have it, and the one entry that is left has only results.
 */
public final class Element extends Propagator {
  private static final int NONE = -1;

  private final int index;
  private final int[] entries;
  private final int result;

  /**
   * For each entry and each value index of the result, the entry's index of that value, or {@link
   * #NONE}.
   */
  private final int[][] same;

  private final Domain[] values;

  // The last supports: for each entry a value of the result, and for each of those an entry.
  private final int[] lastValues;
  private final int[] lastEntries;

  /** Takes the declared domains of all variables. */
  public Element(Site site, Factor.Pick pick, Domain[] values) {
    super(site);
    this.values = values;
    index = scope[0];
    entries = pick.entries();
    result = pick.result();
    int[] results = Ranges.values(values[result].ranges());
    Map<Domain, int[]> shared = new HashMap<>();
    same = new int[entries.length][];
    Arrays.setAll(
        same,
        at ->
            shared.computeIfAbsent(
                values[entries[at]], own -> Arrays.stream(results).map(own::indexOf).toArray()));
    lastValues = new int[entries.length];
    lastEntries = new int[results.length];
  }

  private boolean mayHave(int at, int value) {
    return same[at][value] != NONE && domains.contains(entries[at], same[at][value]);
  }

  @Override
  public boolean propagate(int changed) {
    meter.add(2L * (domains.size(index) + domains.size(result)));
    for (int at = domains.first(index); at >= 0; at = domains.next(index, at + 1)) {
      if (!hasValue(at) && !domains.remove(index, at, id)) {
        return false;
      }
    }
    for (int value = domains.first(result); value >= 0; value = domains.next(result, value + 1)) {
      if (!hasEntry(value) && !domains.remove(result, value, id)) {
        return false;
      }
    }
    int entry = domains.size(index) == 1 ? entries[domains.first(index)] : result;
    for (int own = entry == result ? -1 : domains.first(entry);
        own >= 0;
        own = domains.next(entry, own + 1)) {
      int value = values[result].indexOf(values[entry].value(own));
      if ((value < 0 || !domains.contains(result, value)) && !domains.remove(entry, own, id)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasValue(int at) {
    int value = lastValues[at];
    if (!domains.contains(result, value) || !mayHave(at, value)) {
      meter.add(domains.size(result) / 2);
      for (value = domains.first(result); value >= 0 && !mayHave(at, value); ) {
        value = domains.next(result, value + 1);
      }
      lastValues[at] = Math.max(0, value);
    }
    return value >= 0;
  }

  private boolean hasEntry(int value) {
    int at = lastEntries[value];
    if (!domains.contains(index, at) || !mayHave(at, value)) {
      meter.add(domains.size(index) / 2);
      for (at = domains.first(index); at >= 0 && !mayHave(at, value); ) {
        at = domains.next(index, at + 1);
      }
      lastEntries[value] = Math.max(0, at);
    }
    return at >= 0;
  }

  @Override
  public void explain(int variable, int value, int place, IntArrayList literals) {
    int chosen = domains.assignmentBefore(index, place);
    if (variable == index) {
      explainMismatch(value, place, literals);
    } else if (variable != result) {
      literals.add(chosen);
      int own = values[result].indexOf(values[variable].value(value));
      if (own >= 0) {
        literals.add(domains.removed(result, own));
      }
    } else {
      meter.add(entries.length);
      if (chosen != Domains.NO_LITERAL) {
        literals.add(chosen);
      }
      for (int at = 0; at < entries.length; at++) {
        if (same[at][value] != NONE
            && (chosen == Domains.NO_LITERAL || at == domains.first(index))) {
          literals.add(lost(index, at, entries[at], same[at][value], place));
        }
      }
    }
  }

  /** Each value had left the entry or the result. */
  private void explainMismatch(int at, int place, IntArrayList literals) {
    int entry = entries[at];
    int ofResult = domains.assignmentBefore(result, place);
    int ofEntry = domains.assignmentBefore(entry, place);
    int only =
        ofResult != Domains.NO_LITERAL
            ? domains.first(result)
            : ofEntry != Domains.NO_LITERAL
                ? values[result].indexOf(values[entry].value(domains.first(entry)))
                : NONE;
    boolean isAssigned = ofResult != Domains.NO_LITERAL || ofEntry != Domains.NO_LITERAL;
    if (isAssigned) {
      literals.add(ofResult != Domains.NO_LITERAL ? ofResult : ofEntry);
    }
    int end = isAssigned ? only + 1 : same[at].length;
    meter.add(isAssigned ? 1 : end);
    for (int value = isAssigned ? Math.max(0, only) : 0; value < end; value++) {
      if (same[at][value] != NONE) {
        literals.add(lost(result, value, entry, same[at][value], place));
      }
    }
  }

  /** The removal of one value or else of another, of which one came before a place. */
  private int lost(int variable, int value, int other, int otherValue, int place) {
    int literal = domains.removed(variable, value);
    return domains.isTrue(literal) && domains.place(literal) < place
        ? literal
        : domains.removed(other, otherValue);
  }
}
