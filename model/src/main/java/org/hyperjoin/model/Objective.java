package org.hyperjoin.model;

import java.util.List;

/** What a file asks to be optimised. */
public sealed interface Objective {
  /** A sum of costs. */
  record Sum(Costs costs, boolean maximize) implements Objective {}

  /** Formulas, of which each breaks the ties of those before it. */
  record Formula(List<Expression> levels, boolean maximize) implements Objective {}

  /** What the parts of a product cost. The file does not ask for the least, but may be asked. */
  record PriceTags(Costs costs) implements Objective {}

  /** An objective that only {@code optimize} has to refuse, with the message to do so. */
  record Unsupported(String message) implements Objective {}

  /** Prices that can be read in two ways, with the message for a question that needs them. */
  record Unclear(String message) implements Objective {}
}
