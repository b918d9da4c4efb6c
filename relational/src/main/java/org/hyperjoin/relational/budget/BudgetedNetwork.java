package org.hyperjoin.relational.budget;

import java.util.List;
import org.hyperjoin.model.Selection;
import org.hyperjoin.relational.network.Network;

/** A network, and limits on sums that are kept out of its factors. */
public record BudgetedNetwork(Network rest, List<Budget> budgets) {
  public BudgetedNetwork assuming(List<Selection> choices) {
    return new BudgetedNetwork(rest.assuming(choices), budgets);
  }

  /** With a network that has the same variables, and perhaps more. */
  public BudgetedNetwork on(Network other) {
    return new BudgetedNetwork(other, budgets);
  }
}
