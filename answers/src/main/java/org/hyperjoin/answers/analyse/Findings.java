package org.hyperjoin.answers.analyse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.hyperjoin.answers.explain.Explainer;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.error.Finding;
import org.hyperjoin.error.Finding.Kind;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;

/**
 * Gathers what {@link Lint} finds, and names places, values and reasons as the model's author knows
 * them.
 */
final class Findings {
  final Model model;
  final Explainer explainer;

  /** What the author calls a solution. */
  final String solution;

  final List<Finding> all = new ArrayList<>();

  Findings(Model model, Session session) {
    this.model = model;
    explainer = new Explainer(model, session);
    solution = model.catalog().isProduct() ? "product" : "solution";
  }

  void add(Kind kind, String place, String message) {
    all.add(new Finding(kind, place, message));
  }

  String because(List<Selection> choices) {
    List<String> reasons = explainer.reasons(choices);
    return reasons.isEmpty() ? "" : ", because of: " + String.join("; ", reasons);
  }

  String name(int variable) {
    return model.variables().get(variable).name();
  }

  /** Where the first of some values is declared. */
  String place(int variable, int[] values) {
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
  String place(int number, int row) {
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

  String describe(List<Selection> cells) {
    return cells.isEmpty()
        ? "any values"
        : cells.stream()
            .map(cell -> name(cell.variable()) + " = " + model.text(cell.variable(), cell.values()))
            .collect(Collectors.joining(", "));
  }
}
