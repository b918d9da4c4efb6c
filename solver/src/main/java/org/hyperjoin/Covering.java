package org.hyperjoin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.hyperjoin.answers.cover.Cover;
import org.hyperjoin.answers.cover.Shrinking;
import org.hyperjoin.answers.cover.Smallest;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Selection;
import org.hyperjoin.options.Options;
import org.hyperjoin.sheets.PartialRows;
import org.jspecify.annotations.Nullable;

/**
 * A request for few solutions that together hold every possible combination of some values, as for
 * testing. With a {@link Problem#projection}, only the values of those variables count. Immutable.
 */
public final class Covering {
  /**
   * A cover that has been made small.
   *
   * @param size its number of solutions
   * @param lowerBound no cover has fewer
   */
  public record Improved(Listing solutions, int size, int lowerBound) {}

  private final Problem problem;
  private final int strength;
  private final List<Cover.Given> given;

  private Covering(Problem problem, int strength, List<Cover.Given> given) {
    this.problem = problem;
    this.strength = strength;
    this.given = given;
  }

  /** The request for each combination of {@code strength} values. */
  public static Covering of(Problem problem, int strength) {
    if (strength < 1) {
      throw new InputException("a combination has at least one value");
    }
    problem.requireClearProjection();
    if (problem.narrowed().tally().hasOwnStrengths()) {
      throw new UnsupportedException(
          "a cover with a strength of their own for some parameters, which a sub-model or an @"
              + " after a name asks for, is not supported; delete those, or cover such parameters"
              + " alone and begin the whole cover with its rows");
    }
    return new Covering(problem, strength, List.of());
  }

  /**
   * The request with one more solution to begin with, of which some values are given as for {@link
   * Problem#assume(Map)}. Those values are never changed.
   */
  public Covering with(Map<String, ?> row) {
    List<Selection> choices = new Problem(problem.loaded()).assume(row).narrowed().choices();
    return plus(List.of(new Cover.Given("given row " + (given.size() + 1) + ": ", choices)));
  }

  /** The same for each row of a CSV file or a workbook, in which an empty cell is left open. */
  public Covering with(Path rows, Options options) {
    return plus(
        Calls.read(
                options,
                new ArrayList<>(),
                settings ->
                    Source.read(
                        rows,
                        settings,
                        source -> PartialRows.read(source, problem.loaded().names())))
            .stream()
            .map(row -> new Cover.Given(row.place(), row.choices()))
            .toList());
  }

  private Covering plus(List<Cover.Given> rows) {
    return new Covering(problem, strength, Stream.concat(given.stream(), rows.stream()).toList());
  }

  /**
   * A cover that is built greedily.
   *
   * @throws InputException if a given row is in no solution
   */
  public Listing build(Options options) {
    return listing(
        Calls.ask(
            problem, options, session -> cover(session).map(Cover::solutions).orElse(List.of())),
        options);
  }

  /**
   * Builds a cover, and shrinks it until it meets the lower bound, the time limit passes or the
   * thread is interrupted. It stays interrupted in that case.
   *
   * @throws LimitException if that happens before the first cover is complete
   */
  public Improved improve(Options options) {
    AtomicReference<@Nullable Smallest> best = new AtomicReference<>();
    try {
      Calls.ask(problem, options, session -> shrink(session, best));
    } catch (LimitException limit) {
      if (best.get() == null) {
        throw limit;
      }
      if (limit.kind() != LimitException.Kind.TIME && !Thread.currentThread().isInterrupted()) {
        options.monitor().warning("the cover was shrunk no further: " + limit.getMessage());
      }
    }
    Smallest smallest = best.get();
    Smallest.Standing found =
        smallest == null ? new Smallest.Standing(List.of(), 0) : smallest.standing();
    return new Improved(
        listing(found.solutions(), Options.defaults()),
        found.solutions().size(),
        found.lowerBound());
  }

  private boolean shrink(Session session, AtomicReference<@Nullable Smallest> best) {
    Optional<Smallest> first =
        cover(session).map(cover -> new Smallest(cover, session.run.monitor()));
    first.ifPresent(best::set);
    first.ifPresent(smallest -> Shrinking.improve(smallest, session.run));
    return first.isPresent();
  }

  private Optional<Cover> cover(Session session) {
    return Cover.of(problem.narrowed(), strength, given, session);
  }

  private Listing listing(List<int[]> solutions, Options options) {
    return new Listing(
        problem,
        problem.head().presented(),
        () -> {
          Iterator<int[]> rest = solutions.iterator();
          return () -> rest.hasNext() ? rest.next() : null;
        },
        options);
  }
}
