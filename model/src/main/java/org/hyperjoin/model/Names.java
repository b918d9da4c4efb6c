package org.hyperjoin.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.base.Spelling;

/**
 * Finds the variables and values of a model by the text that users know them by. Text in another
 * Unicode form or with another kind of space will do, and so will a variable's number in a CNF.
 * Immutable.
 */
public final class Names {

  /** Suggestions from more values would make an error slow. */
  private static final int MOST_SUGGESTED = 10_000;

  private final Model model;
  private final Map<String, Integer> variables = new HashMap<>();
  private final Map<String, Integer> symbols = new HashMap<>();

  public Names(Model model) {
    this.model = model;
    index(model.variables().stream().map(Variable::name).toList(), variables);
    index(model.symbols(), symbols);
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

  /** The variable of this name, or -1. */
  public int find(String name) {
    int variable = lookUp(name, variables);
    if (variable < 0 && model.cnf() && name.matches("[1-9][0-9]{0,8}")) {
      return Integer.parseInt(name) <= model.variables().size() ? Integer.parseInt(name) - 1 : -1;
    }
    return variable;
  }

  public boolean has(String name) {
    return find(name) >= 0;
  }

  public int variable(String name) {
    int variable = find(name);
    if (variable < 0) {
      throw new InputException(
          "unknown variable "
              + Spelling.quote(name)
              + Spelling.nearest(name, model.variables().stream().map(Variable::name).toList()));
    }
    return variable;
  }

  /** The value with this text, if the variable's domain has it. */
  public OptionalInt find(int variable, String text) {
    Variable declared = model.variables().get(variable);
    try {
      int value = declared.isSymbolic() ? lookUp(text, symbols) : Integer.parseInt(text);
      return declared.domain().indexOf(value) < 0 ? OptionalInt.empty() : OptionalInt.of(value);
    } catch (NumberFormatException notInteger) {
      return OptionalInt.empty();
    }
  }

  public int value(int variable, String text) {
    return find(variable, text)
        .orElseThrow(
            () -> {
              Variable declared = model.variables().get(variable);
              List<String> known =
                  Arrays.stream(declared.values())
                      .limit(MOST_SUGGESTED)
                      .mapToObj(value -> model.text(variable, value))
                      .toList();
              return new InputException(
                  "variable '"
                      + declared.name()
                      + "' has no value "
                      + Spelling.quote(text)
                      + Spelling.nearest(text, known));
            });
  }
}
