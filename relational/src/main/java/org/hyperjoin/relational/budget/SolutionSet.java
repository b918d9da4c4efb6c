package org.hyperjoin.relational.budget;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.circuit.Cheapest;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitValue;
import org.hyperjoin.relational.circuit.Counts;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.hyperjoin.relational.circuit.LeastTotals;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.circuit.Projection;
import org.hyperjoin.relational.circuit.Ranking;
import org.hyperjoin.relational.circuit.Restriction;
import org.hyperjoin.relational.derived.Derivations;
import org.hyperjoin.relational.formula.PriceFormulas;
import org.jspecify.annotations.Nullable;

/**
 * All solutions of a problem: those of a circuit that keep within some budgets. Without budgets
 * each question is a plain pass over the circuit. A set with {@link Derivations} has no budgets. It
 * counts, ranks and lists all variables, but answers other questions only about those in its
 * circuit. Immutable, and safe to share between threads.
 */
public final class SolutionSet {
  private final Circuit circuit;
  private final List<Budget> budgets;
  private final Derivations derivations;
  private @Nullable Paths paths;

  private SolutionSet(Circuit circuit, List<Budget> budgets, Derivations derivations) {
    this.derivations = derivations;
    this.circuit = circuit;
    this.budgets = budgets;
  }

  public static SolutionSet of(Circuit circuit) {
    return deriving(circuit, Derivations.NONE);
  }

  public static SolutionSet deriving(Circuit circuit, Derivations derivations) {
    return new SolutionSet(circuit, List.of(), circuit.isEmpty() ? Derivations.NONE : derivations);
  }

  /** The same solutions, marked as {@link Circuit#isRepeatable} says. */
  public SolutionSet repeatable(boolean is) {
    return new SolutionSet(circuit.repeatable(is), budgets, derivations);
  }

  public Derivations derivations() {
    return derivations;
  }

  /** Budgets that no solution of the circuit can exceed are dropped. */
  public static SolutionSet of(Circuit circuit, List<Budget> budgets) {
    if (budgets.isEmpty() || circuit.isEmpty()) {
      return of(circuit);
    }
    return new SolutionSet(
        circuit,
        budgets.stream()
            .map(budget -> budget.over(circuit.domains()))
            .filter(budget -> binds(budget, circuit))
            .toList(),
        Derivations.NONE);
  }

  private static boolean binds(Budget budget, Circuit circuit) {
    long[] @Nullable [] negated = new long[circuit.domains().length][];
    for (int i = 0; i < budget.scope().length; i++) {
      negated[budget.scope()[i]] =
          Arrays.stream(budget.amounts()[i]).map(amount -> -amount).toArray();
    }
    return -new LeastTotals(circuit, negated, List.of(), Meter.unlimited()).total()
        > budget.limit();
  }

  /** The circuit, which may hold more than the solutions if there are budgets. */
  public Circuit unlimited() {
    return circuit;
  }

  public List<Budget> budgets() {
    return budgets;
  }

  public Domain[] domains() {
    return circuit.domains();
  }

  /**
   * Readies it for questions, which may take far more than the circuit's size in time and memory.
   */
  public SolutionSet prepared(Meter meter) {
    if (!budgets.isEmpty()) {
      paths(meter);
    }
    return this;
  }

  /** The same for questions with {@link PriceFormulas}. */
  public SolutionSet straightened(Meter meter) {
    paths(meter);
    return this;
  }

  private synchronized Paths paths(Meter meter) {
    paths = paths == null ? Linearisation.of(circuit, budgets, meter) : paths;
    return paths;
  }

  /** The solutions that agree with some choices. */
  public SolutionSet narrowed(List<Selection> choices) {
    if (choices.isEmpty()) {
      return this;
    }
    Circuit rest = new Restriction(circuit, choices).circuit();
    return budgets.isEmpty() ? deriving(rest, derivations) : of(rest, budgets);
  }

  public boolean allows(List<Selection> choices, Meter meter) {
    if (!budgets.isEmpty()) {
      return cheapest(new long[0][], choices, meter).total() != EdgeCosts.NONE;
    }
    meter.add(circuit.edgeCount());
    return choices.isEmpty()
        ? !circuit.isEmpty()
        : new Restriction(circuit, choices).isSatisfiable();
  }

  /** Some solution, without the dead ends that the first one in order may lie behind. */
  public Optional<int[]> any(Meter meter) {
    return best(new long[0][], 1, meter).stream().findFirst();
  }

  /** Takes for each variable the cost of each value index, or null if all cost nothing. */
  public Cheapest cheapest(long[] @Nullable [] costs, List<Selection> choices, Meter meter) {
    return cheapest(costs, PriceFormulas.NONE, choices, meter);
  }

  /** The same with further costs that are formulas. */
  public Cheapest cheapest(
      long[] @Nullable [] costs, PriceFormulas formulas, List<Selection> choices, Meter meter) {
    return circuit.isEmpty() || (budgets.isEmpty() && formulas.isEmpty())
        ? new LeastTotals(circuit, costs, choices, meter)
        : new LeastPaths(paths(meter), costs, formulas, choices, meter);
  }

  /** The values of the {@code wanted} cheapest solutions, the cheapest first. */
  public List<int[]> best(long[] @Nullable [] costs, int wanted, Meter meter) {
    return best(costs, PriceFormulas.NONE, List.of(), wanted, 0, meter);
  }

  /**
   * The same with formulas and choices. With a slack they are followed by solutions that cost at
   * most so much more than the last: of each such cost as many as are wanted, or all that there
   * are.
   */
  public List<int[]> best(
      long[] @Nullable [] costs,
      PriceFormulas formulas,
      List<Selection> choices,
      int wanted,
      long slack,
      Meter meter) {
    if (circuit.isEmpty() || (wanted == 1 && slack == 0)) {
      Cheapest cheapest = cheapest(costs, formulas, choices, meter);
      return cheapest.total() == EdgeCosts.NONE ? List.of() : List.of(cheapest.values());
    }
    return new LeastPaths(paths(meter), costs, formulas, choices, meter).best(wanted, slack);
  }

  /** The values of each variable that some solution has. */
  public Domain[] liveValues(Meter meter) {
    if (budgets.isEmpty()) {
      return CircuitValue.liveValues(circuit);
    }
    long[][] totals = cheapest(new long[0][], List.of(), meter).byValue();
    Domain[] live = new Domain[domains().length];
    Arrays.setAll(live, variable -> live(variable, totals[variable]));
    return live;
  }

  /** The values of a variable that have a least cost. */
  public Domain live(int variable, long[] totals) {
    IntArrayList indices = new IntArrayList(2);
    for (int index = 0; index < totals.length; index++) {
      if (totals[index] != EdgeCosts.NONE) {
        Ranges.append(indices, index, index);
      }
    }
    return Domain.ofRanges(domains()[variable].valuesAt(indices.toIntArray()));
  }

  /** With budgets this takes far less memory than a {@link #ranking}. */
  public BigInteger count(Meter meter) {
    return budgets.isEmpty()
        ? new Counts(circuit, meter).total()
        : Histograms.count(paths(meter), meter);
  }

  public Ranking ranking(Meter meter) {
    return budgets.isEmpty()
        ? derivations.ranking(circuit, meter)
        : new Histograms(paths(meter), true, meter);
  }

  /** All solutions, in the order of their ranks. */
  public Listings.Rows rows(Meter meter) {
    if (budgets.isEmpty()) {
      return derivations.restoring(Listings.all(circuit));
    }
    PathCursor cursor = new PathCursor(paths(meter), meter);
    return () -> cursor.next() ? cursor.values() : null;
  }

  /** A circuit of exactly these solutions. With budgets it has a node for each sum that matters. */
  public Circuit spelledOut(Meter meter) {
    return budgets.isEmpty()
        ? circuit
        : new Histograms(paths(meter), false, meter)
            .spelledOut(meter)
            .repeatable(circuit.isRepeatable());
  }

  /** The distinct combinations of some variables. The budgets stay apart if they read no others. */
  public SolutionSet projected(int[] shown, Meter meter) {
    return budgets.stream().allMatch(budget -> Scopes.minus(budget.scope(), shown).length == 0)
        ? of(Projection.of(circuit, shown, meter), budgets)
        : of(Projection.of(spelledOut(meter), shown, meter));
  }
}
