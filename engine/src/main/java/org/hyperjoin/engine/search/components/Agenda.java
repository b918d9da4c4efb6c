package org.hyperjoin.engine.search.components;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.hyperjoin.engine.search.state.Domains;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that one explorer has put off, the outermost first. It does the innermost itself, and
 * others take the outermost, which are the largest. The events that hold for a job do not change
 * while it is listed, so they can be copied as the owner searches on.
 */
final class Agenda<T> {
  private final Domains domains;
  private final List<Job<T>> jobs = new ArrayList<>();

  /** The number of the events that hold in every solution, as of the first job. */
  private int facts;

  Agenda(Domains domains) {
    this.domains = domains;
  }

  synchronized void add(Job<T> job) {
    facts = jobs.isEmpty() ? domains.endOf(0) : facts;
    jobs.add(job);
  }

  /** Removes the last job. Unless it has a runner by now, it will have none. */
  synchronized Job<T> removeLast() {
    return jobs.remove(jobs.size() - 1);
  }

  synchronized int size() {
    return jobs.size();
  }

  synchronized void clear() {
    jobs.clear();
  }

  /**
   * Hands over the outermost job that suits the runner, if there is one.
   *
   * @param floor the size of the runner's agenda
   * @param within if not null, a job that this agenda's owner has taken over, and of which the
   *     result must be a part
   */
  synchronized @Nullable Job<T> handOver(
      Agenda<T> runner, int floor, @Nullable Job<T> within, Predicate<Job<T>> suits) {
    for (int i = within == null ? 0 : within.floor;
        i < jobs.size() && (within == null || within.result == null);
        i++) {
      Job<T> job = jobs.get(i);
      if (job.runner == null && suits.test(job)) {
        job.runner = runner;
        job.floor = floor;
        job.facts = facts;
        job.literals = new int[job.events];
        Arrays.setAll(job.literals, domains::event);
        return job;
      }
    }
    return null;
  }

  /** Whether a listed job has an event that does not hold in other domains. */
  boolean goesBeyond(Job<T> job, Domains other) {
    int place = job.events - 1;
    while (place >= 0 && other.isTrue(domains.event(place))) {
      place--;
    }
    return place >= 0;
  }
}
