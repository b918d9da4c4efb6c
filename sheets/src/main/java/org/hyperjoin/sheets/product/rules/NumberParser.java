package org.hyperjoin.sheets.product.rules;

import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.values.Numbers;

/** Parses the arithmetic in a rule: sums, products, functions, names and numbers. */
final class NumberParser {
  static final Pattern NUMBER = Pattern.compile("(\\d+([.,]\\d+)?|\\.\\d+)%?");

  /** A total of an attribute, or a derived number that holds one. */
  record Total(String name, String unit, boolean isShown) {}

  /** Those that have been read so far. */
  final List<Total> totals = new ArrayList<>();

  /** The attributes that have been read so far, as for {@link Vocabulary.Derivation#reads}. */
  final Set<String> reads = new HashSet<>();

  private final String text;
  private final RuleTokens tokens;
  private final RuleParser rules;
  private final Vocabulary words;
  private final Names names;
  private final Model model;
  private final Attributes attributes;

  private int openCalls;

  NumberParser(String text, RuleTokens tokens, RuleParser rules, Vocabulary words) {
    this.text = text;
    this.tokens = tokens;
    this.rules = rules;
    this.words = words;

    names = words.names();
    model = names.model();
    attributes = words.attributes;
  }

  /** Within a function a comma parts the arguments, unless semicolons do. */
  boolean commaParts() {
    return openCalls > 0 && !tokens.hasSemicolon();
  }

  boolean seesCall() {
    int start = tokens.next;
    boolean sees =
        tokens.sees("total") || Functions.NAMES.stream().anyMatch(name -> tokens.takes(name, "("));
    tokens.next = start;
    return sees;
  }

  RuleTerm sum() {
    RuleTerm first = product();
    if (!tokens.sees("+", "-")) {
      return first;
    }
    List<Ratio> terms = new ArrayList<>(List.of(first.quantity(model)));
    while (tokens.sees("+", "-")) {
      terms.add(
          tokens.take().equals("+")
              ? product().quantity(model)
              : product().quantity(model).negated());
    }
    return new RuleTerm.Amount(Ratio.sum(terms));
  }

  private RuleTerm product() {
    RuleTerm first = primary();
    if (!tokens.sees("*", "/")) {
      return first;
    }
    List<Ratio> factors = new ArrayList<>(List.of(first.quantity(model)));
    while (tokens.sees("*", "/")) {
      boolean divides = tokens.take().equals("/");
      int start = tokens.next;
      Ratio next = primary().quantity(model);
      factors.add(
          divides
              ? RuleBounds.quotient(
                  factors.remove(factors.size() - 1), next, tokens.since(start), model)
              : next);
    }
    return new RuleTerm.Amount(factors.size() == 1 ? factors.get(0) : Ratio.product(factors));
  }

  private RuleTerm primary() {
    if (tokens.takes("(")) {
      RuleTerm inner = rules.nested(rules::conditional);
      tokens.expect(")");
      return inner;
    }
    if (tokens.takes("-")) {
      return new RuleTerm.Amount(rules.nested(this::primary).quantity(model).negated());
    }
    if (tokens.takes("total", "(")) {
      int start = tokens.next;
      Map<Integer, Map<Integer, BigDecimal>> amounts = attribute(true);
      totals.add(new Total(tokens.since(start).replaceAll("^\\W|\\W$", ""), "", false));
      tokens.expect(")");
      return new RuleTerm.Amount(
          Ratio.sum(amounts.keySet().stream().map(option -> amountOf(option, amounts)).toList()));
    }
    for (String name : Functions.NAMES) {
      if (tokens.takes(name, "(")) {
        return new RuleTerm.Amount(Functions.apply(name, arguments(name), model));
      }
    }
    return named();
  }

  private List<RuleTerm> arguments(String function) {
    List<RuleTerm> arguments = new ArrayList<>();
    int first = tokens.next;
    openCalls++;
    do {
      int start = tokens.next;
      String choice =
          function.equals("count") ? tokens.takeRun(run -> !words.members(run).isEmpty()) : null;
      if (choice != null && tokens.sees(")", ",", ";")) {
        words
            .members(choice)
            .forEach(member -> arguments.add(new RuleTerm.Test(words.isChosen(member))));
      } else {
        tokens.next = start;
        arguments.add(rules.nested(rules::conditional));
      }
    } while (tokens.takes(",") || tokens.takes(";"));
    if (commaParts()
        && arguments.size() > 2
        && tokens.since(first).matches("(?s).*(?<![\\w.])\\d+,\\d.*")
        && !hasDecimalPoint()) {
      throw new InputException(
          "in "
              + function
              + "(...) a comma between digits may part two numbers or mark decimals; put a space"
              + " after it, or write decimals with a point");
    }
    openCalls--;
    tokens.expect(")");
    return arguments;
  }

  private boolean hasDecimalPoint() {
    Locale locale = model.catalog().details().locale();
    return !locale.equals(Locale.ROOT)
        && DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == '.';
  }

  private Ratio derived(String name) {
    Ratio value = words.valueOf(name);
    Vocabulary.Derivation number = words.derivation(name);
    boolean isShown = words.isShown(number);
    if (number.isTotal) {
      totals.add(new Total(number.name, number.unit, isShown));
    }
    // What customers see anyway gives nothing away.
    number.reads.stream()
        .filter(read -> !isShown || read.equals(Attributes.PRICE))
        .forEach(reads::add);
    if (!isShown && number.isMoney() && !number.reads.equals(Set.of(Attributes.PRICE))) {
      attributes.noteMoney(name);
      reads.add(Spelling.loose(name));
    }
    return value;
  }

  private RuleTerm named() {
    String written = tokens.unknownName();
    boolean isName =
        tokens.seesName()
            && !tokens.sees("if", "then", "else", "and", "or", "not", "in", "requires", "excludes");
    String run =
        tokens.takeRun(
            each ->
                words.has(each)
                    || (NUMBER.matcher(each).matches() && !(each.contains(",") && commaParts())));
    if (run == null) {
      throw isName ? unknown(written) : tokens.expected("an option or a number");
    }
    if (words.isDerived(run)) {
      return new RuleTerm.Amount(derived(run));
    }
    List<Integer> options = names.has(run) ? List.of(names.variable(run)) : words.members(run);
    if (options.isEmpty()) {
      return new RuleTerm.Amount(Ratio.of(number(run)));
    }
    if (tokens.takes(".")) {
      Map<Integer, Map<Integer, BigDecimal>> amounts = attribute(false);
      if (options.stream().noneMatch(amounts::containsKey)) {
        throw new InputException(
            "no value of '"
                + run
                + "' has this attribute; name the option that has it, or write 0 in its cells");
      }
      return new RuleTerm.Amount(
          Ratio.sum(options.stream().map(option -> amountOf(option, amounts)).toList()));
    }
    if (!names.has(run)) {
      throw new InputException(
          "several values of '"
              + run
              + "' can be chosen together; write '"
              + run
              + " has VALUE' or count("
              + run
              + ")");
    }
    return new RuleTerm.Option(options.get(0));
  }

  private InputException unknown(String written) {
    refuseBareTotal(written);
    return tokens.takes(written, "(")
        ? new InputException(
            "unknown function "
                + Words.quote(written)
                + "; there are total, "
                + String.join(", ", Functions.NAMES))
        : words.unknown(written.replaceFirst("(?s)(?<=.)(\\.\\p{L}|/\\d|/$).*", ""));
  }

  private Map<Integer, Map<Integer, BigDecimal>> attribute(boolean isTotal) {
    String written = tokens.unknownName();
    if (!tokens.seesName()) {
      throw tokens.expected("an attribute");
    }
    String name = Objects.requireNonNullElse(tokens.takeRun(attributes::has), written);
    reads.add(attributes.key(name));
    String bare = Spelling.loose(text).replaceAll("[\"“”„']", "");
    return attributes
        .read(name, isTotal)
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
    boolean isPrice = name.isEmpty() || FieldNames.isAmount(name);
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

  private Ratio amountOf(int option, Map<Integer, Map<Integer, BigDecimal>> amounts) {
    return OptionAmounts.of(
        option, model.variables().get(option).domain(), amounts.getOrDefault(option, Map.of()));
  }

  /**
   * The locale says what 1.250 and 1,250 are. Without one, only a point before no last 0 is clear.
   */
  private BigDecimal number(String written) {
    List<BigDecimal> readings = Numbers.readings(written, model);
    if (readings.size() == 1) {
      return readings.get(0);
    }
    if (readings.size() > 1 && (written.contains(",") || written.endsWith("0"))) {
      throw Numbers.ambiguous(written);
    }
    BigDecimal number = new BigDecimal(written.replace(',', '.').replace("%", ""));
    return written.endsWith("%") ? number.movePointLeft(2) : number;
  }
}
