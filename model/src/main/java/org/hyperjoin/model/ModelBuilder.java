package org.hyperjoin.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.model.base.TextDictionary;
import org.jspecify.annotations.Nullable;

/** Collects the parts of a {@link Model}, and holds it to the limits on input. */
public final class ModelBuilder {
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Integer> variableNumbers = new HashMap<>();
  private TextDictionary symbols;

  /** Whether a model has the symbols, so that a new one must go into a copy. */
  private boolean sharesSymbols;

  private final List<Constraint> constraints = new ArrayList<>();
  private final Map<String, int[]> arrays = new HashMap<>();
  private @Nullable Objective objective;

  public ModelBuilder() {
    this(new TextDictionary());
  }

  /** Takes over some symbols. */
  public ModelBuilder(TextDictionary symbols) {
    this.symbols = symbols;
  }

  /** Refuses that many more variables before any memory is spent on them. */
  public void reserve(long more) {
    if (more > Limits.VARIABLES - variables.size()) {
      throw new LimitException(
          "more variables than the limit of " + Limits.VARIABLES + "; split the problem");
    }
  }

  /** Declares a variable and returns its number. */
  public int declare(Variable variable) {
    reserve(1);
    if (variableNumbers.putIfAbsent(variable.name(), variables.size()) != null) {
      throw new InputException("variable '" + variable.name() + "' is declared twice");
    }
    variables.add(variable);
    return variables.size() - 1;
  }

  public void array(String name, int[] sizes) {
    arrays.put(name, sizes);
  }

  /** The number of a variable, or -1. */
  public int find(String name) {
    return variableNumbers.getOrDefault(name, -1);
  }

  public int require(String name) {
    int variable = find(name);
    if (variable < 0) {
      throw unknown(name);
    }
    return variable;
  }

  public InputException unknown(String name) {
    return new InputException(
        "unknown variable '"
            + name
            + "'"
            + Spelling.nearest(name, variables.stream().map(Variable::name).toList()));
  }

  public int variableCount() {
    return variables.size();
  }

  public int constraintCount() {
    return constraints.size();
  }

  public Variable variable(int number) {
    return variables.get(number);
  }

  /** The number of a symbol, which is given one if it is new. */
  public int symbol(String text) {
    if (sharesSymbols) {
      symbols = symbols.copy();
      sharesSymbols = false;
    }
    return symbols.intern(text);
  }

  public String symbolText(int symbol) {
    return symbols.get(symbol);
  }

  /** The number of a symbol, or -1. */
  public int findSymbol(String text) {
    return symbols.indexOf(text);
  }

  public boolean hasSymbols() {
    return !symbols.isEmpty();
  }

  public void add(Constraint constraint) {
    constraints.add(constraint);
  }

  /** The name of the next constraint if the file gives it none: c1, c2 and so on. */
  public String nextName() {
    return "c" + (constraints.size() + 1);
  }

  public void objective(Objective objective) {
    this.objective = objective;
  }

  public Model build(boolean cnf) {
    return build(new Notation(cnf, Map.copyOf(arrays), null));
  }

  public Model build(Notation notation) {
    sharesSymbols = true;
    return new Model(
        List.copyOf(variables),
        symbols,
        List.copyOf(constraints),
        objective,
        notation,
        Tally.PLAIN,
        Catalog.NONE);
  }
}
