package org.hyperjoin.answers.space;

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
import org.hyperjoin.relational.network.Network;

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

  /** The problem with further constraints, and so without any circuit. */
  public NarrowedProblem requiring(List<? extends Constraint> further) {
    if (further.isEmpty()) {
      return this;
    }
    Model stricter =
        loaded
            .head()
            .withConstraints(
                Stream.concat(loaded.model().constraints().stream(), further.stream()).toList());
    return new NarrowedProblem(loaded.holding(stricter, () -> stricter), choices, tally);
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

  /** Unless all variables count, those of a network that do not, with its auxiliary ones. */
  public BitSet hidden(Network network) {
    return hidden(distinguishing(), loaded.head(), network);
  }

  public static BitSet hidden(int[] shown, Model head, Network network) {
    BitSet hidden = new BitSet();
    if (shown.length < head.variables().size()) {
      hidden.set(0, network.domains().length);
      hidden.andNot(Scopes.bits(shown));
    }
    return hidden;
  }

  /** The variables that have weights. */
  public BitSet weighted() {
    BitSet weighted = new BitSet();
    tally.weights().keySet().forEach(choice -> weighted.set(choice.variable()));
    return weighted;
  }

  /** The same problem, whose circuits are kept for later questions once they have been made. */
  public NarrowedProblem keeping() {
    return loaded.spaces().keeps()
        ? this
        : new NarrowedProblem(loaded.with(new Spaces(choices)), choices, tally);
  }

  /** The problem with other choices in the place of its own. */
  public NarrowedProblem choosing(List<Selection> others) {
    return new NarrowedProblem(loaded, others, tally);
  }

  /** The model with each choice as a last constraint, named like {@code motor=hub}. */
  public Model model() {
    List<Constraint> all = new ArrayList<>(loaded.model().constraints());
    choices.forEach(choice -> all.add(choice.asConstraint()));
    return loaded.head().withConstraints(all).withTally(tally);
  }

  /** The problem in which the choices have become constraints. */
  public LoadedProblem settled() {

    return choices.isEmpty() ? loaded : loaded.holding(loaded.head(), this::model);
  }
}
