package org.hyperjoin.formats.plain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.CostsReader;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.check.Checker;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvPricesTest {
  private final Inputs inputs = new Inputs();
  private final Model shop = inputs.read("model,colour\nair|pro,red\n");

  /** The prices of the two models. */
  private List<String> prices(String list) {
    Costs costs =
        inputs.read(
            "prices.csv", list.replace('/', '\n'), source -> CostsReader.read(source, shop));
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
          model,cost/air,"1,250"/pro,900      @ prices.csv:2: the cost '1,250' is ambiguous
          model;cost/air;900/pro;1.250 €      @ prices.csv:3: the cost '1.250 €' is ambiguous
          model;cost/air;12,34,5              @ prices.csv:2: expected a cost
          model;cost/air;5 TBD                @ prices.csv:2: expected a cost
          model,cost/air,$5/pro,6 €           @ prices.csv:3: this price is in €
          model,colur,cost/air,green,5        @ prices.csv:1: unknown variable 'colur'
          model,region,cost/air,EU,5/air,US,6 @ prices.csv:1: unknown variable 'region'
          model,price,cost/air,5,4            @ prices.csv:1: both 'price' and 'cost'
          option,value,price/model,max,5      @ prices.csv:2: variable 'model' has no value 'max'
          """)
  void whatCouldMeanTwoThingsIsRefused(String list, String start) {
    String message = assertThrows(InputException.class, () -> prices(list)).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
