package org.hyperjoin.solver.answer;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Predicate;
import org.hyperjoin.model.Model;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.diagram.Counting;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.engine.Engines;
import org.hyperjoin.solver.engine.Solver;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.translation.Translation;

/** One question's way through the stages: it translates the problem, and asks the run's engine. */
public final class Session {
  final Run run;
  final Solver solver;

  public Session(Run run) {
    this.run = run;
    solver = Engines.of(run);
  }

  /** The network of a model, without any choices. */
  Network network(Model model) {
    run.progress().phase("translating");
    run.progress().report("variables", model.variables().size());
    run.progress().report("constraints", model.constraints().size());
    return Translation.of(model, run.budgets().formula(), run.meter());
  }

  Network network(NarrowedProblem problem) {
    return network(problem.loaded().model()).assuming(problem.choices());
  }

  /** The values of one solution, if there is any. */
  public Optional<int[]> solve(NarrowedProblem problem) {
    return Optional.ofNullable(solver.solve(network(problem)));
  }

  public BigInteger count(NarrowedProblem problem) {
    return solver.evaluate(network(problem), new Counting()).value();
  }

  public Circuit compile(NarrowedProblem problem) {
    Circuit circuit = solver.compile(network(problem));
    run.progress().report("circuit edges", circuit.edgeCount());
    return circuit.repeatable(!run.heapMattered().get());
  }

  /** Hands the values of each solution to a visitor until it returns false. */
  public void list(NarrowedProblem problem, Predicate<int[]> visitor) {
    solver.list(network(problem), visitor);
  }

  /** The problem as tables over its own variables. */
  public Network tabulate(NarrowedProblem problem) {
    return Translation.tables(problem.model(), run.meter());
  }

  public Compressed compress(NarrowedProblem problem, Compressor.Scheme scheme) {
    run.progress().phase("compressing");
    return Compressor.compress(tabulate(problem), scheme, run);
  }
}
