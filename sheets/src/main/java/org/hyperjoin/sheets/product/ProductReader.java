package org.hyperjoin.sheets.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.prices.GridSheet;
import org.hyperjoin.sheets.product.prices.Money;
import org.hyperjoin.sheets.product.prices.PriceHeader;
import org.hyperjoin.sheets.product.prices.PriceSheet;
import org.hyperjoin.sheets.product.prices.Tariff;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.Sheet;
import org.hyperjoin.sheets.sheet.SheetName;

/**
 * Reads the sheets of a product, the settings and the options first, and reports all their errors
 * at once.
 */
public final class ProductReader {
  private final Product product = new Product(new ModelBuilder());
  private final Money money;
  private final Mistakes mistakes;
  private final ListSheets lists;
  private final List<Page> unread;

  /** The settings come first, since their locale and currency decide how numbers are read. */
  private ProductReader(List<Page> pages, ReadSettings settings) {
    mistakes = new Mistakes(settings);
    lists = new ListSheets(product, mistakes);
    unread = new ArrayList<>(pages);
    readAll(
        Page.Role.SETTINGS,
        page -> lists.with(page, "setting", "value").filter(ListSheets::namesASetting),
        lists::addSettings);
    money = new Money(product.names().model().catalog().details(), true);
  }

  /**
   * Whether a sheet is named as an options sheet, and has the columns {@code option} and {@code
   * value}.
   */
  public static boolean isOptionsSheet(Page page) {
    return page.role() == Page.Role.OPTIONS
        && Sheet.top(page.read(OptionColumns::isName)).stream()
            .anyMatch(
                row ->
                    row.texts().stream()
                        .map(Spelling::loose)
                        .toList()
                        .containsAll(List.of("option", "value")));
  }

  /** At least one page must be an options sheet. */
  public static Model read(List<Page> pages, ReadSettings settings) {
    return new ProductReader(pages, settings).read();
  }

  private Model read() {
    if (unread.stream()
        .anyMatch(
            page ->
                List.of(Page.Role.PRICES, Page.Role.TIERS, Page.Role.GRID).contains(page.role()))) {
      product.words.attributes.notePriceLists();
    }
    List<OptionsSheet> options = new ArrayList<>();
    readAll(
        Page.Role.OPTIONS,
        page -> Optional.of(page).filter(ProductReader::isOptionsSheet),
        page -> options.add(new OptionsSheet(page, product, money, mistakes).declare()));
    if (!product.names().model().variables().isEmpty()) {
      readAll(
          Page.Role.FORMULAS, page -> lists.with(page, "name", "formula"), lists::declareFormulas);
      product.words.derived();
      options.forEach(OptionsSheet::addConditions);
      unread.forEach(page -> mistakes.attempt(() -> add(page)));
      // After a mistake in a rule, a column that the rule reads would seem unread.
      if (mistakes.isEmpty()) {
        options.forEach(OptionsSheet::checkFurtherColumns);
      }
      product.charge(money.currency());
    }
    mistakes.throwIfAny();
    return product.build(money::decimals);
  }

  /**
   * Reads the pages of a role that turn out to have its columns, and leaves the others for later.
   */
  private <T> void readAll(
      Page.Role role, Function<Page, Optional<T>> opening, Consumer<T> reading) {
    for (Page page : List.copyOf(unread)) {
      if (page.role() == role) {
        mistakes.attempt(
            () ->
                opening
                    .apply(page)
                    .ifPresent(
                        opened -> {
                          unread.remove(page);
                          reading.accept(opened);
                        }));
      }
    }
  }

  private void add(Page page) {
    switch (page.role()) {
      case NOTES -> {}
      case RULES -> lists.addRules(page);
      case MATRIX -> new MatrixSheet(page, product.names(), mistakes).addTo(product);
      case PRICES ->
          new PriceSheet(
                  page.read(PriceHeader.vocabulary(product.words)),
                  false,
                  product.words,
                  money,
                  mistakes)
              .addTo(product.tariff);
      case TIERS -> addTiers(page);
      case GRID -> addGrid(page);
      case PARTS -> lists.with(page, "part").ifPresentOrElse(lists::addParts, () -> addTable(page));
      case SETTINGS ->
          lists
              .with(page, "setting", "value")
              .ifPresentOrElse(lists::addSettings, () -> addTable(page));
      case TABLE, OPTIONS, FORMULAS -> addTable(page);
    }
  }

  private void addTiers(Page page) {
    Grid grid = page.read(PriceHeader.vocabulary(product.words));
    if (Sheet.names(grid, PriceHeader.vocabulary(product.words)).stream()
        .anyMatch(cell -> PriceHeader.isCharge(cell) && !product.names().has(cell))) {
      PriceSheet tiers = new PriceSheet(grid, true, product.words, money, mistakes);
      cover(tiers.addTiersTo(product.tariff), tiers.sheet());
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
      cover(coverage, sheet);
    }
  }

  private void cover(Tariff.Coverage coverage, Sheet sheet) {
    product.cover(
        coverage, sheet.grid.name(), Messages.at(coverage.lines(), sheet, product.names(), true));
  }

  /**
   * A name such as "matrix forbidden" may also be that of a list of rows, so the corner decides.
   */
  private void addTable(Page page) {
    Predicate<String> isCorner = MatrixSheet.isCorner(product.names());
    if (new SheetName(page.name()).words().contains("matrix")
        && Sheet.top(page.read(isCorner)).stream()
            .flatMap(row -> row.texts().stream())
            .anyMatch(isCorner)) {
      new MatrixSheet(page, product.names(), mistakes).addTo(product);
    } else {
      TableSheet.addTo(product, page, mistakes);
    }
  }
}
