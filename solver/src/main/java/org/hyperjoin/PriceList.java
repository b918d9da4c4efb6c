package org.hyperjoin;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.answers.price.Items;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.options.Options;
import org.hyperjoin.sheets.CostsReader;
import org.hyperjoin.sheets.product.PriceSheets;

/** Immutable costs for the solutions of one problem. */
public final class PriceList {
  private final Model problem;
  private final List<Costs> lists;
  private final List<Expression> levels;
  private final boolean maximize;

  /** As the list names it, or nothing. */
  private final String currency;

  private final List<String> warnings;

  PriceList(
      Model problem,
      List<Costs> lists,
      List<Expression> levels,
      boolean maximize,
      String currency,
      List<String> warnings) {
    this.currency = currency;
    this.levels = levels;
    this.problem = problem;
    this.lists = lists;
    this.maximize = maximize;
    this.warnings = List.copyOf(warnings);
  }

  /** Begins a price list in code. */
  public static PriceListBuilder builder(Problem problem) {
    return new PriceListBuilder(problem);
  }

  /**
   * Reads a price list as CSV or as a workbook, or an XCSP 2.1 file of type WCSP whose variables
   * are matched by name.
   */
  public static PriceList read(Path file, Problem problem) {
    return read(file, problem, Options.defaults());
  }

  /** As above, with warnings going to the options' monitor. */
  public static PriceList read(Path file, Problem problem, Options options) {
    List<String> warnings = new ArrayList<>();
    PriceSheets read =
        Calls.read(
            options,
            warnings,
            settings ->
                Source.read(file, settings, source -> CostsReader.read(source, problem.head())));
    return new PriceList(
        problem.head(), List.of(read.costs()), List.of(), false, read.currency(), warnings);
  }

  /**
   * The objective of the problem's own file, or the prices of its features.
   *
   * @throws InputException if it has none, or they can be read in two ways
   * @throws UnsupportedException if it is of a kind that is not read
   */
  public static PriceList of(Problem problem) {
    Objective objective = problem.head().objective();
    if (objective instanceof Objective.Unsupported unsupported) {
      throw new UnsupportedException(unsupported.message());
    }
    if (objective instanceof Objective.Unclear unclear) {
      throw new InputException(unclear.message());
    }
    if (objective instanceof Objective.PriceTags tags) {
      return new PriceList(
          problem.head(),
          List.of(tags.costs()),
          List.of(),
          false,
          problem.head().catalog().details().currency(),
          List.of());
    }
    if (objective instanceof Objective.Formula formula) {
      return new PriceList(
          problem.head(), List.of(), formula.levels(), formula.maximize(), "", List.of());
    }
    if (!(objective instanceof Objective.Sum sum)) {
      throw new InputException("the problem has no objective, so it needs a price list");
    }
    return new PriceList(
        problem.head(), List.of(sum.costs()), List.of(), sum.maximize(), "", List.of());
  }

  /**
   * The prices of both lists added up. A maximal cost goes on bounding its own list alone.
   *
   * @throws InputException if the other list was read for another problem, or is in another
   *     currency
   */
  public PriceList plus(PriceList other) {
    other.requireReadFor(problem);
    if (!Currencies.agree(currency, other.currency)) {
      throw new InputException(
          "one price list is in "
              + currency
              + " and another in "
              + other.currency
              + "; two currencies cannot be added, so convert the amounts to one");
    }
    return new PriceList(
        problem,
        Stream.concat(lists.stream(), other.lists.stream()).toList(),
        levels.isEmpty() || other.levels.isEmpty()
            ? Stream.concat(levels.stream(), other.levels.stream()).toList()
            : IntStream.range(0, levels.size())
                .mapToObj(i -> Expression.call(Operator.ADD, levels.get(i), other.levels.get(i)))
                .toList(),
        maximize || other.maximize,
        currency.isEmpty() ? other.currency : currency,
        Stream.concat(warnings.stream(), other.warnings.stream()).toList());
  }

  /** What looked like a slip in the file, each with its place and likely cause. */
  public List<String> warnings() {
    return warnings;
  }

  /** Whether the file that these costs came from asks for the greatest total. */
  public boolean asksForMaximum() {
    return maximize;
  }

  /** What a solution costs: one number, or one for each level of a lexicographic objective. */
  public List<BigDecimal> costsOf(Solution solution) {
    return aim(solution.problem(), maximize).valuesIn(solution.wholeValues());
  }

  /** The parts of a solution's cost, which add up to it. What costs nothing is left out. */
  public List<PriceItem> itemsOf(Solution solution) {
    return Items.of(aim(solution.problem(), maximize), solution.wholeValues(), problem)
        .entrySet()
        .stream()
        .map(item -> new PriceItem(item.getKey(), item.getValue()))
        .toList();
  }

  /** Whether a search in a direction is the one that the problem's own formula asks for. */
  boolean isObjectiveOf(Problem priced, boolean greatest) {
    return lists.isEmpty()
        && new Objective.Formula(levels, greatest).equals(priced.head().objective());
  }

  Aim aim(Problem priced, boolean greatest) {
    requireReadFor(priced.head());
    return new Aim(lists, levels, greatest);
  }

  private void requireReadFor(Model priced) {
    if (priced.variables() != problem.variables()) {
      throw new InputException("this price list was read for another problem");
    }
  }
}
