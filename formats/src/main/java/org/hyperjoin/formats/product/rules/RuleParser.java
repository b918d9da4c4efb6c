package org.hyperjoin.formats.product.rules;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.product.values.CellValues;
import org.hyperjoin.formats.product.values.Numbers;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;

/**
 * Parses a rule in words by recursive descent, with one method for each level from the loosest to
 * the tightest.
 */
public final class RuleParser {
  /** Each bracket is a few levels of the formula, whose depth is limited. */
  private static final int DEEPEST = 100;

  private static final Pattern NUMBER = Pattern.compile("(\\d+([.,]\\d+)?|\\.\\d+)%?");

  private final String text;
  private final RuleTokens tokens;
  private final Names names;
  private final Model model;
  private final Attributes attributes;
  private final Consumer<String> warnings;
  private int depth;

  public RuleParser(String text, Names names, Attributes attributes, Consumer<String> warnings) {
    this.text = text;
    tokens = new RuleTokens(text);
    this.names = names;
    this.attributes = attributes;
    this.warnings = warnings;
    model = names.model();
  }

  public Expression rule() {
    RuleTerm rule = conditional();
    if (!tokens.atEnd()) {
      throw tokens.expected(
          tokens.seesName() && !tokens.sees("then", "else", "requires", "excludes")
              ? "the end of the rule (a name with spaces stands in quotes)"
              : "the end of the rule");
    }
    return rule.test(model);
  }

  private RuleTerm nested(Supplier<RuleTerm> part) {
    if (++depth > DEEPEST) {
      throw new InputException("the rule is nested more than " + DEEPEST + " deep");
    }
    RuleTerm term = part.get();
    depth--;
    return term;
  }

  private static RuleTerm test(Operator operator, Expression... operands) {
    return new RuleTerm.Test(Expression.call(operator, operands));
  }

  private static Expression not(Expression test) {
    return Expression.call(Operator.NOT, test);
  }

  private RuleTerm conditional() {
    if (tokens.takes("if")) {
      Expression condition = joined("or").test(model);
      tokens.expect("then");
      Expression then =
          Expression.call(Operator.IMP, condition, nested(this::conditional).test(model));
      return tokens.takes("else")
          ? test(
              Operator.AND,
              then,
              Expression.call(Operator.OR, condition, nested(this::conditional).test(model)))
          : new RuleTerm.Test(then);
    }
    RuleTerm left = joined("or");
    if (tokens.takes("requires")) {
      return test(Operator.IMP, left.test(model), joined("or").test(model));
    }
    return tokens.takes("excludes")
        ? test(Operator.IMP, left.test(model), not(joined("or").test(model)))
        : left;
  }

  /** The level of {@code or}, or the one of {@code and} below it. */
  private RuleTerm joined(String keyword) {
    List<RuleTerm> parts = new ArrayList<>();
    do {
      parts.add(keyword.equals("or") ? joined("and") : negation());
    } while (tokens.takes(keyword));
    return parts.size() == 1
        ? parts.get(0)
        : new RuleTerm.Test(
            new Expression.Call(
                keyword.equals("or") ? Operator.OR : Operator.AND,
                parts.stream().map(part -> part.test(model)).toList()));
  }

  private RuleTerm negation() {
    return tokens.takes("not")
        ? test(Operator.NOT, nested(this::negation).test(model))
        : comparison();
  }

  private RuleTerm comparison() {
    RuleTerm left = sum();
    if (tokens.takes("in")) {
      return new RuleTerm.Test(membership(left));
    }
    if (tokens.takes("not", "in")) {
      return test(Operator.NOT, membership(left));
    }
    if (tokens.takes("=")) {
      return new RuleTerm.Test(equality(left));
    }
    if (tokens.takes("!=")) {
      return test(Operator.NOT, equality(left));
    }
    if (!tokens.sees("<", "<=", ">", ">=")) {
      return left;
    }
    Operator order = CellValues.comparison(tokens.take());
    Quantity right = sum().quantity(model);
    BigDecimal bound = right.constant();
    return new RuleTerm.Test(
        bound != null
                && left instanceof RuleTerm.Option option
                && model.variables().get(option.variable()).isSymbolic()
            ? among(
                option.variable(),
                Ranges.values(new CellValues(names, option.variable()).compared(order, bound)))
            : left.quantity(model).compared(order, right));
  }

  private static Expression among(int option, int... values) {
    return new Expression.Call(
        Operator.OR,
        Arrays.stream(values)
            .mapToObj(
                value ->
                    Expression.call(
                        Operator.EQ,
                        new Expression.Reference(option),
                        new Expression.Constant(value)))
            .toList());
  }

  /** Beside an option, a name is first of all one of its values. */
  private Expression equality(RuleTerm left) {
    if (!(left instanceof RuleTerm.Option option)) {
      return left.quantity(model).compared(Operator.EQ, sum().quantity(model));
    }
    int variable = option.variable();
    int start = tokens.next;
    String value = tokens.takeRun(run -> names.find(variable, run).isPresent());
    if (value != null && !tokens.sees("+", "-", "*", ".", ",")) {
      return among(variable, names.value(variable, value));
    }
    tokens.next = start;
    String written = tokens.unknownName();
    if (tokens.seesName()
        && !tokens.sees("total")
        && tokens.runs().stream()
            .noneMatch(run -> names.has(run) || NUMBER.matcher(run).matches())) {
      throw names.noValue(variable, written);
    }
    RuleTerm right = sum();
    if (right instanceof RuleTerm.Option other) {
      return alike(variable, other.variable());
    }
    BigDecimal number = right.quantity(model).constant();
    return number == null
        ? left.quantity(model).compared(Operator.EQ, right.quantity(model))
        : among(
            variable,
            names
                .find(variable, number)
                .orElseThrow(() -> names.noValue(variable, number.toPlainString())));
  }

  /** Two options are equal where their values match. */
  private Expression alike(int one, int other) {
    if (!model.variables().get(one).isSymbolic() && !model.variables().get(other).isSymbolic()) {
      return Expression.call(
          Operator.EQ, new Expression.Reference(one), new Expression.Reference(other));
    }
    List<Expression> pairs = new ArrayList<>();
    for (Catalog.Value value : model.catalog().options().get(one).values()) {
      BigDecimal number = value.number();
      (number == null
              ? names.find(other, model.text(one, value.value()))
              : names.find(other, number))
          .ifPresent(
              match ->
                  pairs.add(
                      Expression.call(
                          Operator.AND, among(one, value.value()), among(other, match))));
    }
    if (pairs.isEmpty()) {
      throw new InputException(
          "'"
              + model.variables().get(one).name()
              + "' and '"
              + model.variables().get(other).name()
              + "' have no value in common");
    }
    return new Expression.Call(Operator.OR, pairs);
  }

  private Expression membership(RuleTerm left) {
    tokens.expect("(");
    List<Expression> cases = new ArrayList<>();
    do {
      cases.add(
          left instanceof RuleTerm.Option option
              ? among(option.variable(), member(option.variable()))
              : left.quantity(model).compared(Operator.EQ, member()));
    } while (tokens.takes(",") || tokens.takes(";"));
    if (!tokens.takes(")")) {
      throw tokens.expected("',' or ')' (a name with spaces stands in quotes)");
    }
    return new Expression.Call(Operator.OR, cases);
  }

  /** In a list of numbers a comma always parts two of them. */
  private Quantity member() {
    String number = tokens.takeRun(run -> run.matches("-?\\d+(\\.\\d+)?"));
    if (number == null) {
      throw tokens.expected("a number");
    }
    return Quantity.of(new BigDecimal(number));
  }

  private int[] member(int option) {
    List<String> known =
        tokens.runs().stream().filter(run -> names.find(option, run).isPresent()).toList();
    if (known.size() > 1 && known.get(known.size() - 1).startsWith(known.get(0) + ",")) {
      throw new InputException(
          Words.quote(known.get(known.size() - 1))
              + " may be one value or two; put it in quotes, or a space after the comma");
    }
    String written = tokens.unknownName();
    if (!known.isEmpty() && known.get(known.size() - 1).length() >= written.length()) {
      return new int[] {names.value(option, String.valueOf(tokens.takeRun(known::contains)))};
    }
    if (!tokens.seesName() && !tokens.sees("-")) {
      throw tokens.expected("a value");
    }
    if (!written.contains("..")) {
      throw names.noValue(option, written);
    }
    tokens.takeRun(written::equals);
    return Ranges.values(new CellValues(names, option).of(written));
  }

  private RuleTerm sum() {
    RuleTerm first = product();
    if (!tokens.sees("+", "-")) {
      return first;
    }
    List<Quantity> terms = new ArrayList<>(List.of(first.quantity(model)));
    while (tokens.sees("+", "-")) {
      terms.add(
          tokens.take().equals("+")
              ? product().quantity(model)
              : product().quantity(model).negated());
    }
    return new RuleTerm.Amount(Quantity.sum(terms));
  }

  private RuleTerm product() {
    List<RuleTerm> factors = new ArrayList<>();
    do {
      factors.add(primary());
    } while (tokens.takes("*"));
    if (tokens.sees("/")) {
      throw new InputException("rules cannot divide; multiply the other side instead");
    }
    return factors.size() == 1
        ? factors.get(0)
        : new RuleTerm.Amount(
            Quantity.product(factors.stream().map(factor -> factor.quantity(model)).toList()));
  }

  private RuleTerm primary() {
    if (tokens.takes("(")) {
      RuleTerm inner = nested(this::conditional);
      tokens.expect(")");
      return inner;
    }
    if (tokens.takes("-")) {
      return new RuleTerm.Amount(nested(this::primary).quantity(model).negated());
    }
    if (tokens.takes("total", "(")) {
      Map<Integer, Map<Integer, BigDecimal>> amounts = attribute(true);
      tokens.expect(")");
      return new RuleTerm.Amount(
          Quantity.sum(
              amounts.keySet().stream().map(option -> amountOf(option, amounts)).toList()));
    }
    String written = tokens.unknownName();
    boolean isName =
        tokens.seesName()
            && !tokens.sees("if", "then", "else", "and", "or", "not", "in", "requires", "excludes");
    String run = tokens.takeRun(each -> names.has(each) || NUMBER.matcher(each).matches());
    if (run == null) {
      if (isName) {
        refuseBareTotal(written);
        names.variable(written.replaceFirst("(?s)(?<=.)\\.\\p{L}.*", ""));
      }
      throw tokens.expected("an option or a number");
    }
    if (!names.has(run)) {
      return new RuleTerm.Amount(Quantity.of(number(run)));
    }
    int option = names.variable(run);
    if (!tokens.takes(".")) {
      return new RuleTerm.Option(option);
    }
    Map<Integer, Map<Integer, BigDecimal>> amounts = attribute(false);
    if (!amounts.containsKey(option)) {
      warnings.accept("no value of '" + run + "' has this attribute, so it is always 0");
    }
    return new RuleTerm.Amount(amountOf(option, amounts));
  }

  private Map<Integer, Map<Integer, BigDecimal>> attribute(boolean isTotal) {
    String written = tokens.unknownName();
    if (!tokens.seesName()) {
      throw tokens.expected("an attribute");
    }
    String name = Objects.requireNonNullElse(tokens.takeRun(attributes::has), written);
    if (isTotal && attributes.hasPriceLists() && Spelling.loose(name).equals(Attributes.PRICE)) {
      warnings.accept("total(price) adds up the options sheet alone, without the prices sheets");
    }
    String bare = Spelling.loose(text).replaceAll("[\"“”„']", "");
    return attributes
        .read(name)
        .in(
            text,
            option -> {
              String own = Spelling.loose(model.variables().get(option).name());
              String amount = own + "." + Spelling.loose(name);
              return bare.contains(own + "*" + amount) || bare.contains(amount + "*" + own);
            });
  }

  /** People write {@code price} or {@code sum(weight)} for a total. */
  private void refuseBareTotal(String written) {
    String name =
        written.matches("(?i)total|sum")
            ? tokens.nameAfterNext()
            : written.replaceFirst("(?i)^total[ _]?", "");
    boolean isPrice = name.isEmpty() || PriceColumns.isAmount(name);
    if (attributes.has(name) || (isPrice && attributes.has(Attributes.PRICE))) {
      String attribute = attributes.has(name) ? name : Attributes.PRICE;
      throw new InputException(
          Words.quote(written)
              + " is no option; write total("
              + attribute
              + ") for the sum over all options, or OPTION."
              + attribute
              + " for one");
    }
  }

  private Quantity amountOf(int option, Map<Integer, Map<Integer, BigDecimal>> amounts) {
    return Quantity.of(
        option, model.variables().get(option).domain(), amounts.getOrDefault(option, Map.of()));
  }

  /** A point is a decimal point. A comma is one too, unless it could part thousands. */
  private BigDecimal number(String written) {
    if (Numbers.readings(written).size() > 1 && written.contains(",")) {
      throw Numbers.ambiguous(written);
    }
    if (Numbers.readings(written).size() > 1 && written.endsWith("0")) {
      warnings.accept(
          written + " is read with three decimals; if the point parts thousands, remove it");
    }
    BigDecimal number = new BigDecimal(written.replace(',', '.').replace("%", ""));
    return written.endsWith("%") ? number.movePointLeft(2) : number;
  }
}
