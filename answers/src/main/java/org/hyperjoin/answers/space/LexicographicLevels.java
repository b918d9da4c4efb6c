package org.hyperjoin.answers.space;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;

/**
 * Optimises more levels than one long can weigh against each other. It finds the best values of the
 * first half, fixes them, and goes on with the second.
 */
final class LexicographicLevels {
  private final Aim aim;
  private final BiConsumer<int[], BigDecimal> listener;
  private final Session session;

  LexicographicLevels(Aim aim, BiConsumer<int[], BigDecimal> listener, Session session) {
    this.aim = aim;
    this.listener = listener;
    this.session = session;
  }

  /**
   * The listener hears the first half's progress, and at the end the best solution if that is
   * better.
   */
  List<int[]> best(NarrowedProblem problem, int wanted) {
    int half = aim.levels().size() / 2;
    Aim first = new Aim(List.of(), aim.levels().subList(0, half), aim.maximize());
    Aim second =
        new Aim(List.of(), aim.levels().subList(half, aim.levels().size()), aim.maximize());
    List<int[]> found = new ArrayList<>();
    NarrowedProblem rest = problem;
    while (found.size() < wanted) {
      boolean isFirst = found.isEmpty();
      List<int[]> leaders =
          OptimiserRun.best(
              rest, first, 1, isFirst ? listener : (values, bound) -> {}, false, session);
      if (leaders.isEmpty()) {
        break;
      }
      Expression tie = tie(first, leaders.get(0));
      found.addAll(
          OptimiserRun.best(
              requiring(rest, tie),
              second,
              wanted - found.size(),
              (values, bound) -> {},
              false,
              session));
      if (isFirst && !second.valuesIn(found.get(0)).equals(second.valuesIn(leaders.get(0)))) {
        listener.accept(found.get(0), first.valuesIn(found.get(0)).get(0));
      }
      rest = requiring(rest, Expression.call(Operator.NOT, tie));
    }
    return found;
  }

  /** The test that some levels are as in a solution. */
  private static Expression tie(Aim levels, int[] solution) {
    List<BigDecimal> values = levels.valuesIn(solution);
    return new Expression.Call(
        Operator.AND,
        IntStream.range(0, values.size())
            .mapToObj(
                i ->
                    Expression.call(
                        Operator.EQ,
                        levels.levels().get(i),
                        new Expression.Constant(values.get(i).longValueExact())))
            .toList());
  }

  private static NarrowedProblem requiring(NarrowedProblem problem, Expression test) {
    return problem.requiring(List.of(new Constraint.Formula("a tie", test)));
  }
}
