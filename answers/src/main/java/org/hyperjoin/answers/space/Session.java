package org.hyperjoin.answers.space;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hyperjoin.answers.LiveValues;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.engine.Engines;
import org.hyperjoin.engine.Solver;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.simplification.Simplifier;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.optimiser.Optimiser;
import org.hyperjoin.relational.budget.BudgetedNetwork;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Counts;
import org.hyperjoin.relational.circuit.Ranking;
import org.hyperjoin.relational.circuit.ValueCounts;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/** One question's way through the stages: it translates the problem, and asks the run's engine. */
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

  /** All solutions, unless what is left without the budgets is hard itself. */
  public Optional<SolutionSet> carry(BudgetedNetwork network) {
    return carry(network, run.policy().whole(Tuning.ROUNDS_UNDER_BUDGETS));
  }

  /** The same, where hard means more than some rounds. */
  public Optional<SolutionSet> carry(BudgetedNetwork network, int rounds) {
    return solver
        .compileWithin(network.rest(), rounds)
        .flatMap(
            circuit -> {
              run.monitor().statistic("circuit edges", circuit.edgeCount());
              run.monitor().phase("carrying budgets");
              return briefly(
                  () ->
                      SolutionSet.of(circuit.repeatable(!run.heapMattered()), network.budgets())
                          .prepared(run.meter()));
            });
  }

  /** A pass under budgets, unless it takes so long that search is the better bet. */
  public <T> Optional<T> briefly(Supplier<T> pass) {
    return run.meter().attempt(run.policy().work(Tuning.BUDGET_WORK), pass);
  }

  private Optional<SolutionSet> carry(NarrowedProblem problem) {
    Optional<BudgetedNetwork> budgeted = budgeted(problem.loaded().model());
    return budgeted.isEmpty()
        ? Optional.empty()
        : carry(budgeted.get().assuming(problem.choices()));
  }

  /** The values of one solution, if there is any. */
  public Optional<int[]> solve(NarrowedProblem problem) {
    Model model = problem.loaded().model();
    boolean automatic = run.isAutomatic();
    if (automatic
        && (hasGlobals(model) || !model.notation().search().isEmpty())
        && !model.catalog().isProduct()) {
      return anyOptimum(problem, List.of());
    }
    Optional<SolutionSet> carried = carry(problem);
    if (carried.isPresent()) {
      Optional<Optional<int[]>> first = briefly(() -> carried.get().any(run.meter()));
      if (first.isPresent()) {
        return first.get();
      }
    }
    // A level keeps the optimiser from trying the budgets again.
    return automatic && Translation.suitsBounds(model, run.policy())
        ? anyOptimum(problem, List.of(new Expression.Constant(0)))
        : Optional.ofNullable(solver.solve(network(problem)));
  }

  /** The optimiser has propagators for global constraints, and local search. */
  private Optional<int[]> anyOptimum(NarrowedProblem problem, List<Expression> levels) {
    return OptimiserRun.best(
            problem, new Aim(List.of(), levels, false), 1, (values, bound) -> {}, this)
        .stream()
        .findFirst();
  }

  private static boolean hasGlobals(Model model) {
    for (Constraint constraint : model.constraints()) {
      if (constraint instanceof Constraint.Formula formula && formula.global() != null) {
        return true;
      }
    }
    return false;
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

  /** Unless all are shown, the variables that are not, and the auxiliary ones. */
  public static BitSet hidden(int[] shown, Model head, Network network) {
    BitSet hidden = new BitSet();
    if (shown.length < head.variables().size()) {
      hidden.set(0, network.domains().length);
      for (int variable : shown) {
        hidden.clear(variable);
      }
    }
    return hidden;
  }

  private static BitSet hidden(NarrowedProblem problem, Network network) {
    return hidden(problem.distinguishing(), problem.loaded().head(), network);
  }

  /** The number of distinct combinations of the shown variables. */
  public BigInteger count(NarrowedProblem problem) {
    Optional<SolutionSet> carried = carry(problem);
    if (carried.isPresent()) {
      return projected(carried.get(), problem.distinguishing(), problem.loaded().head())
          .count(run.meter());
    }
    Network network = network(problem);
    return solver.evaluate(network, Goal.count(hidden(problem, network))).value();
  }

  /** The sum of their weights. */
  public Rational weigh(NarrowedProblem problem) {
    Network network = network(problem);
    return new Weights(problem.tally().weights(), problem.shown())
        .of(network, hidden(problem, network), solver);
  }

  /** The problem in a form from which clauses can be written, with the same count. */
  public Network clausify(NarrowedProblem problem) {
    return Simplifier.withShortConstraints(network(problem), run.policy());
  }

  /** All solutions or, if it projects, the distinct combinations of the shown variables. */
  public SolutionSet compile(NarrowedProblem problem, boolean projects) {
    return compile(problem, projects, new BitSet());
  }

  /** The same with some variables that must not be derived, beside those with weights. */
  public SolutionSet compile(NarrowedProblem problem, boolean projects, BitSet needed) {
    Optional<SolutionSet> carried = carry(problem);
    if (carried.isPresent()) {
      return projects
          ? projected(carried.get(), problem.distinguishing(), problem.loaded().head())
          : carried.get();
    }
    Network network = network(problem);
    BitSet hidden = projects ? hidden(problem, network) : new BitSet();
    BitSet kept = problem.weighted();
    kept.or(needed);
    Model head = problem.loaded().head();
    SolutionSet all =
        kept.cardinality() < head.variables().size() && mayDerive(head)
            ? solver.compileDeriving(network, hidden, kept, Integer.MAX_VALUE).orElseThrow()
            : SolutionSet.of(solver.compile(network, hidden));
    run.monitor().statistic("circuit edges", all.unlimited().edgeCount());
    return all.repeatable(!run.heapMattered());
  }

  /** All solutions, unless a configurator would have to wait too long for them. */
  public Optional<SolutionSet> compileSoon(Model model) {
    return budgeted(model)
        .flatMap(this::carry)
        .or(
            () ->
                solver.compileDeriving(
                    network(model),
                    new BitSet(),
                    new BitSet(),
                    run.policy().whole(Tuning.ROUNDS_FOR_A_CONFIGURATOR)));
  }

  /**
   * Prices take passes over a circuit of all variables, and they are what a product is compiled
   * for.
   */
  public static boolean mayDerive(Model head) {
    return head.objective() == null && !head.catalog().isProduct();
  }

  /**
   * How many solutions have each value, where some variables are derived. Their functions may be
   * too large to spell out, as those of a multiplier are, so that takes turns with compiling the
   * problem whole.
   */
  public ValueCounts countByValue(NarrowedProblem problem, Ranking deriving) {
    long allowance = run.policy().work(Tuning.DERIVED_COUNTS_WORK);
    Network network = null;
    for (int rounds = run.policy().whole(Tuning.ROUNDS_FOR_A_CONFIGURATOR);
        ;
        rounds++, allowance *= LiveValues.GROWTH) {
      run.monitor().phase("counting by value");
      Optional<ValueCounts> counts =
          run.meter().attempt(allowance, () -> deriving.byValue(run.meter()));
      if (counts.isPresent()) {
        return counts.get();
      }
      network = network == null ? network(problem) : network;
      Optional<Circuit> whole = solver.compileWithin(network, rounds);
      if (whole.isPresent()) {
        return new Counts(whole.get(), run.meter()).byValue(run.meter());
      }
    }
  }

  /** The distinct combinations of some of a model's variables. */
  public SolutionSet projected(SolutionSet all, int[] shown, Model head) {
    return shown.length == head.variables().size() ? all : all.projected(shown, run.meter());
  }

  /** A session under the same clock, for another model. */
  public Session about(Model head) {
    return over(head.variables().size());
  }

  private Session over(int declared) {
    return new Session(run.over(declared));
  }

  /** Hands the values of each solution to a visitor until it returns false. */
  public void list(NarrowedProblem problem, Predicate<int[]> visitor) {
    Optional<SolutionSet> carried = carry(problem);
    if (carried.isPresent()) {
      run.monitor().phase("listing");
      carried.get().rows(run.meter()).visit(visitor);
    } else {
      solver.list(network(problem), visitor);
    }
  }

  /** The problem as tables over its own variables. */
  public Network tabulate(NarrowedProblem problem) {
    return Translation.tables(problem.model(), run);
  }
}
