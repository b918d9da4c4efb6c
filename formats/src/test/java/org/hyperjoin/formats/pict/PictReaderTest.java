package org.hyperjoin.formats.pict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictReaderTest {
  private static final String PRINTER =
      """
      # A print dialogue
      Paper size: A4, A5, Letter
      Dpi:        300, 600, 1200
      Zoom:       0.5, 1.0
      Cover:      <Paper size>, none

      """;

  private final Inputs inputs = new Inputs();

  /** There are 3 * 3 * 2 * 4 = 72 combinations in all. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          ''                                                        @ 72
          IF [paper size] = "a4" THEN [Dpi] <= 600;                 @ 64
          if [Dpi] > 300 then [Zoom] = 1 else [Zoom] <> 1;          @ 36
          [Cover] = [Paper size] OR [Cover] = "none";               @ 36
          [Dpi] = 300 OR [Dpi] = 600 AND NOT [Zoom] < 1;            @ 36
          NOT ([Dpi] = 300 OR [Dpi] = 600) AND [Zoom] < 1;          @ 12
          [Cover] LIKE "a?"; [Paper size] NOT LIKE "*r";            @ 24
          [Dpi] IN {300, 1200};~# why~[Cover] NOT IN~{"none", "A4"}; @ 24
          [Paper size] > "a4"; [Dpi] > [Zoom];                      @ 48
          """)
  void constraintsLeaveTheirCombinations(String constraints, int count) {
    assertEquals(
        count, Inputs.solutions(inputs.read(PRINTER + constraints.replace('~', '\n'))).size());
    inputs.assertOnlyWarning(null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          A5,  @ A5 (10),       @ input:2: weights
          A5,  @ A5 | Half,     @ input:2: a value with aliases
          A5,  @ A5, A5,        @ input:2: the value 'A5' stands twice
          none @ none~[Cover] NOT LIKE "*x*"; @ input:6: no value of 'Cover' is like
          """)
  void whatIsPassedOverGetsAWarning(String from, String to, String warning) {
    Model model = inputs.read(PRINTER.replace(from, to.replace('~', '\n')));
    assertEquals(72, Inputs.solutions(model).size());
    inputs.assertOnlyWarning(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          Tray: ~0, 1                    @ Unsupported @ negative values
          [Cover] <> "nome";             @ Input       @ 'Cover' has no value 'nome'; nearest: none
          $Result: ok, jam               @ Unsupported @ result parameters
          IsNegative(Dpi);               @ Unsupported @ IsNegative
          DPI: 1, 2                      @ Input       @ parameter 'DPI' is declared twice
          [Dip] = 300;                   @ Input       @ unknown parameter 'Dip'
          [Dpi] = "300";                 @ Input       @ expected a number
          [Cover] = [Dpi];               @ Input       @ of 'Cover' and 'Dpi'
          IF [Dpi] = 300 THEN [Zoom] = 1 @ Input       @ expected ';'
          """)
  void whatCannotBeReadIsNamedWithItsLine(String last, String kind, String cause) {
    HyperjoinException failure =
        assertThrows(
            HyperjoinException.class, () -> inputs.read("m.pict", PRINTER + last, Inputs::model));
    assertEquals(kind + "Exception", failure.getClass().getSimpleName());
    assertTrue(failure.getMessage().startsWith("m.pict:7: " + cause), failure.getMessage());
  }

  /** The values are those that PICT itself lists. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          A: , jr                                # (empty) / jr
          A: x, ,y~[A] <> "";                    # x / y
          A: Bay (0), Bay (2)                    # Bay (0) / Bay
          A, x, y                                # x / y
          A @ 1: x, y~[A] = "X";                 # x
          A: _a, b, z~[A] > "m";                 # _a / z
          A: x, y~{ A } @ 1                      # x / y
          A: abab, abc, b~[A] LIKE "*a?*b";      # abab
          A: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, b~[A] NOT LIKE "*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*c" AND [A] = "b"; # b
          """)
  void valuesAndTheirOrderAreThoseOfPict(String model, String solutions) {
    assertEquals(
        solutions, Inputs.listed(inputs.read("m.pict", model.replace('~', '\n'), Inputs::model)));
  }

  @Test
  void aTableWithColonsInItsCellsStaysATable() {
    assertFalse(PictReader.beginsLikePict("slot: day,room\nmon,a\ntue,b\n"));
    assertFalse(PictReader.beginsLikePict("at: day,room\nat: mon,a\nat: tue,b\n"));
  }
}
