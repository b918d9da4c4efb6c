package org.hyperjoin;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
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
import org.hyperjoin.sheets.product.Heading;
import org.hyperjoin.sheets.product.Offer;
import org.hyperjoin.sheets.product.Product;
import org.hyperjoin.sheets.product.prices.SizeGrid;
import org.hyperjoin.sheets.product.prices.Tariff;
import org.hyperjoin.sheets.product.values.CellValues;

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

  ProblemBuilder() {}

  /** Declares an option, with its values in the order in which people should see them. */
  public ProblemBuilder option(String name, OptionValue... values) {
    return option(name, "", values);
  }

  /** Declares an option that stands in a section of the page. */
  public ProblemBuilder option(String name, String group, OptionValue... values) {
    return option(OptionHeading.of(name).group(group), values);
  }

  /**
   * Declares an option with all that a sheet can say of it.
   *
   * @throws InputException if its condition is malformed, or names something unknown
   */
  public ProblemBuilder option(OptionHeading option, OptionValue... values) {
    Heading heading = option.heading;
    List<Offer> offers = Arrays.stream(values).flatMap(value -> value.offers().stream()).toList();
    if (heading.onlyIf().isEmpty()) {
      product.tie(heading, product.option(heading, offers), 0);
      return this;
    }
    return parsing(
        () -> {
          // A condition that is refused must leave no option behind.
          product.words.rule(heading.onlyIf());
          product.tie(heading, product.option(heading, offers), 0);
        });
  }

  private ProblemBuilder parsing(Runnable step) {
    return Calls.deeply(
        () -> {
          step.run();
          return this;
        });
  }

  /**
   * Names a number that follows from what has been declared so far, such as {@code width * height /
   * 1000000}. Rules, prices and further formulas may use it.
   *
   * @throws InputException if the formula is malformed, or names something unknown
   */
  public ProblemBuilder derive(String name, String formula, String unit) {
    return parsing(
        () -> {
          product.words.formula(formula);
          product.words.declare(
              name,
              unit,
              formula,
              null,
              error -> {
                throw new InputException(error);
              });
          product.words.valueOf(name);
        });
  }

  /** Adds prices, of which every row that matches counts. */
  public ProblemBuilder prices(PriceRow... rows) {
    return parsing(() -> product.tariff.add(lines("", rows, false), product.names().model()));
  }

  /**
   * Adds prices, of which only the first row that matches counts. A product that matches none is
   * not offered.
   */
  public ProblemBuilder tiers(String name, PriceRow... rows) {
    return parsing(
        () ->
            product.cover(
                new Tariff.Coverage(
                    product.tariff.addTiers(name, lines(name, rows, true), product.names().model()),
                    new int[1]),
                "",
                List.of()));
  }

  private List<Tariff.Line> lines(String name, PriceRow[] rows, boolean areTiers) {
    return IntStream.range(0, rows.length)
        .mapToObj(
            row -> rows[row].line(product.words, areTiers ? 0 : row, name + ", row " + (row + 1)))
        .toList();
  }

  /**
   * Adds prices by the sizes of two numeric options, laid out as on a sheet. Each price holds for
   * the sizes up to those of its row and its column. A size without one is not offered.
   *
   * @param cells first the sizes of the columns, and then for each row its size and its prices.
   *     Each is a number, or the empty text for no price
   */
  public ProblemBuilder grid(
      String description, String rows, String columns, List<? extends List<?>> cells) {
    SizeGrid grid = new SizeGrid(product.names(), rows, columns);
    cells.stream().limit(1).flatMap(List::stream).forEach(size -> grid.addColumn(number(size)));
    for (int line = 1; line < cells.size(); line++) {
      List<?> row = cells.get(line);
      grid.addRow(
          number(row.isEmpty() ? "" : row.get(0)),
          row.stream()
              .skip(1)
              .map(
                  cell ->
                      cell.equals("") ? Optional.<BigDecimal>empty() : Optional.of(number(cell)))
              .toList(),
          line + 1);
    }
    product.cover(grid.addTo(product.tariff, description, description, 1), description, List.of());
    return this;
  }

  private static BigDecimal number(Object cell) {
    BigDecimal number = cell instanceof BigDecimal exact ? exact : Product.number(cell.toString());
    if (number == null) {
      throw new InputException("expected a number in a grid but found '" + cell + "'");
    }
    return number;
  }

  /**
   * Adds a line to the bill of materials.
   *
   * @param quantity a number or a formula in words
   * @param condition in words, or empty for every product
   */
  public ProblemBuilder part(String number, String description, String quantity, String condition) {
    return parsing(
        () ->
            product.part(
                number,
                description,
                PriceRow.condition(condition, product.words),
                product.words.formula(quantity),
                "part " + number));
  }

  /**
   * Sets the {@code title}, {@code currency}, {@code locale}, {@code colour} or {@code logo} of the
   * page and the quote.
   */
  public ProblemBuilder setting(String name, String value) {
    product.set(name, value);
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
    return parsing(() -> product.rule(text, message, null, "", 0));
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
    IntSet symbols = new IntLinkedOpenHashSet(values.length);
    for (String value : values) {
      symbols.add(model.symbol(value));
    }
    return declare(Variable.symbolic(name, symbols.toIntArray()));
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
    if (rows instanceof CodedRows coded && coded.width() == scope.length) {
      int[] cells = coded.translated((column, cell) -> cell(scope[column], cell, table));
      model.add(new Constraint.Extension(name, scope, table.build(coded.size(), cells, allowed)));
      return this;
    }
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
    if (!product.isBegun() && !(cell instanceof Collection)) {
      return value(model.variable(variable), cell);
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
    int number =
        variable.isSymbolic()
            ? model.findSymbol(value.toString())
            : value instanceof Integer whole ? whole : Table.ANY;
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
    return parsing(() -> statements.formula(name, text));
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
    if (hasObjective && !product.tariff.isEmpty()) {
      throw new InputException("a product with prices cannot have an objective too");
    }
    return new Problem(LoadedProblem.of(product.isBegun() ? product.build() : model.build(false)));
  }
}
