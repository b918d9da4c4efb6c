package org.hyperjoin.formats.product;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads the sheet that declares every option and its values. */
final class OptionsSheet {
  private static final Set<String> NAMES =
      Set.of("option", "value", "label", "group", "default", "price");

  /** An unticked box or a dash is no mark. */
  private static final Set<String> UNMARKED = Set.of("", "-", "–", "0", "no", "false", "☐");

  /** An option so far, with its values by their keys. */
  private record Draft(String name, String group, Row row, Map<Object, Offer> offers) {}

  private final Header header;
  private final Grid grid;
  private final Product product;
  private final Mistakes mistakes;
  private final int option;
  private final int value;
  private final int label;
  private final int group;
  private final int preset;
  private final int price;
  private final Numbers numbers;
  private final Money money;
  private final IntArrayList attributes = new IntArrayList();
  private final Map<String, Draft> drafts = new LinkedHashMap<>();
  private int valueCount;

  OptionsSheet(Page page, Product product, Money money, Mistakes mistakes) {
    this.product = product;
    this.mistakes = mistakes;
    this.money = money;
    grid = page.read(OptionsSheet::isName);
    header = new Header(grid, OptionsSheet::isName, mistakes);
    option = header.column("option");
    value = header.column("value");
    label = header.column("label");
    group = header.column("group");
    preset = header.column("default");
    price =
        header.column("price") >= 0
            ? header.column("price")
            : header.column(PriceColumns::isAmount);
    int[] others =
        Scopes.minus(
            Scopes.identity(header.width()),
            IntStream.of(option, value, label, group, preset, price)
                .filter(column -> column >= 0)
                .toArray());
    numbers =
        new Numbers(
            grid,
            header.body,
            IntStream.concat(
                    IntStream.of(price),
                    Arrays.stream(others).filter(column -> !Header.isRemark(header.name(column))))
                .toArray());
    Arrays.stream(others)
        .filter(column -> !header.name(column).isEmpty() && holdsNumbers(column))
        .forEach(attributes::add);
  }

  static boolean isName(String cell) {
    return NAMES.contains(Spelling.loose(cell));
  }

  /** A column of other text is a remark. A rule that uses it is told which cell made it one. */
  private boolean holdsNumbers(int column) {
    header.column(Spelling.loose(header.name(column)));
    for (Row row : header.rowsWith(column)) {
      String reason;
      try {
        String cell = row.cell(column).read();
        reason =
            isDash(cell) || numbers.of(cell) != null ? null : Words.quote(cell) + " is no number";
      } catch (InputException fault) {
        reason = fault.getMessage();
      }
      if (reason != null) {
        product.attributes().remark(header.name(column), grid.at(row.line(), column) + reason);
        return false;
      }
    }
    product.attributes().declare(header.name(column));
    return true;
  }

  private static boolean isDash(String cell) {
    return cell.equals("-") || cell.equals("–");
  }

  void read() {
    header.requireNames(mistakes);
    Draft draft = null;
    String section = "";
    for (Row row : header.rowsWith(option, value, group, price)) {
      String written = text(row, group);
      section = written.isEmpty() ? section : written;
      String name = text(row, option);
      if (!name.isEmpty()) {
        Draft fresh = new Draft(name, section, row, new LinkedHashMap<>());
        draft = drafts.computeIfAbsent(Spelling.loose(name), key -> fresh);
      }
      if (row.text(value).isEmpty() && row.text(price).isEmpty() && row.text(label).isEmpty()) {
        continue;
      }
      if (draft == null) {
        mistakes.add(grid.at(row.line(), option) + "this value has no option above it");
      } else {
        add(draft, row);
      }
    }
    for (Draft each : drafts.values()) {
      mistakes.read(
          grid,
          each.row(),
          option,
          name -> {
            product.option(
                each.name(), each.group(), grid.name(), List.copyOf(each.offers().values()));
            return name;
          });
    }
    if (drafts.isEmpty()) {
      mistakes.add(header.at(option) + "the sheet declares no option");
    }
  }

  private String text(Row row, int column) {
    return Objects.requireNonNullElse(mistakes.read(grid, row, column, Cells::unguard), "");
  }

  private void add(Draft draft, Row row) {
    Map<String, BigDecimal> amounts = new HashMap<>();
    for (int column : attributes.toIntArray()) {
      BigDecimal amount = numbers.of(row.text(column));
      if (amount != null) {
        amounts.put(header.name(column), amount);
      }
    }
    BigDecimal cost =
        mistakes.read(
            grid,
            row,
            price,
            cell -> cell.isEmpty() || isDash(cell) ? null : money.of(cell, numbers));
    String mark = text(row, preset);
    boolean marked = !UNMARKED.contains(Spelling.loose(mark));
    boolean second = marked && draft.offers().values().stream().anyMatch(Offer::isDefault);
    if (second) {
      mistakes.warn(
          grid.at(row.line(), preset)
              + "'"
              + draft.name()
              + "' has a default already, and that one counts");
    }
    String shown = text(row, label);
    mistakes.read(
        grid,
        row,
        value,
        cell -> {
          if (cell.isEmpty()) {
            throw new InputException("the value is missing");
          }
          String text = Cells.unguard(cell);
          List<Offer> offers =
              new Offer(
                      text,
                      number(text, false),
                      shown,
                      marked && !second,
                      cost,
                      amounts,
                      row.line())
                  .expanded(end -> number(end, true));
          (marked && !second && offers.size() > 1 ? withDefault(offers, mark, row) : offers)
              .forEach(offer -> put(draft, offer));
          return cell;
        });
  }

  /** A value like 1,250 may stay mere text, but the end of a range may not. */
  private @Nullable BigDecimal number(String text, boolean isNeeded) {
    try {
      return Numbers.readings(text).isEmpty() ? null : numbers.of(text);
    } catch (InputException ambiguous) {
      if (isNeeded) {
        throw ambiguous;
      }
      return null;
    }
  }

  /** The mark of a range may be the number that is its default. */
  private List<Offer> withDefault(List<Offer> range, String mark, Row row) {
    BigDecimal wanted = number(mark, false);
    if (wanted == null || range.stream().noneMatch(offer -> offer.is(wanted))) {
      mistakes.warn(
          grid.at(row.line(), preset)
              + "the default of this range is its first number; write another of them here to"
              + " choose that");
      return range;
    }
    return range.stream()
        .map(
            offer ->
                new Offer(
                    offer.text(),
                    offer.number(),
                    offer.label(),
                    offer.is(wanted),
                    offer.price(),
                    offer.attributes(),
                    offer.line()))
        .toList();
  }

  private void put(Draft draft, Offer offer) {
    if (++valueCount > Offer.MOST_VALUES) {
      throw new LimitException(
          grid.at(offer.line(), value)
              + "the options are over the limit of "
              + Offer.MOST_VALUES
              + " values; take larger steps");
    }
    Offer earlier = draft.offers().putIfAbsent(offer.key(), offer);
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
