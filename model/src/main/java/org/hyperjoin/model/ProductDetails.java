package org.hyperjoin.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * What a product says beyond its options, rules and prices, for a page, a quote and {@code lint}.
 * Texts are empty where the author gave none.
 *
 * @param displays by variable, for those that have any
 * @param implicit the constraints that stand for a column or a sheet, and not for a rule of the
 *     author's
 * @param grids those of them whose forbidden rows are the sizes that a grid leaves out
 * @param isForCustomers whether reasons must keep the rules' texts and places to themselves
 */
public record ProductDetails(
    Map<String, String> settings,
    Map<Integer, OptionDisplay> displays,
    List<Derived> derived,
    List<Part> parts,
    List<LimitOnTotal> limitsOnTotals,
    List<Tier> tiers,
    Set<Integer> implicit,
    Set<Integer> grids,
    boolean isForCustomers) {
  public static final ProductDetails NONE =
      new ProductDetails(
          Map.of(), Map.of(), List.of(), List.of(), List.of(), List.of(), Set.of(), Set.of(),
          false);

  /** The value of an option whose condition is false. */
  public static final String ABSENT = "n/a";

  /**
   * How a variable is shown.
   *
   * @param absent the symbol {@link #ABSENT} if it has a condition, and else -1
   * @param choose set if it is one value of a multiple choice
   */
  public record OptionDisplay(
      String title, String unit, int absent, @Nullable Choose choose, List<Note> notes) {
    public static final OptionDisplay PLAIN = new OptionDisplay("", "", -1, null, List.of());
  }

  /** An option of which from {@code least} to {@code most} values are chosen together. */
  public record Choose(String option, String title, int least, int most) {}

  /** More about some values, given as {@link Ranges}. */
  public record Note(int[] values, String description, String image) {}

  /** A named number that follows from the options, and whether customers see it. */
  public record Derived(String name, String unit, Ratio value, boolean isShown) {}

  /** A line of the bill of materials, for the products that meet a condition. */
  public record Part(
      String number, String description, Expression condition, Ratio quantity, String place) {}

  /** An upper limit on a total, which holds under a condition, and whether customers see it. */
  public record LimitOnTotal(
      String name, String unit, Expression condition, Ratio used, Ratio limit, boolean isShown) {
    public LimitOnTotal under(Expression further) {
      return new LimitOnTotal(
          name, unit, Expression.all(List.of(further, condition)), used, limit, isShown);
    }

    public LimitOnTotal shown(boolean is) {
      return new LimitOnTotal(name, unit, condition, used, limit, is);
    }
  }

  /** A row of tiers, and the test that it is the first to match. */
  public record Tier(String place, Expression reached) {}

  /** Without the numbers and limits that are the seller's own. */
  public ProductDetails forCustomers() {
    return new ProductDetails(
        settings,
        displays,
        derived.stream().filter(Derived::isShown).toList(),
        parts,
        limitsOnTotals.stream().filter(LimitOnTotal::isShown).toList(),
        tiers,
        implicit,
        grids,
        true);
  }

  /** The currency as the author wrote it, or nothing. */
  public String currency() {
    return settings.getOrDefault("currency", "");
  }

  /** The root locale if none is set. */
  public Locale locale() {
    return settings.containsKey("locale")
        ? Locale.forLanguageTag(settings.get("locale"))
        : Locale.ROOT;
  }

  /** Those of the currency's smallest unit. */
  public int decimals() {
    return Currencies.decimals(currency(), locale());
  }

  public OptionDisplay display(int variable) {
    return displays.getOrDefault(variable, OptionDisplay.PLAIN);
  }

  /** The images that it names, as paths from the model's folder. */
  public Set<String> images() {
    return Stream.concat(
            Stream.of(settings.getOrDefault("logo", "")),
            displays.values().stream()
                .flatMap(display -> display.notes().stream())
                .map(Note::image))
        .filter(image -> !image.isEmpty())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
