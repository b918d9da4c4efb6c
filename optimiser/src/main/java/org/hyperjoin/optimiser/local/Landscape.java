package org.hyperjoin.optimiser.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.global.AllDifferent;
import org.hyperjoin.model.global.Index;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.optimiser.local.graph.Decision;
import org.hyperjoin.optimiser.local.graph.Graph;
import org.hyperjoin.optimiser.local.graph.Node;
import org.hyperjoin.optimiser.local.graph.Nodes;
import org.hyperjoin.optimiser.local.graph.Operation.Kind;

/**
 * A model as local search sees it: decisions, the variables that follow from them, the violations,
 * and the term that is to be least. With no violation, the values are a solution.
 */
final class Landscape {
  /** A table of so few rows is scanned, which also tells how far the nearest row is. */
  private static final int FEW_ROWS = 16;

  final Graph graph;
  final Node objective;

  /** Lists of decisions that must all differ. No decision is in two. */
  final List<Decision[]> distinct = new ArrayList<>();

  private final Domain[] domains;
  private final Node[] variables;
  private final Nodes nodes;
  private final TermNodes terms;
  private final Grids grids;
  private final BitSet listed = new BitSet();

  /** For each decision, its variable. */
  private final IntArrayList decided = new IntArrayList();

  /** Throws an {@link ArithmeticException} for a model with terms that it cannot compute. */
  Landscape(DecisionModel model, Meter meter) {
    Rules rules = model.rules;
    graph = new Graph(meter);
    nodes = new Nodes(graph);
    domains = rules.domains;
    grids = model.grids;
    variables = new Node[domains.length + rules.entries.size()];
    terms = new TermNodes(nodes, variable -> variables[variable]);
    for (Dependencies.Definition definition : model.dependencies.definitions) {
      variables[definition.variable()] = node(definition.variable(), definition.way());
    }
    for (int rule = 0; rule < rules.all.size(); rule++) {
      if (!model.dependencies.replaced.get(rule)) {
        graph.require(violation(rules.all.get(rule)));
      }
    }
    objective = terms.value(model.objective);
  }

  /** The values of the model's variables. */
  int[] values() {
    int[] values = new int[domains.length];
    Arrays.setAll(values, variable -> (int) variables[variable].value());
    return values;
  }

  /** Gives the decisions their values in a solution. */
  void moveTo(int[] solution) {
    for (Decision decision : graph.decisions()) {
      graph.set(decision, solution[decided.getInt(decision.number)]);
    }
    graph.settle();
    graph.keep();
  }

  private Node node(int variable, Dependencies.Way way) {
    Expression own = new Expression.Reference(variable);
    if (way instanceof Dependencies.Picked picked) {
      return entry(picked.entry());
    } else if (way instanceof Dependencies.Solved solved) {
      return nodes.within(
          terms.sum(solved.form(), own, -Long.signum(solved.form().weight(own)), 0),
          domains[variable]);
    } else if (way instanceof Dependencies.Flagged flagged) {
      Node truth = terms.truth(flagged.test());
      return flagged.holds() ? truth : nodes.not(truth);
    } else if (way instanceof Dependencies.Tabled tabled) {
      int[] others = Scopes.minus(tabled.rule().scope(), new int[] {variable});
      graph.require(missing(others, tabled.grid()));
      return lookUp(others, tabled.grid().values(), domains[variable]);
    } else if (way instanceof Dependencies.Pressed pressed) {
      return pressed(variable, pressed);
    }
    if (domains[variable].size() > 1) {
      decided.add(variable);
    }
    return graph.decision(domains[variable]);
  }

  private Node pressed(int variable, Dependencies.Pressed way) {
    Domain domain = domains[variable];
    int sign = way.low() ? 1 : -1;
    List<Node> bounds =
        new ArrayList<>(List.of(nodes.constant(domain.value(way.low() ? 0 : domain.size() - 1))));
    for (Expression.Call test : way.bounds()) {
      bounds.add(
          terms.sum(
              LinearForm.difference(test),
              new Expression.Reference(variable),
              sign,
              test.operator() == Operator.LT ? sign : 0));
    }
    Node extreme =
        bounds.size() == 1
            ? bounds.get(0)
            : nodes.apply(way.low() ? Kind.MAX : Kind.MIN, bounds.toArray(new Node[0]));
    return nodes.nearest(extreme, domain);
  }

  private Node entry(Rules.Entry entry) {
    Map<Node, Long> weights = new LinkedHashMap<>();
    long stride = 1;
    for (int i = entry.sizes().length - 1; i >= 0; i--) {
      Index index = entry.indices().get(i);
      Node place = terms.sum(LinearForm.of(Lowering.lower(index.place())), null, 1, -index.start());
      weights.merge(nodes.within(place, Domain.range(0, entry.sizes()[i] - 1)), stride, Long::sum);
      stride *= entry.sizes()[i];
    }
    return nodes.element(terms.of(entry.entries()), nodes.sum(weights, 0));
  }

  private Node[] at(int[] scope) {
    return Arrays.stream(scope).mapToObj(variable -> variables[variable]).toArray(Node[]::new);
  }

  private Node lookUp(int[] scope, int[] cells, Domain range) {
    return nodes.lookUp(
        at(scope),
        Arrays.stream(scope).mapToObj(variable -> domains[variable]).toArray(Domain[]::new),
        cells,
        range);
  }

  private Node missing(int[] scope, Grids.Grid grid) {
    return grid.missing().length == 0
        ? nodes.constant(0)
        : lookUp(scope, grid.missing(), Domain.BOOLEAN);
  }

  private Node violation(Constraint rule) {
    if (rule instanceof Constraint.Extension table) {
      Optional<Grids.Grid> grid =
          table.table().rows() <= FEW_ROWS ? Optional.empty() : grids.of(table, Grids.NO_COLUMN);
      return grid.isPresent()
          ? missing(table.scope(), grid.get())
          : nodes.rowDistance(at(table.scope()), table.table());
    }
    if (rule instanceof Constraint.Automaton automaton) {
      return nodes.wordDistance(at(automaton.scope()), automaton);
    }
    if (!(rule instanceof Constraint.Formula formula)) {
      throw new ArithmeticException("costs are bounded");
    }
    if (formula.global() instanceof AllDifferent different) {
      return collisions(different);
    }
    if (formula.expression() instanceof Expression.Call call && call.operator().isGlobal()) {
      Node[] operands = terms.of(call.operands());
      return call.operator() == Operator.CIRCUIT
          ? nodes.subtours(operands)
          : nodes.overload(operands);
    }
    return terms.violation(formula.expression(), true);
  }

  private Node collisions(AllDifferent different) {
    Node[] list = terms.of(different.list());
    Decision[] members =
        Arrays.stream(list)
            .filter(node -> node instanceof Decision && !node.isConstant())
            .distinct()
            .toArray(Decision[]::new);
    if (different.excepted().isEmpty()
        && members.length > 1
        && Arrays.stream(members).noneMatch(member -> listed.get(member.number))) {
      Arrays.stream(members).forEach(member -> listed.set(member.number));
      distinct.add(members);
    }
    return nodes.collisions(
        list,
        different.excepted().stream()
            .mapToLong(free -> ((Expression.Constant) free).value())
            .toArray());
  }
}
