package org.hyperjoin.engine.search.components;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Takes jobs from the agendas of other threads, and brings one search to where they can be done. A
 * thread that needs the result of a job which another has taken helps with that job meanwhile. The
 * events of its parts extend the thread's own, so it need not leave its branch.
 */
final class JobRunner<T> {
  /** How long a thread without work sleeps: as long as a few dozen nodes take. */
  private static final long PAUSE_NANOS = 200_000;

  /** The work that it could have done in that time. */
  private static final int PAUSE_WORK = 20_000;

  private final Search search;
  private final Domains domains;
  private final Agenda<T> agenda;
  private final Function<Job<T>, T> work;
  private final Run run;
  private final Meter meter;
  private long jobsTaken;

  /** Takes the search's own agenda, and what does a job once its events hold. */
  JobRunner(Search search, Agenda<T> agenda, Function<Job<T>, T> work, Run run) {
    this.search = search;
    this.agenda = agenda;
    this.work = work;
    this.run = run;
    domains = search.domains();
    meter = run.meter();
  }

  long jobsTaken() {
    return jobsTaken;
  }

  /**
   * Does jobs from the root on, until the meter is called off or it finds that there is no
   * solution.
   */
  boolean serve(Supplier<List<Agenda<T>>> agendas) {
    while (search.reset()) {
      boolean isIdle = true;
      for (Agenda<T> other : agendas.get()) {
        isIdle &= !takeFrom(other, null);
      }
      if (isIdle) {
        pause();
      }
    }
    return true;
  }

  /** The result of one of its own jobs that another has taken. */
  T awaited(Job<T> job, Agenda<T> runner) {
    T result = job.result;
    for (; result == null; result = job.result) {
      if (!takeFrom(runner, job)) {
        pause();
      }
    }
    return result;
  }

  private void pause() {
    meter.rest(PAUSE_NANOS);
    meter.spend(PAUSE_WORK);
  }

  /** Does a job of another agenda, and returns whether there was one. */
  private boolean takeFrom(Agenda<T> other, @Nullable Job<T> within) {
    Job<T> job =
        other.handOver(
            agenda,
            agenda.size(),
            within,
            offered ->
                offered.part.variables().length
                        >= run.policy().whole(Tuning.FEWEST_SHARED_VARIABLES)
                    && (within == null || opensLevel(offered, other)));
    if (job == null) {
      return false;
    }
    jobsTaken++;
    int level = domains.level();
    int[] inHand = search.solution().clone();
    search.follow(job.literals, within == null ? job.facts : 0);
    T result = work.apply(job);
    search.backtrack(level);
    search.restore(inHand);
    job.result = result;
    return true;
  }

  /**
   * A search that waits must leave its own level as it is, so what it learns in a job must go on a
   * new one.
   */
  private boolean opensLevel(Job<T> job, Agenda<T> owner) {
    return (job.variable != Job.WHOLE && domains.size(job.variable) > 1)
        || owner.goesBeyond(job, domains);
  }
}
