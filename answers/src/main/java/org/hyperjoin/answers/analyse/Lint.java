package org.hyperjoin.answers.analyse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.hyperjoin.answers.Queries;
import org.hyperjoin.answers.explain.QuickXplain;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Patience;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.error.Finding;
import org.hyperjoin.error.Finding.Kind;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;

/**
 * Looks through a model for what is wrong or needless. It checks the values and the defaults
 * itself.
 */
public final class Lint {
  /** Of more dead values in one option, as in a range, one finding speaks for all. */
  private static final int MOST_SINGLED_OUT = 20;

  private final Model model;
  private final FeatureTree tree;
  private final Findings findings;

  private Lint(Model model, Session session) {
    this.model = model;
    tree = new FeatureTree(model);
    findings = new Findings(model, session);
  }

  public static List<Finding> of(NarrowedProblem problem, Session session) {
    Lint lint = new Lint(problem.model(), session);

    Domain[] live = Queries.liveValues(problem, session);
    if (live.length == 0 ? lint.findings.explainer.clash(List.of()) : live[0].size() == 0) {
      return List.of(
          new Finding(
              Kind.UNSATISFIABLE,
              "the model",
              "there is no " + lint.findings.solution + lint.findings.because(List.of())));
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
            : choices -> !lint.findings.explainer.clash(choices);
    RuleLint rules = new RuleLint(lint.findings, session);
    rules.checkRows(oracle);
    rules.checkRedundancy(lint.tree);
    PriceLint prices = new PriceLint(lint.findings);
    prices.checkReach(lint.model.catalog().details(), new Reach(problem, live, session));
    lint.checkDefaults(oracle);
    prices.checkPrices(live, oracle);
    return lint.findings.all;
  }

  private static boolean listsSupports(Constraint constraint) {
    return constraint instanceof Constraint.Extension extension && extension.table().allowed();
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
        Kind.FALSE_OPTIONAL,
        findings.place(feature, Ranges.of(1)),
        findings.name(feature)
            + " is false-optional: every solution with "
            + findings.name(parent)
            + " has it"
            + findings.because(List.of(Selection.of(parent, 1, 1), Selection.of(feature, 0, 0))));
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
          Kind.DEAD_VALUE,
          findings.place(variable, values),
          findings.name(variable)
              + " = "
              + model.text(variable, values)
              + " is in no "
              + findings.solution
              + findings.because(List.of(some)));
    }
    if (live.size() == 1 && declared.size() > 1) {
      findings.add(
          Kind.FORCED_OPTION,
          findings.place(variable, live.ranges()),
          findings.name(variable)
              + " is forced: every "
              + findings.solution
              + " has "
              + model.text(variable, live.value(0)));
    }
    if (isFree) {
      findings.add(
          Kind.FREE_OPTION,
          findings.place(variable, declared.ranges()),
          findings.name(variable) + " is tied to nothing: no rule or table names it");
    }
  }

  /** After each clash the last of its defaults is set aside, so that the next can show. */
  private void checkDefaults(Predicate<List<Selection>> oracle) {
    List<Selection> defaults = new ArrayList<>(model.defaults());
    while (!defaults.isEmpty() && !oracle.test(defaults)) {
      List<Selection> clash = QuickXplain.minimal(defaults, some -> !oracle.test(some));
      Selection last = clash.get(clash.size() - 1);
      findings.add(
          Kind.CLASHING_DEFAULTS,
          findings.place(last.variable(), last.values()),
          (clash.size() == 1
                  ? "the default " + findings.describe(clash) + " clashes with the rules"
                  : "the defaults " + findings.describe(clash) + " clash")
              + findings.because(clash));
      defaults.remove(last);
    }
  }
}
