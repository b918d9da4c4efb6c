package org.hyperjoin.formats.product;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.product.prices.Charges;
import org.hyperjoin.formats.product.prices.Money;
import org.hyperjoin.formats.product.prices.UnitPrices;
import org.hyperjoin.formats.product.rules.Attributes;
import org.hyperjoin.formats.product.values.CellValues;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.product.values.Numbers;
import org.hyperjoin.formats.product.values.Page;
import org.hyperjoin.formats.sheet.Cell;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Figure;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.sheet.Sheet;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads the sheet that declares every option and its values. */
final class OptionsSheet {
  /** An unticked box or a dash is no mark. */
  private static final Set<String> UNMARKED = Set.of("", "-", "–", "0", "no", "false", "☐");

  /** An option so far, with the row that first names it and the rows of its values. */
  private record Draft(String name, String group, Row row, List<Row> rows) {}

  private final OptionColumns columns;
  private final Sheet sheet;
  private final Product product;
  private final Mistakes mistakes;
  private final Money money;

  /** For each price that is merged over several options, their names and values. */
  private final Map<Cell.Merge, Map<String, List<String>>> shared = new LinkedHashMap<>();

  private final OptionDetails details;
  private int valueCount;

  OptionsSheet(Page page, Product product, Money money, Mistakes mistakes) {
    this.product = product;
    this.mistakes = mistakes;
    this.money = money;
    columns = new OptionColumns(page, product.words.attributes, mistakes);
    sheet = columns.sheet;
    details = new OptionDetails(columns, mistakes);
  }

  /** Conditions may name anything, so the steps that read them are left to the caller. */
  void read(List<Runnable> later) {
    sheet.requireNames(mistakes::add);
    Collection<Draft> drafts = drafts();
    if (drafts.isEmpty()) {
      mistakes.add(sheet.at(columns.option) + "the sheet declares no option");
    }
    Map<Cell.Merge, Draft> owners = new HashMap<>();
    for (Draft draft : drafts) {
      for (Row row : draft.rows()) {
        Cell.Merge merge = row.cell(columns.price).merge();
        if (merge != null
            && !owners.computeIfAbsent(merge, first -> draft).name().equals(draft.name())) {
          shared.putIfAbsent(merge, new LinkedHashMap<>());
        }
      }
    }
    for (Draft draft : drafts) {
      Heading heading =
          details.heading(
              draft.name(),
              draft.group(),
              Stream.concat(Stream.of(draft.row()), draft.rows().stream()).distinct().toList());
      List<Offer> offers = offers(draft, !heading.choose().isEmpty());
      boolean isBadChoice =
          !heading.choose().isEmpty()
              && mistakes.read(draft.row(), columns.choose, cell -> heading.among(offers.size()))
                  == null;
      List<Integer> variables =
          isBadChoice
              ? null
              : mistakes.read(draft.row(), columns.option, name -> product.option(heading, offers));
      if (variables != null) {
        later.add(() -> tie(heading, variables, draft.row()));
      }
    }
    shared.forEach(this::chargeOnce);
  }

  private void tie(Heading heading, List<Integer> variables, Row row) {
    mistakes.read(
        row,
        columns.onlyIf,
        cell -> {
          product.tie(
              heading,
              variables,
              row.line(),
              warning -> mistakes.warn(row.at(columns.onlyIf) + warning));
          return cell;
        });
  }

  private Collection<Draft> drafts() {
    Map<String, Draft> drafts = new LinkedHashMap<>();
    Draft draft = null;
    String section = "";
    for (Row row :
        sheet.rowsWith(
            columns.option, columns.value, columns.group, columns.price, columns.unitPrice)) {
      String written = text(row, columns.group);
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

  private List<Offer> offers(Draft draft, boolean isMultiple) {
    Map<Object, Offer> offers = new LinkedHashMap<>();
    ShownValues values = new ShownValues(draft.rows(), columns.value, mistakes);
    UnitPrices units = new UnitPrices();
    boolean hasDefault = false;
    for (Row row : draft.rows()) {
      Figure figure = row.cell(columns.preset).figure();
      boolean marked =
          !UNMARKED.contains(
              Spelling.loose(figure == null ? text(row, columns.preset) : figure.bare()));
      if (marked && hasDefault) {
        mistakes.warn(
            row.at(columns.preset)
                + "'"
                + draft.name()
                + "' has a default already, and that one counts");
      }
      boolean isDefault = marked && !hasDefault;
      hasDefault |= marked && !isMultiple;
      BigDecimal price = price(row, columns.price);
      BigDecimal each = price(row, columns.unitPrice);
      mistakes.read(
          row,
          columns.value,
          cell -> {
            Map<String, List<String>> sharers = shared.get(row.cell(columns.price).merge());
            BigDecimal own = sharers == null || price == null ? price : BigDecimal.ZERO;
            List<Offer> listed = offers(row, values, isDefault, own, each);
            if (listed.size() > 1) {
              warnOfRange(row);
            }
            units.add(
                row,
                listed.stream().map(Offer::number).filter(Objects::nonNull).toList(),
                Objects.requireNonNullElse(each, BigDecimal.ZERO));
            for (Offer offer : listed) {
              put(draft, offer, offers);
              if (sharers != null) {
                sharers.computeIfAbsent(draft.name(), fresh -> new ArrayList<>()).add(offer.text());
              }
            }
            return cell;
          });
    }
    boolean multiplies = columns.price >= 0 || units.areForEach(columns.unitPrice, mistakes);
    return offers.values().stream().map(offer -> multiplies ? offer : offer.pricedWhole()).toList();
  }

  private @Nullable BigDecimal price(Row row, int column) {
    return mistakes.read(
        row,
        column,
        cell ->
            OptionColumns.isBlank(cell) && row.cell(column).figure() == null
                ? null
                : money.of(row, column, columns.numbers));
  }

  /** An amount beside a range is the same for all its numbers, which its writer may not mean. */
  private void warnOfRange(Row row) {
    Set<String> settled =
        sheet
            .columns()
            .boxed()
            .flatMap(column -> columns.perUnit(column).stream())
            .map(Spelling::loose)
            .collect(Collectors.toSet());
    for (int column : Scopes.concat(new int[] {columns.price}, columns.attributes.toIntArray())) {
      String name = column == columns.price ? Attributes.PRICE : sheet.name(column);
      if (row.text(column).matches(".*[1-9].*")
          && columns.perUnit(column).isEmpty()
          && !settled.contains(Spelling.loose(name))
          && (column == columns.price
              || Spelling.loose(name).matches(".*(weight|mass|gewicht|cost).*"))) {
        mistakes.warn(
            row.at(column)
                + "this amount counts once for any number of the range; if it is for each one, move"
                + " it to a column 'unit "
                + name
                + "', and if not, add that column empty");
      }
    }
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
    String label = text(row, columns.label);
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
    String text = Cells.unguard(cell.text());
    List<Offer> offers =
        new Offer(
                text,
                number(text, row, columns.value, false),
                label,
                isDefault,
                price,
                amounts,
                perUnit,
                details.of(row),
                row.line())
            .expanded(end -> number(end, row, columns.value, true));
    return isDefault && offers.size() > 1 ? withDefault(offers, row) : offers;
  }

  /** A value like 1,250 may stay mere text, but the end of a range may not. */
  private @Nullable BigDecimal number(String text, Row row, int column, boolean isNeeded) {
    try {
      return Numbers.readings(text).isEmpty() ? null : columns.numbers.of(text, row, column);
    } catch (InputException ambiguous) {
      if (isNeeded) {
        throw ambiguous;
      }
      return null;
    }
  }

  /** The mark of a range may be the number that is its default. */
  private List<Offer> withDefault(List<Offer> range, Row row) {
    Figure figure = row.cell(columns.preset).figure();
    BigDecimal wanted =
        figure != null
            ? figure.number()
            : number(text(row, columns.preset), row, columns.preset, false);
    if (wanted == null || range.stream().noneMatch(offer -> offer.is(wanted))) {
      mistakes.warn(
          row.at(columns.preset)
              + "the default of this range is its first number; write another of them here to"
              + " choose that");
      return range;
    }
    return range.stream().map(offer -> offer.asDefault(offer.is(wanted))).toList();
  }

  private void put(Draft draft, Offer offer, Map<Object, Offer> offers) {
    if (++valueCount > Offer.MOST_VALUES) {
      throw new LimitException(
          sheet.grid.at(offer.line(), columns.value)
              + "the options are over the limit of "
              + Offer.MOST_VALUES
              + " values; take larger steps");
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

  private void chargeOnce(Cell.Merge merge, Map<String, List<String>> sharers) {
    Row row =
        sheet.body.stream()
            .filter(each -> merge.equals(each.cell(columns.price).merge()))
            .findFirst()
            .orElseThrow();
    BigDecimal price = price(row, columns.price);
    if (price != null && price.signum() != 0) {
      Names names = product.names();
      Map<Integer, int[]> values = new LinkedHashMap<>();
      sharers.forEach(
          (name, texts) ->
              values.put(
                  names.variable(name),
                  CellValues.selection(names, names.variable(name), texts, false).values()));
      mistakes.warn(Charges.onceWarning(row, columns.price));
      product.tariff.add(Charges.once(names.model(), values, row, price).term(-1));
    }
  }
}
