package org.hyperjoin.engine.translation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Diagram;

class BisectedDiagramTest {
  private static String term(Random random, int depth) {
    if (depth == 0) {
      return random.nextInt(3) == 0 ? "" + (random.nextInt(9) - 4) : "x[" + random.nextInt(3) + "]";
    }
    String operands = term(random, random.nextInt(depth)) + "," + term(random, depth - 1) + ")";
    if (random.nextInt(4) == 0) {
      return List.of(
              "abs(T)",
              "sqr(T)",
              "div(T,-2)",
              "mod(T,3)",
              "div(T,add(abs(x[0]),1))",
              "mod(T,sub(x[1],10))")
          .get(random.nextInt(6))
          .replace("T", term(random, depth - 1));
    }
    return random.nextInt(5) == 0
        ? "if(" + test(random, depth - 1) + "," + operands
        : List.of("add(", "sub(", "mul(", "min(", "max(").get(random.nextInt(5)) + operands;
  }

  private static String test(Random random, int depth) {
    return depth > 0 && random.nextBoolean()
        ? List.of("and(", "or(", "imp(", "xor(").get(random.nextInt(4))
            + test(random, depth - 1)
            + ","
            + test(random, depth - 1)
            + ")"
        : List.of("le(", "gt(", "eq(", "ne(").get(random.nextInt(4))
            + term(random, depth)
            + ","
            + term(random, depth)
            + ")";
  }

  @Property(tries = 300, seed = "1")
  void itHoldsWhereTheCheckerSaysThatTheFormulaDoes(@ForAll long seed) {
    Model model =
        RandomModels.model(
            "<instance format='XCSP3'><variables><array id='x' size='[3]'>-5..-3 0..3"
                + " 9</array></variables><constraints><intension>"
                + test(Draws.of(seed), 3)
                + "</intension></constraints></instance>");
    Expression test =
        Lowering.lower(((Constraint.Formula) model.constraints().get(0)).expression());
    Diagram diagram =
        BisectedDiagram.of(
                test,
                Scopes.identity(3),
                new NetworkBuilder(model.domains(), true, Policy.standard(), Meter.unlimited()),
                Integer.MAX_VALUE)
            .orElseThrow();
    Set<List<Integer>> expected = RandomModels.bruteForce(model);
    for (List<Integer> values : RandomModels.assignments(model)) {
      assertEquals(
          expected.contains(values),
          diagram.descend(values.stream().mapToInt(model.domains()[0]::indexOf).toArray())
              == Diagram.TRUE);
    }
  }
}
