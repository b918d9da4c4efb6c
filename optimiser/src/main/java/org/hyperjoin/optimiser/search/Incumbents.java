package org.hyperjoin.optimiser.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The best solutions so far, and a cost that none can beat. Searches on several threads may share
 * it.
 */
public final class Incumbents {
  /** The values of the declared variables, and what they cost. */
  public record Found(long cost, int[] values) {}

  /** Hears each better solution, and each higher bound once there is a solution. */
  public interface Listener {
    void improved(Found best, long bound);
  }

  /** Beyond any cost, and far from overflowing. */
  public static final long UNLIMITED = 1L << 60;

  private final int wanted;
  private final Listener listener;
  private final List<Found> best = new ArrayList<>();
  private boolean isClosed;
  private final long most;
  private long bound = -UNLIMITED;

  /** Keeps the {@code wanted} cheapest solutions among those that cost at most {@code most}. */
  public Incumbents(int wanted, long most, Listener listener) {
    this.wanted = wanted;
    this.most = most;
    this.listener = listener;
  }

  public int wanted() {
    return wanted;
  }

  /** Cheapest first. */
  public synchronized List<Found> best() {
    return List.copyOf(best);
  }

  /** The most that a solution may cost to be of interest. */
  public synchronized long limit() {
    return best.size() < wanted ? most : best.get(wanted - 1).cost() - 1;
  }

  /** Keeps a solution if it is good enough and new. */
  public synchronized void offer(long cost, int[] values) {
    if (cost > limit() || isClosed) {
      return;
    }
    int place = best.size();
    while (place > 0 && best.get(place - 1).cost() > cost) {
      place--;
    }
    for (int i = place - 1; i >= 0 && best.get(i).cost() == cost; i--) {
      if (Arrays.equals(best.get(i).values(), values)) {
        return;
      }
    }
    best.add(place, new Found(cost, values));
    if (best.size() > wanted) {
      best.remove(wanted);
    }
    if (place == 0) {
      tell();
    }
  }

  /** Notes that each solution that has not been offered costs at least {@code least}. */
  synchronized void raise(long least) {
    if (least > bound && !isClosed) {
      bound = least;
      tell();
    }
  }

  /** Whether the bound shows that no solution of interest is left. */
  public synchronized boolean areProven() {
    return bound > limit();
  }

  /** Ignores all that comes later, from a thread that has not stopped yet. */
  public synchronized void close() {
    isClosed = true;
  }

  private void tell() {
    if (!best.isEmpty()) {
      listener.improved(best.get(0), Math.min(bound, best.get(0).cost()));
    }
  }
}
