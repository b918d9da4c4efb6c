package org.hyperjoin.engine.simplification;

import org.hyperjoin.engine.run.Run;

/**
 * A step that makes a {@link ClauseNetwork} simpler. Unless it says otherwise, it keeps the
 * solutions exactly.
 */
interface Pass {
  /** May stop at any {@code spend} of the run's meter, and must then leave the network valid. */
  void apply(ClauseNetwork network, Run run);
}
