package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.answers.price.Reference;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.sheets.out.SmallWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * One product as a customer and a workshop see it: its lines and price, its derived numbers and its
 * parts. Immutable.
 */
public final class Quote {
  /**
   * An option with its value, or else an item of the price with an empty value.
   *
   * @param amount absent if it costs nothing
   */
  public record Line(String text, String value, String unit, Optional<BigDecimal> amount) {}

  /** A line of the bill of materials. */
  public record Part(String number, BigDecimal quantity, String description) {}

  /** How much of a limit on a total is used. */
  public record Budget(String name, String unit, BigDecimal used, BigDecimal limit) {}

  private final Solution solution;
  private final @Nullable PriceList prices;
  private final Model model;
  private final ProductDetails details;
  private final int[] values;

  private Quote(Solution solution, @Nullable PriceList prices) {
    this.solution = solution;
    this.prices = prices;
    model = solution.problem().head();
    details = model.catalog().details();
    values = solution.wholeValues();
  }

  /** Without prices. */
  public static Quote of(Solution solution) {
    return new Quote(solution, null);
  }

  /** With prices. */
  public static Quote of(Solution solution, PriceList prices) {
    return new Quote(solution, prices);
  }

  /**
   * The choices that a {@link #reference} stands for.
   *
   * @throws InputException if it is mistyped, or the options have changed so that it would name
   *     other values
   */
  public static Map<String, Object> restore(Problem problem, String reference) {
    return new Solution(problem, Reference.values(problem.head(), reference)).asMap();
  }

  /** A short code for the product. It outlasts changes of prices and rules. */
  public String reference() {
    return Reference.of(model, values);
  }

  /** The price, if there is a price list. */
  public Optional<BigDecimal> total() {
    return Optional.ofNullable(prices).map(list -> list.costsOf(solution).get(0));
  }

  /**
   * The options that the product has, and then the other items. Their amounts add up to the total.
   */
  public List<Line> lines() {
    Map<String, BigDecimal> items = new LinkedHashMap<>();
    (prices == null ? List.<PriceItem>of() : prices.itemsOf(solution))
        .forEach(item -> items.put(item.item(), item.price()));
    List<Line> lines = new ArrayList<>();
    Map<String, String> words = new HashMap<>();
    for (int variable = 0; variable < model.variables().size(); variable++) {
      String item =
          model.variables().get(variable).name() + " = " + model.text(variable, values[variable]);
      Line line = line(variable, Optional.ofNullable(items.remove(item)));
      words.put(item, (line.text() + " " + line.value() + " " + line.unit()).strip());
      if (line.amount().isPresent() || isThere(variable)) {
        lines.add(line);
      }
    }
    items.forEach(
        (item, amount) ->
            lines.add(
                new Line(
                    Arrays.stream(item.split(", ", -1))
                        .map(part -> words.getOrDefault(part, part))
                        .collect(Collectors.joining(", ")),
                    "",
                    "",
                    Optional.of(amount))));
    return List.copyOf(lines);
  }

  private boolean isThere(int variable) {
    if (!model.catalog().parents().isEmpty()) {
      return values[model.catalog().featureOf(variable)] == 1;
    }
    return details.display(variable).choose() == null
        ? !Ranges.contains(model.absent(variable), values[variable])
        : model.text(variable, values[variable]).equals("yes");
  }

  private Line line(int variable, Optional<BigDecimal> amount) {
    ProductDetails.OptionDisplay display = details.display(variable);
    ProductDetails.Choose choose = display.choose();
    String name = model.variables().get(variable).name();
    if (choose != null) {
      return new Line(
          choose.title().isEmpty() ? choose.option() : choose.title(),
          (isThere(variable) ? "" : "no ") + display.title(),
          "",
          amount);
    }
    if (!model.catalog().parents().isEmpty() && model.catalog().featureOf(variable) == variable) {
      return new Line(name, isThere(variable) ? "" : "no", "", amount);
    }
    String text = model.text(variable, values[variable]);
    String label =
        Display.of(solution.problem())
            .labels(name)
            .get(solution.problem().shown(variable, values[variable]));
    boolean isNumber = label == null && text.matches("[-+]?[\\d.,]+");
    return new Line(
        display.title().isEmpty() ? name : display.title(),
        label == null ? text : label,
        isNumber ? display.unit() : "",
        amount);
  }

  /** The derived numbers by their names. One whose decimals never end has six. */
  public Map<String, BigDecimal> derived() {
    Map<String, BigDecimal> numbers = new LinkedHashMap<>();
    details.derived().forEach(number -> numbers.put(number.name(), valueOf(number.value())));
    return Collections.unmodifiableMap(numbers);
  }

  private BigDecimal valueOf(Ratio number) {
    return Aim.plain(new Checker(values).sum(List.of(number)));
  }

  /** The bill of materials, summed by part, and without those of quantity 0. */
  public List<Part> parts() {
    Map<String, List<ProductDetails.Part>> used =
        details.parts().stream()
            .filter(part -> new Checker(values).isTrue(part.condition()))
            .collect(
                Collectors.groupingBy(
                    ProductDetails.Part::number, LinkedHashMap::new, Collectors.toList()));
    return used.values().stream()
        .map(
            same ->
                new Part(
                    same.get(0).number(),
                    Aim.plain(
                        new Checker(values)
                            .sum(same.stream().map(ProductDetails.Part::quantity).toList())),
                    same.stream()
                        .map(ProductDetails.Part::description)
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse("")))
        .filter(part -> part.quantity().signum() != 0)
        .toList();
  }

  /**
   * The upper limits on totals that hold for the product. Of several on one total, it is the
   * tightest.
   */
  public List<Budget> budgets() {
    Map<String, Budget> tightest = new LinkedHashMap<>();
    for (ProductDetails.LimitOnTotal limitOnTotal : details.limitsOnTotals()) {
      if (new Checker(values).isTrue(limitOnTotal.condition())) {
        tightest.merge(
            limitOnTotal.name(),
            new Budget(
                limitOnTotal.name(),
                limitOnTotal.unit(),
                valueOf(limitOnTotal.used()),
                valueOf(limitOnTotal.limit())),
            BinaryOperator.minBy(
                Comparator.comparing(budget -> budget.limit().subtract(budget.used()))));
      }
    }
    return List.copyOf(tightest.values());
  }

  /**
   * Writes a workbook with the quote on one sheet and the bill of materials on another, and leaves
   * the stream open.
   */
  public void writeWorkbook(String title, LocalDate date, OutputStream out) throws IOException {
    String currency = details.currency();
    int decimals = details.decimals();
    Function<BigDecimal, Object> money =
        amount -> new SmallWorkbook.Money(Currencies.padded(amount, decimals));
    SmallWorkbook book = new SmallWorkbook();
    book.sheet("Quote", 36, 30, 8, 16)
        .heading(title)
        .row("Date", date.toString())
        .row("Reference", reference())
        .row();
    book.heading("Item", "Value", "Unit", ("Amount " + currency).strip());
    lines()
        .forEach(
            line ->
                book.row(
                    line.text(), line.value(), line.unit(), line.amount().map(money).orElse("")));
    total().ifPresent(total -> book.heading("Total", "", "", money.apply(total)));
    book.row();
    details
        .derived()
        .forEach(number -> book.row(number.name(), valueOf(number.value()), number.unit()));
    book.sheet("Bill of materials", 18, 10, 50).heading("Part", "Quantity", "Description");
    parts().forEach(part -> book.row(part.number(), part.quantity(), part.description()));
    book.writeTo(out);
  }
}
