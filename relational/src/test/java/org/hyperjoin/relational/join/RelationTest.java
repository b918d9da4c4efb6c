package org.hyperjoin.relational.join;

import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.hyperjoin.relational.RandomTables;
import org.hyperjoin.relational.compress.Slicer;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.Existence;
import org.hyperjoin.relational.network.Factor;

class RelationTest {
  private static <R extends Relation<R>> void assertOperations(RelationForm<R> form, long seed) {
    Random random = Draws.of(seed);
    Factor.Tabular left = RandomTables.factor(random);
    Factor.Tabular right = RandomTables.factor(random);
    int[] kept = {random.nextInt(2), 2 + random.nextInt(2)};
    Predicate<int[]> both =
        values -> RandomTables.allows(left, values) && RandomTables.allows(right, values);
    Function<R, Diagram> diagram =
        relation -> relation.toDiagram(RandomTables.ALL, RandomTables.views());
    R joined = form.of(left).join(form.of(right));
    RandomTables.assertAllows(both, diagram.apply(joined));
    RandomTables.assertAllows(
        values -> RandomTables.extendsOn(left.scope(), values, both),
        diagram.apply(form.of(left).semiJoin(form.of(right))));
    RandomTables.assertAllows(
        values -> RandomTables.extendsOn(kept, values, both), diagram.apply(joined.project(kept)));
  }

  @Property(tries = 200, seed = "1")
  void everyFormJoinsAndProjectsAsSetsOfTuplesDo(@ForAll long seed) {
    assertOperations(FlatForm.plain(RandomTables.views(), RandomTables.METER), seed);
    assertOperations(FlatForm.ctuples(RandomTables.views(), RandomTables.METER), seed);
    assertOperations(
        FlatForm.sliced(new Slicer(seed % 2 == 0, 2, 1), RandomTables.views(), RandomTables.METER),
        seed);
    assertOperations(
        new DiagramForm<>(
            RandomTables.views(), RandomTables.ALL, new Existence(), RandomTables.METER),
        seed);
  }
}
