package org.hyperjoin.engine.simplification;

import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.base.Meter;

/** Tells a pass of many probes when it has worked too long without a gain. */
final class ProbeAllowance {
  private final Meter meter;
  private final long limit;
  private long lastGain;

  ProbeAllowance(ClauseNetwork network, Run run) {
    meter = run.meter();
    limit =
        run.policy().work(Tuning.FIRST_ROUND) / 10
            + run.policy().whole(Tuning.FRUITLESS_WORK_PER_ITEM) * network.size();
    lastGain = meter.work();
  }

  void gained() {
    lastGain = meter.work();
  }

  boolean isOver() {
    return meter.work() - lastGain > limit;
  }
}
