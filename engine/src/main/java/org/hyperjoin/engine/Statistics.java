package org.hyperjoin.engine;

import org.hyperjoin.engine.join.Walk;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.components.Explorer;

/** Reports the figures of joins and searches. */
public final class Statistics {
  private Statistics() {}

  public static void report(Run run, Search search) {
    run.progress().report("search nodes", search.nodes());
    run.progress().report("failures", search.failures());
    run.progress().report("restarts", search.restarts());
    run.progress().report("clauses learned", search.learnedClauses());
    run.progress().report("clauses forgotten", search.forgottenClauses());
  }

  public static void report(Run run, Explorer<?> explorer) {

    run.progress().report("cache hits", explorer.cacheHits());
    run.progress().report("cache evictions", explorer.evictions());
    run.progress().report("branches shared", explorer.jobsShared());
  }

  public static void report(Run run, Walk<?> walk) {
    run.progress().report("nodes joined", walk.joinedCount());
    run.progress().report("joins abandoned", walk.abandonedCount());
    run.progress().report("largest relation", walk.largest());
  }
}
