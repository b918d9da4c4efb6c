package org.hyperjoin.model;

import java.util.List;
import java.util.stream.Stream;
import org.hyperjoin.model.base.Ranges;

/**
 * The values to which a user has narrowed a variable.
 *
 * @param values as {@link Ranges}
 * @param text how the user put it, like {@code motor=hub} or {@code motor!=hub}
 */
public record Selection(int variable, int[] values, String text) {
  /** The selection of one value. */
  public static Selection of(Model model, int variable, int value) {
    return new Selection(
        variable, new int[] {value, value}, new Choice(variable, value).describe(model));
  }

  /** A selection that no user will see. */
  public static Selection of(int variable, int... values) {
    return new Selection(variable, values, "");
  }

  /** The selection as a constraint, named by its text. */
  public Constraint asConstraint() {
    TableBuilder table = new TableBuilder(1);
    if (values.length > 0) {
      table.add(table.cell(values));
    }
    return new Constraint.Extension(text, new int[] {variable}, table.build(true));
  }

  /** Some choices, with this one in the place of any on the same variable. */
  public List<Selection> replacing(List<Selection> choices) {
    return Stream.concat(
            choices.stream().filter(choice -> choice.variable != variable), Stream.of(this))
        .toList();
  }
}
