package org.hyperjoin.answers.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hyperjoin.engine.Engines;
import org.hyperjoin.engine.Solver;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.optimiser.Optimiser;
import org.hyperjoin.relational.budget.BudgetedNetwork;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/** One question at work: its run, its engine, and the translation of its problem. */
public final class Session {
  public final Run run;
  public final Solver solver;

  public Session(Run run) {
    this.run = run;
    solver = Engines.of(run);
  }

  /** The network of a model, without any choices. */
  public Network network(Model model) {
    run.monitor().phase("translating");
    report(model);
    return Translation.of(model, run.policy(), run.meter());
  }

  private void report(Model model) {
    run.monitor().statistic("variables", model.variables().size());
    run.monitor().statistic("constraints", model.constraints().size());
  }

  public Network network(NarrowedProblem problem) {
    return network(problem.loaded().model()).assuming(problem.choices());
  }

  /** The model with its longest sums apart, if the default engine is to carry some. */
  public Optional<BudgetedNetwork> budgeted(Model model) {
    if (!run.isAutomatic() || run.given() != null) {
      return Optional.empty();
    }
    run.monitor().phase("translating");
    Optional<BudgetedNetwork> budgeted = Translation.carrying(model, run);
    if (budgeted.isPresent()) {
      report(model);
      run.monitor().statistic("budgets", budgeted.get().budgets().size());
    }
    return budgeted;
  }

  /** A pass under budgets, unless it takes so long that search is the better bet. */
  public <T> Optional<T> briefly(Supplier<T> pass) {
    return run.meter().attempt(run.policy().work(Tuning.BUDGET_WORK), pass);
  }

  /**
   * Tells whether a network has a solution with some choices, by one search that keeps what it
   * learns.
   */
  public Predicate<List<Selection>> oracle(Network network) {
    if (network.isPlainlyUnsatisfiable()) {
      return choices -> false;
    }
    Prober prober = new Prober(network, List.of(), run);
    return choices -> prober.begin() && prober.choose(choices);
  }

  /**
   * Whether a network has a solution. With sums it is searched on bounds, whose failures teach
   * more.
   */
  public boolean isSatisfiable(Network whole) {
    if (whole.isPlainlyUnsatisfiable()) {
      return false;
    }
    // Explanations ask about a few factors of a large network, many times over.
    int[] used = whole.constrained();
    int declared = (int) Arrays.stream(used).filter(variable -> variable < run.declared()).count();
    return run.given() != null ? hasSolution(whole) : over(declared).hasSolution(whole.on(used));
  }

  private boolean hasSolution(Network network) {
    if (!run.isAutomatic()
        || network.factors().stream().noneMatch(Factor.Linear.class::isInstance)) {
      return solver.solve(network) != null;
    }
    return !network.isPlainlyUnsatisfiable() && Optimiser.isSatisfiable(network, run);
  }

  /** A session under the same clock, for another model. */
  public Session about(Model head) {
    return over(head.variables().size());
  }

  private Session over(int declared) {
    return new Session(run.over(declared));
  }
}
