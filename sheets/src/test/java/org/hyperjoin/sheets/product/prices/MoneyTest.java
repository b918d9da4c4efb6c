package org.hyperjoin.sheets.product.prices;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.hyperjoin.sheets.SheetInputs;
import org.hyperjoin.sheets.workbook.Books;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No amount of money is charged in the wrong way, or passed over, in silence. */
class MoneyTest {
  private final SheetInputs inputs = new SheetInputs();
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
          option,value,unit price/n,0..2,289           @ @ 0 289 578
          option,value,price,Price each/n,0..2,5,10    @ @ 5 15 25
          option,value,unit_price (EUR)/n,1,9/,2,8     @ @ 9 16
          option,value,unit price/c,a,10/,b,20         @ @ 10 20
          option,value,price,unit price/n,2,,1/,3,,2   @ @ 2 6
          option,value,unit price/gb,16,100/,32,200    @ @ !for the whole value
          option,value,unit price/n,4,10/,6,10         @ @ !for the whole value
          option,value,price/n,0..1,289                @ @ !any number of it
          option,value,price/n,1..2,20/,3..4,15        @ @ !any number of it
          option,value,price/n,1..2,20/,3..4,25        @ @ 20 20 25 25
          option,value,price,unit price/n,0..1,289     @ @ 289 289
          option,value,price,unit cost/n,1,7,3         @ @ 7
          option,value,MSRP,cost/c,a,9,6               @ @ !'MSRP', but it holds money
          option,value,price,surcharge %/c,a,9,10      @ @ !holds percentages
          option,value,price,fitting/c,a,9,€20         @ @ !holds money
          option,value,price,montaż/c,a,9,20 zł        @ @ !holds money
          option,value,price,fee/c,a,9,10 a month      @ @ !holds money
          option,value,price,fee,cost note/c,a,9,0,5   @ @ 9
          option,value,price/c,a,1.2k                  @ @ !expected a price
          option,value,price,cost/c,a,9,6/,b,7,8 @ rules.csv:rule/total(cost) < 7                @ 9
          option,value,cost/c,a,6 @ prices.csv:c,price/a,9                                       @ !the seller's own
          option,value/n,0..2  @ prices.csv:option,value,unit price/n,*,3                        @ 0 3 6
          option,value/n,0..2  @ prices.csv:option,value,price,unit price/n,>0,10,3/n,0,1        @ 1 13 16
          option,value/n,0..2  @ prices.csv:n,unit price/1..2,3                                  @ 0 3 6
          option,value/n,1..2/m,2 @ prices.csv:n,m,unit price/*,*,3                              @ !for each of the numbers
          option,value/n,1..3  @ prices.csv:n,price/<= 2,10/<= 3,20                              @ !row 2 overlap
          option,value/n,1..3  @ prices.csv:option,value,price/n,1..2,10/n,2..3,20               @ !overlap
          option,value/n,1..3  @ prices.csv:n,percent/>= 2,-5/>= 3,-10                           @ !overlap
          option,value/n,1..3  @ prices.csv:n,price,description/>= 2,5,Leg/>= 3,7,Brace          @ 0 5 12
          option,value/n,1..5  @ prices.csv:n,price/1..2,10/4..5,20                              @ !no band holds n '3'
          option,value/n,1..5  @ prices.csv:n,price/1..2,10/3..4,20                              @ !no band holds n '5'
          option,value/n,1..7  @ prices.csv:n,price/<= 2,10/>= 6,20                              @ 10 10 0 0 0 20 20
          option,value/n,1..3  @ prices.csv:n,price/*,100/1..2,10/3,20                           @ 110 110 120
          option,value/c,a     @ prices.csv:c,price/a,10/a,12                                    @ !overlap
          option,value/c,a     @ prices.csv:c,price,note/a,10,oil/a,10,wax                       @ 20
          option,value/c,a     @ prices.csv:item,price/Box,10/Tape,2/Total,12                    @ !named as a total
          option,value,price/c,a,200 @ prices.csv:description,percent/Fee,0.5%                   @ 201
          """)
  void aPriceIsChargedAsItWasMeantOrRefused(String options, String sheet, String outcome) {
    Inputs.assertOutcome(outcome, () -> Inputs.prices(product(options, sheet)));
    inputs.assertOnlyWarning(null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "<= 1.5,10/<= 3,20 @ !overlap",
        "<= 1.5,10/> 1.5,20 @ 10 20",
        "1..2,10/2..3,20 @ !overlap"
      })
  void bandsOfADerivedNumberMustNotOverlapEither(String rows, String outcome) {
    Inputs.assertOutcome(
        outcome,
        () ->
            Inputs.prices(
                inputs.folder(
                    folder,
                    "options.csv:option,value/n,1..2",
                    "formulas.csv:name,formula/a,n * 1.5",
                    "prices.csv:a,price/" + rows)));
  }

  /** Each product has one price, and a tenth of it on top. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          1483          @ currency;JPY              @ 1631
          1483円        @ title;a                   @ 1631
          ¥1,483        @ title;a                   @ 1631
          ¥14.85        @ locale;zh-CN              @ 16.34
          ¥14.85        @ title;a                   @ !give its code
          10.125        @ currency;KWD              @ 11.138
          1.250         @ locale;de-DE              @ 1375
          1,250         @ locale;de-DE              @ 1.38
          1,250         @ locale;en-GB              @ 1375
          1,250         @ locale;de-CH              @ !ambiguous
          1.250         @ currency;EUR              @ !ambiguous
          349,00 zł     @ currency;PLN              @ 383.9
          Fr. 10.-      @ currency;CHF              @ 11
          100 kr        @ currency;SEK              @ 110
          10 euros      @ currency;EUR              @ 11
          $10           @ currency;CAD              @ 11
          $10           @ currency;BHD              @ !two currencies
          CHF 10        @ currency;EUR              @ !two currencies
          $10 EUR       @ title;a                   @ !expected a price
          """)
  void theCurrencyAndTheLocaleDecideHowAmountsAreReadAndRounded(
      String price, String setting, String outcome) {
    Inputs.assertOutcome(
        outcome,
        () ->
            Inputs.prices(
                inputs.folder(
                    folder,
                    "options.csv:option;value;price/c;a;" + price,
                    "prices.csv:percent/10",
                    "settings.csv:setting;value/" + setting)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          prices.csv:c,price (CHF)/a,1
          prices.csv:c,price,currency/a,1,CHF
          CHF prices.csv:c,price/a,1
          prices.csv:All prices in CHF/c,price/a,1
          b options.csv:option,value,price,rate/d,a,1,CHF 2 & prices.csv:formula/d.rate
          """)
  void anotherCurrencyIsNoticedWhereverItIsNamed(String sheets) {
    Inputs.assertOutcome(
        "!two currencies",
        () ->
            inputs.folder(
                folder, ("options.csv:option,value,price/c,a,5 € & " + sheets).split(" & ")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          price/c;a;59.381~0.00             @ 59.38
          price/c;a;12.5~0                  @ !holds 12.5 but shows 13
          price/c;a;12~0" €÷m"              @ !a price for each
          unit price/n;10..11;0.0349~0.00   @ 0.349 0.3839
          price/c;1.25~0.0;1                @ !holds 1.25 but shows 1.3
          """)
  void aRateIsWhatItsCellStoresAndAPriceWhatItShows(String options, String outcome) {
    Books book = new Books().sheet("options", "option;value;" + options);
    Map<String, String> parts = book.parts();
    parts.replaceAll((name, text) -> text.replace('÷', '/'));
    Inputs.assertOutcome(
        outcome,
        () -> Inputs.prices(inputs.read("book.xlsx", Books.zip(parts), SheetInputs::anyModel)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          unit weight/n,0..4,9          @ total(weight) <= 20                      @ 3
          weight,unit weight/n,0..4,5,9 @ n.weight <= 20                           @ 2
          weight,unit weight/n,0..4,5,9 @ total(weight) + n * n.'unit weight' < 24 @ 3
          unit price/n,0..4,9           @ n * n.price <= 20                        @ 3
          unit price/n,0..4,9           @ total(price) <= 30                       @ 4
          watts/n,0..4,9                @ total(watts) <= 20                       @ !any number of it
          """)
  void anAmountForEachOneIsMultipliedOnce(String options, String rule, String outcome) {
    Inputs.assertOutcome(
        outcome,
        () ->
            Inputs.solutions(product("option,value," + options, "rules.csv:rule/" + rule)).size());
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {"price @ !with the prices sheets or without", "'option price' @ 10"})
  void aBudgetOnThePriceMustSayWhetherItHasThePricesSheets(String attribute, String outcome) {
    Inputs.assertOutcome(
        outcome,
        () ->
            Inputs.prices(
                inputs.folder(
                    folder,
                    "options.csv:option,value,price/c,a,1/,b,6",
                    "prices.csv:c,price/a,9",
                    "rules.csv:rule/total(" + attribute + ") < 5")));
  }
}
