package org.hyperjoin.sheets.sheet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.hyperjoin.sheets.SheetInputs;
import org.hyperjoin.sheets.workbook.Books;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every layout must mean the same with an options sheet and without one. */
class SheetTest {
  private static final String OPTIONS = "option;value/wood;oak/;pine/size;s/;l";

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          wood;size//oak;s/pine;l                     @ A1:A2 B1:B2
          wood;size/;in words/oak;s/pine;l            @ A1:A2
          wood;;size/oak;;s/pine;;l                   @ A1:B1 A2:B2 A3:B3
          wood;;size/oak;;s/;pine;l                   @ A1:B1
          wood;Measures/;size/oak;s/pine;l            @ A1:A2 B1:C1
          Frame/wood;;size/oak;;s/pine;;l             @ A1:C1 A2:B2
          Our range/wood;size/oak;s//pine;l           @ A1:B1 A3:A4 B3:B4
          //;wood;size/;oak;s/;pine;l                 @ A1:A1
          """)
  void aLayoutChangesNothing(String rows, String merged) {
    for (Books book : List.of(new Books(), new Books().sheet("options", OPTIONS))) {
      Model model = new SheetInputs().read(book.sheet("fit", rows, merged.split(" ")));
      assertEquals(List.of("wood", "size"), Inputs.names(model));
      assertEquals("oak,s / pine,l", Inputs.listed(model));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          Read me @ Desks/Fill in one row for each pair.
          Read me @ Exported today/By;Ann
          README  @ Column;Meaning/wood;The kind of wood that the top is made of
          Sheet3  @ How to use this file//Each sheet is a table of what we sell./Ask Ann if in doubt.
          """)
  void proseIsPassedOverWithAWarning(String name, String rows) {
    for (Books book : List.of(new Books(), new Books().sheet("options", OPTIONS))) {
      SheetInputs inputs = new SheetInputs();
      assertEquals(
          "oak,s / pine,l",
          Inputs.listed(
              inputs.read(book.sheet(name, rows).sheet("fit", "wood;size/oak;s/pine;l"))));
      inputs.assertOnlyWarning("sheet '" + name + "': this looks like prose");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          Info     @ wood;cover/oak;matt/pine;matt/pine;gloss                              @ 3
          Warranty @ warranty/Two years on all parts./Five years on parts and labour alike. @ 4
          """)
  void aTableWithLongValuesOrAVagueNameIsNoProse(String name, String rows, int count) {
    Model model =
        new SheetInputs()
            .read(new Books().sheet("fit", "wood;size/oak;s/pine;l").sheet(name, rows));
    assertEquals(count, Inputs.solutions(model).size());
  }

  @Test
  void rulesOnASheetOfAnotherNameAreNoProse() {
    Books book =
        new Books()
            .sheet("options", OPTIONS)
            .sheet("About sizes", "if wood = oak then size = l and nothing else");
    assertThrows(InputException.class, () -> new SheetInputs().read(book));
  }

  @Test
  void aRowOfValuesThatAreNamedLikeTheirOptionsIsNoRepeatedHeader() {
    Books book =
        new Books()
            .sheet("options", "option;value/rack;rack/;none/hitch;hitch/;none")
            .sheet("forbidden", "rack;hitch/rack;hitch");
    assertEquals(3, Inputs.solutions(new SheetInputs().read(book)).size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          x/8~0" GB"/8~0" TB"   @ x/8 TB|8 GB        @ 8 GB / 8 TB
          x/8~0" GB"/16~0" GB"  @ x/8~               @ 8 GB
          x/8~0" GB"/8~         @ x/8~               @ 8
          x/1.5~0.00/2~0.00     @ x/1.50             @ 1.5
          option;value/x;8~0" GB"/;8~0" TB"  @ x/8~0" TB"  @ 8 TB
          option;value/x;8~0" mm"/;9~0" mm"  @ x/8 mm      @ 8
          option;value/x;8~0" mm"/;9~0" mm"  @ x/> 8       @ 9
          option;value/x;8/;9                @ x/9~0.0" mm" @ 9
          option;value/x;0/;9                @ x/0~0¦0¦"-" @ 0
          option;value/x;8~"M"0/;9~"M"0      @ x/8~        @ M8
          """)
  void aNumberMatchesByWhatItShowsOrElseByItsValue(String options, String table, String left) {
    assertEquals(
        left,
        Inputs.listed(
            new SheetInputs().read(new Books().sheet("options", options).sheet("t", table))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          option;value/x;8~0" GB"                    @ t     @ x/8~0" TB"        @ has no value '8 TB'
          option;value;w/x;a;500~0" g"/;b;2~0" kg"   @ rules @ rule/total(w) < 9 @ '2 kg' has another unit
          option;value;price/x;a;5~"$"0/;b;2~0" €"   @ t     @ x/a               @ cannot be added
          """)
  void numbersOfDifferentUnitsAreNeverMixed(
      String options, String name, String rows, String cause) {
    Books book = new Books().sheet("options", options).sheet(name, rows);
    String message =
        assertThrows(InputException.class, () -> new SheetInputs().read(book)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void inCsvTooAnErrorIsNoValueAndALineBreakIsASpace() {
    SheetInputs inputs = new SheetInputs();
    assertThrows(InputException.class, () -> inputs.read("a,b\nred,#FIELD!\nblue,1\n"));
    assertEquals(1, Inputs.solutions(inputs.read("a,b\n\"dark\r\nred\",1\ndark red,1\n")).size());
  }
}
