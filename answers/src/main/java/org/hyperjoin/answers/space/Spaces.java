package org.hyperjoin.answers.space;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.hyperjoin.answers.price.PricedNetwork;
import org.hyperjoin.engine.Engines;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * The one place that chooses between a circuit and search, and the one cache of both. A question
 * gets the first of these that serves its {@link Need} within its {@link Patience}:
 *
 * <ol>
 *   <li>a circuit that is at hand;
 *   <li>a circuit without the longest sums, which ride on it as budgets;
 *   <li>a circuit of all constraints, which may leave out variables that it can derive;
 *   <li>search.
 * </ol>
 *
 * <p>Of equal solutions, a circuit may give another than a search does. So a circuit is kept for
 * later questions only if the user has asked for that, or if it was made to test values. Safe to
 * share between threads.
 */
public final class Spaces {
  /** About what one more round of the race multiplies its work by. */
  public static final int ROUND_GROWTH = 3;

  /** The tries with prices that are remembered: two lists, each to be least and greatest. */
  private static final int MOST_PRICED = 4;

  /**
   * A try to compile.
   *
   * @param methods the options that shape a circuit
   * @param space null if it has failed
   */
  private record Attempt(
      List<Object> methods, Need need, Patience patience, @Nullable CircuitSpace space) {}

  private final SearchedSpace searched = new SearchedSpace();
  private final List<Attempt> attempts = new CopyOnWriteArrayList<>();

  /** Is held while compiling, so that no circuit is made twice. */
  private final ReentrantLock compiling = new ReentrantLock();

  /** The choices under which all circuits are compiled and kept, or null if none is to be. */
  private final @Nullable List<Selection> keptUnder;

  /** The work of the questions that have done without a circuit, and the meter of the last. */
  private long workWithout;

  private @Nullable Meter lastWithout;

  Spaces(@Nullable List<Selection> keptUnder) {
    this.keptUnder = keptUnder;
  }

  /** For the circuit of a compiled file. */
  static Spaces holding(SolutionSet all) {
    Spaces spaces = new Spaces(List.of());
    spaces.attempts.add(
        new Attempt(
            methods(Options.defaults()),
            Need.LISTING,
            Patience.NONE,
            new CircuitSpace(all, new CircuitSpace.Origin(List.of(), null, null, false, true))));
    return spaces;
  }

  boolean keeps() {
    return keptUnder != null;
  }

  /** Whether all solutions are at hand. */
  boolean hasListing() {
    return attempts.stream()
        .anyMatch(
            attempt ->
                attempt.space() != null
                    && attempt.space().origin.isCanonical()
                    && attempt.space().origin.prices() == null);
  }

  /** The same circuits, in a cache that nothing else has used. */
  Spaces copy() {
    Spaces copy = new Spaces(keptUnder);
    copy.attempts.addAll(attempts);
    return copy;
  }

  /** The space for a problem. */
  public static SolutionSpace of(
      NarrowedProblem problem, Need need, Patience patience, Session session) {
    Spaces spaces = problem.loaded().spaces();
    CircuitSpace found = spaces.atHand(problem, need, session);
    if (found != null) {
      return found;
    }
    if (need.use() == Need.Use.SOLVING
        && SearchedSpace.suitsOptimiser(problem.loaded().model(), session.run)) {
      return spaces.searched;
    }
    if (spaces.sharesCircuit(need, patience)) {
      found = spaces.compileToKeep(problem, need, patience, session);
      // A listing must have a circuit, even if the shared one derives a chosen variable.
      if (need.use() != Need.Use.LISTING) {
        return found != null ? found : spaces.searched;
      }
    } else if (spaces.keeps()
        && (need.use() == Need.Use.OPTIMISING
            || (need.use() == Need.Use.COUNTING && !need.projects(problem)))) {
      found = spaces.compileIfItPays(problem, need, session);
    }
    if (found == null && !patience.isNone()) {
      found = new SpaceCompiler(problem, need, session).compile(patience).orElse(null);
    }
    return found != null ? found : spaces.searched;
  }

  /**
   * Whether a circuit for a need is made without the question's own choices, to serve later ones
   * too.
   */
  private boolean sharesCircuit(Need need, Patience patience) {
    return switch (need.use()) {
      case PROBING -> true;
      case CLICKING -> keeps();
      case LISTING -> keeps() && patience.whole() == Patience.UNLIMITED && !hasListing();
      case COUNTING, SOLVING, OPTIMISING -> false;
    };
  }

  /** A circuit, however long it takes. */
  public static CircuitSpace compiled(NarrowedProblem problem, Need need, Session session) {
    return (CircuitSpace) of(problem, need, Patience.unlimited(session), session);
  }

  /** A problem whose further questions are answered from a circuit that has been made for it. */
  public static NarrowedProblem keeping(
      NarrowedProblem problem, CircuitSpace space, Session session) {
    if (problem.loaded().spaces().attempts.stream()
        .anyMatch(attempt -> space.equals(attempt.space()))) {
      return problem;
    }
    Spaces spaces = new Spaces(problem.choices());
    spaces.attempts.add(
        new Attempt(methods(session.run.options()), Need.LISTING, Patience.NONE, space));
    return new NarrowedProblem(problem.loaded().with(spaces), problem.choices(), problem.tally());
  }

  /** Search, for one who cannot wait to hear whether there is a circuit. */
  public static SearchedSpace searched(NarrowedProblem problem) {
    return problem.loaded().spaces().searched;
  }

  /**
   * For a question that takes a pass for each variable: a circuit that is at hand, unless search is
   * quicker.
   */
  public static SolutionSpace forManyPasses(NarrowedProblem problem, Session session) {
    SolutionSpace space = of(problem, Need.PROBING, Patience.NONE, session);
    return space instanceof CircuitSpace circuit
            && circuit.set.budgets().isEmpty()
            && (long) circuit.set.domains().length * circuit.set.unlimited().edgeCount()
                >= session.run.policy().work(Tuning.IMPLICATION_WORK)
            && Engines.searches(searched(problem).network(problem.loaded(), session), session.run)
        ? searched(problem)
        : space;
  }

  /**
   * The options that name methods. Whoever sets them wants those to run, and no other's circuit.
   */
  private static List<Object> methods(Options options) {
    return options.engine() == Engine.AUTO && options.decomposition().isEmpty()
        ? List.of()
        : List.of(
            options.engine(),
            options.compression(),
            options.propagation(),
            options.schedule(),
            options.heuristic(),
            options.decomposition());
  }

  private @Nullable CircuitSpace atHand(NarrowedProblem problem, Need need, Session session) {
    if (attempts.isEmpty() || (!keeps() && need.use() != Need.Use.PROBING)) {
      return null;
    }
    List<Object> methods = methods(session.run.options());
    CircuitSpace unpriced = null;
    for (Attempt attempt : attempts) {
      CircuitSpace space = attempt.methods().equals(methods) ? attempt.space() : null;
      // Projecting a circuit may take far longer than a count that hides the variables from the
      // start.
      boolean isDetour =
          need.use() == Need.Use.COUNTING
              && need.projects(problem)
              && attempt.need().use() != Need.Use.LISTING;
      if (space != null && !isDetour && space.serves(problem, need)) {
        return space;
      }
      if (space != null
          && unpriced == null
          && !need.prices().isEmpty()
          && space.serves(problem, Need.PROBING)) {
        unpriced = space;
      }
    }
    return unpriced == null ? null : withPrices(unpriced, problem, need, session);
  }

  /** Prices on single variables fit any circuit. */
  private @Nullable CircuitSpace withPrices(
      CircuitSpace unpriced, NarrowedProblem problem, Need need, Session session) {
    Network bare = new Network(problem.loaded().head().domains(), List.of());
    if (bare.isPlainlyUnsatisfiable()) {
      return null;
    }
    PricedNetwork priced =
        PricedNetwork.of(bare, need.prices(), need.boundsSum(), session.run.fork());
    CircuitSpace space =
        !priced.addsNothingTo(bare)
            ? null
            : SpaceCompiler.withPrices(
                    unpriced.set, unpriced.origin.with(priced, need.boundsSum()), session)
                .orElse(null);
    if (space != null) {
      remember(new Attempt(methods(session.run.options()), need, Patience.NONE, space));
    }
    return space;
  }

  /**
   * Compiles without the problem's own choices and projection, and narrows that. It waits for
   * another thread that is at it.
   */
  private @Nullable CircuitSpace compileToKeep(
      NarrowedProblem problem, Need need, Patience patience, Session session) {
    if (patience.isNone()
        || (patience.whole() == 0 && !Translation.hasSums(problem.loaded().model()))) {
      return null;
    }
    try {
      if (!compiling.tryLock(session.run.meter().nanosLeft(), TimeUnit.NANOSECONDS)) {
        throw LimitException.outOfTime();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    }
    try {
      CircuitSpace found = atHand(problem, need, session);
      Patience further = patience.beyond(failed(need, session));
      if (found != null || further.isNone()) {
        return found;
      }
      List<Selection> choices =
          keptUnder != null && problem.choices().containsAll(keptUnder) ? keptUnder : List.of();
      NarrowedProblem whole =
          new NarrowedProblem(
              problem.loaded(), choices, problem.loaded().head().tally().showing(null));
      CircuitSpace space = new SpaceCompiler(whole, need, session).compile(further).orElse(null);
      remember(new Attempt(methods(session.run.options()), need, further, space));
      return space != null && space.serves(problem, need) ? space : null;
    } finally {
      compiling.unlock();
    }
  }

  /**
   * One question is answered sooner without a circuit, but more are likely to follow a second. From
   * then on a circuit gets about as much work as the questions have taken without it.
   */
  private @Nullable CircuitSpace compileIfItPays(
      NarrowedProblem problem, Need need, Session session) {
    if (!compiling.tryLock()) {
      return null;
    }
    try {
      Meter meter = session.run.meter();
      Policy policy = session.run.policy();
      boolean hasCircuit = attempts.stream().anyMatch(attempt -> attempt.space() != null);
      boolean isFirst = lastWithout == null;
      workWithout += lastWithout == null ? 0 : lastWithout.sharedWork();
      lastWithout = meter;
      if (isFirst && !hasCircuit) {
        return null;
      }
      int earned =
          (int)
              (StrictMath.log(1 + Math.max(0, workWithout) / policy.real(Tuning.FIRST_ROUND))
                  / StrictMath.log(ROUND_GROWTH));
      int rounds =
          Math.max(
              earned,
              policy.whole(
                  hasCircuit ? Tuning.ROUNDS_FOR_A_CONFIGURATOR : Tuning.ROUNDS_FOR_A_TRY));
      return compileOrGiveUp(problem, need, Patience.of(rounds, session), session);
    } finally {
      compiling.unlock();
    }
  }

  /** A try that meets a limit has failed too, or else every question would end in it. */
  private @Nullable CircuitSpace compileOrGiveUp(
      NarrowedProblem problem, Need need, Patience patience, Session session) {
    long before = session.run.meter().totalWork();
    try {
      return compileToKeep(problem, need, patience, session);
    } catch (LimitException | OutOfMemoryError limit) {
      remember(new Attempt(methods(session.run.options()), need, patience, null));
      return null;
    } finally {
      workWithout -= session.run.meter().totalWork() - before;
    }
  }

  /** The most patience with which such a need has not been met. */
  private Patience failed(Need need, Session session) {
    Patience most = Patience.NONE;
    for (Attempt attempt : attempts) {
      if (attempt.methods().equals(methods(session.run.options())) && attempt.need().equals(need)) {
        most = most.atLeast(attempt.patience());
      }
    }
    return most;
  }

  /**
   * Only the latest tries with prices stay, so that memory does not grow with the number of
   * questions.
   */
  private synchronized void remember(Attempt attempt) {
    CircuitSpace space = attempt.space();
    if (space != null
        && space.origin.prices() != null
        && space.origin.isCanonical()
        && !Need.hasCeiling(attempt.need().prices())
        && !hasListing()) {
      attempts.add(
          new Attempt(
              attempt.methods(),
              Need.clicking(List.of()),
              Patience.NONE,
              new CircuitSpace(space.set, space.origin.with(null, false))));
    }
    attempts.add(attempt);
    List<Attempt> priced =
        attempts.stream().filter(other -> !other.need().prices().isEmpty()).toList();
    if (priced.size() > MOST_PRICED) {
      attempts.remove(priced.get(0));
    }
  }
}
