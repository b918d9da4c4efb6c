package org.hyperjoin.engine.search.propagator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.ReversibleInt;

/**
 * A propagator that writes down why it concludes something while it does, since it could not tell
 * later. It names true literals as causes, and then draws any number of conclusions.
 */
public abstract class EagerlyExplained extends Propagator {
  private final IntArrayList causes = new IntArrayList();

  // For each list of causes that is still needed: the number of the events when it was begun, and
  // where it begins.
  private final IntArrayList places = new IntArrayList();
  private final IntArrayList starts = new IntArrayList();
  private final ReversibleInt count;

  protected EagerlyExplained(Site site) {
    super(site);
    count = new ReversibleInt(0, trail);
  }

  /** Begins the causes of all that it concludes from now on. */
  protected final void because() {
    int kept = domains.level() == 0 ? 0 : count.get();
    if (kept < starts.size()) {
      causes.size(starts.getInt(kept));
      starts.size(kept);
      places.size(kept);
    }
    places.add(domains.eventCount());
    starts.add(causes.size());
    count.set(kept + 1);
  }

  /** Adds a cause, unless it is {@link Domains#NO_LITERAL} or always holds. */
  protected final void cause(int literal) {
    if (literal != Domains.NO_LITERAL && domains.levelOf(literal) > 0) {
      causes.add(literal);
    }
  }

  @Override
  public final void explain(int variable, int value, int place, IntArrayList literals) {
    int low = 0;
    int high = count.get();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (places.getInt(middle) <= place) {
        low = middle;
      } else {
        high = middle;
      }
    }
    int end = low + 1 < starts.size() ? starts.getInt(low + 1) : causes.size();
    literals.addElements(
        literals.size(), causes.elements(), starts.getInt(low), end - starts.getInt(low));
  }
}
