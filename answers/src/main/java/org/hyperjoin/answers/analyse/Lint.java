package org.hyperjoin.answers.analyse;

import static java.util.Objects.requireNonNull;
import static org.hyperjoin.model.Expression.Constant.ZERO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.answers.Queries;
import org.hyperjoin.answers.explain.Explainer;
import org.hyperjoin.answers.explain.QuickXplain;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Patience;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.error.Finding;
import org.hyperjoin.error.Finding.Kind;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.check.PriceGaps;

/** Looks through a model for what is wrong or needless. */
public final class Lint {
  /** Of more dead values in one option, as in a range, one finding speaks for all. */
  private static final int MOST_SINGLED_OUT = 20;

  private final Model model;
  private final Session session;
  private final Explainer explainer;
  private final FeatureTree tree;
  private final String solution;
  private final List<Finding> findings = new ArrayList<>();

  /**
   * The constraint and the row of each size that a grid leaves out and that no product could have
   * anyway.
   */
  private final Set<List<Integer>> impossibleSizes = new HashSet<>();

  private Lint(Model model, Session session) {
    this.model = model;
    this.session = session;
    explainer = new Explainer(model, session);
    tree = new FeatureTree(model);
    solution = model.catalog().isProduct() ? "product" : "solution";
  }

  public static List<Finding> of(NarrowedProblem problem, Session session) {
    Lint lint = new Lint(problem.model(), session);

    Domain[] live = Queries.liveValues(problem, session);
    if (live.length == 0 ? lint.explainer.clash(List.of()) : live[0].size() == 0) {
      return List.of(
          new Finding(
              Kind.UNSATISFIABLE,
              "the model",
              "there is no " + lint.solution + lint.because(List.of())));
    }
    BitSet free = lint.model.unconstrained();
    for (int variable : problem.loaded().head().presented()) {
      lint.checkValues(variable, live[variable], free.get(variable));
    }
    new Anomalies(problem, live, session).falseOptional(lint.tree).forEach(lint::falseOptional);
    Predicate<List<Selection>> oracle =
        lint.model.constraints().stream().anyMatch(Lint::listsSupports)
            ? Spaces.of(
                    problem, Need.PROBING, Patience.of(Tuning.ROUNDS_FOR_A_TRY, session), session)
                .oracle(problem, session)
            : choices -> !lint.explainer.clash(choices);
    lint.checkRows(oracle);
    ProductDetails brochure = lint.model.catalog().brochure();
    Redundancy.find(
        lint.model,
        number ->
            lint.tree.holds(number)
                || (brochure.implicit().contains(number) && !brochure.grids().contains(number)),
        session,
        lint::implied);
    brochure.grids().stream().sorted().forEach(lint::checkGrid);
    lint.checkReach(brochure, new Reach(problem, live, session));
    lint.checkDefaults(oracle);
    lint.checkPrices(live, oracle);
    return lint.findings;
  }

  private static boolean listsSupports(Constraint constraint) {
    return constraint instanceof Constraint.Extension extension && extension.table().allowed();
  }

  private String because(List<Selection> choices) {
    List<String> reasons = explainer.reasons(choices);
    return reasons.isEmpty() ? "" : ", because of: " + String.join("; ", reasons);
  }

  private String name(int variable) {
    return model.variables().get(variable).name();
  }

  /** Where the first of some values is declared. */
  private String place(int variable, int[] values) {
    Catalog.Option option =
        model.catalog().isProduct() ? model.catalog().options().get(variable) : null;
    return option == null || option.sheet().isEmpty()
        ? "variable " + name(variable)
        : option.sheet()
            + ", row "
            + option.values().stream()
                .filter(value -> Ranges.contains(values, value.value()))
                .findFirst()
                .orElseThrow()
                .line();
  }

  /** Where a rule stands, or a row of a table. */
  private String place(int number, int row) {
    Catalog.Origin origin = model.catalog().origins().get(number);
    Constraint constraint = model.constraints().get(number);
    if (origin != null && !origin.sheet().isEmpty()) {
      return origin.sheet() + ", row " + origin.lines()[row];
    }
    return constraint.name()
        + (constraint instanceof Constraint.Extension extension && extension.table().rows() > 1
            ? ", tuple " + (row + 1)
            : "");
  }

  /** Dead values one by one or, if they are many, all as one. */
  static List<Selection> singledOut(int variable, int[] dead) {
    return Ranges.size(dead) > MOST_SINGLED_OUT
        ? List.of(Selection.of(variable, dead))
        : Arrays.stream(Ranges.values(dead))
            .mapToObj(value -> Selection.of(variable, value, value))
            .toList();
  }

  private void falseOptional(int feature) {
    int parent = requireNonNull(model.catalog().parents().get(feature));
    findings.add(
        new Finding(
            Kind.FALSE_OPTIONAL,
            place(feature, Ranges.of(1)),
            name(feature)
                + " is false-optional: every solution with "
                + name(parent)
                + " has it"
                + because(List.of(Selection.of(parent, 1, 1), Selection.of(feature, 0, 0)))));
  }

  private void checkValues(int variable, Domain live, boolean isFree) {
    if ((tree.isMandatory(variable) && live.indexOf(1) >= 0)
        || model.catalog().featureOf(variable) != variable) {
      return;
    }
    Domain declared = model.variables().get(variable).domain();
    int[] dead = Ranges.intersect(declared.ranges(), Ranges.complement(live.ranges()));
    for (Selection some : singledOut(variable, dead)) {
      int[] values = some.values();
      findings.add(
          new Finding(
              Kind.DEAD_VALUE,
              place(variable, values),
              name(variable)
                  + " = "
                  + model.text(variable, values)
                  + " is in no "
                  + solution
                  + because(List.of(some))));
    }
    if (live.size() == 1 && declared.size() > 1) {
      findings.add(
          new Finding(
              Kind.FORCED_OPTION,
              place(variable, live.ranges()),
              name(variable)
                  + " is forced: every "
                  + solution
                  + " has "
                  + model.text(variable, live.value(0))));
    }
    if (isFree) {
      findings.add(
          new Finding(
              Kind.FREE_OPTION,
              place(variable, declared.ranges()),
              name(variable) + " is tied to nothing: no rule or table names it"));
    }
  }

  private String describe(List<Selection> cells) {
    return cells.isEmpty()
        ? "any values"
        : cells.stream()
            .map(cell -> name(cell.variable()) + " = " + model.text(cell.variable(), cell.values()))
            .collect(Collectors.joining(", "));
  }

  private void checkRows(Predicate<List<Selection>> oracle) {
    session.run.monitor().phase("checking rows");
    for (int number = 0; number < model.constraints().size(); number++) {
      if (model.constraints().get(number) instanceof Constraint.Extension extension
          && extension.table().allowed()
          && !model.catalog().brochure().implicit().contains(number)) {
        for (int row = 0; row < extension.table().rows(); row++) {
          List<Selection> cells = Redundancy.cells(extension, row);
          if (!oracle.test(cells)) {
            findings.add(
                new Finding(
                    Kind.UNUSED_ROW,
                    place(number, row),
                    "no " + solution + " uses this row (" + describe(cells) + ")"));
          }
        }
      }
    }
  }

  /** A row that a grid forbids, and that nothing else does, is a size that only lacks a price. */
  private void checkGrid(int number) {
    Constraint.Extension grid = (Constraint.Extension) model.constraints().get(number);
    IntStream.range(0, grid.table().rows())
        .filter(row -> !impossibleSizes.contains(List.of(number, row)))
        .forEach(
            row ->
                findings.add(
                    new Finding(
                        Kind.MISSING_SIZE,
                        place(number, row),
                        "the grid leaves out "
                            + describe(Redundancy.cells(grid, row))
                            + ", though all else allows it; add a price, or a rule if that is"
                            + " meant")));
  }

  private void checkReach(ProductDetails brochure, Reach reach) {
    brochure.tiers().stream()
        .filter(tier -> !reach.has(tier.reached()))
        .forEach(
            tier ->
                findings.add(
                    new Finding(
                        Kind.UNREACHED_TIER, tier.place(), "no product reaches this tier")));
    brochure.parts().stream()
        .filter(
            part ->
                !reach.has(
                    Expression.call(
                        Operator.AND,
                        part.condition(),
                        Expression.call(Operator.NE, part.quantity().units(), ZERO))))
        .forEach(
            part ->
                findings.add(
                    new Finding(
                        Kind.UNUSED_PART,
                        part.place(),
                        "no product uses the part " + part.number() + " of this row")));
  }

  private void implied(int number, int row) {
    if (model.catalog().brochure().grids().contains(number)) {
      impossibleSizes.add(List.of(number, row));
      return;
    }
    Constraint constraint = model.constraints().get(number);
    findings.add(
        constraint instanceof Constraint.Extension extension
            ? new Finding(
                Kind.IMPLIED_ROW,
                place(number, row),
                "forbidding "
                    + describe(Redundancy.cells(extension, row))
                    + " is redundant: the others already imply it")
            : new Finding(
                Kind.IMPLIED_RULE,
                place(number, row),
                "the rule '" + constraint.name() + "' is redundant: the others already imply it"));
  }

  /** After each clash the last of its defaults is set aside, so that the next can show. */
  private void checkDefaults(Predicate<List<Selection>> oracle) {
    List<Selection> defaults = new ArrayList<>(model.defaults());
    while (!defaults.isEmpty() && !oracle.test(defaults)) {
      List<Selection> clash = QuickXplain.minimal(defaults, some -> !oracle.test(some));
      Selection last = clash.get(clash.size() - 1);
      findings.add(
          new Finding(
              Kind.CLASHING_DEFAULTS,
              place(last.variable(), last.values()),
              (clash.size() == 1
                      ? "the default " + describe(clash) + " clashes with the rules"
                      : "the defaults " + describe(clash) + " clash")
                  + because(clash)));
      defaults.remove(last);
    }
  }

  /** A feature model prices only the chosen side of each feature, so it is left alone. */
  private void checkPrices(Domain[] live, Predicate<List<Selection>> oracle) {
    if (!model.catalog().isProduct() || !(model.objective() instanceof Objective.PriceTags tags)) {
      return;
    }
    Map<Integer, IntArrayList> priced = new TreeMap<>();
    for (Costs.Term term : tags.costs().terms()) {
      for (int row = 0; term.scope().length == 1 && row < term.rows().rows(); row++) {
        int cell = term.rows().cell(row, 0);
        priced
            .computeIfAbsent(term.scope()[0], fresh -> new IntArrayList())
            .addAll(
                IntArrayList.wrap(
                    cell == Table.ANY ? Ranges.complement(new int[0]) : term.rows().ranges(cell)));
      }
    }
    // A value that tiers leave out is not offered, and has been reported as dead.
    boolean hasTiers = !model.catalog().brochure().tiers().isEmpty();
    BitSet reported = new BitSet();
    priced.forEach(
        (variable, ranges) -> {
          int[] missing =
              Ranges.minus(
                  hasTiers
                      ? live[variable].ranges()
                      : model.variables().get(variable).domain().ranges(),
                  Ranges.union(ranges));
          if (missing.length > 0) {
            reported.set(variable);
            findings.add(
                new Finding(
                    Kind.MISSING_PRICE,
                    place(variable, missing),
                    name(variable)
                        + " = "
                        + model.text(variable, missing)
                        + " has no price, but other values do; write 0 if it is free"));
          }
        });
    for (Costs.Term term : tags.costs().terms()) {
      if (term.scope().length != 1 || !reported.get(term.scope()[0])) {
        PriceGaps.in(model, term).forEach(gap -> checkGap(gap, oracle));
      }
    }
  }

  private void checkGap(PriceGaps.Gap gap, Predicate<List<Selection>> oracle) {
    List<Selection> cells = Stream.concat(Stream.of(gap.numbers()), gap.others().stream()).toList();
    if (oracle.test(cells)) {
      findings.add(
          new Finding(
              Kind.MISSING_PRICE,
              place(gap.numbers().variable(), gap.numbers().values()),
              describe(cells)
                  + " is in no band of a prices sheet, and so costs nothing there; write 0 if it is"
                  + " free"));
    }
  }
}
