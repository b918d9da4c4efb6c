package org.hyperjoin.answers.cover;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hyperjoin.options.Monitor;

/** The smallest cover and the highest lower bound so far. Safe to share between threads. */
public final class Smallest {
  /** The values of each solution of a cover, and a size below which there is none. */
  public record Standing(List<int[]> solutions, int lowerBound) {}

  private final Cover cover;
  private final Monitor monitor;

  /** The value indices of the solutions, by their numbers in the first cover. */
  private volatile SortedMap<Integer, int[]> solutions = new TreeMap<>();

  private volatile int bound;

  public Smallest(Cover cover, Monitor monitor) {
    this.cover = cover;
    this.monitor = monitor;
    cover.indices().forEach(solution -> solutions.put(solutions.size(), solution));
    bound = Math.max(1, cover.given());
  }

  Cover cover() {
    return cover;
  }

  /** Nobody changes the map or its arrays. */
  SortedMap<Integer, int[]> solutions() {
    return solutions;
  }

  boolean isLeast() {
    return solutions.size() <= bound;
  }

  synchronized void offer(SortedMap<Integer, int[]> complete) {
    if (complete.size() < solutions.size()) {
      solutions = complete;
    }
    raise(bound);
  }

  synchronized void raise(int proven) {
    bound = Math.max(bound, proven);
    monitor.statistic("best cost", solutions.size());
    monitor.statistic("bound", bound);
  }

  public synchronized Standing standing() {
    return new Standing(solutions.values().stream().map(cover::valuesOf).toList(), bound);
  }
}
