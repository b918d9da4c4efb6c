package org.hyperjoin.formats.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductReaderTest {
  private static final String OPTIONS =
      "options.csv:Option;Value;Price;Weight/colour;red;1.200,50;1,5/;black;0;/;racing"
          + " green;3;2/size;10..40 step 10";
  private final Inputs inputs = new Inputs();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          t.csv:colour;size/red|black;10                                  # 2
          t.csv:Colour,SIZE/"RED, Racing  Green",any                      # 8
          t.csv:colour;size/not red|black;-/!black;> 30                   # 5
          t.csv:colour;size/*;15..35/red;10,0                             # 7
          t.csv:size/10,20/>= 40                                          # 9
          t.csv:Colour//No;colour;size;Note/1;red;10;new/No;colour;size;Note/2;red;20 # 2
          T_Forbidden (1).csv:colour;size/red;<= 20                       # 10
          m.matrix.csv:colour \\ size;10;20|30;40/red;x;✓;no/black;;-;1/racing green # 4
          matrix.forbidden.csv:colour \\ size;10;20/red;x;x/black;x        # 9
          matrix forbidden.csv:colour;size/red;10                         # 11
          rules.csv:rule/colour in (red, black)/size < 20                 # 2
          rules.csv:Spring rules/message,rule/Too heavy,total(weight) < 2 # 8
          notes.csv:anything; at all                                      # 12
          """)
  void aSheetAllowsAsManyProductsAsArithmeticSays(String sheet, int products) throws IOException {
    assertEquals(products, Inputs.solutions(inputs.folder(folder, OPTIONS, sheet)).size());
    assertEquals(List.of(), inputs.warnings);
  }

  @Test
  void allErrorsComeInOneRunWithTheirCells() throws IOException {
    String message =
        assertThrows(
                InputException.class,
                () ->
                    inputs.folder(
                        folder,
                        OPTIONS,
                        "a.forbidden.csv:colour;size/blak;25/red;",
                        "b.csv:color;size/red;10",
                        "c.prices.csv:size;price/10;cheap",
                        "rules.csv:rule/size >"))
            .getMessage();
    assertEquals(
        List.of(
            "6 errors",
            "a.forbidden.csv:2: cell A2: option 'colour' has no value 'blak'; nearest: black, red,"
                + " racing green",
            "a.forbidden.csv:2: cell B2: option 'size' has no value '25'; nearest: 20, 30",
            "a.forbidden.csv:3: cell B3: the cell under 'size' is empty; write a value, or * for"
                + " any",
            "b.csv:1: cell A1: unknown option 'color'; nearest: colour, size",
            "c.prices.csv:2: cell B2: expected a price such as 1234.50 but found 'cheap'",
            "rules.csv:2: cell A2: expected an option or a number but the rule ends"),
        message.replace(folder + File.separator, "").lines().toList());
  }

  @Test
  void aValueWithoutARowInAMatrixIsAllowedWithNothing() throws IOException {
    assertEquals(
        1,
        Inputs.solutions(
                inputs.folder(
                    folder, OPTIONS, "matrix.csv:colour \\ size;10;not 10/red;x/racing green"))
            .size());
    assertTrue(inputs.warnings.get(0).contains("no row for colour 'black'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Forbidden matrix.csv:colour \\ size;*/*;x",
        "not allowed matrix.csv:colour \\ size;*/*;x",
        "Exclusions.csv:size/*",
        "forbidden rules.csv:rule/size > 0"
      })
  void aNameThatSpeaksOfForbiddingGetsAWarning(String sheet) throws IOException {
    assertEquals(12, Inputs.solutions(inputs.folder(folder, OPTIONS, sheet)).size());
    inputs.assertOnlyWarning("forbidden");
  }

  @Test
  void aRuleLearnsWhichCellMadeItsAttributeARemark() {
    String message =
        assertThrows(
                InputException.class,
                () -> inputs.folder(folder, OPTIONS + ";;2 kg", "rules.csv:rule/total(weight) < 2"))
            .getMessage();
    assertTrue(message.contains("cell D5: '2 kg' is no number"), message);
  }

  @Test
  void withoutAnOptionsSheetEveryCellIsPlainText() throws IOException {
    Model model =
        inputs.folder(folder, "options.csv:colour,size/not red,10..20", "rules.csv:rule/any");
    assertFalse(model.catalog().isProduct());
    assertEquals(List.of("not red", "10..20", "any"), model.symbols());
  }
}
