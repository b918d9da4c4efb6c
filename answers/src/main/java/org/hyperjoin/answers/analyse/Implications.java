package org.hyperjoin.answers.analyse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperjoin.answers.space.CircuitSpace;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.network.Network;

/** Finds which values follow from another: on a circuit where that is cheap, and else by search. */
abstract class Implications {

  /** The problem must have solutions, and the given live values. */
  static Implications of(NarrowedProblem problem, Domain[] live, Session session) {
    if (Spaces.forManyPasses(problem, session) instanceof CircuitSpace compiled) {
      return new OnCircuit(compiled.narrowed(problem), session.run.meter());
    }
    Network network =
        Spaces.searched(problem).network(problem.loaded(), session).assuming(problem.choices());
    List<Selection> proven =
        IntStream.range(0, session.run.declared())
            .filter(variable -> live[variable].size() < network.domains()[variable].size())
            .mapToObj(variable -> Selection.of(variable, live[variable].ranges()))
            .toList();
    return new BySearch(network.assuming(proven), session.run);
  }

  /**
   * Those candidates that hold wherever a value does or, for false, that hold nowhere else. There
   * must be such solutions.
   *
   * @param isInDoubt spares the proof for a candidate that a witness has ruled out meanwhile
   */
  abstract List<Value> following(
      Value leader, boolean holds, List<Value> candidates, Predicate<Value> isInDoubt);

  /** Names who hears the values in which each solution that is met differs from the one before. */
  void listen(Consumer<List<Value>> listener) {}

  /** Shows the witness a solution that tells many of some values apart, if that is cheap. */
  void stir(List<Value> values) {}

  /** Shows the witness a solution in which a value does the opposite, if that is cheap. */
  void flip(Value value) {}

  /** One pass for each question. */
  private static final class OnCircuit extends Implications {
    private final SolutionSet all;
    private final Meter meter;

    OnCircuit(SolutionSet all, Meter meter) {
      this.all = all;
      this.meter = meter;
    }

    @Override
    List<Value> following(
        Value leader, boolean holds, List<Value> candidates, Predicate<Value> isInDoubt) {
      Domain[] live = all.narrowed(List.of(leader.selection(holds))).liveValues(meter);
      return candidates.stream()
          .filter(
              other -> {
                boolean isLeft = live[other.variable()].indexOf(other.value()) >= 0;
                return holds ? isLeft && live[other.variable()].size() == 1 : !isLeft;
              })
          .toList();
    }
  }

  /** Propagation settles most candidates, and a probe each of the others. */
  private static final class BySearch extends Implications {
    private final Prober prober;
    private final Domains domains;
    private final Domain[] declared;
    private final Random random = new Random(0);

    /** The value index of each variable as the witness last heard it, or -1. */
    private final int[] heard;

    private Consumer<List<Value>> witness = flipped -> {};
    private boolean hasSpoken;

    BySearch(Network network, Run run) {
      prober = new Prober(network, List.of(), run);
      prober.require(List.of());
      domains = prober.domains();
      declared = network.domains();
      heard = new int[declared.length];
    }

    @Override
    void listen(Consumer<List<Value>> listener) {
      witness = listener;
      hasSpoken = false;
      Arrays.fill(heard, -1);
    }

    private int index(Value value) {
      return declared[value.variable()].indexOf(value.value());
    }

    private int literal(Value value, boolean holds) {
      int assigned = domains.assigned(value.variable(), index(value));
      return holds ? assigned : Literals.not(assigned);
    }

    private void report() {
      List<Value> flipped = new ArrayList<>();
      for (int variable :
          hasSpoken ? prober.changed().toIntArray() : Scopes.identity(heard.length)) {
        int index = prober.indices()[variable];
        if (index != heard[variable]) {
          flipped.add(new Value(variable, declared[variable].value(index)));
          if (hasSpoken) {
            flipped.add(new Value(variable, declared[variable].value(heard[variable])));
          }
          heard[variable] = index;
        }
      }
      hasSpoken = true;
      witness.accept(flipped);
    }

    @Override
    void stir(List<Value> values) {
      IntList wishes = new IntArrayList();
      values.forEach(value -> wishes.add(literal(value, random.nextBoolean())));
      IntLists.shuffle(wishes, random);
      wish(wishes);
    }

    @Override
    void flip(Value value) {
      wish(IntList.of(literal(value, !prober.hasInSolution(value.variable(), index(value)))));
    }

    private void wish(IntList wishes) {
      if (prober.begin() && prober.wish(wishes)) {
        report();
      }
    }

    @Override
    List<Value> following(
        Value leader, boolean holds, List<Value> candidates, Predicate<Value> isInDoubt) {
      prober.suppose(literal(leader, holds));
      if (candidates.stream().allMatch(other -> domains.isTrue(literal(other, holds)))) {
        return candidates;
      }
      prober.require(List.of(leader.selection(holds)));
      report();
      return candidates.stream()
          .filter(other -> isInDoubt.test(other) && !escapes(other, holds))
          .toList();
    }

    /** Whether a value can fail to do as the leader does, under the current choice. */
    private boolean escapes(Value value, boolean holds) {
      int variable = value.variable();
      for (int index = domains.first(variable);
          index >= 0;
          index = domains.next(variable, index + 1)) {
        if ((index == index(value)) != holds && prober.isLive(variable, index)) {
          report();
          return true;
        }
      }
      return false;
    }
  }
}
