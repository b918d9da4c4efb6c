package org.hyperjoin.solver.answer;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.engine.Solver;

/**
 * Finds a minimal subset that still clashes, by QuickXplain (Junker): about k log(n / k) tests for
 * k of n.
 */
public final class QuickXplain {
  private QuickXplain() {}

  /** The candidates together must clash. Earlier ones are preferred. */
  public static <E> List<E> minimal(List<E> candidates, Predicate<List<E>> clashes) {
    return candidates.isEmpty() || clashes.test(List.of())
        ? List.of()
        : narrow(List.of(), candidates, clashes);
  }

  /** The background does not clash alone, but does with the candidates. */
  private static <E> List<E> narrow(
      List<E> background, List<E> candidates, Predicate<List<E>> clashes) {
    if (candidates.size() == 1) {
      return candidates;
    }
    List<E> front = candidates.subList(0, candidates.size() / 2);
    List<E> withFront = concat(background, front);
    if (clashes.test(withFront)) {
      return narrow(background, front, clashes);
    }
    List<E> fromBack =
        narrow(withFront, candidates.subList(front.size(), candidates.size()), clashes);
    List<E> withBack = concat(background, fromBack);
    return clashes.test(withBack) ? fromBack : concat(narrow(withBack, front, clashes), fromBack);
  }

  private static <E> List<E> concat(List<E> first, List<E> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /**
   * The numbers of a minimal set of constraints that has no solution. Factors from no constraint
   * always count.
   */
  public static List<Integer> constraints(Network network, Solver solver) {
    Map<Integer, List<Factor>> byOrigin =
        network.factors().stream()
            .collect(Collectors.groupingBy(Factor::origin, TreeMap::new, Collectors.toList()));
    List<Factor> always = byOrigin.getOrDefault(-1, List.of());
    return minimal(
        byOrigin.keySet().stream().filter(origin -> origin >= 0).toList(),
        some ->
            solver.solve(
                    new Network(
                        network.domains(),
                        concat(
                            always,
                            some.stream()
                                .flatMap(
                                    origin -> byOrigin.getOrDefault(origin, List.of()).stream())
                                .toList())))
                == null);
  }
}
