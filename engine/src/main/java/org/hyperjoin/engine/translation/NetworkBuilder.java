package org.hyperjoin.engine.translation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.DiagramPaths;
import org.hyperjoin.relational.network.Binder;
import org.hyperjoin.relational.network.Enclosure;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.jspecify.annotations.Nullable;

/** A network in the making, to which translations add factors and auxiliary variables. */
public final class NetworkBuilder {

  final Meter meter;
  final Policy policy;

  /** Whether auxiliary variables may be made. */
  final boolean splits;

  private final List<Domain> domains;
  private final List<Factor> factors = new ArrayList<>();
  private final Binder binder = new Binder(false);

  /**
   * Flattened diagrams by their code, which renamed copies share. Null for one that is too large.
   */
  private final IdentityHashMap<int[], @Nullable Table> flattened = new IdentityHashMap<>();

  /** The constraint that is being translated. */
  int origin = -1;

  public NetworkBuilder(Domain[] declared, boolean splits, Policy policy, Meter meter) {
    this.policy = policy;
    domains = new ArrayList<>(Arrays.asList(declared));
    this.splits = splits;
    this.meter = meter;
  }

  public Domain domain(int variable) {
    return domains.get(variable);
  }

  /** Whether a lowered term can be seen not to be 0. */
  boolean isNeverZero(Expression term) {
    if (term instanceof Expression.Reference reference) {
      return domain(reference.variable()).indexOf(0) < 0;
    }
    if (!Enclosure.takes(term, this::isNeverZero)) {
      return false;
    }
    try {
      return enclosed(term).isTrue();
    } catch (ArithmeticException overflow) {
      return false;
    }
  }

  long least(LinearForm<Integer> sum) {
    return extreme(sum, false);
  }

  long greatest(LinearForm<Integer> sum) {
    return extreme(sum, true);
  }

  /**
   * Throws an {@link ArithmeticException} unless all partial sums are {@linkplain LinearForm#SAFE
   * safe}.
   */
  private long extreme(LinearForm<Integer> sum, boolean greatest) {
    long extreme = sum.constant();
    double reach = Math.abs((double) extreme);
    for (Map.Entry<Integer, Long> term : sum.weights().entrySet()) {
      Domain domain = domain(term.getKey());
      long part =
          Math.multiplyExact(
              term.getValue(),
              domain.value((term.getValue() > 0) == greatest ? domain.size() - 1 : 0));
      reach += Math.abs((double) part);
      extreme += part;
    }
    if (reach >= (double) LinearForm.SAFE) {
      throw new ArithmeticException("a sum is too large");
    }
    return extreme;
  }

  /** The bounds of a term that {@link Enclosure} takes, over the whole domains. */
  Enclosure enclosed(Expression term) {
    int[] scope = term.variables();
    Enclosure bounds = new Enclosure(term, scope);
    for (int place = 0; place < scope.length; place++) {
      Domain domain = domain(scope[place]);
      bounds.confine(place, domain.value(0), domain.value(domain.size() - 1));
    }
    meter.add(bounds.evaluate());
    return bounds;
  }

  public int auxiliary(Domain domain) {
    domains.add(domain);
    return domains.size() - 1;
  }

  public void add(Factor factor) {
    factors.add(factor);
  }

  /** Adds a table of values. */
  void addValues(int[] scope, Table table) {
    add(binder.bind(table, scope, this::domain, origin));
  }

  /** Adds a table of value indices, on a scope that may repeat a variable. */
  public void addIndices(int[] scope, Table table) {
    boolean repeats = !Arrays.equals(Scopes.columns(scope, scope), Scopes.identity(scope.length));
    addIndices(scope, table, repeats, origin);
  }

  void addIndices(int[] scope, Table table, boolean repeats, int origin) {
    add(
        repeats
            ? binder.bind(
                table, scope, variable -> Domain.range(0, domain(variable).size() - 1), origin)
            : new Factor.Tabular(scope, table, origin));
  }

  /** Adds a relation whose variables are places in the scope. */
  void addDiagram(Diagram diagram, int[] scope) {
    if (diagram.root() == Diagram.TRUE) {
      return;
    }
    if (!flattened.containsKey(diagram.code())) {
      double paths = DiagramPaths.count(diagram);
      boolean flat =
          splits
              ? paths <= Math.max(policy.whole(Tuning.FLAT_PATHS), diagram.code().length / 2)
              : paths * diagram.scope().length <= Limits.EXPANDED_CELLS;
      flattened.put(diagram.code(), flat ? DiagramPaths.of(diagram, diagram.scope()) : null);
    }
    Table table = flattened.get(diagram.code());
    if (table != null) {
      addIndices(Scopes.pick(scope, diagram.scope()), table);
    } else if (splits) {
      addLayers(diagram.renamed(scope));
    } else {
      throw tooLarge();
    }
  }

  /** The diagram of a sum in the order of its scope, whose variables are places in that scope. */
  Diagram diagram(Factor.Linear sum) {
    int[] places = Scopes.identity(sum.scope().length);
    Domain[] own = Arrays.stream(sum.scope()).mapToObj(this::domain).toArray(Domain[]::new);
    return new TableViews(own, meter)
        .diagram(
            new Factor.Linear(places, sum.coefficients(), sum.low(), sum.high(), origin), places);
  }

  LimitException tooLarge() {
    return new LimitException(
        "constraint number "
            + (origin + 1)
            + " is too large to become a table; the commands that solve can split or propagate it");
  }

  /** Adds a table for each level, between auxiliary variables that hold the node reached there. */
  public void addLayers(Diagram diagram) {
    Map<Integer, Integer> layer = Map.of(diagram.root(), 0);
    int above = auxiliary(Domain.range(0, 0));
    for (int column = 0; column < diagram.scope().length; column++) {
      Map<Integer, Integer> next = new LinkedHashMap<>();
      TableBuilder moves = new TableBuilder(3);
      for (Map.Entry<Integer, Integer> state : layer.entrySet()) {
        int node = state.getKey();
        if (node >= 0 && diagram.column(node) == column) {
          diagram
              .edges(node)
              .forEach(
                  (child, values) ->
                      moves.add(
                          state.getValue(),
                          moves.cell(values.toIntArray()),
                          next.computeIfAbsent(child, fresh -> next.size())));
        } else {
          moves.add(state.getValue(), Table.ANY, next.computeIfAbsent(node, fresh -> next.size()));
        }
      }
      meter.add(moves.rows());
      int below = auxiliary(Domain.range(0, next.size() - 1));
      addIndices(new int[] {above, diagram.scope()[column], below}, moves.build(true));
      above = below;
      layer = next;
    }
  }

  public Network build() {
    return new Network(domains.toArray(new Domain[0]), factors);
  }
}
