package org.hyperjoin.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.RandomPolicy;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.formats.ModelReader;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.network.Network;

/** Seeded random problems, and their solutions by brute force. */
public final class RandomModels {
  private RandomModels() {}

  /**
   * Few variables, with stars, sets, conflicts, repeated variables, shared tables and values
   * outside the domains.
   */
  public static Model awkward(long seed) {
    Random random = Draws.of(seed);
    ModelBuilder model = new ModelBuilder();
    int count = 1 + random.nextInt(7);
    int shift = random.nextInt(2);
    for (int i = 0; i < count; i++) {
      model.declare(
          Variable.integer(
              "v" + i,
              Domain.of(random.ints(random.nextInt(8) == 0 ? 1 : 5, -shift, 4 - shift).toArray())));
    }
    Table table = null;
    for (int left = random.nextInt(7); left > 0; left--) {
      if (table == null || random.nextInt(4) > 0) {
        table = table(random, 1 + random.nextInt(4), shift);
      }
      model.add(
          new Constraint.Extension(
              model.nextName(), random.ints(table.arity(), 0, count).toArray(), table));
    }
    return model.build(false);
  }

  private static Table table(Random random, int arity, int shift) {
    boolean allowed = random.nextInt(3) > 0;
    int oddness = random.nextBoolean() ? 0 : 3;
    TableBuilder table = new TableBuilder(arity);
    for (int rows =
            random.nextInt((int) Math.pow(allowed ? 4 : 2, arity) + 1) + (allowed ? 2 * arity : 0);
        rows > 0;
        rows--) {
      table.add(
          IntStream.range(0, arity)
              .map(
                  column ->
                      random.nextInt(14) >= oddness
                          ? random.nextInt(5) - shift
                          : random.nextBoolean()
                              ? Table.ANY
                              : table.cell(Ranges.of(random.ints(3, -1, 4).toArray())))
              .toArray());
    }
    return table.build(allowed);
  }

  /** Conflicts on random scopes, each of which forbids about the given share of its tuples. */
  public static Model uniform(
      long seed, int variables, int values, int constraints, int arity, double tightness) {
    Random random = Draws.of(seed);
    ModelBuilder model = new ModelBuilder();
    for (int i = 0; i < variables; i++) {
      model.declare(Variable.integer("v" + i, Domain.range(0, values - 1)));
    }
    for (int i = 0; i < constraints; i++) {
      TableBuilder table = new TableBuilder(arity);
      for (long rows = Math.round(tightness * Math.pow(values, arity)); rows > 0; rows--) {
        table.add(random.ints(arity, 0, values).toArray());
      }
      model.add(
          new Constraint.Extension(
              model.nextName(),
              random.ints(0, variables).distinct().limit(arity).toArray(),
              table.build(false)));
    }
    return model.build(false);
  }

  public static List<List<Integer>> assignments(Model model) {
    List<List<Integer>> all = List.of(List.of());
    for (Variable variable : model.variables()) {
      all =
          all.stream()
              .flatMap(
                  start ->
                      Arrays.stream(variable.values())
                          .mapToObj(
                              value -> Stream.concat(start.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return all;
  }

  public static int[] array(List<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).toArray();
  }

  private static String describe(Model model) {
    return Stream.concat(
            model.variables().stream()
                .map(variable -> variable.name() + " in " + Arrays.toString(variable.values())),
            model.constraints().stream().map(RandomModels::describe))
        .collect(Collectors.joining("\n"));
  }

  private static String describe(Constraint constraint) {
    if (!(constraint instanceof Constraint.Extension extension)) {
      return constraint.toString();
    }
    Table table = extension.table();
    return Arrays.toString(extension.scope())
        + (table.allowed() ? " allows " : " forbids ")
        + IntStream.range(0, table.rows()).mapToObj(row -> Arrays.toString(table.row(row))).toList()
        + " with the sets "
        + Arrays.deepToString(table.sets());
  }

  public static Set<List<Integer>> bruteForce(Model model) {
    Draws.show(() -> describe(model));
    return assignments(model).stream()
        .filter(values -> new Checker(array(values)).firstBroken(model).isEmpty())
        .collect(Collectors.toSet());
  }

  public static void assertEachOnce(Set<List<Integer>> expected, List<List<Integer>> listed) {
    assertEquals(expected, new HashSet<>(listed));
    assertEquals(expected.size(), listed.size());
  }

  /** Solves, counts, lists and compiles a model, and compares each answer with its solutions. */
  public static void assertEngineFinds(
      Set<List<Integer>> expected, Model model, Options options, Policy policy) {
    int declared = model.variables().size();
    Function<int[], List<Integer>> visible =
        values -> Arrays.stream(values).limit(declared).boxed().toList();
    Solver solver = Engines.of(run(model, policy, options.validated()));
    Network network = Translation.of(model, policy, Meter.unlimited());
    int[] one = solver.solve(network);
    assertTrue(
        one == null ? expected.isEmpty() : expected.contains(visible.apply(one)),
        () ->
            options.engine()
                + " "
                + options.compression()
                + " "
                + options.schedule()
                + " gave "
                + Arrays.toString(one));
    assertEquals(
        BigInteger.valueOf(expected.size()),
        solver.evaluate(network, Goal.count(new BitSet())).value());
    List<List<Integer>> listed = new ArrayList<>();
    solver.list(network, values -> listed.add(visible.apply(values)));
    assertEachOnce(expected, listed);
    listed.clear();
    Listings.all(solver.compile(network, new BitSet()))
        .visit(values -> listed.add(visible.apply(values)));
    assertEachOnce(expected, listed);
  }

  /** The run that a call with the default options would get, but for its policy and its monitor. */
  public static Run run(Model model, Policy policy, Monitor monitor) {
    return run(model, policy, Options.defaults().withMonitor(monitor));
  }

  private static Run run(Model model, Policy policy, Options options) {
    return new Run(options, policy, Meter.unlimited(), model.variables().size(), null);
  }

  public static Run run(Model model) {
    return run(model, Policy.standard(), Monitor.SILENT);
  }

  public static Run runOnOneThread(Model model) {
    return run(model, Policy.standard(), Options.defaults().withThreads(1));
  }

  public static Network network(Model model) {
    return Translation.of(model, Policy.standard(), Meter.unlimited());
  }

  /**
   * Gates, equivalences, groups and plain clauses over two-valued variables, and a few three-valued
   * ones in clauses and tables.
   */
  public static Model circuit(long seed) {
    Random random = Draws.of(seed);
    int flags = 4 + random.nextInt(6);
    int others = random.nextInt(3);
    Supplier<String> literal =
        () -> (random.nextBoolean() ? "x[%d]" : "not(x[%d])").formatted(random.nextInt(flags));
    StringBuilder constraints = new StringBuilder();
    for (int left = random.nextInt(2 * flags); left > 0; left--) {
      String two = literal.get() + "," + literal.get();
      int many = others == 0 ? -1 : random.nextInt(others);
      constraints.append(
          switch (random.nextInt(many < 0 ? 8 : 11)) {
            case 0, 1 ->
                "<intension>iff("
                    + literal.get()
                    + ","
                    + List.of("and", "or", "xor").get(random.nextInt(3))
                    + "("
                    + two
                    + "))</intension>";
            case 2 -> "<intension>iff(" + two + ")</intension>";
            case 3 -> "<intension>or(" + two + ")</intension>";
            case 4 ->
                "<sum><list>x["
                    + random.nextInt(2)
                    + ".."
                    + (2 + random.nextInt(flags - 2))
                    + "]</list><condition>("
                    + (random.nextBoolean() ? "le" : "eq")
                    + ",1)</condition></sum>";
            case 5 ->
                "<intension>or(and("
                    + two
                    + "),xor("
                    + literal.get()
                    + ","
                    + literal.get()
                    + "),and("
                    + literal.get()
                    + ","
                    + literal.get()
                    + "))</intension>";
            case 6, 7 -> "<intension>or(" + two + "," + literal.get() + ")</intension>";
            case 8, 9 ->
                "<extension><list>x[%d] y[%d]</list><conflicts>(%d,%s)</conflicts></extension>"
                    .formatted(
                        random.nextInt(flags),
                        many,
                        random.nextInt(2),
                        random.nextBoolean() ? "1" : "{0,2}");
            default ->
                "<extension><list>y[0] y[%d]</list><supports>(0,0)(1,2)(2,1)</supports></extension>"
                    .formatted(many);
          });
    }
    return model(
        "<instance format='XCSP3'><variables><array id='x' size='["
            + flags
            + "]'>0 1</array>"
            + (others == 0 ? "" : "<array id='y' size='[" + others + "]'>0..2</array>")
            + "</variables><constraints>"
            + constraints
            + "</constraints></instance>");
  }

  /** A policy under which small problems take the routes of large ones, in a random mix. */
  public static Policy tiny(long seed) {
    return RandomPolicy.of(seed);
  }

  public static Model model(String text) {
    return model("input", text);
  }

  public static Model model(String name, String text) {
    Draws.show(() -> text);
    return Source.read(
            name,
            new ByteArrayInputStream(text.getBytes(UTF_8)),
            new ReadSettings(1, warning -> {}, Meter.unlimited()),
            ModelReader::read)
        .orElseThrow();
  }
}
