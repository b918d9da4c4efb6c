package org.hyperjoin.optimiser.local;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.optimiser.RandomOptimization;
import org.hyperjoin.optimiser.local.graph.Node;
import org.junit.jupiter.api.Test;

class LandscapeTest {
  private static Landscape landscape(Model model) {
    return new Landscape(
        new DecisionModel(RandomOptimization.target(model), Meter.unlimited()), Meter.unlimited());
  }

  /** Some have a divisor that may be 0, or a negative height. */
  private static Optional<Landscape> ifSuitable(Model model) {
    try {
      return Optional.of(landscape(model));
    } catch (ArithmeticException unsuitable) {
      return Optional.empty();
    }
  }

  @Property(tries = 700, seed = "1")
  void decisionsWithoutAViolationAreSolutionsAndTheBestIsAmongThem(@ForAll long seed) {
    Model model = RandomModels.model(RandomOptimization.instance(Draws.of(seed)));
    Optional<Landscape> suitable = ifSuitable(model);
    Assume.that(suitable.isPresent());
    Landscape landscape = suitable.get();
    Set<List<Integer>> solutions = RandomModels.bruteForce(model);
    for (List<Integer> assignment : RandomModels.assignments(model)) {
      int[] values = RandomModels.array(assignment);
      landscape.moveTo(values);
      if (landscape.graph.violated().isEmpty()) {
        assertTrue(solutions.contains(IntList.of(landscape.values())));
        assertEquals(
            RandomOptimization.cost(model, landscape.values()), landscape.objective.value());
      }
      if (solutions.contains(assignment)) {
        assertEquals(List.of(), landscape.graph.violated());
        assertTrue(landscape.objective.value() <= RandomOptimization.cost(model, values));
      }
    }
  }

  @Property(tries = 300, seed = "2")
  void afterMovesThatAreKeptOrUndoneItIsAsIfItWereMadeAnew(@ForAll long seed) {
    Model model = RandomModels.model(RandomOptimization.instance(Draws.of(seed)));
    Optional<Landscape> suitable =
        ifSuitable(model).filter(made -> !made.graph.decisions().isEmpty());
    Assume.that(suitable.isPresent());
    Landscape moved = suitable.get();
    SplittableRandom random = new SplittableRandom(seed);
    Moves moves = new Moves(moved, random);
    for (int move = 1; move <= 200; move++) {
      moves.propose();
      do {
        moved.graph.settle();
      } while (moves.extend());
      if (random.nextBoolean()) {
        moved.graph.keep();
      } else {
        moved.graph.undo();
      }
      if (move % 40 == 0) {
        Landscape fresh = landscape(model);
        fresh.moveTo(moved.values());
        assertArrayEquals(fresh.values(), moved.values());
        assertEquals(fresh.objective.value(), moved.objective.value());
        assertEquals(violation(fresh), violation(moved));
      }
    }
  }

  private static long violation(Landscape landscape) {
    return landscape.graph.violated().stream().mapToLong(Node::value).sum();
  }

  @Test
  void variablesThatFollowFromOthersAreNoDecisions() {
    Model model =
        RandomModels.model(
            """
            <instance format='XCSP3' type='COP'><variables>
              <var id='span'>0..99</var><array id='x' size='[3]'>0..2</array>
              <var id='flag'>0 1</var><var id='far'>0..9</var><var id='kind'>0..9</var><var id='sum'>0..30</var>
            </variables><constraints>
              <intension>iff(eq(flag,1),lt(x[0],x[1]))</intension>
              <element><list>4 9 2</list><index>x[2]</index><value>far</value></element>
              <extension><list>x[1] kind</list><supports>(0,7)(1,7)(2,3)</supports></extension>
              <sum><list>sum far kind</list><coeffs>1 -1 -2</coeffs><condition>(eq,0)</condition></sum>
              <intension>le(add(sum,flag),span)</intension><intension>lt(far,span)</intension>
            </constraints><objectives><minimize>span</minimize></objectives></instance>
            """);
    assertArrayEquals(
        new int[] {1, 2, 3},
        new DecisionModel(RandomOptimization.target(model), Meter.unlimited()).decisions());
  }
}
