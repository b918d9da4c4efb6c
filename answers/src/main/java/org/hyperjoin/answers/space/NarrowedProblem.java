package org.hyperjoin.answers.space;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Notation;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Tally;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.budget.SolutionSet;
import org.jspecify.annotations.Nullable;

/**
 * A problem with the choices that the user has made so far, and the way in which its solutions are
 * to be counted.
 */
public record NarrowedProblem(LoadedProblem loaded, List<Selection> choices, Tally tally) {
  /** The problem as its file gives it. */
  public NarrowedProblem(LoadedProblem loaded) {
    this(loaded, List.of(), loaded.head().tally());
  }

  public NarrowedProblem with(Selection choice) {
    return new NarrowedProblem(
        loaded, Stream.concat(choices.stream(), Stream.of(choice)).toList(), tally);
  }

  public NarrowedProblem with(Tally other) {
    return new NarrowedProblem(loaded, choices, other);
  }

  /** The problem with further constraints, and so without any stored solutions. */
  public NarrowedProblem requiring(List<? extends Constraint> further) {
    if (further.isEmpty()) {
      return this;
    }
    Model stricter =
        loaded
            .head()
            .withConstraints(
                Stream.concat(loaded.model().constraints().stream(), further.stream()).toList());
    return new NarrowedProblem(loaded.holding(stricter, () -> stricter, null), choices, tally);
  }

  /** The variables whose combinations count. */
  public int[] shown() {
    return tally.shown() == null
        ? Scopes.identity(loaded.head().variables().size())
        : tally.shown();
  }

  /**
   * The shown variables, with those that are known to follow from them. They have as many
   * combinations, and the fewer are hidden, the freer the engines are.
   */
  public int[] distinguishing() {
    Notation.Flattened flattened = loaded.head().notation().flattened();
    return flattened != null && Arrays.equals(tally.shown(), loaded.head().tally().shown())
        ? Scopes.concat(shown(), flattened.followers())
        : shown();
  }

  /** The variables that have a choice. */
  public BitSet chosen() {
    BitSet chosen = new BitSet();
    choices.forEach(choice -> chosen.set(choice.variable()));
    return chosen;
  }

  /** The variables that have weights. */
  public BitSet weighted() {
    BitSet weighted = new BitSet();
    tally.weights().keySet().forEach(choice -> weighted.set(choice.variable()));
    return weighted;
  }

  /** Whether solutions are stored, and have the chosen variables in their circuit. */
  public boolean isStored() {
    SolutionSet all = loaded.stored();
    return all != null && !all.derivations().derivesAnyOf(chosen());
  }

  /** The solutions under the choices, if {@link #isStored}. */
  public @Nullable SolutionSet stored() {
    return isStored() ? requireNonNull(loaded.stored()).narrowed(choices) : null;
  }

  /** The model with each choice as a last constraint, named like {@code motor=hub}. */
  public Model model() {
    List<Constraint> all = new ArrayList<>(loaded.model().constraints());
    choices.forEach(choice -> all.add(choice.asConstraint()));
    return loaded.head().withConstraints(all).withTally(tally);
  }

  /** The problem in which the choices have become constraints. */
  public LoadedProblem settled() {

    return choices.isEmpty() ? loaded : loaded.holding(loaded.head(), this::model, stored());
  }
}
