package org.hyperjoin.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a product's author wrote for people: how options are shown, and where each rule stands.
 *
 * @param options one for each variable, or none if the model is no product
 * @param origins by the number of the constraint
 * @param parents in a feature model, the feature above each but the root
 */
public record Catalog(
    List<Option> options,
    Map<Integer, Origin> origins,
    Map<Integer, Integer> parents,
    ProductDetails details,
    Traits traits) {
  public static final Catalog NONE =
      new Catalog(List.of(), Map.of(), Map.of(), ProductDetails.NONE, Traits.NONE);

  /**
   * What a feature model says of its features beside their place in the tree.
   *
   * @param abstracts the features that only structure the tree, and stand for nothing in a product
   * @param values for each feature that has a number or a string, the variable that holds it
   * @param ids the features that also answer to an id
   */
  public record Traits(
      Set<Integer> abstracts, Map<Integer, Integer> values, Map<String, Integer> ids) {
    /** Ends the name of the rule that ties a typed feature to its value. */
    public static final String LINK = " has a value only while it is chosen";

    public static final Traits NONE = new Traits(Set.of(), Map.of(), Map.of());
  }

  /**
   * A variable as a page shows it. Texts are empty where the author gave none.
   *
   * @param sheet where it is declared
   * @param preset the place of its default among its values, or -1
   */
  public record Option(String group, String sheet, List<Value> values, int preset) {}

  /**
   * A value of an option.
   *
   * @param number what it counts as in arithmetic, if anything
   * @param line its row in the sheet, or 0
   */
  public record Value(int value, String label, @Nullable BigDecimal number, int line) {}

  /**
   * Where a constraint stands.
   *
   * @param lines the sheet's row for each row of a table, or the one row of a rule
   * @param messages what to tell a customer about each of those, or none at all
   */
  public record Origin(String sheet, int[] lines, List<String> messages) {}

  public Catalog forCustomers() {
    return new Catalog(options, origins, parents, details.forCustomers(), traits);
  }

  /** Whether the options were declared, as by an options sheet. */
  public boolean isProduct() {
    return !options.isEmpty();
  }

  /** The feature whose number or string a variable holds, or else the variable itself. */
  public int featureOf(int variable) {
    Integer above = parents.get(variable);
    return above != null && traits.values().getOrDefault(above, -1) == variable ? above : variable;
  }
}
