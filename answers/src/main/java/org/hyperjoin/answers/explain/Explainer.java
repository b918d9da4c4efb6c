package org.hyperjoin.answers.explain;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.Engines;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.search.assembly.Tracer;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Table;
import org.hyperjoin.relational.network.Binder;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** Finds the constraints behind a clash, and puts them in their author's terms. */
public final class Explainer {

  /**
   * Without a trace, the nearest constraints come first, and this many times as many until they
   * clash.
   */
  private static final int WIDENING = 4;

  private final Model model;
  private final Session session;
  private final Network network;
  private final Map<Integer, List<Factor>> factors;
  private @Nullable Hypergraph graph;
  private @Nullable Tracer tracer;
  private boolean mayTrace = true;

  public Explainer(Model model, Session session) {
    this(model, network(model, session), session);
  }

  /** Takes what {@link #network} has made of the model. */
  public Explainer(Model model, Network network, Session session) {
    this.model = model;
    this.session = session;
    this.network = network;
    factors =
        network.factors().stream()
            .collect(Collectors.groupingBy(Factor::origin, TreeMap::new, Collectors.toList()));
  }

  /** A search refutes sums soonest on bounds. */
  public static Network network(Model model, Session session) {
    return session.run.isAutomatic() && Translation.hasSums(model)
        ? Translation.flat(model, true, session.run)
        : session.network(model);
  }

  public boolean clash(List<Selection> choices) {
    return !session.isSatisfiable(network.assuming(choices));
  }

  /** Some constraints, and the factors that come from none. */
  private Network only(List<Integer> constraints) {
    return new Network(
        network.domains(),
        Stream.concat(Stream.of(-1), constraints.stream())
            .flatMap(origin -> factors.getOrDefault(origin, List.of()).stream())
            .toList());
  }

  /** The choices must clash. */
  public List<String> reasons(List<Selection> choices) {
    Predicate<List<Integer>> clashes = some -> !session.isSatisfiable(only(some).assuming(choices));
    List<Integer> culprits = QuickXplain.minimal(candidates(choices, clashes), clashes);
    List<String> reasons =
        culprits.stream()
            .sorted()
            .map(
                number ->
                    describe(
                        number,
                        choices,
                        () ->
                            only(culprits.stream().filter(other -> !other.equals(number)).toList())
                                .assuming(choices)))
            .toList();
    return model.catalog().details().isForCustomers()
        ? reasons.stream().distinct().toList()
        : reasons;
  }

  /**
   * Few constraints that still clash with the choices, if such are soon found, and otherwise all.
   */
  private List<Integer> candidates(List<Selection> choices, Predicate<List<Integer>> clashes) {
    if (factors.size() > session.run.policy().whole(Tuning.FIRST_CANDIDATES)
        && !choices.isEmpty()) {
      for (BitSet variables : traced(choices)) {
        List<Integer> among = among(variables);
        if (clashes.test(among)) {
          return among;
        }
      }
      for (int most = WIDENING; most < factors.size() / WIDENING; most *= WIDENING) {
        List<Integer> near = nearest(choices, most);
        if (clashes.test(near)) {
          return near;
        }
      }
    }
    return factors.keySet().stream().filter(origin -> origin >= 0).toList();
  }

  /** Only clauses leave a narrow trace, since a table explains itself by its whole scope. */
  private List<BitSet> traced(List<Selection> choices) {
    if (mayTrace && tracer == null) {
      mayTrace =
          !Translation.hasSums(model)
              && Engines.searches(network, session.run)
              && session.run.isClausal(network);
      tracer = mayTrace ? new Tracer(network, session.run) : null;
      mayTrace = tracer != null && briefly(tracer::begin).orElse(false);
    }
    Tracer ready = tracer;
    return ready == null || !mayTrace
        ? List.of()
        : briefly(() -> ready.trace(choices)).orElse(List.of());
  }

  private <T> Optional<T> briefly(Supplier<T> search) {
    return session.run.meter().attempt(session.run.policy().work(Tuning.FIRST_ROUND), search);
  }

  /** The constraints with a factor that lies within some variables. */
  private List<Integer> among(BitSet variables) {
    return variables.stream()
        .flatMap(variable -> Arrays.stream(links().edgesOf(variable)))
        .mapToObj(network.factors()::get)
        .filter(factor -> factor.origin() >= 0 && liesWithin(factor, variables))
        .map(Factor::origin)
        .distinct()
        .sorted()
        .toList();
  }

  private static boolean liesWithin(Factor factor, BitSet variables) {
    for (int variable : factor.scope()) {
      if (!variables.get(variable)) {
        return false;
      }
    }
    return true;
  }

  private Hypergraph links() {
    if (graph == null) {
      graph = new Hypergraph(network.domains().length, network.scopes());
    }
    return graph;
  }

  /** At most {@code most} constraints, breadth first from the chosen variables. */
  private List<Integer> nearest(List<Selection> choices, int most) {
    Hypergraph links = links();
    Set<Integer> near = new LinkedHashSet<>();
    Set<Integer> seen =
        choices.stream()
            .map(Selection::variable)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    for (Deque<Integer> pending = new ArrayDeque<>(seen);
        !pending.isEmpty() && near.size() < most; ) {
      for (int edge : links.edgesOf(pending.remove())) {
        Factor factor = network.factors().get(edge);
        near.add(factor.origin());
        Arrays.stream(factor.scope()).filter(seen::add).forEach(pending::add);
      }
    }
    near.remove(-1);
    return List.copyOf(near);
  }

  /** The rest is what clashes with the constraint, and has a solution without it. */
  private String describe(int number, List<Selection> choices, Supplier<Network> others) {
    Constraint constraint = model.constraints().get(number);
    Catalog.Origin origin = model.catalog().origins().get(number);
    boolean isForCustomers = model.catalog().details().isForCustomers();
    boolean needsRows = origin != null && !(isForCustomers && origin.messages().isEmpty());
    List<Integer> rows =
        needsRows && constraint instanceof Constraint.Extension table
            ? rows(table, others.get())
            : List.of();
    Reasons reasons = new Reasons(model);
    return isForCustomers
        ? reasons.forCustomers(number, rows, choices)
        : reasons.forAuthor(number, rows);
  }

  /** The rows of a table that clash with the rest. */
  private List<Integer> rows(Constraint.Extension extension, Network rest) {
    return extension.table().allowed()
        ? nearMisses(extension, rest)
        : QuickXplain.minimal(
            IntStream.range(0, extension.table().rows()).boxed().toList(),
            some ->
                !session.isSatisfiable(
                    rest.with(
                        new Binder(false)
                            .bind(
                                extension.table().only(some),
                                extension.scope(),
                                variable -> rest.domains()[variable],
                                -1))));
  }

  /** No allowed row is possible. Those that matter fail in the fewest cells. */
  private List<Integer> nearMisses(Constraint.Extension extension, Network rest) {
    Predicate<List<Selection>> oracle = session.oracle(rest);
    Table table = extension.table();
    Map<List<Integer>, Boolean> possible = new HashMap<>();
    long[] misses = new long[table.rows()];
    Arrays.setAll(
        misses,
        row ->
            IntStream.range(0, table.arity())
                .filter(
                    column ->
                        table.cell(row, column) != Table.ANY
                            && !possible.computeIfAbsent(
                                List.of(column, table.cell(row, column)),
                                cell ->
                                    oracle.test(
                                        List.of(
                                            Selection.of(
                                                extension.scope()[column],
                                                table.ranges(cell.get(1)))))))
                .count());
    long fewest = Arrays.stream(misses).min().orElse(0);
    return IntStream.range(0, table.rows()).filter(row -> misses[row] == fewest).boxed().toList();
  }
}
