package org.hyperjoin.engine;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitValue;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.circuit.Projection;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** The engine that a run's settings name, behind the answer to plainly unsatisfiable networks. */
public final class Engines implements Solver {
  private final Run run;

  private final ColumnSolver columns;

  private Engines(Run run) {
    this.run = run;
    columns = new ColumnSolver(run, false);
  }

  public static Solver of(Run run) {
    return new Engines(run);
  }

  private Solver chosen(Network network, boolean fixesOrder) {
    return switch (run.options().engine()) {
      case AUTO ->
          AutoSolver.canSearch(network, fixesOrder, run)
              ? new AutoSolver(run)
              : new JoinSolver(run);
      case CJAS, JAS -> new JoinSolver(run);
      case MAC, BTD -> new SearchSolver(run);
      case GBJ -> new BackjumpSolver(run);
    };
  }

  @Override
  public int @Nullable [] solve(Network network) {
    Optional<int[]> joined = columns.solve(network);
    if (joined.isPresent()) {
      return joined.get().length == 0 ? null : joined.get();
    }
    return network.isPlainlyUnsatisfiable() ? null : chosen(network, false).solve(network);
  }

  @Override
  public <T> Evaluation<T> evaluate(Network network, Goal<T> goal) {
    Algebra<T> plain = goal.algebra().apply(network.domains());
    if (network.isPlainlyUnsatisfiable()) {
      return new Evaluation<>(plain.zero(), network.domains());
    }
    Optional<Evaluation<T>> joined = columns.evaluate(network, goal);
    if (joined.isPresent()) {
      return joined.get();
    }
    Solver engine = chosen(network, plain.fixesOrder());
    if (engine instanceof AutoSolver || !goal.roles().hidesAny()) {
      return engine.evaluate(network, goal);
    }
    // The papers' engines have their own orders, so they compile everything and then project.
    Circuit all = compile(network, new BitSet());
    int[] shown =
        IntStream.range(0, network.domains().length)
            .filter(variable -> !goal.roles().isHidden(variable))
            .toArray();
    return new Evaluation<>(
        CircuitValue.of(
            Projection.of(all, shown, run.meter()),
            goal.algebra().apply(all.domains()),
            run.meter()),
        all.domains());
  }

  @Override
  public void list(Network network, Predicate<int[]> visitor) {
    Optional<Circuit> joined = columns.compile(network, new BitSet());
    if (joined.isPresent()) {
      run.monitor().phase("listing");
      Listings.all(joined.get()).visit(visitor);
    } else if (!network.isPlainlyUnsatisfiable()) {
      chosen(network, true).list(network, visitor);
    }
  }

  @Override
  public Optional<Circuit> compileWithin(Network network, int rounds) {
    return network.isPlainlyUnsatisfiable()
        ? Solver.super.compileWithin(network, rounds)
        : columns
            .compile(network, new BitSet())
            .or(() -> chosen(network, true).compileWithin(network, rounds));
  }

  @Override
  public Optional<SolutionSet> compileDeriving(
      Network network, BitSet hidden, BitSet needed, int rounds) {
    Optional<Circuit> joined = columns.compile(network, hidden);
    if (joined.isPresent()) {
      return joined.map(SolutionSet::of);
    }
    return !network.isPlainlyUnsatisfiable() && chosen(network, true) instanceof AutoSolver engine
        ? engine.compileDeriving(network, hidden, needed, rounds)
        : Solver.super.compileDeriving(network, hidden, needed, rounds);
  }

  /**
   * The value of all solutions, if joining the tables takes less than setting up any other method.
   */
  public static <T> Optional<Evaluation<T>> joinedAtOnce(Network network, Goal<T> goal, Run run) {
    return new ColumnSolver(run, true).evaluate(network, goal);
  }

  /** Whether the default engine is asked for, and can search the network. */
  public static boolean searches(Network network, Run run) {
    return !network.isPlainlyUnsatisfiable()
        && run.isAutomatic()
        && AutoSolver.canSearch(network, false, run);
  }
}
