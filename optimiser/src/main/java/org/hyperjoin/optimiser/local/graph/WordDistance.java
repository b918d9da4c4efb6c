package org.hyperjoin.optimiser.local.graph;

import java.util.Arrays;
import org.hyperjoin.model.Constraint;

/** The violation of an automaton: the fewest letters that must change for it to accept. */
final class WordDistance extends Node {
  private final Constraint.Automaton automaton;

  /** For each state, the fewest changes that lead to it, before and after a letter. */
  private int[] before;

  private int[] after;

  WordDistance(Node[] inputs, Constraint.Automaton automaton) {
    super(inputs, 0, inputs.length + 1);
    this.automaton = automaton;
    int last = Arrays.stream(automaton.finals()).reduce(automaton.start(), Math::max);
    for (int at = 0; at < automaton.transitions().length; at += 3) {
      last = Math.max(last, Math.max(automaton.transitions()[at], automaton.transitions()[at + 2]));
    }
    before = new int[last + 1];
    after = new int[last + 1];
  }

  @Override
  long compute() {
    int[] moves = automaton.transitions();
    Arrays.fill(after, (int) greatest);
    after[automaton.start()] = 0;
    for (Node letter : inputs) {
      int[] spare = before;
      before = after;
      after = spare;
      Arrays.fill(after, (int) greatest);
      for (int at = 0; at < moves.length; at += 3) {
        int changes = before[moves[at]] + (moves[at + 1] == letter.value ? 0 : 1);
        after[moves[at + 2]] = Math.min(after[moves[at + 2]], changes);
      }
    }
    long fewest = greatest;
    for (int state : automaton.finals()) {
      fewest = Math.min(fewest, after[state]);
    }
    return fewest;
  }

  @Override
  int work() {
    return (int)
        Math.min(Integer.MAX_VALUE, 1 + (long) inputs.length * automaton.transitions().length / 12);
  }
}
