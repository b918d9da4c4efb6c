package org.hyperjoin.model;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.TextDictionary;
import org.jspecify.annotations.Nullable;

/**
 * An immutable problem. Variables are known by their place in {@link #variables}.
 *
 * @param symbols the text of each symbol, by its number; nothing may be added to it
 */
public record Model(
    List<Variable> variables,
    TextDictionary symbols,
    List<Constraint> constraints,
    @Nullable Objective objective,
    Notation notation,
    Tally tally,
    Catalog catalog) {
  public boolean cnf() {
    return notation.cnf();
  }

  /** The variables that a solution is presented with: all, but for a flattened model its output. */
  public int[] presented() {
    return notation.flattened() != null && tally.shown() != null
        ? tally.shown()
        : Scopes.identity(variables.size());
  }

  /** A value of a variable as the file wrote it. */
  public String text(int variable, int value) {
    return variables.get(variable).isSymbolic() ? symbols.get(value) : Integer.toString(value);
  }

  public Domain[] domains() {
    Domain[] domains = new Domain[variables.size()];
    for (int i = 0; i < domains.length; i++) {
      domains[i] = variables.get(i).domain();
    }
    return domains;
  }

  public Model withConstraints(List<Constraint> others) {
    return new Model(variables, symbols, others, objective, notation, tally, catalog);
  }

  /**
   * The model with its {@linkplain Notation.Flattened#capped cap} as a constraint like any other.
   */
  public Model underCap() {
    Notation.Flattened flat = requireNonNull(notation.flattened());
    Notation plain =
        new Notation(
            notation.cnf(),
            notation.arrays(),
            new Notation.Flattened(flat.outputs(), flat.followers(), flat.search(), null));
    return new Model(variables, symbols, constraints, objective, plain, tally, catalog);
  }

  public Model withTally(Tally other) {
    return new Model(variables, symbols, constraints, objective, notation, other, catalog);
  }

  public Model withCatalog(Catalog other) {
    return new Model(variables, symbols, constraints, objective, notation, tally, other);
  }

  /**
   * The default of each option that has one. An option that is not there does not lose its default.
   */
  public List<Selection> defaults() {
    List<Selection> defaults = new ArrayList<>();
    for (int variable = 0; variable < catalog.options().size(); variable++) {
      Catalog.Option option = catalog.options().get(variable);
      if (option.preset() >= 0) {
        Selection preset =
            Selection.of(this, variable, option.values().get(option.preset()).value());
        defaults.add(
            new Selection(
                variable, Ranges.union(preset.values(), absent(variable)), preset.text()));
      }
    }
    return defaults;
  }

  /**
   * The value that an option has while its condition is false, if it has one, as {@link Ranges}.
   */
  public int[] absent(int variable) {
    int symbol = catalog.details().display(variable).absent();
    return symbol < 0 ? new int[0] : Ranges.of(symbol);
  }

  /** The values of a variable in the order in which people should see them. */
  public int[] valuesAsShown(int variable) {
    return catalog.isProduct()
        ? catalog.options().get(variable).values().stream().mapToInt(Catalog.Value::value).toArray()
        : variables.get(variable).values();
  }

  /** In a product, what each value of an option counts as in arithmetic, if it is a number. */
  public Map<Integer, BigDecimal> numbers(int option) {
    Map<Integer, BigDecimal> numbers = new HashMap<>();
    for (Catalog.Value value : catalog.options().get(option).values()) {
      if (value.number() != null) {
        numbers.put(value.value(), value.number());
      }
    }
    return numbers;
  }

  /** Whether all values of a variable are numbers, so that a range of them can be a band. */
  public boolean isNumeric(int variable) {
    return !variables.get(variable).isSymbolic()
        || (catalog.isProduct()
            && numbers(variable).size() + Ranges.size(absent(variable))
                == variables.get(variable).domain().size());
  }

  /**
   * Some values of a variable, given as {@link Ranges}, in the form {@code a|b} or {@code 3..7}.
   */
  public String text(int variable, int[] values) {
    StringJoiner text = new StringJoiner("|");
    if (variables.get(variable).isSymbolic()) {
      Arrays.stream(valuesAsShown(variable))
          .filter(value -> Ranges.contains(values, value))
          .forEach(value -> text.add(symbols.get(value)));
      return text.toString();
    }
    Domain domain = variables.get(variable).domain();
    int[] indices = domain.indicesOf(values);
    for (int i = 0; i < indices.length; i += 2) {
      int length = indices[i + 1] - indices[i] + 1;
      text.add(
          domain.value(indices[i])
              + (length == 1 ? "" : (length == 2 ? "|" : "..") + domain.value(indices[i + 1])));
    }
    return text.toString();
  }

  /** The variables that are in no constraint. */
  public BitSet unconstrained() {
    BitSet free = new BitSet();
    free.set(0, variables.size());
    for (Constraint constraint : constraints) {
      for (int variable : constraint.scope()) {
        free.clear(variable);
      }
    }
    return free;
  }
}
