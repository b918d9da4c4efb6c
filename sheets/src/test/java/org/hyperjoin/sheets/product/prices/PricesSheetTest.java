package org.hyperjoin.sheets.product.prices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.sheets.CostsReader;
import org.hyperjoin.sheets.SheetInputs;
import org.hyperjoin.sheets.workbook.Books;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricesSheetTest {
  private static final String OPTIONS = "option;value/wood;oak/;pine/size;s/;l";

  private final SheetInputs inputs = new SheetInputs();
  private final Model shop = inputs.read("model,colour\nair|pro,red\n");

  /** The prices of the two models. */
  private List<String> prices(String list) {
    return prices("prices.csv", list);
  }

  private List<String> prices(String name, String list) {
    Costs costs =
        inputs.read(
            name, list.replace('/', '\n'), source -> CostsReader.read(source, shop).costs());
    return Inputs.solutions(shop).stream()
        .map(values -> new Checker(values).cost(costs).stripTrailingZeros().toPlainString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          model;cost/air;899,50 €/pro;1.299,00 €                 @ 899.5  @ 1299
          model;Price in EUR/air;EUR 1.250/pro;12,5              @ 1250   @ 12.5
          Price,model,Description/"$1,099.00",air,/-$5,pro,cheap @ 1099   @ -5
          model,cost/air,"$1,250"/pro,(20.50)                    @ 1250   @ -20.5
          model,cost/air,"1,250"/pro,"1,250,000"                 @ 1250   @ 1250000
          model,cost/air,1.250/pro,1e3                           @ 1.25   @ 1000
          model;cost/air;CHF 1'250.05/pro;1\u00A0250.–           @ 1250.05 @ 1250
          model;cost/air;0,125/pro;1234,567                      @ 0.125  @ 1234.567
          Option,Value,Price/model,air,1/colour,*,10/model,pro,2 @ 11     @ 12
          Spring 2031//model,cost/air,1/model,cost/pro,2         @ 1      @ 2
          option,value,price/model,air,1/,pro,2                  @ 1      @ 2
          model,price,currency/not air,5,EUR                     @ 0      @ 5
          model,Bezeichnung,price/air,the light one,1/pro,big,2  @ 1      @ 2
          """)
  void amountsAreReadAsPeopleWriteThem(String list, String air, String pro) {
    assertEquals(List.of(air, pro), prices(list));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          model,cost/air,"1,250"/pro,900      @ prices.csv:2: cell B2: the number '1,250' is ambiguous
          model;cost/air;900/pro;1.250 €      @ prices.csv:3: cell B3: the number '1.250 €' is ambiguous
          model,cost/air,1.250/pro,980        @ prices.csv:2: cell B2: the number '1.250' is ambiguous
          model;cost/air;12,34,5              @ prices.csv:2: cell B2: expected a price
          model;cost/air;5 TBD                @ prices.csv:2: cell B2: expected a price
          model,cost/air,$5/pro,6 €           @ prices.csv:3: cell B3: this price is in €
          model,colur,cost/air,green,5        @ prices.csv:1: cell B1: unknown variable 'colur'
          model,region,cost/air,EU,5/air,US,6 @ prices.csv:1: cell B1: unknown variable 'region'
          model,price,cost/air,5,4            @ prices.csv:1: cell C1: both 'price' and 'cost'
          option,value,price/model,max,5      @ prices.csv:2: cell B2: variable 'model' has no value 'max'
          """)
  void whatCouldMeanTwoThingsIsRefused(String list, String start) {
    String message = assertThrows(InputException.class, () -> prices(list)).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  /** The prices of oak in s and l, and of pine in s and l. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          option;value;price;note/wood;oak;30;oiled/;;;in a week @ A2:A3 B2:B3 C2:C3 @ 30 30 0 0
          option;value;price/wood;oak;30/;;5                     @ A2:A3 B2:B3       @ 35 35 0 0
          option;value;price/wood;oak;30/;pine                   @ C2:C3             @ 30 30 30 30
          wood;size;price/oak;*;30/*;l                           @ C2:C3             @ 30 30 0 30
          option;value;price/wood;oak;30/size;l                  @ C2:C3             @ !merged over several options
          wood;;price/oak;;30                                    @ A1:B1 A2:B2       @ 30 30 0 0
          wood;price/oak;-2.5~0¦-0.0/pine;0~0¦0¦"-"              @                   @ -2.5 -2.5 0 0
          wood;price/oak;1250~#,##0" €"/pine;-5~0¦[Red]0         @                   @ 1250 1250 -5 -5
          wood;finish by;price/oak;Ann and Bo;7                  @                   @ 7 7 0 0
          wood;until;price/oak;2020-12-31;7                      @                   @ !holds dates
          item;price/oak;7                                       @                   @ !always be charged
          """)
  void aProductsPricesAreThoseThatItsSheetShows(String rows, String merged, String outcome) {
    Books book =
        new Books()
            .sheet("options", OPTIONS)
            .sheet("prices", rows, merged == null ? new String[0] : merged.split(" "));
    Inputs.assertOutcome(outcome, () -> Inputs.prices(inputs.read(book)));
  }

  @Test
  void aPriceThatIsMergedOverTheOptionsSheetIsRefused() {
    Books book =
        new Books().sheet("options", "option;value;price/wood;oak;1/;pine;30/size;s/;l;5", "C3:C4");
    Inputs.assertOutcome(
        "!cell C4: this price is merged over several options", () -> inputs.read(book));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {"air,5/any,7 @ [5, 7]", "air,5 @ !match none of these tiers"})
  void separateTiersAreTiersIfTheyPriceEveryProduct(String rows, String outcome) {
    Inputs.assertOutcome(outcome, () -> prices("tiers.csv", "model,price/" + rows));
  }
}
