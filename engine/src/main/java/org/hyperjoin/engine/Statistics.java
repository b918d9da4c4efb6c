package org.hyperjoin.engine;

import org.hyperjoin.engine.join.Walk;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.components.Explorer;

/** Reports the figures of joins and searches. */
public final class Statistics {
  private Statistics() {}

  public static void report(Run run, Search search) {
    run.monitor().statistic("search nodes", search.nodes());
    run.monitor().statistic("failures", search.failures());
    run.monitor().statistic("restarts", search.restarts());
    run.monitor().statistic("clauses learned", search.learnedClauses());
    run.monitor().statistic("clauses forgotten", search.forgottenClauses());
  }

  public static void report(Run run, Explorer<?> explorer) {

    run.monitor().statistic("cache hits", explorer.cacheHits());
    run.monitor().statistic("cache evictions", explorer.evictions());
    run.monitor().statistic("branches shared", explorer.jobsShared());
  }

  public static void report(Run run, Walk<?> walk) {
    run.monitor().statistic("nodes joined", walk.joinedCount());
    run.monitor().statistic("joins abandoned", walk.abandonedCount());
    run.monitor().statistic("largest relation", walk.largest());
  }
}
