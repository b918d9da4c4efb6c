package org.hyperjoin.formats.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.product.prices.GridSheet;
import org.hyperjoin.formats.product.prices.Money;
import org.hyperjoin.formats.product.prices.Tariff;
import org.hyperjoin.formats.product.prices.TariffSheet;
import org.hyperjoin.formats.product.rules.Vocabulary;
import org.hyperjoin.formats.product.values.Columns;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.product.values.Page;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Prose;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.sheet.Sheet;
import org.hyperjoin.formats.sheet.SheetName;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.base.Spelling;

/** Reads the sheets of a product, the options first, and reports all their errors at once. */
public final class ProductReader {
  private final Product product = new Product(new ModelBuilder());
  private final Money money;
  private final Mistakes mistakes;
  private final ListSheets lists;

  private ProductReader(ReadSettings settings) {
    mistakes = new Mistakes(settings);
    money = new Money(mistakes);
    lists = new ListSheets(product, mistakes);
  }

  /**
   * Whether a sheet is named as an options sheet, and has the columns {@code option} and {@code
   * value}.
   */
  public static boolean isOptionsSheet(Page page) {
    if (page.role() != Page.Role.OPTIONS) {
      return false;
    }
    return Sheet.top(page.read(OptionColumns::isName)).stream()
        .anyMatch(
            row ->
                row.texts().stream()
                    .map(Spelling::loose)
                    .toList()
                    .containsAll(List.of("option", "value")));
  }

  /** At least one page must be an options sheet. */
  public static Model read(List<Page> pages, ReadSettings settings) {
    ProductReader reader = new ProductReader(settings);
    if (pages.stream()
        .anyMatch(
            page ->
                List.of(Page.Role.PRICES, Page.Role.TIERS, Page.Role.GRID).contains(page.role()))) {
      reader.product.words.attributes.notePriceLists();
    }
    Map<Boolean, List<Page>> declaring =
        pages.stream().collect(Collectors.partitioningBy(ProductReader::isOptionsSheet));
    List<Runnable> conditions = new ArrayList<>();
    declaring
        .getOrDefault(true, List.of())
        .forEach(
            page ->
                reader.mistakes.attempt(
                    () ->
                        new OptionsSheet(page, reader.product, reader.money, reader.mistakes)
                            .read(conditions)));
    if (reader.product.isBegun()) {
      List<Page> rest = new ArrayList<>(declaring.getOrDefault(false, List.of()));
      rest.removeIf(reader::declaresFormulas);
      reader.product.words.derived();
      conditions.forEach(Runnable::run);
      rest.forEach(page -> reader.mistakes.attempt(() -> reader.add(page)));
      reader.mistakes.attempt(() -> reader.product.charge(reader.money.currency()));
    }
    reader.mistakes.throwIfAny();
    reader.product.words.attributes.unreadMoney().forEach(reader.mistakes::warn);
    return reader.product.build();
  }

  /** Reads each page as prices for a problem, whatever its name. */
  public static Costs prices(List<Page> pages, Model problem, ReadSettings settings) {
    ProductReader reader = new ProductReader(settings);
    Names names = new Names(problem);
    Vocabulary words = Vocabulary.of(names);
    Tariff tariff = new Tariff();
    Predicate<String> isName = TariffSheet.vocabulary(words);
    for (Page page : pages) {
      Grid grid = page.read(isName);
      if (page.role() == Page.Role.TIERS) {
        reader.mistakes.warn(
            grid.at()
                + "in a separate price list every row that matches counts; tiers belong in the"
                + " product itself");
      }
      if (pages.size() == 1 || !Prose.isPassedOver(grid, isName, reader.mistakes::warn)) {
        reader.mistakes.attempt(
            () -> new TariffSheet(grid, words, reader.money, reader.mistakes).addTo(tariff));
      }
    }
    reader.mistakes.throwIfAny();
    return tariff.costs();
  }

  private boolean declaresFormulas(Page page) {
    List<Sheet> found = new ArrayList<>();
    if (page.role() == Page.Role.FORMULAS) {
      mistakes.attempt(
          () ->
              lists
                  .with(page, "name", "formula")
                  .filter(found::add)
                  .ifPresent(lists::declareFormulas));
    }
    return !found.isEmpty();
  }

  private void add(Page page) {

    switch (page.role()) {
      case NOTES -> {}
      case RULES -> addRules(page);
      case MATRIX -> new MatrixSheet(page, product.names(), mistakes).addTo(product);
      case PRICES ->
          new TariffSheet(
                  page.read(TariffSheet.vocabulary(product.words)), product.words, money, mistakes)
              .addTo(product.tariff);
      case TIERS -> addTiers(page);
      case GRID -> addGrid(page);
      case PARTS -> lists.with(page, "part").ifPresentOrElse(lists::addParts, () -> addTable(page));
      case SETTINGS ->
          lists
              .with(page, "setting", "value")
              .ifPresentOrElse(lists::addSettings, () -> addTable(page));
      case TABLE, OPTIONS, FORMULAS -> {
        if (isForbiddenMatrix(page)) {
          new MatrixSheet(page, product.names(), mistakes).addTo(product);
        } else {
          addTable(page);
        }
      }
    }
  }

  private void addTiers(Page page) {
    Grid grid = page.read(TariffSheet.vocabulary(product.words));
    if (Sheet.names(grid, TariffSheet.vocabulary(product.words)).stream()
        .anyMatch(cell -> TariffSheet.isCharge(cell) && !product.names().has(cell))) {
      product.cover(
          new TariffSheet(grid, product.words, money, mistakes).addTiersTo(product.tariff),
          page.name());
    } else {
      addTable(page);
    }
  }

  private void addGrid(Page page) {
    Predicate<String> isCorner =
        MatrixSheet.isCorner(product.names()).and(cell -> !product.names().has(cell));
    Grid grid = page.read(isCorner.or(product.names()::has));
    if (Sheet.names(grid, isCorner.or(product.names()::has)).stream().noneMatch(isCorner)) {
      addTable(page);
      return;
    }
    Sheet sheet = new Sheet(grid, isCorner, mistakes::warn);
    Tariff.Coverage coverage =
        new GridSheet(sheet, sheet.column(isCorner), mistakes)
            .addTo(product.tariff, product.names(), money);
    if (coverage != null) {
      product.cover(coverage, page.name());
    }
  }

  /** A list of forbidden rows may be named a matrix too, so the corner decides. */
  private boolean isForbiddenMatrix(Page page) {
    Predicate<String> isCorner = MatrixSheet.isCorner(product.names());
    return new SheetName(page.name()).isForbiddenMatrix()
        && Sheet.top(page.read(isCorner)).stream()
            .flatMap(row -> row.texts().stream())
            .anyMatch(isCorner);
  }

  private void addTable(Page page) {
    Names names = product.names();
    Grid grid = page.read(names::has);
    if (Prose.isPassedOver(
        grid, cell -> names.has(cell) || cell.equalsIgnoreCase("rule"), mistakes::warn)) {
      return;
    }
    Sheet sheet =
        new Sheet(
            grid,
            names::has,
            name -> names.has(name) && names.find(names.variable(name), name).isPresent(),
            mistakes::warn);
    Columns columns =
        Columns.named(
            sheet,
            column -> PriceColumns.isAside(sheet.name(column)) && !names.has(sheet.name(column)),
            names,
            mistakes);
    List<Row> rows = sheet.rowsWith(columns.columns());

    SheetName name = new SheetName(page.name());
    if (name.isDoubtful()) {
      mistakes.warn(
          sheet.at(0)
              + "the rows are read as "
              + (name.isForbidden() ? "forbidden" : "allowed")
              + "; only the last word 'forbidden' in a sheet's name makes them forbidden");
    }
    if (columns.scope().length == 0
        && sheet.header.texts().stream()
            .allMatch(cell -> cell.isEmpty() || PriceColumns.isAside(cell))) {
      mistakes.add(
          sheet.at(0)
              + "the table names no option; if it is only for reading, end the sheet's name in"
              + " 'notes'");
    } else if (rows.isEmpty() && !name.isForbidden() && columns.scope().length > 0) {
      mistakes.warn(sheet.at(0) + "the table has no row, so it allows nothing");
    }
    product.add(
        new Constraint.Extension(
            page.name(),
            columns.scope(),
            Columns.table(
                names.model(),
                columns.scope(),
                rows.stream().map(columns::values),
                !name.isForbidden())),
        page.name(),
        rows.stream().mapToInt(Row::line).toArray());
  }

  private void addRules(Page page) {
    Predicate<String> isName = cell -> List.of("rule", "message").contains(Spelling.loose(cell));
    Sheet sheet = new Sheet(page.read(isName), isName, mistakes::warn);
    int rule = sheet.column("rule");
    int message = sheet.column("message");
    if (page.name().toLowerCase(Locale.ROOT).contains("forbidden")) {
      mistakes.warn(
          sheet.at(0)
              + "each rule says what must hold, whatever the sheet's name; write 'not' or"
              + " 'excludes' for what is forbidden");
    }
    if (rule < 0) {
      throw new InputException(sheet.at(0) + "a rules sheet needs a column named 'rule'");
    }
    sheet.requireNames(mistakes::add);
    IntStream.range(0, sheet.width())
        .filter(
            column ->
                column != rule
                    && column != message
                    && !sheet.name(column).isEmpty()
                    && !PriceColumns.isDescription(sheet.name(column)))
        .forEach(
            column ->
                mistakes.warn(
                    sheet.at(column)
                        + "the column "
                        + Words.quote(sheet.name(column))
                        + " is not read, and every rule counts"));
    for (Row row : sheet.rowsWith(rule, message)) {
      String said = Objects.requireNonNullElse(mistakes.read(row, message, Cells::unguard), "");
      mistakes.read(
          row,
          rule,
          text -> {
            product.rule(
                Cells.unguard(text),
                said,
                page.name(),
                row.line(),
                warning -> mistakes.warn(row.at(rule) + warning));
            return text;
          });
    }
  }
}
