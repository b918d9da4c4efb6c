package org.hyperjoin.solver.search.components;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.solver.policy.Tuning;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.search.Search;
import org.hyperjoin.solver.search.state.Domains;

/**
 * Evaluates all solutions in an algebra: it branches on each value of a variable, splits what is
 * left into independent parts, and caches their results.
 *
 * <p>A learned clause holds only where the whole problem has a solution, so it could spoil the
 * result of one part while another is unsatisfiable. A search that learns therefore enters a branch
 * only with a solution in hand, and then every part has one.
 */
public final class Explorer<T> {
  private final Search search;
  private final Domains domains;
  private final Splitter<T> splitter;
  private final Algebra<T> algebra;
  private final ComponentCache<T> cache;
  private final Run run;
  private final Meter meter;

  /**
   * The share of the search that is done. The values of a variable count alike, and the parts of a
   * split by their variables, so it is only a rough guide to the time.
   */
  private double explored;

  private long nextReport;
  private boolean hasReported;

  public Explorer(Splitter<T> splitter, Run run) {
    this.run = run;
    this.splitter = splitter;
    meter = run.meter();
    search = splitter.search;
    domains = splitter.domains;
    algebra = splitter.algebra;
    cache = new ComponentCache<>(run.policy().work(Tuning.CACHE_BYTES));
    nextReport = meter.work() + run.policy().work(Tuning.WORK_BETWEEN_REPORTS);
  }

  /**
   * May be called again after an allowance ran out, and then profits from what was cached and
   * learned.
   */
  public T evaluate() {
    Subproblem whole = splitter.whole();
    explored = 0;
    try {
      T value = search.open(whole.variables()) ? expand(whole, -1, 1) : algebra.zero();
      if (hasReported) {
        explored = 1;
        report();
      }
      return value;
    } finally {
      // After an eviction the search branches otherwise than in a larger heap.
      if (cache.evictions() > 0) {
        run.noteHeapMattered();
      }
    }
  }

  public long cacheHits() {
    return cache.hits();
  }

  public long evictions() {
    return cache.evictions();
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
    for (int i = 0; i < remaining.size() && !algebra.isZero(product); i++) {
      double own = share * remaining.get(i).variables().length / Math.max(1, open);
      double after = explored + own;
      product = algebra.times(product, cached(remaining.get(i), own));
      explored = after;
    }
    return product;
  }

  private T cached(Subproblem part, double share) {
    if (part.key().length == 0) {
      return branch(part, share);
    }
    T value = cache.get(part.key());
    if (value == null) {
      value = branch(part, share);
      cache.put(part.key(), value);
    }
    return value;
  }

  private T branch(Subproblem part, double share) {
    if (meter.work() >= nextReport) {
      report();
    }
    int variable = splitter.choose(part);
    double each = share / domains.size(variable);
    int known = search.looksAhead() ? search.solution()[variable] : -1;
    T knownResult = known < 0 ? algebra.zero() : descend(part, variable, known, false, each);
    IntArrayList ends = new IntArrayList();
    List<T> results = new ArrayList<>();
    for (int value = domains.first(variable);
        value >= 0;
        value = domains.next(variable, value + 1)) {
      T result =
          value == known ? knownResult : descend(part, variable, value, search.looksAhead(), each);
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
    double after = explored + share;
    int agreed = domains.eventCount();
    boolean alive =
        search.assume(variable, value) && (!needsSolution || search.find(part.variables(), agreed));
    T result = alive ? expand(part, variable, share) : algebra.zero();
    search.retract();
    explored = after;
    return result;
  }

  private void report() {
    hasReported = true;
    nextReport = meter.work() + run.policy().work(Tuning.WORK_BETWEEN_REPORTS);
    run.progress().report("search nodes", search.nodes());
    if (!algebra.stopsAtFirst()) {
      run.progress().report("share searched", explored);
    }
  }
}
