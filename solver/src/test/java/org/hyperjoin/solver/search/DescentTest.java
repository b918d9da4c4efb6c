package org.hyperjoin.solver.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.RandomModels;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.search.propagator.PairCosts;
import org.hyperjoin.solver.translation.Translation;

class DescentTest {
  /** A wcsp text with costs on single variables, pairs and triples, some of which are forbidden. */
  private static String weighted(Random random) {
    int[] sizes = random.ints(3 + random.nextInt(4), 1, 5).toArray();
    sizes[0] = random.nextInt(4) == 0 ? 14 : sizes[0];
    int functions = 2 + random.nextInt(12);
    StringBuilder text =
        new StringBuilder("random " + sizes.length + " 14 " + functions + " 1000\n");
    Arrays.stream(sizes).forEach(size -> text.append(size).append(' '));
    for (int function = 0; function < functions; function++) {
      int[] scope =
          random
              .ints(0, sizes.length)
              .distinct()
              .limit(List.of(1, 2, 2, 2, 3).get(random.nextInt(5)))
              .toArray();
      List<String> rows =
          Stream.generate(
                  () ->
                      Arrays.stream(scope)
                          .mapToObj(variable -> random.nextInt(sizes[variable]) + " ")
                          .collect(Collectors.joining()))
              .limit(9)
              .distinct()
              .toList();
      text.append('\n').append(scope.length);
      Arrays.stream(scope).forEach(variable -> text.append(' ').append(variable));
      text.append(' ').append(random.nextInt(4)).append(' ').append(rows.size());
      rows.forEach(
          row ->
              text.append('\n')
                  .append(row)
                  .append(random.nextInt(20) == 0 ? 1000 : random.nextInt(9)));
    }
    return text + "\n";
  }

  @Property(tries = 400, seed = "1")
  void eachDescentAloneFindsTheLeastCostsOfBruteForceInShortTurns(@ForAll long seed) {
    Random random = new Random(seed);
    Model model =
        RandomModels.model(
            Hyperjoin.read(
                new ByteArrayInputStream(weighted(random).getBytes(StandardCharsets.UTF_8)),
                "random.wcsp",
                Options.defaults()));
    Costs costs = ((Objective.Sum) model.objective()).costs();
    int wanted = random.nextBoolean() ? 1 : 4;
    List<Long> expected =
        RandomModels.bruteForce(model).stream()
            .map(values -> new Checker(RandomModels.array(values)).cost(costs).longValueExact())
            .sorted()
            .limit(wanted)
            .toList();
    Run run = RandomModels.run(model, RandomModels.tiny(seed), Monitor.SILENT);
    Translation.Priced priced =
        Translation.price(RandomModels.network(model), costs, false, run.meter());
    if (priced.network().isPlainlyUnsatisfiable()) {
      assertEquals(List.of(), expected);
      return;
    }
    CostedNetwork costed =
        new CostedNetwork(
            priced.network(),
            priced.pricing().amounts().entrySet().stream()
                .map(
                    entry ->
                        Addend.listed(
                            entry.getKey(),
                            entry.getValue().stream()
                                .mapToLong(BigDecimal::longValueExact)
                                .toArray()))
                .toList());
    List<Function<Incumbents, Descent>> makers =
        List.of(
            best -> Descent.of(costed, Descent.Style.LEARNING, best, run),
            best -> Descent.of(costed, Descent.Style.TABULAR, best, run),
            best -> Descent.of(new PairCosts(costed, run.declared(), run.meter()), best, run));
    long constant = priced.pricing().constant().longValueExact();
    for (Function<Incumbents, Descent> maker : makers) {
      Incumbents best =
          new Incumbents(
              wanted,
              Incumbents.UNLIMITED,
              (found, bound) -> assertTrue(bound + constant <= expected.get(0)));
      Descent descent = maker.apply(best);
      long turn = 1;
      while (!descent.advance(turn)) {
        turn += 50;
      }
      assertEquals(expected, best.best().stream().map(found -> found.cost() + constant).toList());
      assertEquals(
          expected,
          best.best().stream()
              .map(found -> new Checker(found.values()).cost(costs).longValueExact())
              .toList());
    }
  }
}
