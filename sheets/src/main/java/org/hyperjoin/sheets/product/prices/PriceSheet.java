package org.hyperjoin.sheets.product.prices;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.rules.Quantity;
import org.hyperjoin.sheets.product.rules.Rounding;
import org.hyperjoin.sheets.product.rules.Vocabulary;
import org.hyperjoin.sheets.product.values.Columns;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.sheet.Amount;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.hyperjoin.sheets.sheet.SheetName;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sheet of tiers, or a price list that has formulas, percentages or bands of a derived
 * number. Any other price list goes to {@link PricesSheet}.
 */
public final class PriceSheet {
  private final Sheet sheet;
  private final Vocabulary words;
  private final Money money;
  private final Mistakes mistakes;
  private final AmountColumns amounts;
  private final int formula;
  private final int percent;
  private final Numbers numbers;

  public PriceSheet(Grid grid, Vocabulary words, Money money, Mistakes mistakes) {
    this.words = words;
    this.money = money;
    this.mistakes = mistakes;
    sheet = new Sheet(grid, vocabulary(words), mistakes::warn);
    amounts = AmountColumns.of(sheet, name -> !words.has(name));
    formula = words.names().model().catalog().isProduct() ? own("formula") : -1;
    percent = own("percent");
    numbers = money.numbers(sheet, amounts.price(), amounts.unitPrice(), percent);
  }

  /** The names that the header may hold. */
  public static Predicate<String> vocabulary(Vocabulary words) {
    return PricesSheet.vocabulary(words.names()).or(words::has).or(PriceSheet::isCalculated);
  }

  /** Whether a column of this name says what a row charges. */
  public static boolean isCharge(String name) {
    return FieldNames.isAmount(name) || isCalculated(name);
  }

  private static boolean isCalculated(String name) {
    return List.of("formula", "percent").contains(Spelling.loose(name));
  }

  private int own(String name) {
    return words.has(name) ? -1 : sheet.firstColumn(name);
  }

  private boolean isPlain() {
    return sheet
            .columns()
            .noneMatch(
                column ->
                    words.has(sheet.name(column))
                        && !words.names().has(sheet.name(column))
                        && !FieldNames.isDescription(sheet.name(column)))
        && (amounts.any() >= 0 || Math.max(formula, percent) < 0)
        && IntStream.of(formula, percent)
            .allMatch(column -> sheet.texts(column).findAny().isEmpty());
  }

  /** Adds a price list, in which every row that matches counts. */
  public void addTo(Tariff tariff) {
    if (isPlain()) {
      new PricesSheet(sheet, words.names(), money, mistakes).read().forEach(tariff::add);
    } else {
      tariff.add(lines(false, new IntArrayList()), words.names().model());
    }
  }

  /** Adds tiers, of which only the first that matches counts. */
  public Tariff.Coverage addTiersTo(Tariff tariff) {
    IntArrayList rows = new IntArrayList();
    List<Tariff.Line> lines = tiers(rows);
    return new Tariff.Coverage(
        tariff.addTiers(sheet.grid.name(), lines, words.names().model()), rows.toIntArray());
  }

  /** Adds the tiers of a separate price list, which cannot take a product off the market. */
  public void addSeparateTiersTo(Tariff tariff) {
    List<Tariff.Line> lines = tiers(new IntArrayList());
    if (!Tariff.coversAll(lines, words.names().model())) {
      mistakes.add(
          sheet.at(0)
              + "some products match none of these tiers, and a separate price list cannot leave"
              + " them out; add a last row with 'any' in each condition");
    }
    tariff.addTiers(sheet.grid.name(), lines, words.names().model());
  }

  /** Tiers on one option leave a product alone that does not have it. */
  private List<Tariff.Line> tiers(IntArrayList rows) {
    List<Tariff.Line> lines = lines(true, rows);
    if (sheet.body.isEmpty()) {
      throw new InputException(
          sheet.at(0)
              + "the tiers have no row, so no product would be offered; fill them in, or delete the"
              + " sheet");
    }
    Model model = words.names().model();
    int[] scope = Tariff.scopeOf(lines);
    List<int[][]> cells = lines.stream().map(line -> line.when().over(scope, model)).toList();
    for (int[][] absent : Columns.absences(sheet, model, scope, cells, 1, mistakes)) {
      lines.add(
          new Tariff.Line(
              new Condition(Map.of(scope[0], absent[0]), List.of()),
              new Tariff.Fixed(BigDecimal.ZERO),
              "",
              0,
              sheet.grid.name() + ", row " + sheet.header.line()));
      rows.add(sheet.header.line());
    }
    return lines;
  }

  public Sheet sheet() {
    return sheet;
  }

  private List<Tariff.Line> lines(boolean areTiers, IntArrayList rows) {
    money.note(sheet, words::has, mistakes, amounts.price(), amounts.unitPrice());
    boolean isByValue = own("option") >= 0 && own("value") >= 0;
    int[] keys = isByValue ? new int[] {own("option"), own("value")} : new int[0];
    int[] charging = {amounts.price(), amounts.unitPrice(), formula, percent};
    int[] known =
        Scopes.concat(
            Scopes.concat(keys, charging),
            new int[] {own("description"), own("currency"), areTiers ? own("message") : -1});
    ConditionColumns conditions =
        new ConditionColumns(sheet, column -> Scopes.indexOf(known, column) >= 0, words, mistakes);
    List<Tariff.Line> lines = new ArrayList<>();
    List<Bands.Band> bands = new ArrayList<>();
    Cell.Merge last = null;
    int start = 0;
    int option = -1;
    for (Row row :
        sheet.rowsWith(Scopes.concat(Scopes.concat(keys, charging), conditions.columns()))) {
      Condition when = conditions.of(row);
      if (isByValue) {
        option =
            option >= 0 && row.cell(keys[0]).isEmpty()
                ? option
                : Objects.requireNonNullElse(
                    mistakes.read(
                        row, keys[0], name -> words.names().variable(Cells.unguard(name))),
                    -1);
        when = option < 0 ? when : narrowed(when, option, row, keys[1]);
      }
      int[] filled =
          Arrays.stream(charging).filter(column -> !row.cell(column).isEmpty()).toArray();
      Tariff.Charge charge = charge(row, filled, option);
      if (charge != null) {
        // A merged amount is charged once, however many of its rows a product matches.
        Cell.Merge merge = row.cell(filled[0]).merge();
        start = merge != null && merge.equals(last) ? start : lines.size();
        last = merge;
        String text = text(row, charge, areTiers || !when.tests().isEmpty());
        lines.add(
            new Tariff.Line(
                when,
                charge,
                text,
                areTiers ? 0 : start,
                sheet.grid.name() + ", row " + row.line()));
        rows.add(row.line());
        bands.add(new Bands.Band(row, new int[0][], filled[0], sign(charge)));
      }
    }
    if (!areTiers && !isByValue && !conditions.hasMultipleChoice()) {
      checkBands(conditions, bands);
    }
    return lines;
  }

  private static int sign(Tariff.Charge charge) {
    return charge instanceof Tariff.Fixed fixed
        ? fixed.amount().signum()
        : charge instanceof Tariff.Share share ? share.percent().signum() : 1;
  }

  /** Takes the rows without their cells, which are read only now that all are known to be sound. */
  private void checkBands(ConditionColumns conditions, List<Bands.Band> rows) {
    if (!mistakes.isEmpty()) {
      return;
    }
    List<int[][]> cells = conditions.bands(rows.stream().map(Bands.Band::row).toList());
    int[] labels =
        sheet
            .columns()
            .filter(
                column ->
                    !words.has(sheet.name(column))
                        && FieldNames.isDescription(sheet.name(column))
                        && !FieldNames.isNumbering(sheet.name(column)))
            .toArray();
    new Bands(words.names().model(), conditions.scope(), conditions.banded(), labels, mistakes)
        .check(
            IntStream.range(0, rows.size())
                .mapToObj(
                    i ->
                        new Bands.Band(
                            rows.get(i).row(),
                            cells.get(i),
                            rows.get(i).column(),
                            rows.get(i).sign()))
                .toList());
  }

  private Condition narrowed(Condition when, int option, Row row, int column) {
    Map<Integer, int[]> values = new LinkedHashMap<>(when.values());
    values.merge(
        option,
        new Columns(sheet, new int[] {column}, new int[] {option}, words.names(), mistakes)
            .values(row)[0],
        Ranges::intersect);
    return new Condition(values, when.tests());
  }

  private String text(Row row, Tariff.Charge charge, boolean needsOne) {
    String written = Cells.unguard(row.text(own("description")));
    if (!written.isEmpty() || (charge instanceof Tariff.Fixed && !needsOne)) {
      return written;
    }
    return new SheetName(sheet.grid.name()).subject()
        + (charge instanceof Tariff.Share share
            ? " " + share.percent().stripTrailingZeros().toPlainString() + "%"
            : "");
  }

  private Tariff.@Nullable Charge charge(Row row, int[] filled, int option) {
    if (filled.length != 1) {
      mistakes.add(
          row.at(
                  filled.length > 1
                      ? filled[1]
                      : Math.max(amounts.any(), Math.max(formula, percent)))
              + "a row fills exactly one of 'price', 'formula' and 'percent'");
      return null;
    }
    int column = filled[0];
    return mistakes.read(
        row,
        column,
        text -> {
          if (column == formula) {
            Figure figure = row.cell(column).figure();
            Quantity value =
                figure != null ? Quantity.of(figure.stored()) : words.formula(Cells.unguard(text));
            // Rounding may fail for the size of the numbers, which is a mistake of this cell.
            Rounding.nearest(value, Currencies.USUAL_DECIMALS, words.names().model());
            return new Tariff.Rounded(value);
          }
          return column == percent
              ? new Tariff.Share(percent(row))
              : column == amounts.price()
                  ? new Tariff.Fixed(money.of(row, column, numbers))
                  : rate(row, option);
        });
  }

  private Tariff.Charge rate(Row row, int option) {
    if (option < 0) {
      throw new InputException(
          "a unit price needs the columns 'option' and 'value'; write a formula such as width *"
              + " 0.05 instead");
    }
    Model model = words.names().model();
    BigDecimal price =
        money.rate(
            row, amounts.unitPrice(), numbers, model.catalog().brochure().look(option).unit());
    Map<Integer, BigDecimal> counts = model.numbers(option);
    Map<Integer, BigDecimal> each = new HashMap<>();
    Domain domain = model.variables().get(option).domain();
    for (int value : Ranges.values(Ranges.minus(domain.ranges(), model.absent(option)))) {
      each.put(value, price.multiply(counts.getOrDefault(value, BigDecimal.ONE)));
    }
    return new Tariff.Calculated(
        Quantity.of(option, domain, each),
        each.values().stream().mapToInt(BigDecimal::scale).reduce(0, Math::max));
  }

  /** Both 5 and 5% are five percent. */
  private BigDecimal percent(Row row) {
    Figure figure = row.cell(percent).figure();
    BigDecimal number = numbers.of(row, percent);
    Amount amount = figure != null ? null : Numbers.amount(row.text(percent));
    if (number == null || (amount != null && !amount.currency().isEmpty())) {
      throw new InputException(
          "expected a percentage such as 12.5 but found " + Words.quote(row.text(percent)));
    }
    if ((figure != null ? figure.bare() : row.text(percent)).endsWith("%")) {
      return number.movePointRight(2);
    }
    // Beside a whole percentage, a small one is in the same unit.
    if (number.signum() != 0
        && number.abs().compareTo(BigDecimal.ONE) < 0
        && sheet
            .texts(percent)
            .noneMatch(other -> other.matches("[-+]?([2-9]|[1-9]\\d+)([.,]\\d+)?"))) {
      throw new InputException(
          "this may be "
              + number.toPlainString()
              + " or "
              + number.movePointRight(2).toPlainString()
              + " percent; write it with the percent sign");
    }
    return number;
  }
}
