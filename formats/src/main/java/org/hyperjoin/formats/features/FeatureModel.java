package org.hyperjoin.formats.features;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/** Turns the tree, the rules and the prices of a feature model into a {@link Model}. */
final class FeatureModel {
  /** A rule is named by its text, but some generated ones would fill many screens. */
  private static final int LONGEST_NAME = 1_000;

  static final String TOO_FEW_MEMBERS =
      "this group asks for more features than it has, so its parent is never chosen";

  private static final Set<String> PRICES = Set.of("price", "cost");

  private final ModelBuilder model = new ModelBuilder();
  private final List<Costs.Term> prices = new ArrayList<>();
  private final Map<Integer, BigDecimal> priced = new HashMap<>();
  private final Map<Integer, Integer> parents = new HashMap<>();

  /**
   * For each attribute that looks like money, the warning to give, which is empty once it is read.
   */
  private final Map<String, String> money = new LinkedHashMap<>();

  private final Set<Integer> abstracts = new HashSet<>();
  private final Map<Integer, Integer> values = new HashMap<>();
  private final Map<String, Integer> ids = new HashMap<>();
  private String currency = "";
  private @Nullable String doubt;
  private @Nullable String unclear;

  int declare(String name) {
    if (model.find(name) >= 0) {
      throw new InputException("feature '" + name + "' is declared twice");
    }
    return model.declare(Variable.integer(name, Domain.BOOLEAN));
  }

  /** Declares the variable that holds the number or string of a feature. */
  void declareValue(int feature, Variable variable) {
    int value = model.declare(variable);
    values.put(feature, value);
    parents.put(value, feature);
  }

  void reserve(long features) {
    model.reserve(features);
  }

  int size() {
    return model.variableCount();
  }

  int symbol(String text) {
    return model.symbol(text);
  }

  /** The rules so far. */
  List<Expression> formulas() {
    return model.build(false).constraints().stream()
        .map(rule -> ((Constraint.Formula) rule).expression())
        .toList();
  }

  void markAbstract(int feature) {
    abstracts.add(feature);
  }

  /** Lets a feature answer to an id as well as to its name. */
  void identify(int feature, String id) {
    ids.put(id, feature);
  }

  /** The feature of this name, or -1. */
  int find(String name) {
    return model.find(name);
  }

  int require(String name) {
    return model.require(name);
  }

  String name(int feature) {
    return model.variable(feature).name();
  }

  void root(int feature) {
    rule("root " + name(feature), new Expression.Reference(feature));
  }

  /**
   * Adds one constraint: each member needs the parent, and the parent needs from {@code fewest} to
   * {@code most} members.
   *
   * @param kind the group's keyword or cardinality
   */
  void group(String kind, int parent, IntList members, int fewest, int most) {
    Expression above = new Expression.Reference(parent);
    List<Expression> below = new ArrayList<>();
    List<Expression> parts = new ArrayList<>();
    StringJoiner names = new StringJoiner(", ", kind + " group of " + name(parent) + ": ", "");
    for (int member : members.toIntArray()) {
      Expression feature = new Expression.Reference(member);
      below.add(feature);
      parents.put(member, parent);
      parts.add(Expression.call(Operator.IMP, feature, above));
      if (fewest == members.size()) {
        parts.add(Expression.call(Operator.IMP, above, feature));
      }
      if (names.length() <= LONGEST_NAME) {
        names.add(name(member));
      }
    }
    Expression sum = new Expression.Call(Operator.ADD, below);
    if (fewest > 0 && fewest != members.size()) {
      parts.add(
          fewest == 1
              ? Expression.call(Operator.IMP, above, new Expression.Call(Operator.OR, below))
              : Expression.call(
                  Operator.LE,
                  Expression.call(Operator.MUL, new Expression.Constant(fewest), above),
                  sum));
    }
    if (most < members.size()) {
      parts.add(Expression.call(Operator.LE, sum, new Expression.Constant(most)));
    }
    rule(names.toString(), new Expression.Call(Operator.AND, parts));
  }

  /** Adds the group of a cloned feature's copies, which are taken in order. */
  void copies(int holder, IntList copies, int fewest) {
    Expression any = new Expression.Reference(holder);
    List<Expression> parts = new ArrayList<>();
    for (int i = 0; i < copies.size(); i++) {
      Expression copy = new Expression.Reference(copies.getInt(i));
      parents.put(copies.getInt(i), holder);
      parts.add(Expression.call(Operator.IMP, copy, any));
      parts.add(
          i < fewest
              ? Expression.call(Operator.IMP, any, copy)
              : Expression.call(
                  Operator.IMP, copy, new Expression.Reference(copies.getInt(i - 1))));
    }
    if (copies.isEmpty()) {
      rule(name(holder) + " has no copies", Expression.call(Operator.NOT, any));
    } else {
      rule(
          "["
              + fewest
              + ".."
              + copies.size()
              + "] group of "
              + name(holder)
              + ": its copies, in order",
          new Expression.Call(Operator.AND, parts));
    }
  }

  void rule(String text, Expression test) {
    model.add(
        new Constraint.Formula(
            text.length() > LONGEST_NAME ? text.substring(0, LONGEST_NAME) + "..." : text, test));
  }

  /**
   * Takes note of an attribute that is a price or looks like money. Nested attributes have their
   * names joined by dots.
   */
  void attribute(int feature, String name, String text, String place) {
    List<String> path = List.of(name.toLowerCase(Locale.ROOT).split("\\.", -1));
    if (path.get(path.size() - 1).equals("currency")) {
      currency(text, place);
    } else if (PRICES.contains(path.get(path.size() - 1))) {
      price(feature, text, place);
    } else if (path.stream().anyMatch(PRICES::contains)) {
      doubt = place + "a price in parts, such as '" + name + "', is not supported";
    } else if (text.matches("-?[0.]*[1-9][\\d.]*")
        && FieldNames.isMoney(name)
        && !FieldNames.isSellersOwn(name)
        && !FieldNames.endsInRemark(name)) {
      money.putIfAbsent(
          name,
          place
              + "the attribute '"
              + name
              + "' looks like money, but only 'price' or 'cost' prices a feature; add it to the"
              + " price, or end its name in '_note'");
    }
  }

  private void currency(String written, String place) {
    String named = written.replaceAll("^['\"]|['\"]$", "");
    if (!Currencies.agree(currency, named)) {
      unclear =
          place
              + "this price is in "
              + named
              + " and an earlier one in "
              + currency
              + "; two currencies cannot be added, so convert the amounts to one";
    }
    currency = named;
  }

  /** Money that a constraint reads is not passed over. */
  void noteRead(String attribute) {
    money.put(attribute, "");
  }

  /** Any doubt about a price stops only the questions about prices. */
  private void price(int feature, String text, String place) {
    try {
      BigDecimal amount = new BigDecimal(text);
      if (Rational.of(amount).numerator().signum() != 0 && !priced.containsKey(feature)) {
        prices.add(
            new Costs.Term(
                new int[] {feature},
                Table.plain(1, 1, new int[] {1}),
                List.of(amount),
                BigDecimal.ZERO));
      }
      BigDecimal earlier = priced.put(feature, amount);
      if (earlier != null && earlier.compareTo(amount) != 0) {
        doubt =
            place
                + "a feature with several prices or costs, as '"
                + name(feature)
                + "' has, is not supported";
      }
    } catch (NumberFormatException notNumber) {
      doubt =
          place + "a price that is no number, such as " + Words.quote(text) + ", is not supported";
    }
  }

  Model build() {
    String question =
        money.values().stream().filter(cause -> !cause.isEmpty()).findFirst().orElse(unclear);
    if (doubt != null) {
      model.objective(new Objective.Unsupported(doubt));
    } else if (question != null && !priced.isEmpty()) {
      model.objective(new Objective.Unclear(question));
    } else if (!priced.isEmpty()) {
      model.objective(new Objective.PriceTags(new Costs(BigDecimal.ZERO, prices, null)));
    }
    return model
        .build(false)
        .withCatalog(
            new Catalog(
                List.of(),
                Map.of(),
                parents,
                ProductDetails.NONE,
                new Catalog.Traits(abstracts, values, ids)));
  }

  /** Refuses a formula that is nested so deep. */
  static void requireDepth(int depth) {
    if (depth > Limits.FORMULA_DEPTH) {
      throw new LimitException(
          "a constraint is nested deeper than the limit of " + Limits.FORMULA_DEPTH);
    }
  }
}
