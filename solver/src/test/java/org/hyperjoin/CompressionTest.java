package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.options.Method;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressionTest {
  private static void assertSameSolutions(Model model, OutputFile.Content tables)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    tables.writeTo(out);
    Problem read = Problems.parse(out.toString(UTF_8));
    int declared = model.variables().size();
    assertEquals(Problems.problem(model).variables(), read.variables().subList(0, declared));
    RandomModels.assertEachOnce(
        RandomModels.bruteForce(model),
        Hyperjoin.compile(read).stream()
            .map(solution -> Problems.values(solution).subList(0, declared))
            .toList());
  }

  private static Model model(long seed) {
    return switch (Math.floorMod(seed, 4)) {
      case 0 -> RandomModels.uniform(seed, 5, 3, 4, 4, 0.5);
      case 1 -> RandomModels.uniform(seed, 3, 9, 3, 2, 0.1);
      case 2 -> mostlyZeroOnTheLeft(seed);
      default -> RandomModels.awkward(seed);
    };
  }

  private static Model mostlyZeroOnTheLeft(long seed) {
    Random random = Draws.of(seed);
    TableBuilder table = new TableBuilder(6);
    for (int row = 0; row < 30; row++) {
      table.add(
          IntStream.range(0, 6)
              .map(column -> column < 3 && random.nextInt(12) > 0 ? 0 : random.nextInt(3))
              .toArray());
    }
    return RandomModels.uniform(seed, 6, 3, 0, 1, 0)
        .withConstraints(
            List.of(new Constraint.Extension("c", Scopes.identity(6), table.build(true))));
  }

  @Property(tries = 200, seed = "1")
  void everyWrittenFileHasTheSameSolutionsEachOnce(@ForAll long seed) throws IOException {
    Model model = model(seed);
    Problem problem = Problems.problem(model);
    assertSameSolutions(
        model, out -> Hyperjoin.write(problem, ProblemFormat.XCSP3, Options.defaults(), out));
    for (Method method : Method.values()) {
      assertSameSolutions(
          model,
          Hyperjoin.compress(problem, method, Options.defaults().withPatternScore(5))::writeXcsp3);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CGR", "MRR", "MRRB"})
  void aRewritingRuleOftenShrinksAProblemAndNeverGrowsOne(Method method) {
    double[] gains =
        IntStream.range(0, 200)
            .mapToDouble(
                seed ->
                    Hyperjoin.compress(Problems.problem(model(seed)), method, Options.defaults())
                        .total()
                        .gain())
            .sorted()
            .toArray();
    assertTrue(gains[0] >= 0 && gains[195] > 0);
  }

  @Test
  void aTableThatWouldBeTooLargeIsALimit() {
    Problem sum =
        Problems.parse(
            "<instance format='XCSP3'><variables><array id='x' size='[60]'>0"
                + " 1</array></variables><constraints><sum><list>x[]</list><condition>(eq,30)</condition></sum></constraints></instance>");
    assertThrows(
        LimitException.class,
        () ->
            Hyperjoin.write(
                sum, ProblemFormat.XCSP3, Options.defaults(), OutputStream.nullOutputStream()));
  }

  @Test
  void namesAndValuesThatXcspCannotSpellStayApart() throws IOException {
    List<String> names = List.of("top coat", "top_coat", "1st");
    ProblemBuilder builder = Problem.builder();
    names.forEach(name -> builder.variable(name, "rosé", "rose", "a b", "a_b"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.write(
        builder.allDifferent("c", names).build(), ProblemFormat.XCSP3, Options.defaults(), out);
    assertEquals(
        4 * 3 * 2,
        Hyperjoin.count(Problems.parse(out.toString(UTF_8)), Options.defaults()).intValueExact());
  }
}
