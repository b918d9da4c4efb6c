package org.hyperjoin.sheets.product.rules;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.sheets.product.values.CellValues;
import org.hyperjoin.sheets.product.values.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Parses a rule or a formula in words by recursive descent, with one method for each level from the
 * loosest to the comparisons. {@link NumberParser} takes the tighter ones.
 */
final class RuleParser {
  /** Each bracket is a few levels of the formula, whose depth is limited. */
  private static final int DEEPEST = 100;

  private final RuleTokens tokens;
  private final Names names;
  private final Model model;
  private final Vocabulary words;
  private final NumberParser numbers;
  private int depth;

  RuleParser(String text, Vocabulary words) {
    tokens = new RuleTokens(text);
    this.words = words;
    names = words.names();
    model = names.model();
    numbers = new NumberParser(text, tokens, this, words);
  }

  Vocabulary.Rule rule() {
    RuleTerm rule = whole("rule");
    return new Vocabulary.Rule(
        rule.test(model),
        rule.limitsIf(Expression.all(List.of())).stream()
            .map(
                limitOnTotal ->
                    limitOnTotal.shown(
                        limitOnTotal.isShown() && !words.attributes.revealMoney(reads())))
            .toList());
  }

  Set<String> reads() {
    return numbers.reads;
  }

  Ratio formula() {
    return whole("formula").quantity(model);
  }

  boolean hasTotal() {
    return !numbers.totals.isEmpty();
  }

  private RuleTerm whole(String kind) {
    RuleTerm whole = conditional();
    if (!tokens.atEnd()) {
      throw tokens.expected(
          "the end of the "
              + kind
              + (tokens.seesName() && !tokens.sees("then", "else", "requires", "excludes")
                  ? " (a name with spaces stands in quotes)"
                  : ""));
    }
    return whole;
  }

  RuleTerm nested(Supplier<RuleTerm> part) {
    if (++depth > DEEPEST) {
      throw new LimitException("the rule is nested deeper than the limit of " + DEEPEST);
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

  RuleTerm conditional() {
    if (tokens.takes("if")) {
      Expression condition = joined("or").test(model);
      tokens.expect("then");
      RuleTerm then = nested(this::conditional);
      return tokens.takes("else")
          ? either(condition, then, nested(this::conditional))
          : implied(condition, then);
    }
    RuleTerm left = joined("or");
    if (tokens.takes("requires")) {
      return implied(left.test(model), joined("or"));
    }
    return tokens.takes("excludes")
        ? test(Operator.IMP, left.test(model), not(joined("or").test(model)))
        : left;
  }

  private RuleTerm implied(Expression condition, RuleTerm then) {
    return new RuleTerm.Test(
        Expression.call(Operator.IMP, condition, then.test(model)), then.limitsIf(condition));
  }

  /** One of two tests, or one of two numbers. */
  private RuleTerm either(Expression condition, RuleTerm then, RuleTerm otherwise) {
    if (!(then instanceof RuleTerm.Test) && !(otherwise instanceof RuleTerm.Test)) {
      return new RuleTerm.Amount(
          Ratio.alike(
              List.of(then.quantity(model), otherwise.quantity(model)),
              both -> Expression.call(Operator.IF, condition, both.get(0), both.get(1))));
    }
    return new RuleTerm.Test(
        Expression.call(
            Operator.AND,
            implied(condition, then).test(model),
            Expression.call(Operator.OR, condition, otherwise.test(model))),
        Stream.concat(
                then.limitsIf(condition).stream(), otherwise.limitsIf(not(condition)).stream())
            .toList());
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
                parts.stream().map(part -> part.test(model)).toList()),
            keyword.equals("or")
                ? List.of()
                : parts.stream()
                    .flatMap(part -> part.limitsIf(Expression.all(List.of())).stream())
                    .toList());
  }

  private RuleTerm negation() {
    return tokens.takes("not")
        ? test(Operator.NOT, nested(this::negation).test(model))
        : comparison();
  }

  private RuleTerm comparison() {
    Expression chosen = multipleChoice();
    if (chosen != null) {
      return new RuleTerm.Test(chosen);
    }
    int before = numbers.totals.size();
    RuleTerm left = numbers.sum();
    int between = numbers.totals.size();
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
    int start = tokens.next;
    Ratio right = numbers.sum().quantity(model);
    BigDecimal bound = right.constant();
    // Nobody compares whole numbers with three decimals, so the point may part thousands.
    if (left instanceof RuleTerm.Option whole
        && !model.variables().get(whole.variable()).isSymbolic()
        && Numbers.readings(tokens.since(start), model).size() > 1) {
      throw Numbers.ambiguous(tokens.since(start));
    }
    if (bound != null
        && left instanceof RuleTerm.Option option
        && model.variables().get(option.variable()).isSymbolic()) {
      int[] values = new CellValues(names, option.variable()).compared(order, bound);
      boolean takesZero = Ranges.contains(order.valuesAgainst(0), -bound.signum());
      return new RuleTerm.Test(
          Expression.among(
              option.variable(),
              takesZero ? Ranges.union(values, model.absent(option.variable())) : values));
    }
    Ratio own = left.quantity(model);
    boolean isUpper = order == Operator.LE || order == Operator.LT;
    return new RuleTerm.Test(
        own.compared(order, right),
        (isUpper
                ? numbers.totals.subList(before, between)
                : numbers.totals.subList(between, numbers.totals.size()))
            .stream()
                .limit(1)
                .map(
                    total ->
                        new ProductDetails.LimitOnTotal(
                            total.name(),
                            total.unit(),
                            Expression.all(List.of()),
                            (isUpper ? own : right),
                            (isUpper ? right : own),
                            total.isShown()))
                .toList());
  }

  /** Reads {@code extras has awning}, if that is next. */
  private @Nullable Expression multipleChoice() {
    int start = tokens.next;
    String choice = tokens.takeRun(run -> !names.has(run) && !words.members(run).isEmpty());
    if (choice == null || !tokens.takes("has")) {
      tokens.next = start;
      return null;
    }
    if (!tokens.seesName()) {
      throw tokens.expected("a value");
    }
    String written = tokens.unknownName();
    return words.has(
        choice,
        Objects.requireNonNullElse(tokens.takeRun(run -> words.member(choice, run) >= 0), written));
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
      return left.quantity(model).compared(Operator.EQ, numbers.sum().quantity(model));
    }
    int variable = option.variable();
    int start = tokens.next;
    String value = tokens.takeRun(run -> names.find(variable, run).isPresent());
    if (value != null
        && !tokens.sees("+", "-", "*", "/", ".")
        && (numbers.commaParts() || !tokens.sees(","))) {
      return among(variable, names.value(variable, value));
    }
    tokens.next = start;
    String written = tokens.unknownName();
    if (tokens.seesName()
        && !numbers.seesCall()
        && tokens.runs().stream()
            .noneMatch(run -> words.has(run) || NumberParser.NUMBER.matcher(run).matches())) {
      throw names.noValue(variable, written);
    }
    RuleTerm right = numbers.sum();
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
  private Ratio member() {
    String number = tokens.takeRun(run -> run.matches("-?\\d+(\\.\\d+)?"));
    if (number == null) {
      throw tokens.expected("a number");
    }
    return Ratio.of(new BigDecimal(number));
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
}
