package org.hyperjoin.engine.run;

import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Shape;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.options.Compression;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.compress.PatternMiner;
import org.hyperjoin.relational.compress.Slicer;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** What one question is answered under. */
public final class Run {
  private final Options options;
  private final Policy policy;
  private final Meter meter;
  private final int declared;
  private final @Nullable Decomposition given;
  private volatile boolean heapMattered;

  /** The network that was measured last, and its shape. */
  private @Nullable Network measured;

  private @Nullable Shape shape;

  /**
   * Begins a question.
   *
   * @param declared the number of the model's variables; a network's others are auxiliary
   * @param given the decomposition that the options name, which the caller has read
   */
  public Run(
      Options options, Policy policy, Meter meter, int declared, @Nullable Decomposition given) {
    this.options = options;
    this.policy = policy;
    this.meter = meter;
    this.declared = declared;
    this.given = given;
  }

  /** A run with the same deadline and a meter of its own, as for another thread. */
  public Run fork() {
    return new Run(options, policy, meter.fork(), declared, given);
  }

  /** The same under another policy, and without reports, for work on the side. */
  public Run aside(Policy other) {
    return new Run(options.withMonitor(Monitor.SILENT), other, meter.fork(), declared, given);
  }

  /** A run on the same meter, for a model with another number of variables. */
  public Run over(int variables) {
    return new Run(options, policy, meter, variables, given);
  }

  /** The same run without helpers, so that no race between threads picks among equal answers. */
  public Run onOneThread() {
    return new Run(options.withThreads(1), policy, meter, declared, given);
  }

  public Options options() {
    return options;
  }

  /** Whether the choice of methods is left to the default engine. */
  public boolean isAutomatic() {
    return options.engine() == Engine.AUTO;
  }

  public @Nullable Decomposition given() {
    return given;
  }

  /** The slicing of tables, where the compression or the propagation asks for one. */
  public Slicer slicer() {
    return new Slicer(
        options.compression().orElse(null) == Compression.FPTCM_PLUS,
        options.minSupport(),
        options.minSubTable());
  }

  public PatternMiner miner() {
    return new PatternMiner(options.patternScore(), options.mostPatterns());
  }

  public Policy policy() {
    return policy;
  }

  public Meter meter() {
    return meter;
  }

  public Monitor monitor() {
    return options.monitor();
  }

  public int declared() {
    return declared;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing contents would cost more than measuring.
  public synchronized Shape shape(Network network) {
    if (shape == null || network != measured) {
      shape = Shape.of(network, declared);
      measured = network;
    }
    return shape;
  }

  public boolean isClausal(Network network) {
    return policy.isClausal(shape(network));
  }

  /** Notes that the run has done something that it would not have in a larger heap. */
  public void noteHeapMattered() {
    heapMattered = true;
  }

  public boolean heapMattered() {
    return heapMattered;
  }
}
