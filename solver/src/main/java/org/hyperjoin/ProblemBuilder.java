package org.hyperjoin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.ProblemFile;
import org.hyperjoin.formats.product.Product;
import org.hyperjoin.formats.product.values.CellValues;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.solver.answer.LoadedProblem;

/**
 * Makes a problem of tables, or a product with options and rules, in code.
 *
 * <pre>{@code
 * Problem bike = Problem.builder()
 *     .variable("motor", "none", "hub")
 *     .variable("gears", 3, 7, 11)
 *     .allow("drive", List.of("motor", "gears"), List.of(List.of("none", "*"), List.of("hub", 7)))
 *     .build();
 * }</pre>
 */
public final class ProblemBuilder {
  private final ModelBuilder model = new ModelBuilder();

  private final Product product = new Product(model);
  private final List<String> warnings = new ArrayList<>();

  ProblemBuilder() {}

  /** Declares an option, with its values in the order in which people should see them. */
  public ProblemBuilder option(String name, OptionValue... values) {
    return option(name, "", values);
  }

  /** Declares an option that stands in a section of the page. */
  public ProblemBuilder option(String name, String group, OptionValue... values) {
    product.option(
        name, group, "", Arrays.stream(values).flatMap(value -> value.offers().stream()).toList());
    return this;
  }

  /**
   * Adds a rule in words on what has been declared so far, such as {@code if model = Cargo then
   * battery >= 625}.
   *
   * @throws InputException if it is malformed, or names something unknown
   */
  public ProblemBuilder rule(String text) {
    return rule(text, "");
  }

  /** Adds a rule with the message that explanations show for it. */
  public ProblemBuilder rule(String text, String message) {
    return Calls.deeply(
        () -> {
          product.rule(text, message, "", 0, warnings::add);
          return this;
        });
  }

  /** Declares an integer variable. */
  public ProblemBuilder variable(String name, int... values) {
    if (Arrays.stream(values).anyMatch(value -> value == Table.ANY)) {
      throw new LimitException("the least int cannot be a value");
    }
    return declare(Variable.integer(name, Domain.of(values)));
  }

  /** Declares a variable whose values are text. */
  public ProblemBuilder variable(String name, String... values) {
    return declare(
        Variable.symbolic(
            name, Arrays.stream(values).distinct().mapToInt(model::symbol).toArray()));
  }

  private ProblemBuilder declare(Variable variable) {
    if (variable.domain().size() == 0) {
      throw new InputException("variable '" + variable.name() + "' has no values");
    }
    model.declare(variable);
    return this;
  }

  /**
   * Adds a table of the allowed combinations. A cell is a value, a collection of values, or {@code
   * "*"} for any.
   *
   * @throws InputException if a variable or value is unknown, or a row has the wrong length
   */
  public ProblemBuilder allow(String name, List<String> variables, List<? extends List<?>> rows) {
    return table(name, variables, rows, true);
  }

  /** Adds a table of forbidden combinations, with cells as in {@link #allow}. */
  public ProblemBuilder forbid(String name, List<String> variables, List<? extends List<?>> rows) {
    return table(name, variables, rows, false);
  }

  private ProblemBuilder table(
      String name, List<String> variables, List<? extends List<?>> rows, boolean allowed) {
    int[] scope = variables.stream().mapToInt(model::require).toArray();
    TableBuilder table = new TableBuilder(scope.length);
    for (List<?> row : rows) {
      if (row.size() != scope.length) {
        throw new InputException(
            "the row " + row + " of '" + name + "' needs " + scope.length + " cells");
      }
      table.add(
          IntStream.range(0, scope.length)
              .map(column -> cell(scope[column], row.get(column), table))
              .toArray());
    }
    model.add(new Constraint.Extension(name, scope, table.build(allowed)));
    return this;
  }

  private int cell(int variable, Object cell, TableBuilder table) {
    if (cell.equals("*")) {
      return Table.ANY;
    }
    Collection<?> values = cell instanceof Collection<?> several ? several : List.of(cell);
    return table.cell(
        product.isBegun()
            ? CellValues.selection(
                    product.names(),
                    variable,
                    values.stream().map(Object::toString).toList(),
                    false)
                .values()
            : Ranges.of(
                values.stream()
                    .mapToInt(value -> value(model.variable(variable), value))
                    .toArray()));
  }

  private int value(Variable variable, Object value) {
    boolean known =
        variable.isSymbolic() ? model.hasSymbol(value.toString()) : value instanceof Integer;
    int number =
        !known
            ? Table.ANY
            : variable.isSymbolic() ? model.symbol(value.toString()) : (Integer) value;
    if (variable.domain().indexOf(number) < 0) {
      throw new InputException("variable '" + variable.name() + "' has no value '" + value + "'");
    }
    return number;
  }

  /** The problem so far. */
  public Problem build() {
    return new Problem(
        new LoadedProblem(
            ProblemFile.of(product.isBegun() ? product.build() : model.build(false)), warnings));
  }
}
