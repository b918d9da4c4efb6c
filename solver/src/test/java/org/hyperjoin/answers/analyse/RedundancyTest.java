package org.hyperjoin.answers.analyse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemBuilder;
import org.hyperjoin.Problems;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.error.Finding;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.options.Options;

class RedundancyTest {
  /** Each rule is a random clause. It is implied if dropping it leaves the same solutions. */
  @Property(tries = 60, seed = "1")
  void aRuleIsImpliedExactlyIfNoAssignmentBreaksItAlone(@ForAll long seed) {
    Random random = Draws.of(seed);
    ProblemBuilder builder = Problem.builder();
    IntStream.range(0, 4).forEach(variable -> builder.variable("x" + variable, 0, 1, 2));
    for (int rule = 0; rule < 7; rule++) {
      builder.formula(
          "r" + rule,
          "or(lt(x%d,x%d),ne(x%d,%d))"
              .formatted(
                  random.nextInt(4), random.nextInt(4), random.nextInt(4), random.nextInt(3)));
    }
    Problem problem = Problems.routed(builder.build(), seed);
    Model model = Problems.model(problem);
    int solutions = RandomModels.bruteForce(model).size();
    Set<String> implied = new HashSet<>();
    for (Constraint rule : model.constraints()) {
      List<Constraint> others =
          model.constraints().stream().filter(other -> other != rule).toList();
      if (solutions > 0
          && RandomModels.bruteForce(model.withConstraints(others)).size() == solutions) {
        implied.add(rule.name());
      }
    }
    assertEquals(
        implied,
        Hyperjoin.lint(problem, Options.defaults()).stream()
            .filter(finding -> finding.kind() == Finding.Kind.IMPLIED_RULE)
            .map(Finding::place)
            .collect(Collectors.toSet()));
  }
}
