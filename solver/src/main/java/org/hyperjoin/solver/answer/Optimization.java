package org.hyperjoin.solver.answer;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitValue;
import org.hyperjoin.relational.circuit.LeastTotals;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.ExactCosts;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.Prices;
import org.hyperjoin.solver.engine.Optimizer;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.run.Settings;
import org.hyperjoin.solver.search.costs.Incumbents;
import org.hyperjoin.solver.translation.Translation;

/**
 * Finds the best solutions: on a stored circuit if there is one, and otherwise by the {@link
 * Optimizer}. Costs on single variables fit any circuit of the problem. Costs on combinations
 * become auxiliary variables, so the circuit is compiled once more with them.
 */
public final class Optimization {
  private final NarrowedProblem problem;
  private final Aim aim;
  private final Session session;
  private final Costs costs;

  private Optimization(NarrowedProblem problem, Aim aim, Session session) {
    this.problem = problem;
    this.aim = aim;
    this.session = session;
    costs = Costs.sum(aim.lists());
  }

  /**
   * The values of the {@code wanted} best solutions, the best first. The listener hears each better
   * one on the way, with a cost that none can beat.
   */
  public static List<int[]> best(
      NarrowedProblem problem,
      Aim aim,
      int wanted,
      BiConsumer<int[], BigDecimal> listener,
      Session session) {
    Optimization optimization = new Optimization(problem, aim, session);
    boolean fitsCircuit = aim.levels().isEmpty() && wanted == 1;
    if (fitsCircuit && problem.loaded().circuit() != null) {
      return optimization.onCircuit();
    }
    try {
      return optimization.search(wanted, listener);
    } catch (ArithmeticException tooLarge) {
      if (fitsCircuit) {
        return optimization.onCircuit();
      }
      throw Scaling.tooLarge();
    }
  }

  private List<int[]> search(int wanted, BiConsumer<int[], BigDecimal> listener) {
    boolean automatic = session.run.settings().engine() == Settings.EngineKind.AUTO;
    Scaling first = translate(automatic);
    boolean capped = costs.ceiling() != null && !aim.maximize() && aim.levels().isEmpty();
    Incumbents incumbents =
        new Incumbents(
            wanted,
            capped ? first.below(requireNonNull(costs.ceiling())) : Incumbents.UNLIMITED,
            (best, bound) -> listener.accept(best.values(), first.unscaled(bound)));
    Optimizer.minimize(
        forBounds -> forBounds == automatic ? first.costed : first.alike(translate(forBounds)),
        incumbents,
        session.run);
    return incumbents.best().stream().map(Incumbents.Found::values).toList();
  }

  /** The choices narrow the domains before anything else is done. */
  private Scaling translate(boolean forBounds) {
    session.run.progress().phase("translating");
    Domain[] domains = problem.loaded().head().domains().clone();
    for (Selection choice : problem.choices()) {
      domains[choice.variable()] =
          Domain.ofRanges(Ranges.intersect(domains[choice.variable()].ranges(), choice.values()));
    }
    Translation.Aimed aimed = Translation.of(hard(), domains, aim.levels(), forBounds, session.run);
    if (aimed.network().isPlainlyUnsatisfiable()) {
      return new Scaling(
          aimed.network(), new Prices(BigDecimal.ZERO, Map.of()), null, List.of(), false);
    }
    Translation.Priced priced = priced(aimed.network());
    return new Scaling(
        priced.network(), priced.pricing(), costs.ceiling(), aimed.levels(), aim.maximize());
  }

  /**
   * The model without the bound on its own costs. The least total can be compared with that
   * afterwards, which is far cheaper than bounding all totals.
   */
  private Model hard() {
    Model model = problem.loaded().model();
    boolean own = model.objective() instanceof Objective.Sum sum && sum.costs().equals(costs);
    return own
        ? model.withConstraints(
            model.constraints().stream()
                .filter(constraint -> !(constraint instanceof Constraint.CostBound))
                .toList())
        : model;
  }

  /** Among several lists, the ceiling of each bounds that list alone. */
  private static List<Costs> bounded(List<Costs> lists) {
    return lists.size() == 1
        ? List.of()
        : lists.stream().filter(list -> list.ceiling() != null).toList();
  }

  private Translation.Priced priced(Network base) {
    return priced(base, aim.lists(), aim.maximize() || !aim.levels().isEmpty(), session.run);
  }

  /**
   * Extends a network so that it carries the sum of some price lists, and with {@code boundsSum}
   * its ceiling.
   */
  public static Translation.Priced priced(
      Network base, List<Costs> lists, boolean boundsSum, Run run) {
    Network network = base;
    for (Costs list : bounded(lists)) {
      network = Translation.price(network, list, true, run).network();
    }
    return Translation.price(network, Costs.sum(lists), boundsSum, run);
  }

  private List<int[]> onCircuit() {
    LoadedProblem.Priced priced =
        problem.loaded().priced(aim.lists(), aim.maximize(), this::compile);
    Circuit circuit = problem.narrow(priced.circuit());
    if (circuit.isEmpty()) {
      return List.of();
    }
    session.run.progress().phase("optimizing");
    int[] best;
    try {
      CostedNetwork costed =
          new Scaling(
                  new Network(priced.declared(), List.of()),
                  priced.prices(),
                  costs.ceiling(),
                  List.of(),
                  aim.maximize())
              .costed;
      best =
          new LeastTotals(
                  circuit, costed.amountsOver(circuit.domains()), List.of(), session.run.meter())
              .values();
    } catch (ArithmeticException tooLarge) {
      best = exactly(circuit, priced);
    }
    return costs.ceiling() != null && priced.total(best).compareTo(costs.ceiling()) >= 0
        ? List.of()
        : List.of(best);
  }

  private int[] exactly(Circuit circuit, LoadedProblem.Priced priced) {
    Domain[] live = circuit.domains();
    ExactCosts algebra =
        new ExactCosts(
            priced.prices().amounts().keySet(),
            (variable, index) -> {
              BigDecimal amount = priced.amount(variable, live[variable].value(index));
              return aim.maximize() ? amount.negate() : amount;
            });
    return new Network(live, List.of())
        .values(
            CircuitValue.of(circuit, algebra, session.run.meter())
                .orElseThrow()
                .plan()
                .indices(live.length));
  }

  private LoadedProblem.Priced compile() {
    Circuit circuit = problem.loaded().circuit();
    if (circuit != null && bounded(aim.lists()).isEmpty()) {
      Network bare = new Network(problem.loaded().head().domains(), List.of());
      Translation.Priced unary = priced(bare);
      if (unary.network().factors().isEmpty()) {
        return new LoadedProblem.Priced(aim.lists(), circuit, unary.pricing(), bare.domains());
      }
    }
    Translation.Priced priced = priced(session.network(hard()));
    return new LoadedProblem.Priced(
        aim.lists(),
        session.solver.compile(priced.network(), new BitSet()),
        priced.pricing(),
        priced.network().domains());
  }
}
