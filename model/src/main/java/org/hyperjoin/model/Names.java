package org.hyperjoin.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.model.base.TextDictionary;
import org.jspecify.annotations.Nullable;

/**
 * Finds the variables and values of a model by the text that users know them by. Text in another
 * Unicode form or with another kind of space will do, and so will a variable's number in a CNF, a
 * feature's id, and true and false for 1 and 0. In a product, letter case and spacing do not matter
 * either, and numbers match by value. Safe to share between threads.
 */
public final class Names {

  /** Suggestions from more values would make an error slow. */
  private static final int MOST_SUGGESTED = 10_000;

  private final Model model;
  private final Map<String, Integer> variables = new HashMap<>();

  /**
   * The symbols that are not in canonical form, by that form. It is made when a text is first
   * missed.
   */
  private volatile @Nullable Map<String, Integer> respelled;

  /** A product's options by their loose spelling. */
  private final Map<String, Integer> looseVariables = new HashMap<>();

  /**
   * For each option that has been asked about, its values by their loose spelling and by their
   * numbers.
   */
  private final Map<Integer, Map<Object, Integer>> looseValues = new ConcurrentHashMap<>();

  public Names(Model model) {
    this.model = model;
    for (int option = 0; option < model.catalog().options().size(); option++) {
      looseVariables.putIfAbsent(Spelling.loose(model.variables().get(option).name()), option);
    }
    index(model.variables().stream().map(Variable::name).toList(), variables);
    model.catalog().traits().ids().forEach(variables::putIfAbsent);
  }

  /** Numbers texts as they are spelled and, where no other is spelled so, in canonical form. */
  private static void index(List<String> texts, Map<String, Integer> numbers) {
    for (int number = 0; number < texts.size(); number++) {
      numbers.putIfAbsent(Spelling.canonical(texts.get(number)), number);
      numbers.put(texts.get(number), number);
    }
  }

  private static int lookUp(String text, Map<String, Integer> numbers) {
    Integer exact = numbers.get(text);
    return exact != null ? exact : numbers.getOrDefault(Spelling.canonical(text), -1);
  }

  private int symbol(String text) {
    TextDictionary symbols = model.symbols();
    int number = symbols.indexOf(text);
    number = number < 0 ? symbols.indexOf(Spelling.canonical(text)) : number;
    if (number >= 0) {
      return number;
    }
    Map<String, Integer> others = respelled;
    if (others == null) {
      others = new HashMap<>();
      for (int symbol = 0; symbol < symbols.size(); symbol++) {
        String spelled = symbols.get(symbol);
        String canonical = Spelling.canonical(spelled);
        if (!canonical.equals(spelled)) {
          others.putIfAbsent(canonical, symbol);
        }
      }
      respelled = others;
    }
    return others.getOrDefault(Spelling.canonical(text), -1);
  }

  /** The variable of this name, or -1. */
  public int find(String name) {
    int variable = lookUp(name, variables);
    if (variable < 0 && model.cnf() && name.matches("[1-9][0-9]{0,8}")) {
      return Integer.parseInt(name) <= model.variables().size() ? Integer.parseInt(name) - 1 : -1;
    }
    return variable < 0 && !looseVariables.isEmpty()
        ? looseVariables.getOrDefault(Spelling.loose(name), -1)
        : variable;
  }

  public Model model() {
    return model;
  }

  public boolean has(String name) {
    return find(name) >= 0;
  }

  public int variable(String name) {
    int variable = find(name);
    if (variable < 0) {
      throw new InputException(
          "unknown "
              + noun()
              + " "
              + Spelling.quote(name)
              + Spelling.nearest(name, model.variables().stream().map(Variable::name).toList()));
    }
    return variable;
  }

  /**
   * The variable that some values are meant for. True and false say whether a typed feature is
   * chosen, unless they are among its strings.
   */
  public int variable(String name, List<String> texts) {
    int named = variable(name);
    return texts.size() == 1 && isTruth(texts.get(0)) && find(named, texts.get(0)).isEmpty()
        ? model.catalog().featureOf(named)
        : named;
  }

  private static boolean isTruth(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }

  /** The value with this text, if the variable's domain has it. */
  public OptionalInt find(int variable, String text) {
    OptionalInt exact = findExactly(variable, text);
    if (exact.isPresent() || !model.catalog().isProduct()) {
      return exact;
    }
    OptionalInt loose = findLoosely(variable, Spelling.loose(text));
    // With three digits after it, a point or a comma may part thousands as well.
    return loose.isEmpty() && text.matches("[-+]?\\d{1,18}([.,](\\d{1,2}|\\d{4,18}))?")
        ? find(variable, new BigDecimal(text.replace(',', '.')))
        : loose;
  }

  /** The value of an option or an integer variable that equals a number. */
  public OptionalInt find(int variable, BigDecimal number) {
    BigDecimal plain = number.stripTrailingZeros();
    return model.catalog().isProduct()
        ? findLoosely(variable, plain)
        : findExactly(variable, plain.toPlainString());
  }

  private OptionalInt findLoosely(int option, Object key) {
    Integer value = looseValues.computeIfAbsent(option, this::keys).get(key);
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  private Map<Object, Integer> keys(int option) {
    Map<Object, Integer> keys = new HashMap<>();
    for (Catalog.Value value : model.catalog().options().get(option).values()) {
      keys.putIfAbsent(Spelling.loose(model.text(option, value.value())), value.value());
      if (value.number() != null) {
        keys.putIfAbsent(value.number().stripTrailingZeros(), value.value());
      }
    }
    for (Catalog.Value value : model.catalog().options().get(option).values()) {
      keys.putIfAbsent(Spelling.loose(measure(option, value)), value.value());
    }
    return keys;
  }

  /**
   * A value's text or, if its label is that number with a unit, as {@code 600 mm} is, the label.
   */
  public String measure(int variable, int value) {
    return (model.catalog().isProduct()
            ? model.catalog().options().get(variable).values()
            : List.<Catalog.Value>of())
        .stream()
            .filter(shown -> shown.value() == value)
            .map(shown -> measure(variable, shown))
            .findFirst()
            .orElse(model.text(variable, value));
  }

  private String measure(int option, Catalog.Value value) {
    BigDecimal number = value.number();
    if (number != null && !value.label().isEmpty()) {
      Matcher parts =
          Pattern.compile("\\p{Sc}?(-?\\d[\\d,]*(?:\\.\\d+)?)\\D*").matcher(value.label());
      if (parts.matches()
          && new BigDecimal(parts.group(1).replace(",", "")).compareTo(number) == 0) {
        return value.label();
      }
    }
    return model.text(option, value.value());
  }

  private OptionalInt findExactly(int variable, String text) {
    Variable declared = model.variables().get(variable);
    if (declared.isFlag() && isTruth(text) && model.catalog().featureOf(variable) == variable) {
      return OptionalInt.of(text.equalsIgnoreCase("true") ? 1 : 0);
    }
    try {
      int value = declared.isSymbolic() ? symbol(text) : Integer.parseInt(text);
      return declared.domain().indexOf(value) < 0 ? OptionalInt.empty() : OptionalInt.of(value);
    } catch (NumberFormatException notInteger) {
      return OptionalInt.empty();
    }
  }

  public int value(int variable, String text) {
    return find(variable, text).orElseThrow(() -> noValue(variable, text));
  }

  /** The error for a value that a variable lacks, with the nearest names or numbers. */
  public InputException noValue(int variable, String text) {
    Variable declared = model.variables().get(variable);
    String nearest;
    if (!declared.isSymbolic() && text.matches("[-+]?\\d{1,18}([.,]\\d{1,18})?")) {
      double typed = Double.parseDouble(text.replace(',', '.'));
      int below =
          (int)
              Ranges.size(
                  declared
                      .domain()
                      .indicesOf(Ranges.between(Long.MIN_VALUE, (long) Math.floor(typed))));
      nearest =
          IntStream.of(below - 1, below)
              .filter(index -> index >= 0 && index < declared.domain().size())
              .mapToObj(index -> Integer.toString(declared.domain().value(index)))
              .collect(Collectors.joining(", ", "; nearest: ", ""));
    } else {
      nearest =
          Spelling.nearest(
              text,
              Arrays.stream(declared.values())
                  .limit(MOST_SUGGESTED)
                  .mapToObj(value -> model.text(variable, value))
                  .toList());
    }
    return new InputException(
        noun() + " '" + declared.name() + "' has no value " + Spelling.quote(text) + nearest);
  }

  private String noun() {
    return model.catalog().isProduct() ? "option" : "variable";
  }
}
