package org.hyperjoin.sheets.product.prices;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.sheets.product.rules.OptionAmounts;
import org.hyperjoin.sheets.product.rules.Rounding;
import org.hyperjoin.sheets.product.values.Columns;

/** Gathers what a product costs, from sheets or from code. */
public final class Tariff {
  /** What a row charges. */
  public sealed interface Charge {
    /** 1 for a surcharge, -1 for a discount, and 0 for nothing. */
    default int sign() {
      return this instanceof Fixed fixed
          ? fixed.amount().signum()
          : this instanceof Share share ? share.percent().signum() : 1;
    }
  }

  /** An amount as it is written. */
  public record Fixed(BigDecimal amount) implements Charge {}

  /** An amount for each of the values that the row allows an option. */
  record ByValue(int option, Map<Integer, BigDecimal> amounts, int sign) implements Charge {}

  /** A formula that is rounded to the currency's smallest unit. */
  public record Rounded(Ratio formula) implements Charge {}

  /** A percentage of all that is none. */
  public record Share(BigDecimal percent) implements Charge {}

  /**
   * A row of prices.
   *
   * @param text what a quote calls it. Only a fixed amount on options alone may have none
   * @param yieldsFrom it does not count where any row from this place up to it matches
   */
  public record Line(Condition when, Charge charge, String text, int yieldsFrom, String place) {}

  /**
   * A constraint that leaves out the products without a price, with the sheet's row for each of its
   * own.
   */
  public record Coverage(Constraint constraint, int[] lines) {}

  private final List<Costs.Term> terms = new ArrayList<>();

  /** Each waits for the decimals of the currency, which the last sheet may be the first to name. */
  private final List<IntFunction<Costs.Formula>> formulas = new ArrayList<>();

  private final List<IntFunction<Costs.Percentage>> percentages = new ArrayList<>();
  private final List<ProductDetails.Tier> tiers = new ArrayList<>();

  public void add(Costs.Term term) {
    terms.add(term);
  }

  /** Fixed amounts on options alone become a table, and all else formulas and percentages. */
  public void add(List<Line> lines, Model model) {
    Map<Set<Integer>, Rows> tables = new LinkedHashMap<>();
    for (int place = 0; place < lines.size(); place++) {
      Line line = lines.get(place);
      List<Condition> earlier = earlier(lines, place);
      boolean isTabular =
          line.when().tests().isEmpty()
              && earlier.stream()
                  .allMatch(
                      other ->
                          other.tests().isEmpty()
                              && other.values().keySet().equals(line.when().values().keySet()));
      if (isTabular && (line.charge() instanceof Fixed || line.charge() instanceof ByValue)) {
        tables
            .computeIfAbsent(line.when().values().keySet(), options -> new Rows(options, model))
            .add(line, earlier);
      } else {
        add(line, first(line, earlier, model), model);
      }
    }
    tables.values().forEach(rows -> terms.add(rows.term()));
  }

  private void add(Line line, Expression test, Model model) {
    if (line.charge() instanceof Share share) {
      percentages.add(
          decimals -> new Costs.Percentage(line.text(), test, share.percent(), decimals));
    } else if (line.charge() instanceof Rounded rounded) {
      formulas.add(
          decimals ->
              new Costs.Formula(
                  line.text(),
                  test,
                  Rounding.nearest(rounded.formula(), decimals, model),
                  decimals));
    } else {
      Ratio exact =
          line.charge() instanceof ByValue each
              ? OptionAmounts.of(
                  each.option(), model.variables().get(each.option()).domain(), each.amounts())
              : Ratio.of(((Fixed) line.charge()).amount());
      int places = new BigDecimal(exact.scale()).precision() - 1;
      formulas.add(decimals -> new Costs.Formula(line.text(), test, exact.units(), places));
    }
  }

  private static List<Condition> earlier(List<Line> lines, int place) {
    return lines.subList(lines.get(place).yieldsFrom(), place).stream()
        .map(Line::when)
        .filter(lines.get(place).when()::mayMeet)
        .toList();
  }

  private static Expression first(Line line, List<Condition> earlier, Model model) {
    return Expression.all(
        Stream.concat(
                Stream.of(line.when().test(model)),
                earlier.stream().map(other -> Expression.call(Operator.NOT, other.test(model))))
            .toList());
  }

  /**
   * Adds rows that all yield to those before them, and returns the constraint that one must match.
   */
  public Constraint addTiers(String name, List<Line> lines, Model model) {
    add(lines, model);
    IntStream.range(0, lines.size())
        .forEach(
            place ->
                tiers.add(
                    new ProductDetails.Tier(
                        lines.get(place).place(),
                        first(lines.get(place), earlier(lines, place), model))));
    if (lines.stream()
        .anyMatch(line -> !line.when().tests().isEmpty() || line.when().values().isEmpty())) {
      return new Constraint.Formula(
          name,
          new Expression.Call(
              Operator.OR, lines.stream().map(line -> line.when().test(model)).toList()));
    }
    int[] scope = scopeOf(lines);
    return new Constraint.Extension(
        name,
        scope,
        Columns.table(
            model, scope, lines.stream().map(line -> line.when().over(scope, model)), true));
  }

  /** The options that any of some rows names. */
  static int[] scopeOf(List<Line> lines) {
    return lines.stream()
        .flatMap(line -> line.when().values().keySet().stream())
        .distinct()
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Whether every product surely matches one of some rows. */
  static boolean coversAll(List<Line> lines, Model model) {
    int[] scope = scopeOf(lines);
    return Boxes.apart(
            Condition.ALWAYS.over(scope, model),
            lines.stream()
                .filter(line -> line.when().tests().isEmpty())
                .map(line -> line.when().over(scope, model))
                .toList())
        .isEmpty();
  }

  public List<ProductDetails.Tier> tiers() {
    return List.copyOf(tiers);
  }

  public boolean isEmpty() {
    return terms.isEmpty() && formulas.isEmpty() && percentages.isEmpty();
  }

  /** Asks for the decimals of the currency only if anything may be rounded. */
  public Costs costs(IntSupplier currencyDecimals) {
    int decimals = formulas.isEmpty() && percentages.isEmpty() ? 0 : currencyDecimals.getAsInt();
    return new Costs(
        BigDecimal.ZERO,
        List.copyOf(terms),
        null,
        formulas.stream().map(formula -> formula.apply(decimals)).toList(),
        percentages.stream().map(share -> share.apply(decimals)).toList());
  }

  /** Fixed amounts over the same options. */
  private static final class Rows {
    private final int[] scope;
    private final Model model;
    private final List<int[][]> cells = new ArrayList<>();
    private final List<BigDecimal> amounts = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();

    Rows(Set<Integer> options, Model model) {
      scope = options.stream().mapToInt(Integer::intValue).toArray();
      this.model = model;
    }

    void add(Line line, List<Condition> earlier) {
      for (int[][] piece :
          Boxes.apart(
              line.when().over(scope, model),
              earlier.stream().map(other -> other.over(scope, model)).toList())) {
        if (line.charge() instanceof ByValue each) {
          int place = Scopes.indexOf(scope, each.option());
          for (int value : Ranges.values(piece[place])) {
            int[][] one = piece.clone();
            one[place] = Ranges.of(value);
            add(one, requireNonNull(each.amounts().get(value)), line.text());
          }
        } else {
          add(piece, ((Fixed) line.charge()).amount(), line.text());
        }
      }
    }

    private void add(int[][] piece, BigDecimal amount, String text) {
      cells.add(piece);
      amounts.add(amount);
      texts.add(text);
    }

    Costs.Term term() {
      return new Costs.Term(
          scope,
          Columns.table(model, scope, cells.stream(), true),
          amounts,
          BigDecimal.ZERO,
          texts);
    }
  }
}
