package org.hyperjoin.sheets.product.rules;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.values.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What rules and formulas may name: options, multiple choices, attributes and derived numbers. A
 * derived number is parsed when it is first needed, so their order does not matter.
 */
public final class Vocabulary {
  /**
   * A formula is copied into each that uses it, so a few could double one another beyond any heap.
   */
  private static final int MOST_TERMS = 200_000;

  /** Half the depth that a formula may have, which leaves the rest to the rule that uses it. */
  private static final int DEEPEST = 500;

  /** These need no look into the locale data, which is slow and has the ft for a forint. */
  private static final Pattern SI_UNIT =
      Pattern.compile("[kcmdMGT]?(m[²³23]?|g|l|Wh?|A|V|B|N|s)|ft|lbs?|in|%");

  /** A derived number. */
  static final class Derivation {
    final String name;
    final String unit;
    private final String formula;
    private final Consumer<String> errors;

    /** Whether its author wants customers to see it, if they said so. */
    private final @Nullable Boolean show;

    /** The attributes that it reads, and the sums of money among the formulas that it does. */
    Set<String> reads = Set.of();

    /** Whether it holds a total, so that a limit on it is a budget. */
    boolean isTotal;

    private @Nullable Ratio value;

    private Derivation(
        String name, String unit, String formula, @Nullable Boolean show, Consumer<String> errors) {
      this.name = name;
      this.unit = unit;
      this.formula = formula;
      this.errors = errors;
      this.show = show;
    }

    boolean isMoney() {
      return unit.isEmpty()
          ? FieldNames.isMoney(name)
          : Stream.of(unit.split("[\\h/()]+", -1))
              .anyMatch(
                  word ->
                      Currencies.isSure(word)
                          || (word.length() > 1
                              && !SI_UNIT.matcher(word).matches()
                              && Currencies.isOne(word)));
    }
  }

  /** A rule, and the limits on totals that it states. */
  public record Rule(Expression test, List<ProductDetails.LimitOnTotal> limitsOnTotals) {}

  public final Attributes attributes = new Attributes();
  private final Supplier<Names> names;
  private final Map<String, Derivation> derived = new LinkedHashMap<>();
  private final List<Derivation> parsing = new ArrayList<>();

  public Vocabulary(Supplier<Names> names) {
    this.names = names;
  }

  /** That of a finished model, which keeps its derived numbers but not its attributes. */
  public static Vocabulary of(Names names) {
    Vocabulary words = new Vocabulary(() -> names);
    for (ProductDetails.Derived number : names.model().catalog().details().derived()) {
      Derivation known =
          new Derivation(number.name(), number.unit(), "", number.isShown(), error -> {});
      known.value = number.value();
      words.derived.put(Spelling.loose(number.name()), known);
    }
    return words;
  }

  public Names names() {
    return names.get();
  }

  /** Declares a derived number. Its mistakes go to its own listener, whoever uses it first. */
  public void declare(
      String name, String unit, String formula, @Nullable Boolean show, Consumer<String> errors) {
    if (name.isBlank() || Numbers.amount(name) != null) {
      throw new InputException("a formula needs a name that is no number");
    }
    if (has(name)) {
      throw new InputException(
          Words.quote(name) + " is the name of an option or of another formula already");
    }
    derived.put(Spelling.loose(name), new Derivation(name, unit, formula, show, errors));
  }

  /** All derived numbers, which are parsed if they are not yet. */
  public List<ProductDetails.Derived> derived() {
    return derived.values().stream()
        .map(each -> new ProductDetails.Derived(each.name, each.unit, valueOf(each), isShown(each)))
        .toList();
  }

  /**
   * Unless its author says, customers see a number that has a unit and tells of no money but the
   * price.
   */
  boolean isShown(Derivation number) {
    return number.show != null
        ? number.show
        : !number.unit.isEmpty() && !attributes.revealMoney(number.reads) && !number.isMoney();
  }

  public boolean has(String name) {
    return names().has(name) || isDerived(name) || !members(name).isEmpty();
  }

  public boolean derives() {
    return !derived.isEmpty();
  }

  public boolean isDerived(String name) {
    return !derived.isEmpty() && derived.containsKey(Spelling.loose(name));
  }

  Derivation derivation(String name) {
    return Objects.requireNonNull(derived.get(Spelling.loose(name)));
  }

  public Ratio valueOf(String name) {
    return valueOf(derivation(name));
  }

  /** One with a mistake counts as 1, so that those which use it report only their own. */
  private Ratio valueOf(Derivation number) {
    if (number.value != null) {
      return number.value;
    }
    if (parsing.contains(number)) {
      throw new InputException(
          "these formulas depend on one another in a circle: "
              + Stream.concat(parsing.stream().skip(parsing.indexOf(number)), Stream.of(number))
                  .map(each -> each.name)
                  .collect(Collectors.joining(" -> ")));
    }
    Ratio value = Ratio.of(BigDecimal.ONE);
    parsing.add(number);
    try {
      RuleParser parser = new RuleParser(number.formula.replaceFirst("^=", ""), this);
      value = limited(parser);
      number.reads = parser.reads();
      number.isTotal = parser.hasTotal();
    } catch (InputException mistake) {
      number.errors.accept(String.valueOf(mistake.getMessage()));
    } catch (LimitException limit) {
      throw parsing.size() > 1
          ? limit
          : new LimitException(
              limit.kind(),
              "in the formula " + Words.quote(number.name) + ": " + limit.getMessage());
    } finally {
      parsing.remove(number);
    }
    number.value = value;
    return value;
  }

  private Ratio limited(RuleParser parser) {
    Ratio value = parsing.size() > DEEPEST ? null : parser.formula();
    if (value == null
        || termsLeft(value.denominator(), termsLeft(value.units(), MOST_TERMS, 0), 0) < 0) {
      throw new LimitException("this formula is too large once the formulas in it are written out");
    }
    return value;
  }

  private static int termsLeft(Expression term, int allowed, int depth) {
    int left = depth > DEEPEST ? -1 : allowed - 1;
    for (int i = 0;
        left >= 0 && term instanceof Expression.Call call && i < call.operands().size();
        i++) {
      left = termsLeft(call.operand(i), left, depth + 1);
    }
    return left;
  }

  /** The variables of a multiple choice, or none if there is no such choice. */
  public List<Integer> members(String name) {
    return names().model().catalog().details().displays().entrySet().stream()
        .filter(
            display ->
                Optional.ofNullable(display.getValue().choose())
                    .filter(choose -> Spelling.loose(choose.option()).equals(Spelling.loose(name)))
                    .isPresent())
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /** The variable of one value of a multiple choice, or -1. */
  int member(String name, String value) {
    int variable = names().find(choiceNamed(name) + "/" + value);
    return members(name).contains(variable) ? variable : -1;
  }

  private String choiceNamed(String name) {
    return Objects.requireNonNull(
            names().model().catalog().details().display(members(name).get(0)).choose())
        .option();
  }

  /** The test that a value of a multiple choice is chosen. */
  public Expression has(String name, String value) {
    if (member(name, value) < 0) {
      throw new InputException(
          "option '"
              + name
              + "' has no value "
              + Words.quote(value)
              + Spelling.nearest(
                  value,
                  members(name).stream()
                      .map(
                          variable ->
                              names()
                                  .model()
                                  .variables()
                                  .get(variable)
                                  .name()
                                  .substring(choiceNamed(name).length() + 1))
                      .toList()));
    }
    return isChosen(member(name, value));
  }

  public Expression isChosen(int member) {
    return Expression.among(member, Ranges.of(names().value(member, "yes")));
  }

  /** The error for a name that is nothing, with the nearest that are. */
  public InputException unknown(String name) {
    Model model = names().model();
    Set<String> known = new LinkedHashSet<>();
    model.variables().forEach(variable -> known.add(variable.name()));
    model.catalog().details().displays().values().stream()
        .flatMap(display -> Stream.ofNullable(display.choose()))
        .forEach(choose -> known.add(choose.option()));
    derived.values().forEach(number -> known.add(number.name));
    return new InputException(
        "unknown option "
            + (derived.isEmpty() ? "" : "or formula ")
            + Spelling.quote(name)
            + Spelling.nearest(name, known));
  }

  public Rule rule(String text) {
    return new RuleParser(text, this).rule();
  }

  /** A number in words, which may begin with an equals sign as in a spreadsheet. */
  public Ratio formula(String text) {
    return limited(new RuleParser(text.replaceFirst("^=", ""), this));
  }
}
