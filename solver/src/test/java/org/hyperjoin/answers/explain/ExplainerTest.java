package org.hyperjoin.answers.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Explanation;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemBuilder;
import org.hyperjoin.Problems;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.options.Options;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainerTest {
  /** The chain is long enough for the nearest constraints to be tried first, and then widened. */
  @ParameterizedTest
  @ValueSource(ints = {1, 12, 150})
  void amongManyRulesItNamesThoseBetweenTheChoices(int distance) {
    ProblemBuilder builder = Problem.builder().variable("x0", 0, 1);
    for (int i = 1; i <= 300; i++) {
      builder.variable("x" + i, 0, 1).formula("r" + i, "le(x" + (i - 1) + ",x" + i + ")");
    }
    Problem clash = builder.build().assume("x100", 1).assume("x" + (100 + distance), 0);
    assertEquals(
        new Explanation(
            List.of("x100=1", "x" + (100 + distance) + "=0"),
            IntStream.rangeClosed(101, 100 + distance).mapToObj(i -> "r" + i).toList()),
        Hyperjoin.explain(clash, Options.defaults()).orElseThrow());
  }

  /** Among this many clauses the reasons are traced, and each must be needed for the clash. */
  @Property(tries = 60, seed = "1")
  void tracedReasonsClashAndNoneIsNeedless(@ForAll long seed) {
    Model model = RandomModels.uniform(seed, 36, 2, 135, 3, 0.125);
    Problem problem = Problems.problem(model);
    if (Hyperjoin.solve(problem, Options.defaults()).isEmpty()) {
      return;
    }
    Explainer explainer = new Explainer(model, new Session(RandomModels.run(model)));
    for (int variable = 0; variable < 6; variable++) {
      List<Selection> choices =
          List.of(Selection.of(variable, 1, 1), Selection.of(variable + 6, 0, 0));
      if (explainer.clash(choices)) {
        List<String> reasons = explainer.reasons(choices);
        Predicate<String> clashesWithout =
            left ->
                Hyperjoin.solve(
                        Problems.problem(
                            model.withConstraints(
                                Stream.concat(
                                        model.constraints().stream()
                                            .filter(
                                                rule ->
                                                    reasons.contains(rule.name())
                                                        && !rule.name().equals(left)),
                                        choices.stream().map(Selection::asConstraint))
                                    .toList())),
                        Options.defaults())
                    .isEmpty();
        assertTrue(clashesWithout.test("") && reasons.stream().noneMatch(clashesWithout));
      }
    }
  }
}
