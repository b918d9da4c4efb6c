package org.hyperjoin.formats.product;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.base.Scopes;

/**
 * Reads prices: a column of amounts beside either a column for each option, or the columns {@code
 * option} and {@code value}.
 */
final class PricesSheet {
  private final Header header;
  private final Names names;
  private final Money money;
  private final Mistakes mistakes;
  private final int amount;
  private final Numbers numbers;

  PricesSheet(Page page, Names names, Money money, Mistakes mistakes) {
    this.names = names;
    this.money = money;
    this.mistakes = mistakes;
    Predicate<String> isName =
        cell -> names.has(cell) || PriceColumns.isAmount(cell) || OptionsSheet.isName(cell);
    header = new Header(page.read(isName), isName, mistakes);
    int foreign = header.column(name -> PriceColumns.isAmount(name) && !names.has(name));
    amount = foreign >= 0 ? foreign : header.column(PriceColumns::isAmount);
    if (amount < 0) {
      throw new InputException(
          header.at(0) + "a prices sheet needs a column named 'price' or 'cost'");
    }
    numbers = new Numbers(header.grid, header.body, amount);
  }

  List<Costs.Term> read() {
    int option = header.column("option");
    int value = header.column("value");
    boolean byValue = option >= 0 && value >= 0 && !(names.has("option") && names.has("value"));
    Columns keys =
        Columns.named(
            header,
            column ->
                column == amount
                    || (byValue && (column == option || column == value))
                    || (PriceColumns.isDescription(header.name(column))
                        && !names.has(header.name(column))),
            names,
            mistakes);
    if (!byValue) {
      return List.of(
          term(keys, header.rowsWith(Scopes.concat(keys.columns(), new int[] {amount}))));
    }
    for (int column : keys.columns()) {
      mistakes.add(
          header.at(column)
              + "beside 'option' and 'value', a prices sheet cannot have an option as a column");
    }
    Map<Integer, List<Row>> rows = new LinkedHashMap<>();
    Integer variable = null;
    boolean named = false;
    for (Row row : header.rowsWith(option, value, amount)) {
      if (!named || !row.text(option).isEmpty()) {
        variable =
            mistakes.read(header.grid, row, option, name -> names.variable(Cells.unguard(name)));
      }
      named = true;
      if (variable != null) {
        rows.computeIfAbsent(variable, fresh -> new ArrayList<>()).add(row);
      }
    }
    return rows.entrySet().stream()
        .map(
            own ->
                term(
                    new Columns(
                        header, new int[] {value}, new int[] {own.getKey()}, names, mistakes),
                    own.getValue()))
        .toList();
  }

  private Costs.Term term(Columns keys, List<Row> rows) {
    List<BigDecimal> amounts = new ArrayList<>();
    for (Row row : rows) {
      keys.add(row);
      amounts.add(
          Objects.requireNonNullElse(
              mistakes.read(header.grid, row, amount, cell -> money.of(cell, numbers)),
              BigDecimal.ZERO));
    }
    return new Costs.Term(keys.scope(), keys.table(true), amounts, BigDecimal.ZERO);
  }
}
