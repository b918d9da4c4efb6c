package org.hyperjoin.sheets.product;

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
import org.hyperjoin.sheets.SheetInputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductReaderTest {
  private static final String OPTIONS =
      "options.csv:Option;Value;Price;Weight/colour;red;1.200,50;1,5/;black;0;/;racing"
          + " green;3;2/size;10..40 step 10";
  private final SheetInputs inputs = new SheetInputs();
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

  /** Of the 12 products, the row red with 10 is one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Forbidden matrix.csv:colour \\ size;10/red;x                # 11
          not allowed matrix.csv:colour \\ size;10/red;x              # 11
          Incompatible pairs.csv:colour;size/red;10                   # 11
          pairs.csv:Not offered:/colour;size/red;10                   # 11
          pairs allowed.csv:All others are forbidden/colour;size/red;10 # 1
          Exclusion rules.csv:rule/colour = red excludes size = 10    # 11
          Non-standard.csv:colour;size/red;*/*;10                     # 6
          Exclusions.csv:colour;size/red;10                           # !what is allowed or what is forbidden
          Never together.csv:colour;size/red;*/*;10                   # !what is allowed or what is forbidden
          Unsold.csv:colour;size/red;10                               # !what is allowed or what is forbidden
          Forbiden.csv:colour;size/red;10                             # !what is allowed or what is forbidden
          pairs.csv:All other pairs are not allowed/colour;size/red;10 # !what is allowed or what is forbidden
          forbidden rules.csv:rule/size > 10                          # !what must hold or what is forbidden
          """)
  void aNameOrTitleThatSpeaksOfForbiddingIsFollowedOrQuestioned(String sheet, String outcome) {
    Inputs.assertOutcome(
        outcome, () -> Inputs.solutions(inputs.folder(folder, OPTIONS, sheet)).size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          matrix.csv:colour \\ size;10;not 10/red;x/racing green # !no row for colour 'black'
          matrix.csv:colour \\ size;*/red;✓/not red;x            # !the cross may mean no
          t.csv:colour;size                                      # !the table has no row
          t.csv:black;20/colour;size/red;10                      # !above the header
          rules.csv:size > 10/rule/colour = red                  # !above the header
          rules.csv:rule;active/size > 10;no                     # !holds marks
          rules.csv:rule;status/size > 10;draft                  # !holds marks
          rules.csv:rule;colour/size > 10;red                    # !holds conditions
          rules.csv:rule;until/size > 10;31.12.2026              # !holds dates
          rules.csv:rule;mesage/size > 10;Too small              # !name it 'message'
          rules.csv:rule;active;author;changed/size > 10;yes;Ann;2026-01-02 # 9
          rules.csv:rule/size <= 1.205                           # !is ambiguous
          rules.csv:rule/"max(size,2,5) > 10"                    # !put a space after it
          rules.csv:rule/size.weight > 0                         # !no value of 'size' has this attribute
          Sheet2.csv:Some things to know//Red is only for the small ones./Ask Ann if in doubt. # !may be a rule
          rules.ods:anything                                     # !save it as .xlsx
          rules notes.txt:anything                               # 12
          b options.csv:option;value;needs/a;p/;q;black          # !holds conditions
          b options.csv:option;value;hint/a;p/;q;not with red    # !holds conditions
          b options.csv:option;value;in stock/a;p;1/;q;0         # !holds marks
          b options.csv:option;value;only if/a;p;in stock/;q     # !holds no condition
          b options.csv:option;value;Defualt/a;p;x/;q            # !name it 'default'
          b options.csv:option;value;default/a;p;x/;q;x          # !has a default already
          b options.csv:option;value;default/a;1..5;9            # !none of the range's numbers
          b options.csv:option;value/a;"p, q"                    # !one value or a list
          b options.csv:option;value/a;p\\|q/;r                  # 24
          b options.csv:option;value;supplier;slots;stock note/a;p;Acme;1;no/;q;Bosch;0;yes # 24
          """)
  void whatNothingReadsIsPassedOverOnlyIfItIsARemark(String sheet, String outcome) {
    Inputs.assertOutcome(
        outcome, () -> Inputs.solutions(inputs.folder(folder, OPTIONS, sheet)).size());
  }

  /** The lock is there only with doors, so there are 2 products without and 4 with them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          t.csv:lock;colour/key;red                           # 3
          t.csv:lock;colour/key;red/n÷a;red                   # 2
          matrix.csv:lock \\ colour;red;blue/key;x/code       # 3
          matrix.csv:lock \\ colour;red;blue/key;x/code/n÷a   # 1
          lock tiers.csv:lock;price/key;5                     # 4
          """)
  void aSheetThatNeverMentionsAnAbsentOptionLeavesItAlone(String sheet, int products)
      throws IOException {
    String options =
        "options.csv:option;value;only if/doors;no/;yes/lock;key;doors ="
            + " yes/;code/colour;red/;blue";
    assertEquals(products, Inputs.solutions(inputs.folder(folder, options, sheet)).size());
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
  void withoutAnOptionsSheetEveryLiteralCellIsPlainText() throws IOException {
    Model model =
        inputs
            .literally()
            .folder(folder, "options.csv:colour,size/not red,10..20", "rules.csv:rule/any");
    assertFalse(model.catalog().isProduct());
    assertEquals(List.of("not red", "10..20", "any"), model.symbols());
  }
}
