package org.hyperjoin.solver.run;

import java.util.concurrent.atomic.AtomicBoolean;
import org.hyperjoin.model.base.Meter;

/**
 * What one question is answered under.
 *
 * @param declared the number of the model's variables; a network's others are auxiliary
 * @param heapMattered set once the run has done something that it would not have in a larger heap
 */
public record Run(
    Settings settings,
    Budgets budgets,
    Meter meter,
    Progress progress,
    int declared,
    AtomicBoolean heapMattered) {
  public Run(Settings settings, Budgets budgets, Meter meter, Progress progress, int declared) {
    this(settings, budgets, meter, progress, declared, new AtomicBoolean());
  }
}
