package org.hyperjoin.engine.search;

import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.options.Options;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullSource;

/**
 * Takes each propagator alone through random removals and backtracks, and compares it with brute
 * force.
 */
public class PropagatorsTest {

  private static final int SIZE = 4;

  /**
   * Checks soundness, exactness on full assignments, the explanations and, if asked, arc
   * consistency.
   */
  public static void drive(
      Factor factor,
      Propagation named,
      Predicate<int[]> allows,
      boolean consistent,
      Random random) {
    int arity = factor.scope().length;
    Network network =
        new Network(
            Collections.nCopies(arity, Domain.range(0, SIZE - 1)).toArray(Domain[]::new),
            List.of(factor));
    Domains domains = new Domains(network.sizes());
    Meter meter = Meter.unlimited();
    Propagator propagator =
        new Propagators(
                network, named, new Run(Options.defaults(), Policy.standard(), meter, arity, null))
            .of(factor, new Propagator.Site(0, factor.scope(), domains, meter));
    List<int[]> tuples =
        IntStream.range(0, 1 << 2 * arity)
            .mapToObj(code -> IntStream.range(0, arity).map(i -> code >> 2 * i & 3).toArray())
            .filter(allows)
            .toList();
    for (int step = 0; step < 40; step++) {
      List<int[]> valid =
          tuples.stream()
              .filter(
                  tuple -> IntStream.range(0, arity).allMatch(i -> domains.contains(i, tuple[i])))
              .toList();
      boolean alive = fixpoint(propagator, domains, tuples);
      boolean assigned = IntStream.range(0, arity).allMatch(i -> domains.size(i) == 1);
      assertTrue(alive ? !valid.isEmpty() || !(consistent || assigned) : valid.isEmpty());
      for (int i = 0; alive && i < arity * SIZE; i++) {
        int at = i;
        boolean supported = valid.stream().anyMatch(tuple -> tuple[at / SIZE] == at % SIZE);
        assertTrue(domains.contains(i / SIZE, i % SIZE) ? supported || !consistent : !supported);
      }
      if (!alive || assigned) {
        if (domains.level() == 0) {
          return;
        }
        domains.backtrack(random.nextInt(domains.level()));
      }
      int variable =
          random.ints(0, arity).filter(i -> domains.size(i) > 1).findFirst().orElseThrow();
      domains.push();
      domains.remove(
          variable,
          random
              .ints(0, SIZE)
              .filter(value -> domains.contains(variable, value))
              .findFirst()
              .orElseThrow(),
          Domains.DECISION);
    }
  }

  public static boolean fixpoint(Propagator propagator, Domains domains, List<int[]> tuples) {
    for (int seen = -1; seen < domains.eventCount(); ) {
      seen = domains.eventCount();
      if (!propagator.propagate(Propagator.ANY)) {
        return false;
      }
      for (int place = seen; place < domains.eventCount(); place++) {
        int literal = domains.event(place);
        if (domains.reasonOf(literal) == 0) {
          IntArrayList causes = new IntArrayList();
          propagator.explain(domains.variableOf(literal), domains.valueOf(literal), place, causes);
          int before = place;
          assertTrue(
              causes
                  .intStream()
                  .allMatch(cause -> domains.isTrue(cause) && domains.place(cause) < before));
          assertTrue(
              tuples.stream()
                  .noneMatch(
                      tuple ->
                          !holds(literal, tuple, domains)
                              && causes
                                  .intStream()
                                  .allMatch(cause -> holds(cause, tuple, domains))));
        }
      }
    }
    return true;
  }

  private static boolean holds(int literal, int[] tuple, Domains domains) {
    int variable = domains.variableOf(literal);
    return (literal == domains.removed(variable, domains.valueOf(literal)))
        != (tuple[variable] == domains.valueOf(literal));
  }

  /** Without a name, the choice is left to the engine, which has its own propagator for pairs. */
  @ParameterizedTest
  @EnumSource
  @NullSource
  void eachTablePropagatorKeepsArcConsistency(Propagation named) {
    for (int seed = 0; seed < 60; seed++) {
      Random random = Draws.of(seed * 7919L);
      int arity = 2 + seed % 3;
      TableBuilder rows = new TableBuilder(arity);
      for (int left = 1 + random.nextInt(1 << 2 * arity - 1); left > 0; left--) {
        rows.add(
            random
                .ints(arity, 0, SIZE)
                .map(value -> random.nextInt(25) == 0 ? Table.ANY : value)
                .toArray());
      }
      Constraint.Extension table =
          new Constraint.Extension("c", Scopes.identity(arity), rows.build(seed % 4 > 0));
      drive(
          new Factor.Tabular(table.scope(), table.table(), 0),
          named,
          tuple -> new Checker(tuple).holds(table),
          true,
          random);
    }
  }
}
