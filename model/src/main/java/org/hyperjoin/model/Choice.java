package org.hyperjoin.model;

/** A variable and the value that the user gave it. */
public record Choice(int variable, int value) {
  /** The choice as users write it, like {@code motor=hub}. */
  public String describe(Model model) {
    return model.variables().get(variable).name() + "=" + model.text(variable, value);
  }
}
