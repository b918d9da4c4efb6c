package org.hyperjoin.engine.simplification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.junit.jupiter.api.Test;

class BackboneTest {
  private static final int HOLES = 9;
  private static final long TOO_LITTLE_WORK = 500_000;

  /** One pigeon more than holes, as clauses: unsatisfiable, and slow to refute. */
  private static Model pigeons() {
    ModelBuilder model = new ModelBuilder();
    for (int i = 0; i < (HOLES + 1) * HOLES; i++) {
      model.declare(Variable.integer("v" + i, Domain.range(0, 1)));
    }
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
      forbid(model, 0, IntStream.range(pigeon * HOLES, (pigeon + 1) * HOLES).toArray());
      for (int other = 0; other < pigeon; other++) {
        for (int hole = 0; hole < HOLES; hole++) {
          forbid(model, 1, other * HOLES + hole, pigeon * HOLES + hole);
        }
      }
    }
    return model.build(false);
  }

  private static void forbid(ModelBuilder model, int value, int... scope) {
    int[] row = IntStream.of(scope).map(variable -> value).toArray();
    model.add(
        new Constraint.Extension("c", scope, new Table(scope.length, 1, row, new int[0][], false)));
  }

  /** The work that the pass spends. */
  private static long apply(ClauseNetwork network, Run run) {
    long before = run.meter().work();
    run.meter()
        .attempt(
            TOO_LITTLE_WORK,
            () -> {
              new Backbone().apply(network, run);
              return true;
            });
    return run.meter().work() - before;
  }

  @Test
  void repeatsSearchThatRanOutOfWorkOnlyOnFewerClauses() {
    Model model = pigeons();
    Run run = RandomModels.run(model);
    ClauseNetwork network =
        new ClauseNetwork(RandomModels.network(model), Roles.keepingAll(), Policy.standard());

    assertTrue(apply(network, run) >= TOO_LITTLE_WORK);
    assertFalse(network.isRefuted());
    assertEquals(0, apply(network, run));

    network.clauses.subList(0, network.clauses.size() / 2).clear();
    assertTrue(apply(network, run) > 0);
  }
}
