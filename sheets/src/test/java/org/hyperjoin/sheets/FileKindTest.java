package org.hyperjoin.sheets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.Inputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileKindTest {
  private final SheetInputs inputs = new SheetInputs();

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          +1 x1 +2 x2 >= 2 ;                        @ OPB
          (set-logic QF_LIA)~(assert true)          @ SMT-LIB
          Maximize~ obj: x~Subject To~ c: x <= 1    @ LP
          MARKOV~2~2 2~1~2 0 1                      @ UAI
          aag 3 2 0 1 1~2~4~6~6 2 4                 @ AIGER
          <feature-model name='a'></feature-model>  @ FaMa
          """)
  void aFormatOfTheFieldIsRefusedByName(String text, String format) {
    String message =
        assertThrows(UnsupportedException.class, () -> inputs.read(text.replace('~', '\n')))
            .getMessage();
    assertTrue(message.contains("format " + format), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Notes on the frames\nWe met on Monday.\n",
        "Dear Ann, hello.\nWe met, and we talked.\n",
        "Agenda\n- frames\n- wheels\n",
        "{\"a\": 1, \"b\": 2}\n{\"a\": 2, \"b\": 1}\n",
        "name: bike\nsize: 3\n",
        "[main]\nsize=3\n",
        "3 4 5\n6 7 8\n",
        "int a, b;\nint c, d;\n",
        "# Title\n\nSome words that stand under the title of a page\n",
        "def f(x, y):\n  return g(x, y)\n"
      })
  void otherTextIsNoTable(String text) {
    String message = assertThrows(InputException.class, () -> inputs.read(text)).getMessage();
    assertTrue(message.contains("XCSP 2 and 3, DIMACS CNF, CSV"), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "colour\nred\ndark blue\n",
        "1\n0\n1\n",
        "weight (kg)\n1.5\n2\n",
        "body\nlong body with high roof\nshort\n",
        "model, colour\nair, red\npro, black\n",
        "a,note\n1,This one is light.\n2,That one is not.\n",
        "% of load,fan\n10,off\n90,on\n"
      })
  void aRealTableNeedsNoName(String text) {
    assertEquals(2, Inputs.solutions(inputs.read(text)).size());
  }

  @Test
  void aNameIsEvidenceEnough() {
    assertEquals(
        1,
        Inputs.solutions(inputs.read("a.csv", "What we say\nIt is light.\n", SheetInputs::anyModel))
            .size());
  }
}
