package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Draws;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

/**
 * Reads what {@code writeNnf} writes with no code of the engine, and spells out each node's models.
 */
class NnfTest {
  /** The variables below a node and its models, each as bits. */
  private record Node(int variables, Set<Integer> models) {}

  private static Node and(Node one, Node other) {
    assertEquals(0, one.variables() & other.variables(), "decomposable");
    return new Node(
        one.variables() | other.variables(),
        one.models().stream()
            .flatMap(own -> other.models().stream().map(more -> own | more))
            .collect(Collectors.toSet()));
  }

  private static Node or(Node one, Node other) {
    assertEquals(one.variables(), other.variables(), "smooth");
    assertTrue(Collections.disjoint(one.models(), other.models()), "deterministic");
    return new Node(
        one.variables(),
        Stream.concat(one.models().stream(), other.models().stream()).collect(Collectors.toSet()));
  }

  private static Set<Integer> models(String text, int variables) {
    List<Node> nodes = new ArrayList<>();
    int edges = 0;
    for (String line : text.lines().skip(1).toList()) {
      int[] numbers =
          Arrays.stream(line.substring(2).split(" ")).mapToInt(Integer::parseInt).toArray();
      List<Node> children =
          Arrays.stream(numbers).skip(line.startsWith("O") ? 2 : 1).mapToObj(nodes::get).toList();
      int bit = 1 << (Math.abs(numbers[0]) - 1);
      edges += children.size();
      nodes.add(
          switch (line.charAt(0)) {
            case 'L' -> new Node(bit, Set.of(numbers[0] > 0 ? bit : 0));
            case 'A' -> children.stream().reduce(new Node(0, Set.of(0)), NnfTest::and);
            default ->
                children.stream()
                    .reduce(NnfTest::or)
                    .orElse(new Node((1 << variables) - 1, Set.of()));
          });
    }
    assertEquals(
        "nnf " + nodes.size() + " " + edges + " " + variables,
        text.lines().findFirst().orElseThrow());
    assertEquals((1 << variables) - 1, nodes.get(nodes.size() - 1).variables());
    return nodes.get(nodes.size() - 1).models();
  }

  /** Long clauses, parities and sums bring auxiliary variables and budgets. */
  @Property(tries = 200, seed = "1")
  void aCircuitIsADecomposableDeterministicFormOfJustTheSolutions(@ForAll long seed)
      throws IOException {
    Random random = Draws.of(seed);
    int size = 2 + random.nextInt(8);
    ProblemBuilder builder = Problem.builder();
    IntStream.range(0, size).forEach(variable -> builder.variable("x" + variable, 0, 1));
    List<String> shapes =
        List.of(
            "or(V,not(V),V)",
            "or(V,V,V,V,V,and(V,V),and(V,V))",
            "xor(V,V,V,V,V,V)",
            "imp(V,V)",
            "not(V)",
            "le(add(mul(7,V),mul(9,V),mul(4,V),mul(11,V),V,V),20)");
    for (int left = random.nextInt(6); left > 0; left--) {
      builder.formula(
          "c" + left,
          Pattern.compile("V")
              .matcher(shapes.get(random.nextInt(shapes.size())))
              .replaceAll(hole -> "x" + random.nextInt(size)));
    }
    Problem problem = builder.build();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.write(Problems.routed(problem, seed), ProblemFormat.NNF, Options.defaults(), out);
    assertEquals(
        RandomModels.bruteForce(Problems.model(problem)).stream()
            .map(
                values ->
                    IntStream.range(0, size)
                        .map(variable -> values.get(variable) << variable)
                        .sum())
            .collect(Collectors.toSet()),
        models(out.toString(StandardCharsets.US_ASCII), size));
  }

  @Test
  void aVariableOfThreeValuesIsRefusedByName() {
    Solutions all = Hyperjoin.compile(Problem.builder().variable("gears", 3, 7, 11).build());
    assertTrue(
        assertThrows(
                UnsupportedException.class,
                () ->
                    Hyperjoin.write(
                        all.problem(),
                        ProblemFormat.NNF,
                        Options.defaults(),
                        new ByteArrayOutputStream()))
            .getMessage()
            .contains("'gears'"));
  }
}
