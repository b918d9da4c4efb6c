package org.hyperjoin.engine.run;

import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Shape;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** What one question is answered under. */
public final class Run {
  private final Settings settings;
  private final Policy policy;
  private final Meter meter;
  private final Progress progress;
  private final int declared;
  private volatile boolean heapMattered;

  /** The network that was measured last, and its shape. */
  private @Nullable Network measured;

  private @Nullable Shape shape;

  /** Takes the number of the model's variables. A network's others are auxiliary. */
  public Run(Settings settings, Policy policy, Meter meter, Progress progress, int declared) {
    this.settings = settings;
    this.policy = policy;
    this.meter = meter;
    this.progress = progress;
    this.declared = declared;
  }

  /** A run with the same deadline and a meter of its own, as for another thread. */
  public Run fork() {
    return new Run(settings, policy, meter.fork(), progress, declared);
  }

  /** The same under another policy, and without reports, for work on the side. */
  public Run aside(Policy other) {
    return new Run(settings, other, meter.fork(), Progress.SILENT, declared);
  }

  public Settings settings() {
    return settings;
  }

  public Policy policy() {
    return policy;
  }

  public Meter meter() {
    return meter;
  }

  public Progress progress() {
    return progress;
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
