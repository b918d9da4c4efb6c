package org.hyperjoin.answers.explain;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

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
}
