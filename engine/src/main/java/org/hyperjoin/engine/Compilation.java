package org.hyperjoin.engine;

import java.util.BitSet;
import java.util.Optional;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Linking;
import org.hyperjoin.relational.network.Network;

/**
 * Builds a circuit with all variables, or with those that a count is left with. The first kind
 * answers more questions at once, so it goes first, and goes on unless the passes can remove much.
 */
final class Compilation {
  private final Network network;
  private final BitSet hidden;
  private final Run run;
  private final Linking linking = new Linking();
  private Rounds<Integer> rounds;
  private Optional<Solver.Evaluation<Integer>> root = Optional.empty();

  Compilation(Network network, BitSet hidden, Run run) {
    this.network = network;
    this.hidden = hidden;
    this.run = run;
    rounds = new Rounds<>(network, Goal.keepingValues(linking, hidden), run);
  }

  /**
   * All solutions, unless they take more than some rounds. The needed variables are not derived.
   */
  Optional<SolutionSet> within(int most, BitSet needed) {
    int first = run.policy().whole(Tuning.ROUNDS_BEFORE_DERIVING);
    goUpTo(Math.min(most, rounds.isPromising() ? first : first / 2));
    if (root.isEmpty() && run.shape(network).clauses() > 0) {
      Rounds<Integer> reduced =
          new Rounds<>(
              network, new Goal<>(domains -> linking, new Roles(hidden, needed, true)), run);
      rounds = isFarSmaller(reduced) ? reduced : rounds;
    }
    long before = run.meter().work();
    while (root.isEmpty()
        && rounds.count() < most
        && run.meter().work() - before + rounds.joinWork()
            < run.policy().work(Tuning.SOON_COMPILED)) {
      root = rounds.next();
    }
    if (root.isEmpty()) {
      run.monitor().slowToCompile();
    }
    goUpTo(most);
    run.monitor().statistic("variables derived", rounds.derivations().steps().size());
    return root.map(
        found ->
            SolutionSet.deriving(
                linking.finish(found.value(), found.domains()), rounds.derivations()));
  }

  private void goUpTo(int count) {
    while (root.isEmpty() && rounds.count() < count) {
      root = rounds.next();
    }
  }

  private boolean isFarSmaller(Rounds<Integer> reduced) {
    return !reduced.derivations().isEmpty()
        && (reduced.cost() < rounds.cost() / run.policy().real(Tuning.REPLANNING_GAIN)
            || reduced.factorCount()
                < run.policy().real(Tuning.WORTHWHILE_SHRINKING) * rounds.factorCount());
  }
}
