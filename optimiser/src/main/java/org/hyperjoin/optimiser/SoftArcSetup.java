package org.hyperjoin.optimiser;

import java.util.BitSet;
import org.hyperjoin.engine.planning.Layers;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.portfolio.Portfolio;
import org.hyperjoin.engine.portfolio.Strategy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.optimiser.search.AndOrBranchAndBound;
import org.hyperjoin.optimiser.search.BranchAndBound;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.optimiser.soft.PairCosts;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Network;

/**
 * Looks for costs on pairs and for small separators, and gives its place to the strategies that can
 * use them.
 */
final class SoftArcSetup extends Strategy {
  private final CostedNetwork costed;
  private final Portfolio portfolio;
  private final Incumbents incumbents;
  private final Run run;

  private SoftArcSetup(CostedNetwork costed, Portfolio portfolio, Incumbents incumbents, Run run) {
    super(1, 1, 0);
    this.costed = costed;
    this.portfolio = portfolio;
    this.incumbents = incumbents;
    this.run = run;
  }

  /** Enters a portfolio, unless there are too few costs or too many pairs. */
  static void enter(CostedNetwork costed, Portfolio portfolio, Incumbents incumbents, Run run) {
    if (costed.costs().size() > 1
        && PairCosts.cells(costed.network()) <= run.policy().work(Tuning.MOST_PAIR_CELLS)) {
      portfolio.add(new SoftArcSetup(costed, portfolio, incumbents, run));
    }
  }

  @Override
  protected Progress advance(long work) {
    double favoured = run.policy().real(Tuning.FAVOURED_SHARE);
    PairCosts pairs = new PairCosts(costed, run.declared(), run.meter());
    if (pairs.pairCount() > 0) {
      portfolio.add(
          new BranchAndBoundStrategy(
              () -> BranchAndBound.of(pairs, incumbents, run),
              2 * pairs.softPairCount() > costed.costs().size() ? favoured : 1,
              0,
              run));
    }
    if (!run.shape(costed.network()).isArithmetic()) {
      Network linked = pairs.linked();
      Layers layers =
          Layers.of(TreePlanning.hasty(linked, new BitSet(), run), linked.sizes(), run.policy());
      boolean fallsApart = layers.topShare() < run.policy().real(Tuning.MOST_TOP_SHARE);
      if (fallsApart || pairs.pairCount() > 0) {
        portfolio.add(
            new AndOrStrategy(
                new AndOrBranchAndBound(pairs, layers.depths(), incumbents, run),
                fallsApart ? 2 * favoured : 1,
                run));
      }
    }
    return Progress.RETIRED;
  }
}
