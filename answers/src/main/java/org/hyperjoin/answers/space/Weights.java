package org.hyperjoin.answers.space;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hyperjoin.engine.Solver;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitValue;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Counting;
import org.hyperjoin.relational.diagram.WeightedCounting;
import org.hyperjoin.relational.network.Network;

/**
 * The weights of the shown variables' values as integers, each variable's over a common
 * denominator.
 */
public final class Weights {
  private final Map<Integer, Map<Integer, Rational>> byVariable = new HashMap<>();
  private final Map<Integer, BigInteger> denominators = new HashMap<>();

  public Weights(Map<Choice, Rational> weights, int[] shown) {
    IntSet visible = new IntOpenHashSet(shown);
    weights.forEach(
        (choice, weight) -> {
          if (visible.contains(choice.variable()) && !weight.equals(Rational.ONE)) {
            byVariable
                .computeIfAbsent(choice.variable(), fresh -> new HashMap<>())
                .put(choice.value(), weight);
          }
        });
    byVariable.forEach(
        (variable, own) -> denominators.put(variable, Rational.commonDenominator(own.values())));
  }

  /** The weighted count of a circuit over the shown variables. */
  public Rational of(Circuit circuit, Meter meter) {
    return unscaled(
        CircuitValue.of(circuit, new WeightedCounting(scaled(circuit.domains())), meter));
  }

  Rational of(Network network, BitSet hidden, Solver solver) {
    // A variable whose values weigh alike is only counted, so the passes may remove it.
    Map<Integer, BigInteger> alike = new HashMap<>();
    BitSet weighted = new BitSet();
    scaled(network.domains())
        .forEach(
            (variable, own) -> {
              if (Arrays.stream(own).distinct().count() == 1) {
                alike.put(variable, own[0]);
              } else {
                weighted.set(variable);
              }
            });
    Function<Domain[], Algebra<BigInteger>> algebra =
        domains -> {
          Map<Integer, BigInteger[]> rest = scaled(domains);
          rest.keySet().removeAll(alike.keySet());
          return new WeightedCounting(rest);
        };
    return unscaled(
        solver
            .evaluate(network, new Goal<>(algebra, new Roles(hidden, weighted)))
            .value()
            .multiply(new Counting().product(List.copyOf(alike.values()))));
  }

  private Map<Integer, BigInteger[]> scaled(Domain[] domains) {
    Map<Integer, BigInteger[]> scaled = new HashMap<>();
    byVariable.forEach(
        (variable, own) ->
            scaled.put(
                variable,
                IntStream.range(0, domains[variable].size())
                    .mapToObj(
                        index ->
                            own.getOrDefault(domains[variable].value(index), Rational.ONE)
                                .over(requireNonNull(denominators.get(variable))))
                    .toArray(BigInteger[]::new)));
    return scaled;
  }

  private Rational unscaled(BigInteger sum) {
    return new Rational(sum, new Counting().product(List.copyOf(denominators.values())));
  }
}
