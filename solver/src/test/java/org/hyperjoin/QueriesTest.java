package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

class QueriesTest {
  /** A random problem under random choices, from its source or from its compiled file. */
  private record Case(
      Model model, Solutions solutions, Set<List<Integer>> expected, Map<String, Integer> choices) {
    static Case of(long seed) throws IOException {
      Random random = Draws.of(seed);
      Model model =
          random.nextBoolean()
              ? RandomModels.awkward(seed)
              : RandomModels.uniform(seed, 7, 3, 7, 2, 0.4);
      Solutions all =
          Hyperjoin.compile(
              Problems.routedInAmpleHeap(Problems.problem(model), seed),
              Options.defaults()
                  .withEngine(Engine.values()[random.nextInt(Engine.values().length)]));
      if (random.nextBoolean()) {
        all = Hyperjoin.compile(reread(bytes(all)));
      }
      Map<String, Integer> choices = new LinkedHashMap<>();
      for (Variable variable : model.variables()) {
        if (random.nextInt(4) == 0) {
          choices.put(
              variable.name(), variable.domain().value(random.nextInt(variable.domain().size())));
        }
      }
      Solutions chosen = all.assume(choices);
      return new Case(
          model, chosen, RandomModels.bruteForce(chosen.problem().narrowed().model()), choices);
    }
  }

  private static byte[] bytes(Solutions solutions) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.write(solutions.problem(), ProblemFormat.COMPILED, Options.defaults(), out);
    return out.toByteArray();
  }

  private static Problem reread(byte[] bytes) {
    return Hyperjoin.read(new ByteArrayInputStream(bytes), "input", Options.defaults());
  }

  private static List<List<Integer>> listed(Stream<Solution> solutions) {
    return solutions.map(Problems::values).toList();
  }

  @Property(tries = 300, seed = "1")
  void domainsCountTheSolutionsOfEachValue(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    assertEquals(asked.expected.size(), asked.solutions.count().intValueExact());
    for (int i = 0; i < asked.model.variables().size(); i++) {
      int variable = i;
      assertEquals(
          asked.expected.stream()
              .collect(
                  Collectors.toMap(
                      values -> values.get(variable), values -> BigInteger.ONE, BigInteger::add)),
          asked.solutions.domains().get("v" + i));
    }
  }

  @Property(tries = 300, seed = "2")
  void shardsAreEvenPartsOfTheListing(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    int parts = 1 + Math.floorMod(seed, 7);
    List<List<List<Integer>>> shards =
        IntStream.rangeClosed(1, parts)
            .mapToObj(index -> listed(asked.solutions.shard(index, parts).stream()))
            .toList();
    assertEquals(listed(asked.solutions.stream()), shards.stream().flatMap(List::stream).toList());
    RandomModels.assertEachOnce(asked.expected, listed(asked.solutions.stream()));
    for (List<List<Integer>> shard : shards) {
      assertTrue(Math.abs(shard.size() - (double) asked.expected.size() / parts) < 1);
    }
  }

  @Property(tries = 300, seed = "3")
  void aProjectionHasEachCombinationOnce(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    int[] kept = Draws.of(~seed).ints(4, 0, asked.model.variables().size()).distinct().toArray();
    Solutions projected =
        asked.solutions.project(Arrays.stream(kept).mapToObj(variable -> "v" + variable).toList());
    Set<List<Integer>> expected =
        asked.expected.stream()
            .map(values -> Arrays.stream(kept).mapToObj(values::get).toList())
            .collect(Collectors.toSet());
    assertEquals(expected.size(), projected.count().intValueExact());
    RandomModels.assertEachOnce(expected, listed(projected.stream()));
  }

  @Property(tries = 300, seed = "4")
  void optimaAreTheLeastAndGreatestCosts(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    Random random = Draws.of(~seed);
    int[] scope = random.ints(3, 0, asked.model.variables().size()).distinct().toArray();
    List<int[]> rows =
        Stream.generate(
                () ->
                    Arrays.stream(scope)
                        .map(
                            variable ->
                                random.nextBoolean()
                                    ? Table.ANY
                                    : asked.model.domains()[variable].value(
                                        random.nextInt(asked.model.domains()[variable].size())))
                        .toArray())
            .limit(random.nextInt(9))
            .toList();
    List<BigDecimal> amounts =
        rows.stream().map(row -> BigDecimal.valueOf(random.nextInt(2000) - 500, 2)).toList();
    StringBuilder csv =
        new StringBuilder(
            Arrays.stream(scope)
                    .mapToObj(variable -> "v" + variable + ",")
                    .collect(Collectors.joining())
                + "cost\n");
    for (int i = 0; i < rows.size(); i++) {
      csv.append(
              Arrays.stream(rows.get(i))
                  .mapToObj(cell -> cell == Table.ANY ? "*," : cell + ",")
                  .collect(Collectors.joining()))
          .append(amounts.get(i))
          .append('\n');
    }
    Path file = Files.writeString(Files.createTempFile("prices", ".csv"), csv);
    PriceList prices = PriceList.read(file, asked.solutions.problem());
    Files.delete(file);
    Function<List<Integer>, BigDecimal> cost =
        values ->
            IntStream.range(0, rows.size())
                .filter(
                    row ->
                        IntStream.range(0, scope.length)
                            .allMatch(
                                i ->
                                    rows.get(row)[i] == Table.ANY
                                        || rows.get(row)[i] == values.get(scope[i])))
                .mapToObj(amounts::get)
                .reduce(new BigDecimal("0.00"), BigDecimal::add);
    assertEquals(
        asked.expected.stream().map(cost).min(Comparator.naturalOrder()),
        asked.solutions.cheapest(prices).map(best -> best.cost().setScale(2)));
    assertEquals(
        asked.expected.stream().map(cost).max(Comparator.naturalOrder()),
        Problems.maximize(asked.solutions.problem(), prices, Options.defaults())
            .map(best -> Problems.values(best.solution()))
            .filter(asked.expected::contains)
            .map(cost));
  }

  @Property(tries = 200, seed = "5")
  void aWeightedProblemKeepsItsDefaultInitialAndMaximalCosts(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] costs = random.ints(5, 0, 9).toArray();
    int ceiling = 1 + random.nextInt(25);
    Problem problem =
        Problems.parse(
            "<instance><presentation type='WCSP'/><domains><domain"
                + " name='D'>0..2</domain></domains><variables><variable name='a'"
                + " domain='D'/><variable name='b' domain='D'/><variable name='c'"
                + " domain='D'/></variables>"
                + "<relations><relation name='R' arity='2' semantics='soft' defaultCost='%d'>%d:0 0|0 1|%d : 2 1</relation><relation name='U' arity='1' semantics='soft' defaultCost='0'>%d:1</relation></relations>"
                    .formatted(costs[0], costs[1], costs[2], costs[3])
                + "<constraints initialCost='%d' maximalCost='%d'><constraint scope='a b' reference='R'/><constraint scope='b c' reference='R'/><constraint scope='c' reference='U'/></constraints></instance>"
                    .formatted(costs[4], ceiling));
    IntBinaryOperator pair =
        (left, right) ->
            left == 0 && right < 2 ? costs[1] : left == 2 && right == 1 ? costs[2] : costs[0];
    List<Integer> totals =
        IntStream.range(0, 27)
            .map(
                i ->
                    costs[4]
                        + pair.applyAsInt(i / 9, i / 3 % 3)
                        + pair.applyAsInt(i / 3 % 3, i % 3)
                        + (i % 3 == 1 ? costs[3] : 0))
            .filter(total -> total < ceiling)
            .boxed()
            .toList();
    assertEquals(totals.size(), Hyperjoin.count(problem, Options.defaults()).intValueExact());
    for (Problem form : List.of(problem, Hyperjoin.compile(problem).problem())) {
      assertEquals(
          totals.stream().min(Integer::compare),
          Problems.minimize(form, PriceList.of(form), Options.defaults())
              .map(best -> best.cost().intValueExact()));
      assertEquals(
          totals.stream().max(Integer::compare),
          Problems.maximize(form, PriceList.of(form), Options.defaults())
              .map(best -> best.cost().intValueExact()));
    }
  }

  @Property(tries = 300, seed = "6")
  void anExplanationClashesAndNothingInItIsSpare(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    Optional<Explanation> found = asked.solutions.explain();
    assertEquals(asked.expected.isEmpty(), found.isPresent());
    Model all = asked.solutions.problem().narrowed().model();
    Predicate<Predicate<String>> clashes =
        kept ->
            RandomModels.bruteForce(
                    all.withConstraints(
                        all.constraints().stream()
                            .filter(constraint -> kept.test(constraint.name()))
                            .toList()))
                .isEmpty();
    found.ifPresent(
        why -> {
          Predicate<String> named =
              name -> why.choices().contains(name) || why.constraints().contains(name);
          assertTrue(clashes.test(named));
          for (String choice : why.choices()) {
            assertFalse(
                clashes.test(
                    name -> !name.equals(choice) && (named.test(name) || !name.contains("="))));
          }
          for (String constraint : why.constraints()) {
            assertFalse(clashes.test(name -> !name.equals(constraint) && named.test(name)));
          }
        });
  }

  @Property(tries = 40, seed = "7")
  void samplesPassAChiSquareTestAndRepeatBySeed(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    int size = asked.expected.size();
    List<List<Integer>> drawn = listed(asked.solutions.sample(30L * size, seed).stream());
    Map<List<Integer>, Long> seen =
        drawn.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    assertEquals(asked.expected, seen.keySet());
    assertTrue(
        seen.values().stream().mapToDouble(times -> (times - 30.0) * (times - 30.0) / 30).sum()
            <= size + 5 * Math.sqrt(2.0 * size));
    assertEquals(drawn, listed(asked.solutions.sample(30L * size, seed).stream()));
  }

  @Test
  void samplesAreUniformAmongTenToTheTwoHundred() {
    Problem problem =
        Problems.parse(
            "<instance format='XCSP3'><variables><array id='x'"
                + " size='[200]'>0..9</array></variables><constraints><intension>le(x[0],x[199])</intension></constraints></instance>");
    Map<Object, Long> seen =
        Hyperjoin.compile(problem).sample(5_500, 1).stream()
            .collect(
                Collectors.groupingBy(solution -> solution.get("x[199]"), Collectors.counting()));
    assertTrue(
        IntStream.range(0, 10)
                .mapToDouble(
                    value ->
                        Math.pow(seen.get(value) - 100.0 * (value + 1), 2) / (100 * (value + 1)))
                .sum()
            < 27.9);
  }

  @Property(tries = 200, seed = "8")
  void ctuplesAreDisjointAndReadBackAsTheSameSolutions(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.enumerate(
        asked.solutions.problem(), Options.defaults(), RowFormat.CTUPLES, Long.MAX_VALUE, out);
    RandomModels.assertEachOnce(
        asked.expected, listed(Hyperjoin.compile(reread(out.toByteArray())).stream()));
    assertEquals(
        asked.expected.size(),
        out.toString(UTF_8)
            .lines()
            .skip(1)
            .mapToInt(
                line ->
                    Arrays.stream(line.split(","))
                        .mapToInt(cell -> cell.split("\\|").length)
                        .reduce(1, (a, b) -> a * b))
            .sum());
  }

  @Test
  void aListingOfAnyWidthReadsBack() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.enumerate(
        Problems.parse("p cnf 20000 0\n"), Options.defaults(), RowFormat.CSV, 3, out);
    Problem read = reread(out.toByteArray());
    assertEquals(20_000, read.variables().size());
    assertEquals(3, Hyperjoin.count(read, Options.defaults()).intValueExact());
  }

  @Property(tries = 3000, seed = "9")
  void anyTextComesBackFromCsvAndStaysText(@ForAll long seed) throws IOException {
    Random random = Draws.of(seed);
    Supplier<String> text =
        () ->
            random
                .ints(1 + random.nextInt(4), 0, 23)
                .mapToObj(i -> "=+-@'\"*|\\,;é1<& \n#%{(.c".substring(i, i + 1))
                .collect(Collectors.joining())
                .strip();
    // Values that differ only in spacing or punctuation would be refused as slips.
    Set<String> seen = new HashSet<>();
    List<String> words =
        Stream.generate(text)
            .filter(word -> !word.isEmpty() && seen.add(word.replaceAll("[\\s.,;-]", "")))
            .limit(8)
            .toList();
    Problem problem =
        Problem.builder()
            .variable(words.get(0), words.subList(2, 5).toArray(String[]::new))
            .variable(words.get(1), words.subList(5, 8).toArray(String[]::new))
            .build();
    Solutions all = Hyperjoin.compile(problem);
    for (RowFormat format : List.of(RowFormat.CSV, RowFormat.CTUPLES)) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Solutions written = seed % 2 == 0 ? all : all.project(words.subList(0, 1));
      Hyperjoin.enumerate(written.problem(), Options.defaults(), format, Long.MAX_VALUE, out);
      Problem read = reread(out.toByteArray());
      assertEquals(
          written.stream().collect(Collectors.toSet()),
          Hyperjoin.compile(read).stream().collect(Collectors.toSet()),
          out.toString(UTF_8));
      assertFalse(Pattern.compile("^\"?[=+@]").matcher(out.toString(UTF_8)).find());
    }
    Solution first = all.stream().findFirst().orElseThrow();
    assertEquals(
        first.asMap(),
        Hyperjoin.readAssignment(
            new ByteArrayInputStream(first.toValueLines().getBytes(UTF_8)), "lines", problem));
  }

  @Test
  void aDamagedCutOrNewerCompiledFileIsRefused() throws IOException {
    byte[] good =
        bytes(Hyperjoin.compile(Problems.problem(RandomModels.uniform(1, 4, 3, 3, 2, 0.3))));
    for (int at = 4; at < good.length; at++) {
      byte[] damaged = good.clone();
      damaged[at] ^= 2;
      byte[] cut = Arrays.copyOf(good, at);
      assertTrue(
          assertThrows(InputException.class, () -> reread(damaged))
              .getMessage()
              .contains(at >= 8 && at < 11 ? "version" : "damaged"));
      assertTrue(
          assertThrows(InputException.class, () -> reread(cut)).getMessage().contains("cut short"));
    }
  }

  /** The compiled file must never be made again: it stands for what users have stored. */
  @Test
  void aFileOfVersionOneOpensWhole() {
    Function<String, Problem> resource =
        name ->
            Hyperjoin.read(QueriesTest.class.getResourceAsStream(name), name, Options.defaults());
    Problem source = resource.apply("/version-1.xml");
    Problem stored = resource.apply("/version-1.hjc");
    assertTrue(stored.isCompiled());
    assertEquals(
        RandomModels.bruteForce(source.narrowed().model()),
        RandomModels.bruteForce(stored.narrowed().model()));
    assertEquals(
        RandomModels.bruteForce(source.narrowed().model()).size(),
        Hyperjoin.compile(stored).count().intValueExact());
    assertEquals(Hyperjoin.compile(source).domains(), Hyperjoin.compile(stored).domains());
    assertEquals(
        List.of("lock"),
        Hyperjoin.compile(stored)
            .assume("paint", "red")
            .assume("x[0]", 2)
            .explain()
            .orElseThrow()
            .constraints());
    assertEquals(
        Problems.maximize(source, PriceList.of(source), Options.defaults()).map(Optimum::cost),
        Problems.maximize(
                Hyperjoin.compile(stored).problem(), PriceList.of(stored), Options.defaults())
            .map(Optimum::cost));
  }

  @Test
  void threadsMayShareOneCompiledResult() {
    Solutions all = Hyperjoin.compile(Problems.problem(RandomModels.uniform(1, 30, 3, 35, 2, 0.3)));
    Supplier<IntStream> questions = () -> IntStream.range(0, 90);
    IntFunction<Object> answer = i -> all.assume("v" + i / 3, i % 3).domains();
    assertEquals(
        questions.get().parallel().mapToObj(answer).toList(),
        questions.get().mapToObj(answer).toList());
  }
}
