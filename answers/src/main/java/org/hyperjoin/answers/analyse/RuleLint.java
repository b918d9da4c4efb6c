package org.hyperjoin.answers.analyse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.error.Finding;
import org.hyperjoin.error.Finding.Kind;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Selection;

/**
 * Looks for rows that no solution uses, rules that others imply, and sizes that only a grid rules
 * out.
 */
final class RuleLint {
  private final Findings findings;
  private final Model model;
  private final Session session;

  /**
   * The constraint and the row of each size that a grid leaves out and that no product could have
   * anyway.
   */
  private final Set<List<Integer>> impossibleSizes = new HashSet<>();

  RuleLint(Findings findings, Session session) {
    this.findings = findings;
    this.session = session;
    model = findings.model;
  }

  void checkRedundancy(FeatureTree tree) {
    ProductDetails details = model.catalog().details();
    Redundancy.find(
        model,
        number ->
            tree.holds(number)
                || (details.implicit().contains(number) && !details.grids().contains(number)),
        session,
        this::implied);
    details.grids().stream().sorted().forEach(this::checkGrid);
  }

  void checkRows(Predicate<List<Selection>> oracle) {
    session.run.monitor().phase("checking rows");
    for (int number = 0; number < model.constraints().size(); number++) {
      if (model.constraints().get(number) instanceof Constraint.Extension extension
          && extension.table().allowed()
          && !model.catalog().details().implicit().contains(number)) {
        for (int row = 0; row < extension.table().rows(); row++) {
          List<Selection> cells = Redundancy.cells(extension, row);
          if (!oracle.test(cells)) {
            findings.add(
                Kind.UNUSED_ROW,
                findings.place(number, row),
                "no " + findings.solution + " uses this row (" + findings.describe(cells) + ")");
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
                    Kind.MISSING_SIZE,
                    findings.place(number, row),
                    "the grid leaves out "
                        + findings.describe(Redundancy.cells(grid, row))
                        + ", though all else allows it; add a price, or a rule if that is"
                        + " meant"));
  }

  private void implied(int number, int row) {
    if (model.catalog().details().grids().contains(number)) {
      impossibleSizes.add(List.of(number, row));
      return;
    }
    Constraint constraint = model.constraints().get(number);
    findings.all.add(
        constraint instanceof Constraint.Extension extension
            ? new Finding(
                Kind.IMPLIED_ROW,
                findings.place(number, row),
                "forbidding "
                    + findings.describe(Redundancy.cells(extension, row))
                    + " is redundant: the others already imply it")
            : new Finding(
                Kind.IMPLIED_RULE,
                findings.place(number, row),
                "the rule '" + constraint.name() + "' is redundant: the others already imply it"));
  }
}
