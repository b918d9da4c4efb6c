package org.hyperjoin.formats.product.prices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No amount of money is charged in the wrong way, or passed over, in silence. */
class MoneyTest {
  private final Inputs inputs = new Inputs();
  @TempDir Path folder;

  private Model product(String options, String sheet) throws IOException {
    return sheet == null
        ? inputs.folder(folder, "options.csv:" + options)
        : inputs.folder(folder, "options.csv:" + options, sheet);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          option,value,unit price/n,0..2,289           @ @ 0 289 578 @
          option,value,price,Price each/n,0..2,5,10    @ @ 5 15 25   @
          option,value,unit_price (EUR)/n,1,9/,2,8     @ @ 9 16      @
          option,value,unit price/c,a,10/,b,20         @ @ 10 20     @
          option,value,price,unit price/n,2,,1/,3,,2   @ @ 2 6       @
          option,value,unit price/gb,16,100/,32,200    @ @ 100 200   @ price of its whole value
          option,value,unit price/n,4,10/,6,10         @ @ 40 60     @ charged 4 times
          option,value,price/n,0..1,289                @ @ 289 289   @ any number of the range
          option,value,price,unit price/n,0..1,289     @ @ 289 289   @
          option,value,price,unit cost/n,1,7,3         @ @ 7         @ 'unit cost' looks like money
          option,value,MSRP,cost/c,a,9,6               @ @ 6         @ 'MSRP' looks like money
          option,value,price,surcharge %/c,a,9,10      @ @ 9         @ 'surcharge %' looks like money
          option,value,price,fitting/c,a,9,€20         @ @ 9         @ 'fitting' looks like money
          option,value,price,fee/c,a,9,10 a month      @ @ 9         @ 'fee' looks like money
          option,value,price,fee,cost note/c,a,9,0,5   @ @ 9         @
          option,value,price,cost/c,a,9,6/,b,7,8 @ rules.csv:rule/total(cost) < 7                @ 9        @
          option,value/n,0..2  @ prices.csv:option,value,unit price/n,*,3                        @ 0 3 6    @
          option,value/n,0..2  @ prices.csv:option,value,price,unit price/n,>0,10,3/n,0,1        @ 1 13 16  @
          option,value/n,0..2  @ prices.csv:n,unit price/1..2,3                                  @ 0 3 3    @ charged once
          option,value/n,1..3  @ prices.csv:n,price/<= 2,10/<= 3,20                              @ 30 30 20 @ row 2 overlap
          option,value/n,1..3  @ prices.csv:option,value,price/n,1..2,10/n,2..3,20               @ 10 30 20 @ overlap
          option,value/n,1..3  @ prices.csv:n,price/*,100/1..2,10/3,20                           @ 110 110 120 @
          option,value/c,a     @ prices.csv:c,price/a,10/a,10                                    @ 20       @ overlap
          option,value/c,a     @ prices.csv:c,price,note/a,10,oil/a,10,wax                       @ 20       @
          """)
  void aPriceIsChargedAsItWasMeantOrGetsAWarning(
      String options, String sheet, String prices, String warning) throws IOException {
    assertEquals(prices, Inputs.prices(product(options, sheet)));
    inputs.assertOnlyWarning(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          unit weight/n,0..4,9          @ total(weight) <= 20                      @ 3 @
          weight,unit weight/n,0..4,5,9 @ n.weight <= 20                           @ 2 @
          weight,unit weight/n,0..4,5,9 @ total(weight) + n * n.'unit weight' < 24 @ 3 @
          unit price/n,0..4,9           @ n * n.price <= 20                        @ 3 @
          unit price/n,0..4,9           @ total(price) <= 30                       @ 4 @
          weight/n,0..4,9               @ total(weight) <= 20                      @ 5 @ range
          """)
  void anAmountForEachOneIsMultipliedOnce(String options, String rule, int count, String warning)
      throws IOException {
    assertEquals(
        count,
        Inputs.solutions(product("option,value," + options, "rules.csv:rule/" + rule)).size());
    inputs.assertOnlyWarning(warning);
  }

  @ParameterizedTest
  @CsvSource({
    "price, price",
    "total price, price",
    "sum(weight), weight",
    "total, price",
    "cost, price",
    "Weight, Weight"
  })
  void aRuleThatMeansATotalIsToldHowToWriteIt(String written, String attribute) {
    String message =
        assertThrows(
                InputException.class,
                () ->
                    product(
                        "option,value,price,weight/c,a,1,2",
                        "rules.csv:rule/" + written + " <= 15"))
            .getMessage();
    assertTrue(message.contains("write total(" + attribute + ")"), message);
  }

  @Test
  void aBudgetOnThePriceIsToldWhatItLeavesOut() throws IOException {
    inputs.folder(
        folder,
        "options.csv:option,value,price/c,a,1",
        "prices.csv:c,price/a,9",
        "rules.csv:rule/total(price) < 5");
    inputs.assertOnlyWarning("without the prices sheets");
  }
}
