package org.hyperjoin.answers.space;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.engine.Engines;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Solutions that are not compiled, so that each question runs an engine. The searches that test
 * values are kept with all that they have learned, and a click costs little more than it changes.
 */
public final class SearchedSpace implements SolutionSpace {
  /**
   * The searches that no question is using. There are as many as there have been questions at once.
   */
  private final Deque<Prober> idle = new ConcurrentLinkedDeque<>();

  private volatile @Nullable Network network;

  SearchedSpace() {}

  /** The problem's network without any choices. It is kept. */
  public Network network(LoadedProblem problem, Session session) {
    Network known = network;
    if (known == null) {
      known = session.network(problem.model());
      network = known;
    }
    return known;
  }

  /**
   * Lends a search on the {@link #network}, which must not be plainly unsatisfiable. One that a
   * limit stops in the middle of propagating cannot go on, and is not taken back.
   */
  public <T> T probing(LoadedProblem problem, Session session, Function<Prober, T> question) {
    Prober prober = idle.pollFirst();
    prober =
        prober != null
            ? prober
            : new Prober(network(problem, session), List.of(), session.run.fork());
    prober.meter().follow(session.run.meter());
    T answer = question.apply(prober);
    idle.addFirst(prober);
    return answer;
  }

  @Override
  public Predicate<List<Selection>> oracle(NarrowedProblem problem, Session session) {
    return further ->
        !network(problem.loaded(), session).isPlainlyUnsatisfiable()
            && probing(
                problem.loaded(),
                session,
                prober ->
                    prober.begin()
                        && prober.choose(
                            Stream.concat(problem.choices().stream(), further.stream()).toList()));
  }

  /**
   * Probing takes turns with compiling, since parity constraints, for one, defeat search and are
   * easy to join.
   */
  @Override
  public Domain[] liveValues(NarrowedProblem problem, Session session) {
    Policy policy = session.run.policy();
    Network whole = network(problem.loaded(), session);
    // A search tries the values of lengths one by one, whereas joins take them as runs.
    boolean hasLengths =
        Arrays.stream(whole.domains())
                .filter(domain -> domain.size() > policy.whole(Tuning.LONG_DOMAIN))
                .count()
            > 1;
    long allowance = policy.whole(Tuning.PROBING_ADVANTAGE) * policy.work(Tuning.FIRST_ROUND);
    for (int rounds = hasLengths ? 1 : 0; ; rounds++, allowance *= Spaces.ROUND_GROWTH) {
      if (Spaces.of(problem, Need.PROBING, new Patience(0, rounds), session)
          instanceof CircuitSpace compiled) {
        return compiled.liveValues(problem, session);
      }
      Optional<Domain[]> live =
          Engines.searches(whole, session.run)
              ? probe(problem, allowance, session)
              : Optional.empty();
      if (live.isPresent()) {
        return live.get();
      }
    }
  }

  private Optional<Domain[]> probe(NarrowedProblem problem, long allowance, Session session) {
    session.run.monitor().phase("searching");
    return probing(
        problem.loaded(),
        session,
        prober ->
            prober
                .meter()
                .attempt(
                    allowance,
                    () -> {
                      Domain[] live = new Domain[session.run.declared()];
                      boolean isPossible = prober.begin() && prober.choose(problem.choices());
                      if (isPossible) {
                        prober.prune(live.length);
                      }
                      Arrays.setAll(
                          live, variable -> isPossible ? prober.values(variable) : Domain.of());
                      return live;
                    }));
  }

  /**
   * Whether one solution is a task for the optimiser, which has propagators for global constraints,
   * and local search.
   */
  static boolean suitsOptimiser(Model model, Run run) {
    boolean suits = !model.notation().search().isEmpty();
    for (Constraint constraint : model.constraints()) {
      suits |= constraint instanceof Constraint.Formula formula && formula.global() != null;
    }
    return suits && run.isAutomatic();
  }

  @Override
  public Optional<int[]> any(NarrowedProblem problem, Session session) {
    return suitsOptimiser(problem.loaded().model(), session.run)
        ? anyOptimum(problem, true, session)
        : anyWithoutBudgets(problem, session);
  }

  /** For a problem whose budgets, if it has any, have been tried in vain. */
  static Optional<int[]> anyWithoutBudgets(NarrowedProblem problem, Session session) {
    return session.run.isAutomatic()
            && Translation.suitsBounds(problem.loaded().model(), session.run.policy())
        ? anyOptimum(problem, false, session)
        : Optional.ofNullable(session.solver.solve(session.network(problem)));
  }

  private static Optional<int[]> anyOptimum(
      NarrowedProblem problem, boolean triesBudgets, Session session) {
    return OptimiserRun.best(
            problem,
            new Aim(List.of(), List.of(), false),
            1,
            (values, bound) -> {},
            triesBudgets,
            session)
        .stream()
        .findFirst();
  }

  @Override
  public List<int[]> best(
      NarrowedProblem problem,
      Aim aim,
      int wanted,
      BiConsumer<int[], BigDecimal> listener,
      Session session) {
    return OptimiserRun.best(problem, aim, wanted, listener, true, session);
  }

  @Override
  public BigInteger count(NarrowedProblem problem, Session session) {
    Network whole = session.network(problem);
    return session.solver.evaluate(whole, Goal.count(problem.hidden(whole))).value();
  }

  @Override
  public Rational weigh(NarrowedProblem problem, Session session) {
    Network whole = session.network(problem);
    return new Weights(problem.tally().weights(), problem.shown())
        .of(whole, problem.hidden(whole), session.solver);
  }

  @Override
  public void list(NarrowedProblem problem, Predicate<int[]> visitor, Session session) {
    session.solver.list(session.network(problem), visitor);
  }
}
