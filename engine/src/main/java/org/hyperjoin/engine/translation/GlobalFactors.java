package org.hyperjoin.engine.translation;

import static org.hyperjoin.model.Expression.Constant.ZERO;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.number;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.global.AllDifferent;
import org.hyperjoin.model.global.Condition;
import org.hyperjoin.model.global.ElementOf;
import org.hyperjoin.model.global.Index;
import org.hyperjoin.relational.network.Factor;

/**
 * Hands global constraints to their own propagators, where their operands allow it. Each method
 * returns whether it has, and otherwise adds nothing that could be wrong.
 */
final class GlobalFactors {
  /** Areas up to this size can be added without an overflow. */
  private static final double SAFE_AREA = 0x1p60;

  private final NetworkBuilder network;
  private final Flattening flattening;
  private final Consumer<Expression> require;

  GlobalFactors(NetworkBuilder network, Flattening flattening, Consumer<Expression> require) {
    this.network = network;
    this.flattening = flattening;
    this.require = require;
  }

  private long least(int variable) {
    return network.domain(variable).value(0);
  }

  private long greatest(int variable) {
    return network.domain(variable).value(network.domain(variable).size() - 1);
  }

  private static int[] distinct(int[] variables) {
    return Arrays.stream(variables).distinct().toArray();
  }

  /** The limit must be required not to be negative. */
  boolean cumulative(
      List<Expression> origins,
      List<Expression> lengths,
      List<Expression> heights,
      Expression limit) {
    int count = origins.size();
    int[] operands =
        flattening.variables(
            Stream.of(origins, lengths, heights, List.of(limit)).flatMap(List::stream).toList());
    if (operands == null
        || Arrays.stream(operands, count, 3 * count).anyMatch(variable -> least(variable) < 0)) {
      return false;
    }
    double reach =
        Arrays.stream(operands, 0, 2 * count)
            .mapToDouble(variable -> (double) Math.max(-least(variable), greatest(variable)))
            .max()
            .orElse(0);
    double load =
        Arrays.stream(operands, 2 * count, operands.length)
            .mapToDouble(variable -> (double) Math.max(-least(variable), greatest(variable)))
            .sum();
    if (4 * reach * load > SAFE_AREA) {
      return false;
    }
    int[] tasks =
        IntStream.range(0, count)
            .filter(
                task ->
                    greatest(operands[count + task]) > 0
                        && greatest(operands[2 * count + task]) > 0)
            .toArray();
    int[] kept =
        IntStream.concat(
                IntStream.range(0, 3)
                    .flatMap(
                        part -> Arrays.stream(tasks).map(task -> operands[part * count + task])),
                IntStream.of(operands[3 * count]))
            .toArray();
    if (tasks.length > 0) {
      network.add(new Factor.Load(distinct(kept), kept, network.origin));
    }
    return true;
  }

  boolean circuit(List<Expression> successors) {
    int count = successors.size();
    int[] scope = flattening.variables(successors);
    if (count < 2
        || scope == null
        || distinct(scope).length < count
        || !areEnumerable(scope, count)) {
      return false;
    }
    List<Expression> named =
        Arrays.stream(scope).<Expression>mapToObj(Expression.Reference::new).toList();
    for (Expression next : named) {
      require.accept(call(Operator.GE, next, ZERO));
      require.accept(call(Operator.LT, next, number(count)));
    }
    require.accept(new Expression.Call(Operator.NE, named));
    require.accept(
        call(
            Operator.OR,
            IntStream.range(0, count)
                .mapToObj(place -> call(Operator.NE, named.get(place), number(place)))
                .toList()));
    network.add(new Factor.Tour(scope, network.origin));
    return true;
  }

  /** One without exceptions is a factor in every translation for bounds. */
  private boolean allDifferent(AllDifferent distinct) {
    if (distinct.excepted().isEmpty()
        || distinct.list().size() < 3
        || !distinct.excepted().stream()
            .allMatch(
                free ->
                    free instanceof Expression.Constant constant
                        && constant.value() == (int) constant.value())) {
      return false;
    }
    int[] scope = flattening.variables(distinct.list());
    if (scope == null
        || distinct(scope).length < scope.length
        || !areEnumerable(scope, 2 * scope.length)) {
      return false;
    }
    network.add(
        new Factor.Distinct(
            scope,
            distinct.excepted().stream()
                .mapToInt(free -> (int) ((Expression.Constant) free).value())
                .toArray(),
            network.origin));
    return true;
  }

  private boolean lists(AllDifferent.Lists several) {
    int length = several.lists().isEmpty() ? 0 : several.lists().get(0).size();
    int[] all =
        length < 2 || !several.excepted().isEmpty()
            ? null
            : flattening.variables(several.lists().stream().flatMap(List::stream).toList());
    if (all == null || distinct(all).length < all.length || !areEnumerable(all, 0)) {
      return false;
    }
    for (int one = 0; one < all.length; one += length) {
      network.meter.add(one);
      for (int other = 0; other < one; other += length) {
        network.add(
            new Factor.Unlike(
                Scopes.concat(
                    Arrays.copyOfRange(all, other, other + length),
                    Arrays.copyOfRange(all, one, one + length)),
                network.origin));
      }
    }
    return true;
  }

  /** Hands over any kind that has no encoding of its own. */
  boolean add(Global global) {
    if (global instanceof AllDifferent.Lists several) {
      return lists(several);
    }
    return global instanceof ElementOf element
        ? element(element)
        : global instanceof AllDifferent distinct && allDifferent(distinct);
  }

  private boolean areEnumerable(int[] variables, int least) {
    return Arrays.stream(variables)
        .allMatch(
            variable ->
                network.domain(variable).size()
                    <= Math.max(least, network.policy.whole(Tuning.LARGEST_PICKED)));
  }

  /** A list of numbers is better a table. */
  private boolean element(ElementOf element) {
    Index index = element.index();
    if (index == null
        || index.rank() != Index.Rank.ANY
        || !(index.place() instanceof Expression.Reference place)
        || !(element.condition() instanceof Condition.Comparison equality)
        || equality.operator() != Operator.EQ
        || element.list().stream().allMatch(Expression.Constant.class::isInstance)) {
      return false;
    }
    int[] operands =
        flattening.variables(
            Stream.concat(Stream.of(equality.limit()), element.list().stream()).toList());
    if (operands == null
        || Scopes.indexOf(operands, place.variable()) >= 0
        || !areEnumerable(operands, 0)
        || !areEnumerable(new int[] {place.variable()}, operands.length)) {
      return false;
    }
    require.accept(call(Operator.GE, place, number(index.start())));
    require.accept(call(Operator.LT, place, number(index.start() + element.list().size())));
    // An index outside the list is ruled out above, so any entry will do for it.
    int[] entries =
        Arrays.stream(Ranges.values(network.domain(place.variable()).ranges()))
            .map(
                value ->
                    value < index.start() || value - index.start() >= element.list().size()
                        ? operands[0]
                        : operands[(int) (1 + value - index.start())])
            .toArray();
    network.add(
        new Factor.Pick(
            distinct(Scopes.concat(new int[] {place.variable(), operands[0]}, entries)),
            entries,
            operands[0],
            network.origin));
    return true;
  }
}
