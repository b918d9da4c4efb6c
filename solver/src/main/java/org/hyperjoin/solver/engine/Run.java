package org.hyperjoin.solver.engine;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.options.Compression;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.compress.PatternMiner;
import org.hyperjoin.relational.compress.Slicer;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.decomposition.JoinTree;
import org.hyperjoin.solver.join.Walk;
import org.hyperjoin.solver.search.Explorer;
import org.hyperjoin.solver.search.Search;
import org.hyperjoin.solver.search.propagator.Propagators;
import org.jspecify.annotations.Nullable;

/**
 * What one call to the API works under.
 *
 * @param declared the number of the model's variables; a network's others are auxiliary * @param
 *     given a decomposition of the model's constraints that the user supplied
 * @param heapMattered set once the run has done something that it would not have in a larger heap
 */
public record Run(
    Options options,
    Meter meter,
    Budgets budgets,
    int declared,
    @Nullable Decomposition given,
    AtomicBoolean heapMattered) {
  private static final long PLANNING_WORK = 20_000_000;

  public Run(
      Options options, Meter meter, Budgets budgets, int declared, @Nullable Decomposition given) {
    this(options, meter, budgets, declared, given, new AtomicBoolean());
  }

  public void phase(String name) {
    options.monitor().phase(name);
  }

  public void report(String name, Object value) {
    options.monitor().statistic(name, value);
  }

  public Slicer slicer(boolean byRate) {
    return new Slicer(byRate, options.minSupport(), options.minSubTable());
  }

  Slicer slicer() {
    return slicer(options.compression().orElse(Compression.FPTCM) == Compression.FPTCM_PLUS);
  }

  public PatternMiner patternMiner() {
    return new PatternMiner(options.patternScore(), options.mostPatterns());
  }

  /** The search of the automatic engine. */
  Search adaptiveSearch(Network network, List<Diagram> diagrams) {
    return new Search(
        network,
        diagrams,
        declared,
        new Propagators(network, null, slicer(), patternMiner(), meter),
        null,
        meter);
  }

  /**
   * A tree by bucket elimination: in the order of the given decomposition, or in the best order
   * found.
   */
  JoinTree plan(Network network) {
    return plan(network, PLANNING_WORK);
  }

  JoinTree plan(Network network, long mostWork) {
    phase("decomposing");
    return reported(
        given == null
            ? JoinTree.plan(network, mostWork, options.seed())
            : JoinTree.following(network, given));
  }

  JoinTree reported(JoinTree tree) {
    report("decomposition nodes", tree.size());
    report("width", tree.decomposition().width());
    report("largest bag", tree.decomposition().largestBag());
    return tree;
  }

  void report(Search search) {
    report("search nodes", search.nodes());
    report("failures", search.failures());
  }

  void report(Explorer<?> explorer) {
    heapMattered.compareAndSet(false, explorer.evictions() > 0);
    report("cache hits", explorer.cacheHits());
    report("cache evictions", explorer.evictions());
  }

  void report(Walk<?> walk) {
    report("nodes joined", walk.joinedCount());
    report("largest relation", walk.largest());
  }
}
