package org.hyperjoin.formats.compiled;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Notation;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Tally;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.model.base.TextDictionary;
import org.jspecify.annotations.Nullable;

/** Decodes what {@link ModelEncoder} wrote. */
final class ModelDecoder {
  /** The first version that says what customers see, and to what percentages are rounded. */
  static final int CUSTOMERS = 9;

  private final BinaryInput in;
  private final int version;
  private final List<Table> tables = new ArrayList<>();

  private ModelDecoder(BinaryInput in, int version) {
    this.in = in;
    this.version = version;
  }

  private static <T> Optional<T> read(
      Sections sections, Section section, Function<ModelDecoder, T> reading) {
    return sections.read(section, in -> reading.apply(new ModelDecoder(in, sections.version)));
  }

  /** The model without its constraints. */
  static Model head(Sections sections) {
    Model bare =
        sections.require(
            Section.VARIABLES, in -> new ModelDecoder(in, sections.version).variables());
    Objective objective =
        read(sections, Section.OBJECTIVE, ModelDecoder::objective)
            .flatMap(Function.identity())
            .orElse(null);
    Tally tally = read(sections, Section.TALLY, ModelDecoder::tally).orElse(Tally.PLAIN);
    Catalog options = read(sections, Section.CATALOG, ModelDecoder::catalog).orElse(Catalog.NONE);
    return new Model(
        bare.variables(),
        bare.symbols(),
        List.of(),
        objective,
        bare.notation(),
        tally,
        new Catalog(
            options.options(),
            options.origins(),
            read(sections, Section.TREE, ModelDecoder::links).orElse(Map.of()),
            read(
                    sections,
                    Section.DETAILS,
                    own -> ProductDetailsCodec.read(own.in, own::expression, own.version))
                .orElse(ProductDetails.NONE),
            read(sections, Section.TRAITS, ModelDecoder::traits).orElse(Catalog.Traits.NONE)));
  }

  static List<Constraint> constraints(Sections sections) {
    return sections.require(
        Section.CONSTRAINTS, in -> in.list(new ModelDecoder(in, sections.version)::constraint));
  }

  private Model variables() {
    boolean cnf = in.flag();
    TextDictionary symbols = new TextDictionary();
    for (String text : in.list(in::text)) {
      if (symbols.contains(text)) {
        throw new IllegalArgumentException("a symbol is listed twice");
      }
      symbols.intern(text);
    }
    List<Variable> variables =
        in.list(
            () -> {
              String name = in.text();
              return in.flag()
                  ? Variable.symbolic(name, in.numbers())
                  : Variable.integer(name, Domain.ofRanges(in.numbers()));
            });
    return new Model(
        variables,
        symbols,
        List.of(),
        null,
        new Notation(cnf, Map.of(), null),
        Tally.PLAIN,
        Catalog.NONE);
  }

  private Optional<Objective> objective() {
    return Optional.ofNullable(
        switch (in.number()) {
          case ModelEncoder.NO_OBJECTIVE -> null;
          case ModelEncoder.SUM -> new Objective.Sum(costs(), in.flag());
          case ModelEncoder.UNSUPPORTED -> new Objective.Unsupported(in.text());
          case ModelEncoder.UNCLEAR -> new Objective.Unclear(in.text());
          case ModelEncoder.LEVELS -> new Objective.Formula(in.list(this::expression), in.flag());
          case ModelEncoder.PRICE_TAGS -> new Objective.PriceTags(costs());
          case ModelEncoder.TARIFF -> new Objective.PriceTags(tariff(costs()));
          default -> throw new IllegalArgumentException("unknown kind of objective");
        });
  }

  private Catalog catalog() {
    List<Catalog.Option> options =
        in.list(
            () ->
                new Catalog.Option(
                    in.text(),
                    in.text(),
                    in.list(
                        () ->
                            new Catalog.Value(
                                in.number(), in.text(), optionalDecimal(), in.number())),
                    in.number()));
    Map<Integer, Catalog.Origin> origins = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      origins.put(
          in.number(),
          new Catalog.Origin(
              in.text(), in.numbers(), version < CUSTOMERS ? List.of() : in.list(in::text)));
    }
    return new Catalog(options, origins, Map.of(), ProductDetails.NONE, Catalog.Traits.NONE);
  }

  private Map<Integer, Integer> links() {
    Map<Integer, Integer> links = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      links.put(in.number(), in.number());
    }
    return links;
  }

  private Catalog.Traits traits() {
    Set<Integer> abstracts = new HashSet<>(in.list(in::number));
    Map<Integer, Integer> values = links();
    Map<String, Integer> ids = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      ids.put(in.text(), in.number());
    }
    return new Catalog.Traits(abstracts, values, ids);
  }

  private @Nullable BigDecimal optionalDecimal() {
    String text = in.text();
    return text.isEmpty() ? null : new BigDecimal(text);
  }

  private Tally tally() {
    int[] shown = in.flag() ? in.numbers() : null;
    int[] samplingSet = in.flag() ? in.numbers() : null;
    Map<Choice, Rational> weights = new LinkedHashMap<>();
    for (int left = in.number(); left > 0; left--) {
      weights.put(new Choice(in.number(), in.number()), fraction());
    }
    boolean hasMore = version >= CUSTOMERS;
    return new Tally(
        shown, weights, samplingSet, hasMore ? fraction() : Rational.ONE, hasMore && in.flag());
  }

  private Rational fraction() {
    return new Rational(new BigInteger(in.text()), new BigInteger(in.text()));
  }

  private Constraint constraint() {
    String name = in.text();
    return switch (in.number()) {
      case ModelEncoder.EXTENSION -> new Constraint.Extension(name, in.numbers(), table());
      case ModelEncoder.FORMULA -> new Constraint.Formula(name, expression());
      case ModelEncoder.AUTOMATON ->
          new Constraint.Automaton(name, in.numbers(), in.number(), in.numbers(), in.numbers());
      case ModelEncoder.COST_BOUND -> new Constraint.CostBound(name, costs());
      default -> throw new IllegalArgumentException("unknown kind of constraint");
    };
  }

  private Table table() {
    int known = in.number();
    if (known >= 0) {
      return tables.get(known);
    }
    Table table =
        new Table(
            in.number(),
            in.number(),
            in.numbers(),
            in.list(in::numbers).toArray(new int[0][]),
            in.flag());
    tables.add(table);
    return table;
  }

  private Expression expression() {
    return switch (in.number()) {
      case ModelEncoder.CONSTANT -> new Expression.Constant(in.longNumber());
      case ModelEncoder.REFERENCE -> new Expression.Reference(in.number());
      case ModelEncoder.CALL ->
          new Expression.Call(Operator.valueOf(in.text()), in.list(this::expression));
      default -> throw new IllegalArgumentException("unknown kind of expression");
    };
  }

  private Costs costs() {
    return new Costs(
        decimal(),
        in.list(() -> new Costs.Term(in.numbers(), table(), in.list(this::decimal), decimal())),
        in.flag() ? decimal() : null);
  }

  private Costs tariff(Costs amounts) {
    List<Costs.Term> terms = new ArrayList<>();
    for (Costs.Term term : amounts.terms()) {
      terms.add(
          new Costs.Term(
              term.scope(), term.rows(), term.amounts(), term.base(), in.list(in::text)));
    }
    return new Costs(
        amounts.constant(),
        terms,
        amounts.ceiling(),
        in.list(() -> new Costs.Formula(in.text(), expression(), expression(), in.number())),
        in.list(
            () ->
                new Costs.Percentage(
                    in.text(),
                    expression(),
                    decimal(),
                    version < CUSTOMERS ? Currencies.USUAL_DECIMALS : in.number())));
  }

  private BigDecimal decimal() {
    return new BigDecimal(in.text());
  }
}
