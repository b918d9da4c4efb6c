package org.hyperjoin.sheets.product;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.prices.Tariff;
import org.hyperjoin.sheets.product.rules.Attributes;
import org.hyperjoin.sheets.product.rules.OptionAmounts;
import org.jspecify.annotations.Nullable;

/**
 * Declares the variables of a product's options, with their prices, attributes, looks and parts.
 */
final class Declarations {
  final Map<Integer, Catalog.Option> shown = new HashMap<>();
  final Map<Integer, ProductDetails.OptionDisplay> looks = new HashMap<>();
  final List<ProductDetails.Part> parts = new ArrayList<>();
  private final Set<String> spellings = new HashSet<>();
  private final ModelBuilder model;
  private final Attributes attributes;
  private final Tariff tariff;

  Declarations(ModelBuilder model, Attributes attributes, Tariff tariff) {
    this.model = model;
    this.attributes = attributes;
    this.tariff = tariff;
  }

  /** Returns the option's variable or, for a multiple choice, that of each value. */
  List<Integer> declare(Heading heading, List<Offer> written) {
    List<Offer> offers =
        written.stream()
            .filter(
                offer -> heading.onlyIf().isEmpty() || !offer.key().equals(ProductDetails.ABSENT))
            .toList();
    String name = heading.name();
    if (offers.isEmpty()) {
      throw new InputException("option '" + name + "' has no values");
    }
    if (offers.stream().map(Offer::key).distinct().count() < offers.size()) {
      throw new InputException("option '" + name + "' has a value twice");
    }
    ProductDetails.Choose choose = heading.among(offers.size());
    if (choose == null && offers.stream().filter(Offer::isDefault).count() > 1) {
      throw new InputException("option '" + name + "' has several defaults");
    }
    reserve(name);
    if (choose == null) {
      return List.of(declare(name, heading.title(), heading, null, offers));
    }
    offers.forEach(offer -> reserve(name + "/" + offer.text()));
    return offers.stream()
        .map(
            offer ->
                declare(
                    name + "/" + offer.text(),
                    offer.label().isEmpty() ? offer.text() : offer.label(),
                    heading,
                    choose,
                    List.of(offer.asAnswer(false), offer.asAnswer(true))))
        .toList();
  }

  private void reserve(String name) {
    if (!spellings.add(Spelling.loose(name))) {
      throw new InputException("option '" + name + "' is declared twice");
    }
  }

  /** If all values are integers it is an integer variable, on which arithmetic is fast. */
  private int declare(
      String name,
      String title,
      Heading heading,
      ProductDetails.@Nullable Choose choose,
      List<Offer> own) {
    List<Offer> offers = new ArrayList<>(own);
    if (!heading.onlyIf().isEmpty()) {
      offers.add(
          own.stream()
              .filter(offer -> offer.wholePrice() != null)
              .findFirst()
              .orElse(own.get(0))
              .blank(ProductDetails.ABSENT));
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
    List<Catalog.Value> listed = new ArrayList<>();
    int preset = -1;
    for (Offer offer : offers) {
      preset = offer.isDefault() ? listed.size() : preset;
      listed.add(
          new Catalog.Value(values[listed.size()], offer.label(), offer.number(), offer.line()));
    }
    shown.put(variable, new Catalog.Option(heading.group(), heading.sheet(), listed, preset));
    weigh(variable, values, offers);
    List<ProductDetails.Note> notes =
        describe(variable, values, offers, heading, choose == null ? "" : title);
    ProductDetails.OptionDisplay display =
        new ProductDetails.OptionDisplay(
            title,
            heading.unit(),
            heading.onlyIf().isEmpty() ? -1 : model.symbol(ProductDetails.ABSENT),
            choose,
            notes);
    if (!title.isEmpty()
        || !display.unit().isEmpty()
        || display.absent() >= 0
        || !notes.isEmpty()) {
      looks.put(variable, display);
    }
    return variable;
  }

  private void weigh(int variable, int[] values, List<Offer> offers) {
    IntArrayList priced = new IntArrayList();
    List<BigDecimal> amounts = new ArrayList<>();
    for (int place = 0; place < values.length; place++) {
      Offer offer = offers.get(place);
      int value = values[place];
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
    if (!amounts.isEmpty()) {
      tariff.add(
          new Costs.Term(
              new int[] {variable},
              Table.plain(1, priced.size(), priced.toIntArray()),
              amounts,
              BigDecimal.ZERO));
    }
  }

  /** Makes the notes and the parts, one for all neighbouring values of a row. */
  private List<ProductDetails.Note> describe(
      int variable, int[] values, List<Offer> offers, Heading heading, String member) {
    List<ProductDetails.Note> notes = new ArrayList<>();
    for (int from = 0, to = 1; from < values.length; from = to++) {
      Offer first = offers.get(from);
      while (to < values.length
          && offers.get(to).line() == first.line()
          && offers.get(to).details().equals(first.details())
          && offers.get(to).label().equals(first.label())) {
        to++;
      }
      Offer.Details details = first.details();
      int[] some = Ranges.of(Arrays.copyOfRange(values, from, to));
      if (!details.description().isEmpty() || !details.image().isEmpty()) {
        notes.add(new ProductDetails.Note(some, details.description(), details.image()));
      }
      if (!details.part().isEmpty()) {
        Map<Integer, BigDecimal> quantities = new HashMap<>();
        IntStream.range(from, to)
            .forEach(
                i ->
                    quantities.put(
                        values[i],
                        offers.get(i).perUnit().containsKey(Attributes.PRICE)
                            ? offers.get(i).units()
                            : BigDecimal.ONE));
        String option = heading.title().isEmpty() ? heading.name() : heading.title();
        String value =
            !member.isEmpty()
                ? member
                : !first.label().isEmpty() || to - from > 1 ? first.label() : first.text();
        parts.add(
            new ProductDetails.Part(
                details.part(),
                !details.description().isEmpty()
                    ? details.description()
                    : value.isEmpty() ? option : option + ": " + value,
                Expression.among(variable, some),
                OptionAmounts.of(variable, model.variable(variable).domain(), quantities),
                heading.sheet().isEmpty()
                    ? "option " + heading.name()
                    : heading.sheet() + ", row " + first.line()));
      }
    }
    return notes;
  }
}
