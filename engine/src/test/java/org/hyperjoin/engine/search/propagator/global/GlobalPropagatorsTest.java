package org.hyperjoin.engine.search.propagator.global;

import static org.hyperjoin.engine.search.PropagatorsTest.drive;
import static org.hyperjoin.engine.search.PropagatorsTest.fixpoint;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.junit.jupiter.api.Test;

class GlobalPropagatorsTest {
  @Test
  void aGroupExcludesTheOthersAndBlamesTheChosenOne() {
    Domains domains = new Domains(new int[] {2, 2, 2});
    Factor.AtMostOne group = new Factor.AtMostOne(Scopes.identity(3), new int[] {1, 0, 1}, 0);
    Propagator exclusion =
        new AtMostOne(new Propagator.Site(0, group.scope(), domains, Meter.unlimited()), group);
    domains.push();
    domains.set(domains.assigned(1, 0), Domains.DECISION);
    assertTrue(
        fixpoint(
            exclusion,
            domains,
            List.of(
                new int[] {0, 1, 0},
                new int[] {1, 1, 0},
                new int[] {0, 0, 0},
                new int[] {0, 1, 1})));
    assertEquals(List.of(0, 0), List.of(domains.last(0), domains.last(2)));
    domains.backtrack(0);
    domains.set(domains.assigned(0, 1), Domains.DECISION);
    domains.set(domains.assigned(2, 1), Domains.DECISION);
    assertFalse(exclusion.propagate(2));
  }

  @Property(tries = 150, seed = "1")
  void aSumLosesNoSolutionAndAllowsNoOther(@ForAll long seed) {
    Random random = Draws.of(seed);
    long[] weights = random.longs(-4, 5).filter(weight -> weight != 0).limit(3).toArray();
    long low = random.nextInt(-8, 8);
    Factor.Linear sum =
        new Factor.Linear(Scopes.identity(3), weights, low, low + random.nextInt(5), 0);
    drive(
        sum,
        null,
        tuple -> {
          long total = IntStream.range(0, 3).mapToLong(i -> weights[i] * tuple[i]).sum();
          return sum.low() <= total && total <= sum.high();
        },
        false,
        random);
  }

  @Property(tries = 30, seed = "2")
  void aFormulaLosesNoSolutionAndAllowsNoOther(@ForAll long seed) {
    Expression test =
        Expression.call(
            Operator.LT,
            Expression.call(Operator.MUL, new Expression.Reference(0), new Expression.Reference(1)),
            new Expression.Reference(2));
    drive(
        new Factor.Test(Scopes.identity(3), test, 0),
        null,
        tuple -> tuple[0] * tuple[1] < tuple[2],
        false,
        Draws.of(seed));
  }

  @Property(tries = 60, seed = "3")
  void allDifferentLosesNoSolutionAndAllowsNoOther(@ForAll long seed) {
    int arity = 2 + Math.floorMod(seed, 3);
    drive(
        new Factor.Distinct(Scopes.identity(arity), 0),
        null,
        tuple -> Arrays.stream(tuple).distinct().count() == arity,
        false,
        Draws.of(seed));
  }
}
