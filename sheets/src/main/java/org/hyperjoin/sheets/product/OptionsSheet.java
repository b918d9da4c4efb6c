package org.hyperjoin.sheets.product;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.prices.Money;
import org.hyperjoin.sheets.product.prices.PriceSheet;
import org.hyperjoin.sheets.product.prices.UnitPrices;
import org.hyperjoin.sheets.product.rules.Attributes;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Marks;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads the sheet that declares every option and its values. */
final class OptionsSheet {
  /** A list or a range, written in a way that makes it one value. */
  private static final Pattern SEVERAL =
      Pattern.compile("\\S.*([,;] ?\\D| / ).*|\\d+ ?(-|–|to|bis) ?\\d+( step \\d+)?");

  /** An option so far, with the row that first names it and the rows of its values. */
  private record Draft(String name, String group, Row row, List<Row> rows) {}

  private final OptionColumns columns;
  private final Sheet sheet;
  private final Product product;
  private final Mistakes mistakes;
  private final Money money;

  /** The steps that read the conditions, which may name anything and so must wait. */
  private final List<Runnable> conditions = new ArrayList<>();

  /** The rows that hold a range, by their option. */
  private final Map<String, List<Row>> ranges = new LinkedHashMap<>();

  private final OptionDetails details;
  private int valueCount;

  OptionsSheet(Page page, Product product, Money money, Mistakes mistakes) {
    this.product = product;
    this.mistakes = mistakes;
    this.money = money;
    columns = new OptionColumns(page, product.words.attributes, money, mistakes);
    sheet = columns.sheet;
    details = new OptionDetails(columns, mistakes);
  }

  OptionsSheet declare() {
    sheet.requireNames(mistakes::add);
    Collection<Draft> drafts = drafts();
    if (drafts.isEmpty()) {
      mistakes.add(sheet.at(columns.option) + "the sheet declares no option");
    }
    Set<String> declared =
        drafts.stream().map(draft -> Spelling.loose(draft.name())).collect(Collectors.toSet());
    money.note(
        sheet,
        name -> declared.contains(Spelling.loose(name)) && !name.equals("currency"),
        mistakes,
        columns.price,
        columns.unitPrice);
    Map<Cell.Merge, Draft> owners = new HashMap<>();
    for (Draft draft : drafts) {
      for (Row row : draft.rows()) {
        Cell.Merge merge = row.cell(columns.price).merge();
        if (merge != null
            && !owners.computeIfAbsent(merge, first -> draft).name().equals(draft.name())
            && row.text(columns.price).matches(".*[1-9].*")) {
          mistakes.add(PriceSheet.mergedOverOptions(row, columns.price));
        }
      }
    }
    for (Draft draft : drafts) {
      Heading heading =
          details.heading(
              draft.name(),
              draft.group(),
              Stream.concat(Stream.of(draft.row()), draft.rows().stream()).distinct().toList());
      List<Offer> offers = offers(draft, heading);
      boolean isBadChoice =
          !heading.choose().isEmpty()
              && mistakes.read(draft.row(), columns.choose, cell -> heading.among(offers.size()))
                  == null;
      List<Integer> variables =
          isBadChoice || (offers.isEmpty() && !draft.rows().isEmpty())
              ? null
              : mistakes.read(draft.row(), columns.option, name -> product.option(heading, offers));
      if (variables != null) {
        conditions.add(
            () ->
                mistakes.check(
                    draft.row(),
                    columns.onlyIf,
                    () -> product.tie(heading, variables, draft.row().line())));
      }
    }
    return this;
  }

  /** Call it once all options and formulas are declared. */
  void addConditions() {
    conditions.forEach(Runnable::run);
  }

  /** Call it once all rules are read. */
  void checkFurtherColumns() {
    new FurtherColumns(columns, mistakes).check(product, money, ranges.values());
  }

  private Collection<Draft> drafts() {
    Map<String, Draft> drafts = new LinkedHashMap<>();
    Draft draft = null;
    String section = "";
    for (Row row :
        sheet.rowsWith(
            columns.option, columns.value, columns.group, columns.price, columns.unitPrice)) {
      String written = row.cell(columns.group).caption();
      section = written.isEmpty() ? section : written;
      String name = text(row, columns.option);
      if (!name.isEmpty()) {
        Draft fresh = new Draft(name, section, row, new ArrayList<>());
        draft = drafts.computeIfAbsent(Spelling.loose(name), key -> fresh);
      }
      if (IntStream.of(columns.value, columns.price, columns.unitPrice, columns.label)
          .allMatch(column -> row.cell(column).isEmpty())) {
        continue;
      }
      if (draft == null) {
        mistakes.add(row.at(columns.option) + "this value has no option above it");
      } else {
        draft.rows().add(row);
      }
    }
    return drafts.values();
  }

  private String text(Row row, int column) {
    return Objects.requireNonNullElse(mistakes.read(row, column, Cells::unguard), "");
  }

  private List<Offer> offers(Draft draft, Heading heading) {
    Map<Object, Offer> offers = new LinkedHashMap<>();
    ShownValues values = new ShownValues(draft.rows(), columns.value);
    UnitPrices units = new UnitPrices();
    boolean hasDefault = false;
    for (Row row : draft.rows()) {
      boolean marked =
          Objects.equals(true, mistakes.read(row, columns.preset, cell -> isMarked(row)));
      if (marked && hasDefault) {
        mistakes.add(
            row.at(columns.preset)
                + "'"
                + draft.name()
                + "' has a default already; delete one of the marks");
      }
      boolean isDefault = marked && !hasDefault;
      hasDefault |= marked && heading.choose().isEmpty();
      Figure figure = row.cell(columns.value).figure();
      String unit = heading.unit().isEmpty() && figure != null ? figure.unit() : heading.unit();
      BigDecimal price =
          amount(row, columns.price, () -> money.of(row, columns.price, columns.numbers));
      BigDecimal each =
          amount(
              row,
              columns.unitPrice,
              () -> money.rate(row, columns.unitPrice, columns.numbers, unit));
      mistakes.read(
          row,
          columns.value,
          cell -> {
            requireOneValue(cell, draft);
            List<Offer> listed = offers(row, values, isDefault, price, each);
            if (listed.size() > 1) {
              ranges.computeIfAbsent(draft.name(), fresh -> new ArrayList<>()).add(row);
            }
            units.add(
                row,
                listed.stream().map(Offer::number).filter(Objects::nonNull).toList(),
                Objects.requireNonNullElse(each, BigDecimal.ZERO));
            listed.forEach(offer -> put(draft, offer, offers));
            return cell;
          });
    }
    if (columns.price < 0) {
      units.check(columns.unitPrice, mistakes);
    }
    return List.copyOf(offers.values());
  }

  /**
   * A default is marked by a sign, by a word for it, by the value itself or, in a range, by a
   * number.
   */
  private boolean isMarked(Row row) {
    String mark = Marks.text(row.cell(columns.preset));
    if (Marks.isNo(mark) && !(mark.equals("0") && row.text(columns.value).contains(".."))) {
      return false;
    }
    if (mark.codePointCount(0, mark.length()) > 1
        && !Marks.isYes(mark)
        && !mark.matches("(?i)default|standard|std\\.?")
        && !mark.equalsIgnoreCase(row.text(columns.value))
        && !(Numbers.amount(mark) != null
            && (row.text(columns.value).matches(".*(\\.\\.|…).*")
                || mark.equals(Marks.text(row.cell(columns.value)))))) {
      throw new InputException(
          Words.quote(mark)
              + " is no mark, and a default has no condition; write x beside the value that is the"
              + " default");
    }
    return true;
  }

  /** A bar parts values on every other sheet, and an option with one value is seldom meant so. */
  private void requireOneValue(String cell, Draft draft) {
    List<String> pieces = Cells.split(cell);
    boolean isList =
        pieces.size() > 1
            && !pieces.contains("")
            && draft.rows().stream().noneMatch(row -> pieces.contains(row.text(columns.value)));
    if (isList
        || (draft.rows().size() == 1
            && SEVERAL.matcher(cell).matches()
            && Numbers.amount(cell) == null
            && !cell.contains("..")
            && draft.row().cell(columns.label).isEmpty())) {
      throw new InputException(
          Words.quote(cell)
              + " may be one value or a list; give each value a row and write a range as 600..900,"
              + " or for one value "
              + (isList ? "write its bar as \\|" : "give it a label"));
    }
  }

  private @Nullable BigDecimal amount(Row row, int column, Supplier<BigDecimal> reading) {
    return mistakes.read(
        row,
        column,
        cell ->
            OptionColumns.isBlank(cell) && row.cell(column).figure() == null
                ? null
                : reading.get());
  }

  /** The values of one row. */
  private List<Offer> offers(
      Row row,
      ShownValues values,
      boolean isDefault,
      @Nullable BigDecimal price,
      @Nullable BigDecimal each) {
    Cell cell = row.cell(columns.value);
    if (cell.isEmpty()) {
      throw new InputException("the value is missing");
    }
    Map<String, BigDecimal> amounts = new HashMap<>();
    Map<String, BigDecimal> perUnit = new HashMap<>();
    for (int column : columns.attributes.toIntArray()) {
      BigDecimal amount = columns.numbers.of(row, column);
      if (amount != null) {
        amounts.put(sheet.name(column), amount);
        columns.perUnit(column).ifPresent(whole -> perUnit.put(whole, amount));
      }
    }
    if (each != null) {
      perUnit.put(Attributes.PRICE, each);
    }
    String label = row.cell(columns.label).caption();
    Figure figure = cell.figure();
    if (figure != null) {
      return List.of(
          new Offer(
              values.text(figure),
              values.number(figure),
              label.isEmpty() ? values.label(figure) : label,
              isDefault,
              price,
              amounts,
              perUnit,
              details.of(row),
              row.line()));
    }
    List<String> pieces = Cells.split(cell.text());
    String text = pieces.size() == 1 ? pieces.get(0) : Cells.unguard(cell.text());
    List<Offer> offers =
        new Offer(
                text,
                number(text, false),
                label,
                isDefault,
                price,
                amounts,
                perUnit,
                details.of(row),
                row.line())
            .expanded(end -> number(end, true));
    return isDefault && offers.size() > 1 ? withDefault(offers, row) : offers;
  }

  /** A value like 1,250 may stay mere text, but the end of a range may not. */
  private @Nullable BigDecimal number(String text, boolean isNeeded) {
    try {
      return Numbers.readings(text).isEmpty() ? null : columns.numbers.of(text);
    } catch (InputException ambiguous) {
      if (isNeeded) {
        throw ambiguous;
      }
      return null;
    }
  }

  /** The mark of a range is the number that is its default. Any other mark stands for the first. */
  private List<Offer> withDefault(List<Offer> range, Row row) {
    Figure figure = row.cell(columns.preset).figure();
    BigDecimal wanted = figure != null ? figure.number() : number(text(row, columns.preset), true);
    if (wanted == null) {
      return range;
    }
    if (range.stream().noneMatch(offer -> offer.is(wanted))) {
      if (wanted.compareTo(BigDecimal.ONE) != 0) {
        mistakes.add(
            row.at(columns.preset)
                + "the default is none of the range's numbers; write one of them");
      }
      return range;
    }
    return range.stream().map(offer -> offer.asDefault(offer.is(wanted))).toList();
  }

  private void put(Draft draft, Offer offer, Map<Object, Offer> offers) {
    if (++valueCount > Offer.MOST_VALUES) {
      throw new LimitException(
          "the options are over the limit of " + Offer.MOST_VALUES + " values; take larger steps");
    }
    Offer earlier = offers.putIfAbsent(offer.key(), offer);
    if (earlier != null) {
      throw new InputException(
          "'"
              + draft.name()
              + "' has the value "
              + Words.quote(earlier.text())
              + " already, in row "
              + earlier.line());
    }
  }
}
