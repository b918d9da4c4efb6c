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
import org.hyperjoin.formats.xcsp.Statements;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.global.AllDifferent;
import org.hyperjoin.model.global.Count;
import org.hyperjoin.model.global.ElementOf;
import org.hyperjoin.model.global.Index;
import org.hyperjoin.model.global.WeightedSum;
import org.hyperjoin.solver.answer.LoadedProblem;

/**
 * Makes a problem of tables and other constraints, or a product with options and rules, in code.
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
  private final Statements statements = new Statements(model);
  private boolean hasObjective;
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

  /** Requires that no two of some variables have the same value. */
  public ProblemBuilder allDifferent(String name, List<String> variables) {
    statements.add(name, new AllDifferent(references(variables), List.of()));
    return this;
  }

  /**
   * Compares a weighted sum of integer variables with a limit.
   *
   * @param comparison one of {@code < <= = != >= >}
   * @param limit an integer, or the name of a variable
   */
  public ProblemBuilder sum(
      String name,
      List<String> variables,
      List<Integer> coefficients,
      String comparison,
      Object limit) {
    statements.add(
        name,
        new WeightedSum(
            references(variables),
            coefficients.stream().map(statements::term).toList(),
            statements.condition(comparison, limit)));
    return this;
  }

  /** Compares the number of the variables that have a value with a limit, as {@link #sum} does. */
  public ProblemBuilder count(
      String name, List<String> variables, Object value, String comparison, Object limit) {
    statements.add(
        name,
        new Count(
            references(variables),
            List.of(statements.value(value)),
            statements.condition(comparison, limit)));
    return this;
  }

  /**
   * Requires that the entry to which a variable points, from 0, equals a result. The entries and
   * the result are names of variables, or else values.
   */
  public ProblemBuilder element(String name, List<?> entries, String index, Object result) {
    statements.add(
        name,
        new ElementOf(
            entries.stream().map(statements::term).toList(),
            new Index(statements.variable(index), 0, Index.Rank.ANY),
            statements.condition("=", result)));
    return this;
  }

  private List<Expression> references(List<String> variables) {
    return variables.stream().map(statements::variable).toList();
  }

  /**
   * Adds a formula in the functional notation of XCSP3, such as {@code le(add(x,mul(2,y)),10)}.
   *
   * @throws InputException if it is malformed, or names something unknown
   */
  public ProblemBuilder formula(String name, String text) {
    return Calls.deeply(
        () -> {
          statements.formula(name, text);
          return this;
        });
  }

  /**
   * Makes a term, written as in {@link #formula}, the objective that {@link PriceList#of} gives.
   */
  public ProblemBuilder minimize(String term) {
    return objective(term, false);
  }

  /** The same for a term that is to be greatest. */
  public ProblemBuilder maximize(String term) {
    return objective(term, true);
  }

  private ProblemBuilder objective(String term, boolean maximize) {
    if (hasObjective) {
      throw new InputException("the problem already has an objective");
    }
    model.objective(Calls.deeply(() -> statements.objective(term, maximize)));
    hasObjective = true;
    return this;
  }

  /**
   * The problem so far.
   *
   * @throws InputException if it has both an objective and options with prices
   */
  public Problem build() {
    if (hasObjective && product.hasPrices()) {
      throw new InputException("a product with prices cannot have an objective too");
    }
    return new Problem(
        new LoadedProblem(
            ProblemFile.of(product.isBegun() ? product.build() : model.build(false)), warnings));
  }
}
