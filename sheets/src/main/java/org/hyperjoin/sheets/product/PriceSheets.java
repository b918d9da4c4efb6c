package org.hyperjoin.sheets.product;

import java.util.List;
import java.util.function.Predicate;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.sheets.product.prices.Money;
import org.hyperjoin.sheets.product.prices.PriceHeader;
import org.hyperjoin.sheets.product.prices.PriceSheet;
import org.hyperjoin.sheets.product.prices.Tariff;
import org.hyperjoin.sheets.product.rules.Vocabulary;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.Prose;

/**
 * A separate price list for any problem.
 *
 * @param currency as its amounts or the product name it, or nothing
 */
public record PriceSheets(Costs costs, String currency) {
  /** Reads each page as prices, or as tiers if it is named so. */
  public static PriceSheets read(List<Page> pages, Model problem, ReadSettings settings) {
    Mistakes mistakes = new Mistakes(settings);
    Money money = new Money(problem.catalog().details(), problem.catalog().isProduct());
    Vocabulary words = Vocabulary.of(new Names(problem));
    Tariff tariff = new Tariff();
    Predicate<String> isName = PriceHeader.vocabulary(words);
    for (Page page : pages) {
      Grid grid = page.read(isName);
      if (pages.size() == 1 || !Prose.isPassedOver(grid, isName, mistakes::warn)) {
        mistakes.attempt(
            () -> {
              PriceSheet sheet =
                  new PriceSheet(grid, page.role() == Page.Role.TIERS, words, money, mistakes);
              if (page.role() == Page.Role.TIERS) {
                sheet.addSeparateTiersTo(tariff);
              } else {
                sheet.addTo(tariff);
              }
            });
      }
    }
    mistakes.throwIfAny();
    return new PriceSheets(tariff.costs(money::decimals), money.currency());
  }
}
