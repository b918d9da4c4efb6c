package org.hyperjoin.optimiser.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.global.Cumulative;
import org.hyperjoin.model.global.SingleCircuit;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.junit.jupiter.api.Test;

/**
 * Walks at random through a search on one global factor, and checks each step against all its
 * solutions.
 */
class ExplanationsTest {
  private static Domain[] domains(Random random, int count, int low, int high) {
    return Stream.generate(
            () ->
                random.nextBoolean()
                    ? Domain.range(low, high)
                    : Domain.of(random.ints(high - low + 1, low, high + 1).toArray()))
        .limit(count)
        .toArray(Domain[]::new);
  }

  @Property(tries = 200, seed = "1")
  void cumulative(@ForAll long seed) {
    Random random = Draws.of(seed);
    List<Domain> domains = new ArrayList<>(List.of(domains(random, 4, -1, 4)));
    for (int operand = 0; operand < 9; operand++) {
      int least = operand == 8 ? random.nextInt(2, 5) : random.nextInt(4);
      domains.add(Domain.range(least, least + (random.nextInt(5) == 0 ? 1 : 0)));
    }
    int[] operands = Scopes.identity(domains.size());
    walk(
        domains.toArray(Domain[]::new),
        List.of(new Factor.Load(operands, operands, 0)),
        values -> Cumulative.holds(numbers(values)),
        random);
  }

  @Property(tries = 150, seed = "2")
  void allDifferent(@ForAll long seed) {
    Random random = Draws.of(seed);
    walk(
        domains(random, 5, 0, 4 + random.nextInt(2)),
        List.of(new Factor.Distinct(Scopes.identity(5), 0)),
        values -> Arrays.stream(values).distinct().count() == 5,
        random);
  }

  @Property(tries = 100, seed = "5")
  void allDifferentButForSomeValues(@ForAll long seed) {
    Random random = Draws.of(seed);
    walk(
        domains(random, 5, 0, 3),
        List.of(new Factor.Distinct(Scopes.identity(5), new int[] {0, 7}, 0)),
        values ->
            Arrays.stream(values).filter(value -> value != 0).distinct().count()
                == Arrays.stream(values).filter(value -> value != 0).count(),
        random);
  }

  @Property(tries = 50, seed = "6")
  void disequality(@ForAll long seed) {
    Random random = Draws.of(seed);
    walk(
        domains(random, 3, -2, 3),
        List.of(new Factor.Unequal(Scopes.identity(3), new long[] {2, -1, -3}, 1, 0)),
        values -> 2 * values[0] - values[1] - 3 * values[2] != 1,
        random);
  }

  @Property(tries = 50, seed = "8")
  void listsThatDiffer(@ForAll long seed) {
    Random random = Draws.of(seed);
    walk(
        domains(random, 6, 0, 1 + random.nextInt(2)),
        List.of(new Factor.Unlike(Scopes.identity(6), 0)),
        values -> !Arrays.equals(values, 0, 3, values, 3, 6),
        random);
  }

  @Property(tries = 50, seed = "7")
  void aLongSum(@ForAll long seed) {
    Random random = Draws.of(seed);
    long[] weights = random.longs(10, -9, 10).map(weight -> weight == 0 ? 1 : weight).toArray();
    Domain[] domains =
        Stream.concat(Stream.of(domains(random, 2, -1, 3)), Stream.of(domains(random, 8, 0, 1)))
            .toArray(Domain[]::new);
    walk(
        domains,
        List.of(new Factor.Linear(Scopes.identity(10), weights, 0, 3, 0)),
        values -> IntStream.range(0, 10).mapToLong(i -> weights[i] * values[i]).sum() >> 2 == 0,
        random);
  }

  @Property(tries = 100, seed = "3")
  void circuit(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] places = Scopes.identity(5);
    walk(
        domains(random, 5, 0, 4),
        List.of(new Factor.Distinct(places, 0), new Factor.Tour(places, 0)),
        values -> SingleCircuit.holds(numbers(values)) || Arrays.equals(values, places),
        random);
  }

  @Property(tries = 200, seed = "4")
  void element(@ForAll long seed) {
    Random random = Draws.of(seed);
    Domain[] domains = domains(random, 5, 0, 3);
    int[] entries = random.ints(domains[0].size(), 1, 5).toArray();
    walk(
        domains,
        List.of(new Factor.Pick(Scopes.identity(5), entries, 1, 0)),
        values -> values[entries[domains[0].indexOf(values[0])]] == values[1],
        random);
  }

  @Test
  void aHallSetTakesItsValuesFromTheOthers() {
    Domain[] domains = {Domain.of(1, 3), Domain.of(1, 3), Domain.range(1, 4)};
    CostSearch search = search(domains, List.of(new Factor.Distinct(Scopes.identity(3), 0)));
    assertTrue(search.search.reset());
    assertArrayEquals(new int[] {1, 1, 3, 3}, search.state.domains.ranges(2));
  }

  @Test
  void threeTasksOfTwoDoNotFitIntoFive() {
    Domain[] domains = {
      Domain.range(0, 3), Domain.range(0, 3), Domain.range(0, 3), Domain.of(2), Domain.of(1)
    };
    Factor load = new Factor.Load(Scopes.identity(5), new int[] {0, 1, 2, 3, 3, 3, 4, 4, 4, 4}, 0);
    assertFalse(search(domains, List.of(load)).search.reset());
  }

  private static List<BigInteger> numbers(int[] values) {
    return Arrays.stream(values).mapToObj(BigInteger::valueOf).toList();
  }

  private static Model model(Domain[] domains) {
    ModelBuilder model = new ModelBuilder();
    IntStream.range(0, domains.length)
        .forEach(i -> model.declare(Variable.integer("v" + i, domains[i])));
    return model.build(false);
  }

  private static CostSearch search(Domain[] domains, List<Factor> factors) {
    return new CostSearch(
        new CostedNetwork(new Network(domains, factors), List.of()),
        null,
        BranchAndBound.Style.LEARNING,
        1_000,
        new Incumbents(1, Incumbents.UNLIMITED, (best, bound) -> {}),
        RandomModels.run(model(domains)));
  }

  private static void walk(
      Domain[] values, List<Factor> factors, Predicate<int[]> holds, Random random) {
    List<int[]> solutions =
        RandomModels.assignments(model(values)).stream()
            .map(RandomModels::array)
            .filter(holds)
            .toList();
    CostSearch search = search(values, factors);
    Domains domains = search.state.domains;
    if (!search.search.reset()) {
      assertEquals(List.of(), solutions);
      return;
    }
    for (int step = 0, checked = 0; step < 60; step++) {
      int literal = randomLiteral(search.state, random);
      boolean isConsistent = true;
      if (literal != Domains.NO_LITERAL) {
        search.search.impose(IntList.of(literal));
        isConsistent = search.fixpoint.propagate();
      } else {
        int[] fixed =
            IntStream.range(0, values.length)
                .map(variable -> values[variable].value(search.state.index(variable)))
                .toArray();
        assertTrue(holds.test(fixed), "what no propagator refutes is a solution");
      }
      for (; checked < domains.eventCount(); checked++) {
        assertExplained(
            search,
            domains.event(checked),
            domains.reasonOf(domains.event(checked)),
            checked,
            solutions);
      }
      if (!isConsistent) {
        assertExplained(
            search, domains.failedLiteral(), domains.failedReason(), checked, solutions);
      }
      if (!isConsistent || literal == Domains.NO_LITERAL) {
        search.search.backtrack(random.nextInt(Math.max(1, domains.level())));
        checked = domains.eventCount();
      }
    }
  }

  private static int randomLiteral(BoundedState state, Random random) {
    int[] open =
        IntStream.range(0, state.total)
            .filter(
                variable ->
                    state.isInterval(variable)
                        ? state.bounds.lower(variable) < state.bounds.upper(variable)
                        : state.domains.size(variable) > 1)
            .toArray();
    if (open.length == 0) {
      return Domains.NO_LITERAL;
    }
    int variable = open[random.nextInt(open.length)];
    int[] left = Ranges.values(state.domains.ranges(variable));
    int literal =
        state.isInterval(variable)
            ? state.bounds.atLeast(
                variable,
                1 + random.nextLong(state.bounds.lower(variable), state.bounds.upper(variable)))
            : state.domains.assigned(variable, left[random.nextInt(left.length)]);
    return random.nextBoolean() ? literal : Literals.not(literal);
  }

  private static void assertExplained(
      CostSearch search, int literal, int reason, int place, List<int[]> solutions) {
    Domains domains = search.state.domains;
    if (reason < 0) {
      return;
    }
    IntArrayList causes = new IntArrayList();
    boolean isFailure = literal == Domains.NO_LITERAL;
    if (place >= domains.endOf(0) && domains.level() > 0) {
      search
          .fixpoint
          .propagators
          .get(reason)
          .explain(
              isFailure ? Propagator.ANY : domains.variableOf(literal),
              isFailure ? 0 : domains.valueOf(literal),
              place,
              causes);
    }
    assertTrue(
        causes
            .intStream()
            .allMatch(cause -> domains.isTrue(cause) && domains.place(cause) < place));
    for (int[] solution : solutions) {
      if (causes.intStream().allMatch(cause -> holdsIn(search.state, cause, solution))) {
        assertTrue(!isFailure && holdsIn(search.state, literal, solution));
      }
    }
  }

  private static boolean holdsIn(BoundedState state, int literal, int[] solution) {
    int variable = state.domains.variableOf(literal);
    if (variable < state.total) {
      return state.domains.holdsWith(literal, state.values[variable].indexOf(solution[variable]));
    }
    int owner = state.bounds.owner(variable);
    return state.domains.holdsWith(
        literal,
        state.values[owner].indexOf(solution[owner]) >= state.bounds.threshold(variable) ? 1 : 0);
  }
}
