package org.hyperjoin.answers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.Engines;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values that are in some solution, without compiling them all. The search is kept from
 * one question to the next, with all that it has learned, so a click costs little more than it
 * changes.
 */
public final class LiveValues {

  /** About what one more round of the race multiplies its work by. */
  public static final int GROWTH = 3;

  private @Nullable Network network;
  private @Nullable Prober prober;

  /** All solutions, if they turned out easier to compile than to search. */
  private @Nullable SolutionSet all;

  /** The live values of each declared variable. All are empty if there is no solution. */
  public static Domain[] of(NarrowedProblem problem, Session session) {
    SolutionSet stored = problem.loaded().solutions();
    return stored != null
        ? stored.narrowed(problem.choices()).liveValues(session.run.meter())
        : problem.loaded().liveValues().find(problem, session);
  }

  /** All solutions without the choices, if they are stored or live values were found on them. */
  public static @Nullable SolutionSet compiled(NarrowedProblem problem) {
    SolutionSet stored = problem.loaded().solutions();
    return stored != null ? stored : problem.loaded().liveValues().compiled();
  }

  private synchronized @Nullable SolutionSet compiled() {
    return all;
  }

  private synchronized Domain[] find(NarrowedProblem problem, Session session) {
    if (network == null && all == null) {
      all = session.budgeted(problem.loaded().model()).flatMap(session::carry).orElse(null);
    }
    if (all != null) {
      return all.narrowed(problem.choices()).liveValues(session.run.meter());
    }
    Network whole = network == null ? session.network(problem.loaded().model()) : network;
    network = whole;
    if (Arrays.stream(whole.domains())
                .filter(domain -> domain.size() > session.run.policy().whole(Tuning.LONG_DOMAIN))
                .count()
            > 1
        && prober == null) {
      // A search tries the values of lengths one by one, whereas joins take them as runs.
      all = session.solver.compileWithin(whole, 1).map(SolutionSet::of).orElse(null);
    }
    long allowance =
        session.run.policy().whole(Tuning.PROBING_ADVANTAGE)
            * session.run.policy().work(Tuning.FIRST_ROUND);
    for (int rounds = 1; all == null; rounds++, allowance *= GROWTH) {
      Optional<Domain[]> live =
          Engines.searches(whole, session.run)
              ? search(whole, problem.choices(), allowance, session.run)
              : Optional.empty();
      if (live.isPresent()) {
        return live.get();
      }
      // Parity constraints, for one, defeat search and are easy to join.
      all = session.solver.compileWithin(whole, rounds).map(SolutionSet::of).orElse(null);
    }
    return all.narrowed(problem.choices()).liveValues(session.run.meter());
  }

  private Optional<Domain[]> search(
      Network whole, List<Selection> choices, long allowance, Run run) {
    run.monitor().phase("searching");
    Prober own = prober == null ? new Prober(whole, List.of(), run.fork()) : prober;
    // A search that a limit stops in the middle of propagating cannot go on, and is not kept.
    prober = null;
    own.meter().follow(run.meter());

    Optional<Domain[]> live =
        own.meter()
            .attempt(
                allowance,
                () -> {
                  boolean possible = own.begin() && own.choose(choices);
                  if (possible) {
                    own.prune(run.declared());
                  }
                  Domain[] domains = new Domain[run.declared()];
                  Arrays.setAll(
                      domains, variable -> !possible ? Domain.of() : own.values(variable));
                  return domains;
                });
    prober = own;
    return live;
  }
}
