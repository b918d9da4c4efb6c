package org.hyperjoin.engine.search.components;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleConsumer;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates all solutions in an algebra: it branches on each value of a variable, splits what is
 * left into independent parts, and caches their results.
 *
 * <p>A learned clause holds only where the whole problem has a solution, so it could spoil the
 * result of one part while another is unsatisfiable. A search that learns therefore enters a branch
 * only with a solution in hand, and then every part has one.
 *
 * <p>Assistants on other threads share the cache, and take over the parts and values that wait on
 * an {@link Agenda}.
 */
public final class Explorer<T> {

  private final Search search;
  private final Domains domains;
  private final Splitter<T> splitter;
  private final Algebra<T> algebra;
  private final ComponentCache<T> cache;
  private final Run run;
  private final Meter meter;
  private final Agenda<T> agenda;
  private final JobRunner<T> runner;

  /** The first explorer and its assistants. */
  private final List<Explorer<T>> crew;

  /**
   * The share of the search that this explorer has done. The values of a variable count alike, and
   * the parts of a split by their variables, so it is only a rough guide to the time.
   */
  private double explored;

  private long nextReport;
  private boolean hasReported;

  private DoubleConsumer interlude = done -> {};

  /**
   * Whether an earlier evaluation has left a solution in hand, which may have been hard to find.
   */
  private boolean hasSolution;

  private @Nullable RootPruning pruning;

  /** Whether the values of a variable are put on the agenda. */
  private boolean isShared;

  public Explorer(Splitter<T> splitter, Run run) {
    this(
        splitter,
        run,
        new ComponentCache<>(run.policy().work(Tuning.CACHE_BYTES), splitter.algebra::bytes),
        new CopyOnWriteArrayList<>());
    nextReport = meter.work() + run.policy().work(Tuning.WORK_BETWEEN_REPORTS);
  }

  private Explorer(Splitter<T> splitter, Run run, ComponentCache<T> cache, List<Explorer<T>> crew) {
    this.run = run;
    this.splitter = splitter;
    this.cache = cache;
    this.crew = crew;
    meter = run.meter();
    search = splitter.search;
    domains = splitter.domains;
    algebra = splitter.algebra;
    agenda = new Agenda<>(domains);
    runner = new JobRunner<>(search, agenda, this::taken, run);
    nextReport = Long.MAX_VALUE;
    crew.add(this);
  }

  /**
   * May be called again after an allowance ran out, and then profits from what was cached and
   * learned. Assistants must have stopped by then.
   */
  public T evaluate() {
    Subproblem whole = splitter.whole();
    crew.forEach(member -> member.explored = 0);
    try {
      boolean isSatisfiable = hasSolution ? search.reset() : search.open(whole.variables());
      hasSolution = isSatisfiable && search.looksAhead();
      if (isSatisfiable && pruning != null) {
        pruning.advance();
      }
      T value = isSatisfiable ? expand(whole, -1, 1) : algebra.zero();
      if (hasReported) {
        report(1);
      }
      return value;
    } finally {
      agenda.clear();
      // After an eviction the search branches otherwise than in a larger heap.
      if (cache.evictions() > 0) {
        run.noteHeapMattered();
      }
    }
  }

  /**
   * Lets assistants take jobs from the next evaluation on, and returns whether they can. That takes
   * a search which knows each part to have a solution. The algebra must be safe to share between
   * threads, and must not stop at a first solution.
   */
  public boolean share() {
    isShared = search.looksAhead() && !algebra.stopsAtFirst();
    return isShared;
  }

  /**
   * Has a task run now and then on this explorer's thread, which is told the share that is
   * searched. It may call the meter off.
   */
  public void interruptWith(DoubleConsumer task) {
    interlude = task;
  }

  /** Has the next evaluation begin with {@link RootPruning}. */
  public void pruneFirst() {
    if (pruning == null && search.looksAhead()) {
      pruning = new RootPruning(search, splitter.whole().variables(), meter);
    }
  }

  /**
   * Takes over jobs on this thread until the meter of its own run is called off.
   *
   * @param own splits the same network in the same way, on a search of its own
   */
  public void assist(Splitter<T> own, Run ownRun) {
    Explorer<T> assistant = new Explorer<>(own, ownRun, cache, crew);
    assistant.share();
    try {
      ownRun
          .meter()
          .attempt(
              Long.MAX_VALUE,
              () ->
                  assistant.runner.serve(
                      () -> crew.stream().map(member -> member.agenda).toList()));
    } finally {
      assistant.agenda.clear();
    }
  }

  /**
   * Does a job whose events hold by now. This search has learned other clauses than the owner's, so
   * it may know more of the part.
   */
  private T taken(Job<T> job) {
    boolean alive =
        job.variable == Job.WHOLE
            || (domains.contains(job.variable, job.value)
                && (domains.size(job.variable) == 1 || search.assume(job.variable, job.value)));
    if (!alive || !search.find(job.part.variables(), -1)) {
      return ruledOut(job.share);
    }
    long before = meter.work();
    T result = expand(job.part, job.variable, job.share);
    if (job.variable == Job.WHOLE && job.part.key().length > 0) {
      cache.put(job.part.key(), result, meter.work() - before);
    }
    return result;
  }

  private T ruledOut(double share) {
    explored += share;
    return algebra.zero();
  }

  public long cacheHits() {
    return cache.hits();
  }

  public long evictions() {
    return cache.evictions();
  }

  /** The jobs that have gone from one explorer to another. */
  public long jobsShared() {
    return crew.stream().mapToLong(member -> member.runner.jobsTaken()).sum();
  }

  private T expand(Subproblem part, int decided, double share) {
    assert !search.looksAhead() || search.hasSolutionInHand(part.variables())
        : "the solution in hand satisfies the part";
    List<Subproblem> remaining = new ArrayList<>();
    meter.spend(16L * part.variables().length);
    T product = splitter.split(part, decided, remaining);
    int open = 0;
    for (int i = 0; i < remaining.size(); i++) {
      open += remaining.get(i).variables().length;
    }
    if (open == 0 || algebra.isZero(product)) {
      explored += share;
      return product;
    }
    double each = share / open;
    for (int i = remaining.size() - 1; i > 0; i--) {
      Subproblem later = remaining.get(i);
      agenda.add(
          new Job<>(later, Job.WHOLE, 0, each * later.variables().length, domains.eventCount()));
    }
    product = times(product, cached(remaining.get(0), each * remaining.get(0).variables().length));
    for (int i = 1; i < remaining.size(); i++) {
      Job<T> job = agenda.removeLast();
      if (job.runner != null) {
        product = times(product, runner.awaited(job, job.runner));
      } else {
        product =
            algebra.isZero(product)
                ? ruledOut(job.share)
                : times(product, cached(job.part, job.share));
      }
    }
    return product;
  }

  private T times(T left, T right) {
    meter.add(algebra.workOfTimes(left, right));
    return algebra.times(left, right);
  }

  private T cached(Subproblem part, double share) {
    if (part.key().length == 0) {
      return branch(part, share);
    }
    T value = cache.get(part.key());
    if (value != null) {
      explored += share;
      return value;
    }
    long before = meter.work();
    value = branch(part, share);
    cache.put(part.key(), value, meter.work() - before);
    return value;
  }

  /** The value of the solution in hand goes first, since it needs no search. */
  private T branch(Subproblem part, double share) {
    if (meter.work() >= nextReport) {
      double done = crew.stream().mapToDouble(member -> member.explored).sum();
      report(done);
      interlude.accept(done);
    }
    int variable = splitter.choose(part);
    double each = share / domains.size(variable);
    int known = search.looksAhead() ? search.solution()[variable] : -1;

    for (int value = domains.last(variable); isShared && value >= 0; value--) {
      if (value != known && domains.contains(variable, value)) {
        agenda.add(new Job<>(part, variable, value, each, domains.eventCount()));
      }
    }
    T knownResult = known < 0 ? algebra.zero() : descend(part, variable, known, false, each);
    IntArrayList ends = new IntArrayList(2);
    List<T> results = new ArrayList<>(2);
    for (int value = domains.first(variable);
        value >= 0;
        value = domains.next(variable, value + 1)) {
      Job<T> job = isShared && value != known ? agenda.removeLast() : null;
      T result =
          job != null && job.runner != null
              ? runner.awaited(job, job.runner)
              : value == known
                  ? knownResult
                  : descend(part, variable, value, search.looksAhead(), each);
      if (!algebra.isZero(result)) {
        if (value > (ends.isEmpty() ? 0 : ends.topInt())) {
          ends.add(value);
          results.add(algebra.zero());
        }
        ends.add(value + 1);
        results.add(result);
        if (algebra.stopsAtFirst()) {
          break;
        }
      }
    }
    return algebra.decide(variable, ends, results);
  }

  private T descend(Subproblem part, int variable, int value, boolean needsSolution, double share) {
    int agreed = domains.eventCount();
    boolean alive =
        search.assume(variable, value) && (!needsSolution || search.find(part.variables(), agreed));
    T result = alive ? expand(part, variable, share) : ruledOut(share);
    search.retract();
    return result;
  }

  private void report(double share) {
    hasReported = true;
    nextReport = meter.work() + run.policy().work(Tuning.WORK_BETWEEN_REPORTS);
    run.monitor().statistic("search nodes", search.nodes());
    if (!algebra.stopsAtFirst()) {
      run.monitor().statistic("share searched", Math.min(1, share));
    }
  }
}
