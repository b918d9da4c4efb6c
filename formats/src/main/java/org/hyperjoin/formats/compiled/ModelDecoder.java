package org.hyperjoin.formats.compiled;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import org.jspecify.annotations.Nullable;

/** Decodes what {@link ModelEncoder} wrote. */
public final class ModelDecoder {
  private final BinaryInput in;
  private final List<Table> tables = new ArrayList<>();

  public ModelDecoder(BinaryInput in) {
    this.in = in;
  }

  /** The model without its constraints. */
  public Model head(int version) {
    boolean cnf = in.flag();
    List<String> symbols = in.list(in::text);
    List<Variable> variables =
        in.list(
            () -> {
              String name = in.text();
              return in.flag()
                  ? Variable.symbolic(name, in.numbers())
                  : Variable.integer(name, Domain.ofRanges(in.numbers()));
            });
    Objective objective =
        switch (in.number()) {
          case ModelEncoder.NO_OBJECTIVE -> null;
          case ModelEncoder.SUM -> new Objective.Sum(costs(), in.flag());
          case ModelEncoder.UNSUPPORTED -> new Objective.Unsupported(in.text());
          case ModelEncoder.UNCLEAR -> new Objective.Unclear(in.text());
          case ModelEncoder.LEVELS -> new Objective.Formula(in.list(this::expression), in.flag());
          case ModelEncoder.PRICE_TAGS -> new Objective.PriceTags(costs());
          case ModelEncoder.TARIFF -> new Objective.PriceTags(tariff(costs(), version));
          default -> throw new IllegalArgumentException("unknown kind of objective");
        };
    return new Model(
        variables,
        symbols,
        List.of(),
        objective,
        new Notation(cnf, Map.of(), null),
        version > 1 ? tally(version) : Tally.PLAIN,
        version > 2 ? catalog(version) : Catalog.NONE);
  }

  private Catalog catalog(int version) {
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
              in.text(),
              in.numbers(),
              version < ModelEncoder.CUSTOMERS ? List.of() : in.list(in::text)));
    }
    Map<Integer, Integer> parents = new HashMap<>();
    for (int left = version > 3 ? in.number() : 0; left > 0; left--) {
      parents.put(in.number(), in.number());
    }
    return new Catalog(
        options,
        origins,
        parents,
        version < ModelEncoder.BROCHURES
            ? ProductDetails.NONE
            : ProductDetailsCodec.read(in, this::expression, version),
        version < ModelEncoder.TRAITS ? Catalog.Traits.NONE : traits());
  }

  private Catalog.Traits traits() {
    Set<Integer> abstracts = new HashSet<>(in.list(in::number));
    Map<Integer, Integer> values = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      values.put(in.number(), in.number());
    }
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

  private Tally tally(int version) {
    int[] shown = in.flag() ? in.numbers() : null;
    int[] samplingSet = in.flag() ? in.numbers() : null;
    Map<Choice, Rational> weights = new LinkedHashMap<>();
    for (int left = in.number(); left > 0; left--) {
      weights.put(new Choice(in.number(), in.number()), fraction());
    }
    boolean hasMore = version >= ModelEncoder.CUSTOMERS;
    return new Tally(
        shown, weights, samplingSet, hasMore ? fraction() : Rational.ONE, hasMore && in.flag());
  }

  private Rational fraction() {
    return new Rational(new BigInteger(in.text()), new BigInteger(in.text()));
  }

  public List<Constraint> constraints() {
    return in.list(this::constraint);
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

  private Costs tariff(Costs amounts, int version) {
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
                    version < ModelEncoder.CUSTOMERS ? Currencies.USUAL_DECIMALS : in.number())));
  }

  private BigDecimal decimal() {
    return new BigDecimal(in.text());
  }
}
