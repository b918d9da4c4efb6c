package org.hyperjoin.formats.product;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.product.rules.Attributes;
import org.hyperjoin.formats.product.rules.Vocabulary;
import org.hyperjoin.model.Brochure;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Spelling;
import org.jspecify.annotations.Nullable;

/** A product in the making, from sheets or from code. Errors name no place: the caller knows it. */
public final class Product {
  private final ModelBuilder model;
  private final Map<Integer, Catalog.Option> options = new HashMap<>();
  private final Map<Integer, Catalog.Origin> origins = new HashMap<>();
  private final List<Costs.Term> prices = new ArrayList<>();
  private final Set<String> spellings = new HashSet<>();
  private final Vocabulary words = new Vocabulary(this::names);
  private final Attributes attributes = words.attributes;
  private @Nullable Names names;

  /** Others may declare variables and add constraints to the same builder. */
  public Product(ModelBuilder model) {
    this.model = model;
  }

  Attributes attributes() {
    return attributes;
  }

  /**
   * Declares an option. If all its values are integers it is an integer variable, on which
   * arithmetic is fast.
   */
  public void option(String name, String group, String sheet, List<Offer> offers) {
    if (offers.isEmpty()) {
      throw new InputException("option '" + name + "' has no values");
    }
    if (offers.stream().map(Offer::key).distinct().count() < offers.size()) {
      throw new InputException("option '" + name + "' has a value twice");
    }
    if (offers.stream().filter(Offer::isDefault).count() > 1) {
      throw new InputException("option '" + name + "' has several defaults");
    }
    if (!spellings.add(Spelling.loose(name))) {
      throw new InputException("option '" + name + "' is declared twice");
    }
    boolean integral = offers.stream().allMatch(Offer::isInteger);
    int[] values =
        offers.stream()
            .mapToInt(
                offer -> integral ? Integer.parseInt(offer.text()) : model.symbol(offer.text()))
            .toArray();
    int variable =
        model.declare(
            integral ? Variable.integer(name, Domain.of(values)) : Variable.symbolic(name, values));
    List<Catalog.Value> shown = new ArrayList<>();
    IntArrayList priced = new IntArrayList();
    List<BigDecimal> amounts = new ArrayList<>();
    int preset = -1;
    for (Offer offer : offers) {
      int value = values[shown.size()];
      preset = offer.isDefault() ? shown.size() : preset;
      shown.add(new Catalog.Value(value, offer.label(), offer.number(), offer.line()));
      offer
          .attributes()
          .forEach((attribute, amount) -> attributes.put(attribute, variable, value, amount));
      offer
          .perUnit()
          .forEach(
              (attribute, amount) ->
                  attributes.putPerUnit(attribute, variable, value, amount, offer.units()));
      if (offer.price() != null) {
        attributes.put(Attributes.PRICE, variable, value, offer.price());
      }
      if (offer.wholePrice() != null) {
        priced.add(value);
        amounts.add(offer.wholePrice());
      }
    }
    options.put(variable, new Catalog.Option(group, sheet, shown, preset));
    if (!amounts.isEmpty()) {
      price(
          new Costs.Term(
              new int[] {variable},
              Table.plain(1, priced.size(), priced.toIntArray()),
              amounts,
              BigDecimal.ZERO));
    }
  }

  void price(Costs.Term term) {
    prices.add(term);
  }

  public boolean hasPrices() {
    return !prices.isEmpty();
  }

  /** Adds a constraint, and where it stands. */
  void add(Constraint constraint, String sheet, int... lines) {
    origins.put(model.constraintCount(), new Catalog.Origin(sheet, lines));
    model.add(constraint);
  }

  /** Adds a rule in words, which goes by its message if it has one. */
  public void rule(String text, String message, String sheet, int line, Consumer<String> warnings) {
    Expression test = words.rule(text, warnings).test();
    add(
        new Constraint.Formula(
            (message.isBlank() ? text : message).strip().replaceAll("\\s*\\R\\s*", " "), test),
        sheet,
        line);
  }

  /** The names of all that has been declared so far. */
  public Names names() {
    if (names == null || names.model().variables().size() != model.variableCount()) {
      names = new Names(build());
    }
    return names;
  }

  /** Whether any option or rule has been added. */
  public boolean isBegun() {
    return !options.isEmpty() || !origins.isEmpty();
  }

  public Model build() {
    if (!prices.isEmpty()) {
      model.objective(
          new Objective.PriceTags(new Costs(BigDecimal.ZERO, List.copyOf(prices), null)));
    }
    Model built = model.build(false);
    return built.withCatalog(
        new Catalog(
            IntStream.range(0, built.variables().size())
                .mapToObj(
                    variable ->
                        options.containsKey(variable)
                            ? options.get(variable)
                            : plain(built.variables().get(variable)))
                .toList(),
            Map.copyOf(origins),
            Map.of(),
            Brochure.NONE));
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
