package org.hyperjoin.sheets.product;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.Variable;
import org.hyperjoin.sheets.product.prices.Condition;
import org.hyperjoin.sheets.product.prices.Tariff;
import org.hyperjoin.sheets.product.rules.Vocabulary;
import org.jspecify.annotations.Nullable;

/** A product in the making, from sheets or from code. Errors name no place: the caller knows it. */
public final class Product {
  private final ModelBuilder model;
  public final Vocabulary words = new Vocabulary(this::names);
  public final Tariff tariff = new Tariff();
  private final Declarations options;
  private final Map<Integer, Catalog.Origin> origins = new HashMap<>();
  private final Map<String, String> settings = new TreeMap<>();
  private final List<ProductDetails.Part> parts = new ArrayList<>();
  private final List<ProductDetails.LimitOnTotal> limitsOnTotals = new ArrayList<>();
  private final Set<Integer> implicit = new TreeSet<>();
  private final Set<Integer> grids = new TreeSet<>();
  private @Nullable Names names;

  /** Others may declare variables and add constraints to the same builder. */
  public Product(ModelBuilder model) {
    this.model = model;
    options = new Declarations(model, words.attributes, tariff);
  }

  /**
   * Declares an option, and returns its variables. It needs {@link #tie} once its condition can be
   * read.
   */
  public List<Integer> option(Heading heading, List<Offer> offers) {
    return options.declare(heading, offers);
  }

  /** Adds the constraints that the condition and the multiple choice of an option stand for. */
  public void tie(Heading heading, List<Integer> variables, int line) {
    ProductDetails.Choose choose = heading.among(variables.size());
    Expression isThere = heading.onlyIf().isEmpty() ? null : words.rule(heading.onlyIf()).test();
    if (isThere != null) {
      if (Arrays.stream(isThere.variables()).anyMatch(variables::contains)) {
        throw new InputException(
            "the condition of '" + heading.name() + "' depends on that option itself");
      }
      List<Expression> ties =
          variables.stream()
              .map(
                  own ->
                      Expression.call(
                          Operator.XOR,
                          isThere,
                          Expression.among(own, names().model().absent(own))))
              .toList();
      imply(
          heading.name() + " is there just if " + heading.onlyIf(),
          false,
          Expression.all(ties),
          heading.sheet(),
          line);
    }
    if (choose != null) {
      Expression count =
          new Expression.Call(Operator.ADD, variables.stream().map(words::isChosen).toList());
      Expression enough =
          Expression.call(Operator.LE, new Expression.Constant(choose.least()), count);
      String name = heading.title().isEmpty() ? heading.name() : heading.title();
      if (choose.least() > 0) {
        imply(
            name + ": choose at least " + choose.least(),
            true,
            isThere == null ? enough : Expression.call(Operator.IMP, isThere, enough),
            heading.sheet(),
            line);
      }
      if (choose.most() < variables.size()) {
        imply(
            name + ": choose at most " + choose.most(),
            true,
            Expression.call(Operator.LE, count, new Expression.Constant(choose.most())),
            heading.sheet(),
            line);
      }
    }
  }

  private void imply(String name, boolean isMessage, Expression test, String sheet, int line) {
    implicit.add(model.constraintCount());
    add(
        new Constraint.Formula(oneLine(name), test),
        new Catalog.Origin(sheet, new int[] {line}, List.of(isMessage ? oneLine(name) : "")));
  }

  private static String oneLine(String text) {
    return text.strip().replaceAll("\\s*\\R\\s*", " ");
  }

  /** Adds the constraint that leaves out what some tiers or a grid give no price. */
  public void cover(Tariff.Coverage coverage, String sheet, List<String> messages) {
    implicit.add(model.constraintCount());
    if (coverage.constraint() instanceof Constraint.Extension table && !table.table().allowed()) {
      grids.add(model.constraintCount());
    }
    add(coverage.constraint(), new Catalog.Origin(sheet, coverage.lines(), messages));
  }

  /** Adds a constraint, and where it stands. */
  void add(Constraint constraint, Catalog.Origin origin) {
    origins.put(model.constraintCount(), origin);
    model.add(constraint);
  }

  /**
   * Adds a rule in words, which goes by its message if it has one.
   *
   * @param show whether customers see its limits on totals, if its author says so
   */
  public void rule(String text, String message, @Nullable Boolean show, String sheet, int line) {
    Vocabulary.Rule rule = words.rule(text);
    rule.limitsOnTotals()
        .forEach(
            limitOnTotal ->
                limitsOnTotals.add(show == null ? limitOnTotal : limitOnTotal.shown(show)));
    add(
        new Constraint.Formula(oneLine(message.isBlank() ? text : message), rule.test()),
        new Catalog.Origin(sheet, new int[] {line}, List.of(oneLine(message))));
  }

  public void part(
      String number, String description, Condition when, Ratio quantity, String place) {
    parts.add(
        new ProductDetails.Part(number, description, when.test(names().model()), quantity, place));
  }

  /** Takes a setting of the page and the quote. */
  public void set(String setting, String value) {
    String name = PageSettings.named(setting);
    if (settings.putIfAbsent(name, PageSettings.checked(name, value)) != null) {
      throw new InputException("the setting '" + name + "' is given twice");
    }
    names = null;
  }

  /** Takes the currency that the amounts name, unless the settings have one. */
  void charge(String currency) {
    if (!currency.isEmpty()) {
      settings.putIfAbsent("currency", currency);
      names = null;
    }
  }

  /** The names of all that has been declared so far. */
  public Names names() {
    if (names == null || names.model().variables().size() != model.variableCount()) {
      names = new Names(build(List.of()));
    }
    return names;
  }

  /** Whether anything has been added. */
  public boolean isBegun() {
    return !options.shown.isEmpty()
        || !tariff.isEmpty()
        || !settings.isEmpty()
        || !parts.isEmpty()
        || words.derives()
        || !origins.isEmpty();
  }

  public Model build() {
    return build(() -> names().model().catalog().details().decimals());
  }

  Model build(IntSupplier decimals) {
    if (!tariff.isEmpty()) {
      model.objective(new Objective.PriceTags(tariff.costs(decimals)));
    }
    return build(words.derived());
  }

  private Model build(List<ProductDetails.Derived> derived) {
    Model built = model.build(false);
    return built.withCatalog(
        new Catalog(
            IntStream.range(0, built.variables().size())
                .mapToObj(
                    variable ->
                        options.shown.containsKey(variable)
                            ? options.shown.get(variable)
                            : plain(built.variables().get(variable)))
                .toList(),
            Map.copyOf(origins),
            Map.of(),
            new ProductDetails(
                Map.copyOf(settings),
                Map.copyOf(options.looks),
                derived,
                Stream.concat(options.parts.stream(), parts.stream()).toList(),
                List.copyOf(limitsOnTotals),
                tariff.tiers(),
                Set.copyOf(implicit),
                Set.copyOf(grids),
                false),
            Catalog.Traits.NONE));
  }

  private static Catalog.Option plain(Variable variable) {
    return new Catalog.Option(
        "",
        "",
        Arrays.stream(variable.values())
            .mapToObj(
                value ->
                    new Catalog.Value(
                        value, "", variable.isSymbolic() ? null : BigDecimal.valueOf(value), 0))
            .toList(),
        -1);
  }

  /** The number that a value's text stands for in code, where a point is the decimal mark. */
  public static @Nullable BigDecimal number(String text) {
    return text.matches("[-+]?\\d{1,18}(\\.\\d{1,18})?") ? new BigDecimal(text) : null;
  }
}
