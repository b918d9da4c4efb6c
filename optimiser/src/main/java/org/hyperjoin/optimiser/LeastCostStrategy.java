package org.hyperjoin.optimiser;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hyperjoin.engine.Rounds;
import org.hyperjoin.engine.Solver;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.portfolio.Portfolio;
import org.hyperjoin.engine.portfolio.Strategy;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.LeastCosts;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * The engine's own race of joins and search, in the algebra of least costs. It suits narrow
 * problems.
 */
final class LeastCostStrategy extends Strategy {
  /**
   * Each try to make tables gets this many times the work of the last, so that little is wasted.
   */
  private static final int TRANSLATION_GROWTH = 4;

  private final CostedNetwork searched;
  private final Supplier<CostedNetwork> asTables;
  private final Portfolio portfolio;
  private final Incumbents incumbents;
  private final Run run;

  /** Whether sums must first be written as tables, so that the network is not the searches'. */
  private final boolean retranslates;

  private @Nullable Rounds<List<LeastCosts.Plan>> rounds;

  /** Whether most factors only price combinations. */
  private boolean isMostlySoft;

  LeastCostStrategy(
      CostedNetwork searched,
      Supplier<CostedNetwork> asTables,
      Portfolio portfolio,
      Incumbents incumbents,
      Run run) {
    super(1, 0, run.policy().real(Tuning.FIRST_ROUND));
    this.searched = searched;
    this.asTables = asTables;
    this.portfolio = portfolio;
    this.incumbents = incumbents;
    this.run = run;
    retranslates = run.shape(searched.network()).isArithmetic();
    charged = retranslates ? run.policy().whole(Tuning.ROUNDS_FOR_TABLES) * allowance : 0;
  }

  static Goal<List<LeastCosts.Plan>> goal(CostedNetwork costed, int wanted) {
    return new Goal<>(
        domains ->
            new LeastCosts(
                costed.network().isPlainlyUnsatisfiable() ? List.of() : costed.costsOver(domains),
                wanted),
        Roles.keepingAll());
  }

  static void offer(Solver.Evaluation<List<LeastCosts.Plan>> best, Incumbents incumbents, Run run) {
    Network solved = new Network(best.domains(), List.of());
    for (LeastCosts.Plan plan : best.value()) {
      incumbents.offer(
          plan.cost(),
          Arrays.copyOf(solved.values(plan.indices(best.domains().length)), run.declared()));
    }
  }

  @Override
  protected boolean isOptional() {
    return true;
  }

  /** The allowance is for making the tables. The rounds have their own. */
  @Override
  protected Progress advance(long work) {
    return (rounds == null ? begin(work) : goOn(rounds)) ? Progress.FINISHED : Progress.NONE;
  }

  private boolean begin(long work) {
    CostedNetwork costed =
        retranslates ? run.meter().attempt(work, asTables).orElse(null) : searched;
    if (costed == null) {
      allowance *= TRANSLATION_GROWTH;
      share = doubtedShare();
      return false;
    }
    if (costed.network().isPlainlyUnsatisfiable()) {
      return true;
    }
    rounds = new Rounds<>(costed.network(), goal(costed, incumbents.wanted()), run);
    if (retranslates && !run.shape(costed.network()).isArithmetic()) {
      SoftArcSetup.enter(costed, portfolio, incumbents, run);
    }
    isMostlySoft =
        2 * costed.costs().stream().filter(addend -> addend.variable() >= run.declared()).count()
            > costed.network().factors().size();
    if (suits(rounds)) {
      share = run.policy().real(Tuning.FAVOURED_SHARE);
      return goOn(rounds);
    }
    share = doubtedShare();
    charged += run.policy().real(rounds.isPromising() ? Tuning.OPTIMIZER_TURN : Tuning.FIRST_ROUND);
    return false;
  }

  /**
   * The share where joins are not promising. Making and planning tables of formulas takes several
   * times as long as its work says. But without costs, their search is a method like any other.
   */
  private double doubtedShare() {
    double doubted = run.policy().real(Tuning.DOUBTED_SHARE);
    return !retranslates
        ? doubted
        : !searched.costs().isEmpty() || rounds == null ? doubted * doubted : 1;
  }

  private boolean suits(Rounds<List<LeastCosts.Plan>> racing) {
    return isMostlySoft
        ? racing.cost() < run.policy().real(Tuning.MOST_SOFT_TUPLES)
        : racing.isPromising();
  }

  private boolean goOn(Rounds<List<LeastCosts.Plan>> racing) {
    long before = racing.joinWork();
    Optional<Solver.Evaluation<List<LeastCosts.Plan>>> best = racing.next();
    charged += (double) Math.max(0, racing.joinWork() - before);
    share = suits(racing) ? Math.max(1, share / 2) : doubtedShare();
    best.ifPresent(found -> offer(found, incumbents, run));
    return best.isPresent();
  }
}
