package org.hyperjoin.formats.weighted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.check.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightedReadersTest {
  /** The cost of each solution, in the order of counting up. */
  private static String costs(String name, String text) {
    Model model = new Inputs().read(name, text.replace('/', '\n'), Inputs::model);
    return Inputs.solutions(model).stream()
        .map(
            values ->
                new Checker(values)
                    .cost(((Objective.Sum) model.objective()).costs())
                    .toPlainString())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.wcsp | p 2 2 2 10/2 2/1 0 0 1/1 3/2 0 1 1 2/0 0 10/1 1 0/ | 1 4 3
          a.wcsp | p 2 2 3 6/2 2/0 1 0/1 0 0 1/1 3/1 1 0 1/1 2/        | 1 3 4
          a.wcsp | p 2 2 2 9/2 2/-1 0 0 1/1 2/1 1 0 -1/               | 0 2 2 4
          a.wcsp | p 1 3 1 5/3/1 0 5 2/0 0/2 4/                       | 0 4
          a.wcnf | c new/h 1 2 0/3 -1 0/2 -2 0/                       | 2 3 5
          a.wcnf | p wcnf 2 3 9/9 1 2 0/3 -1 0/2 -2 0/                | 2 3 5
          a.wcnf | p wcnf 2 2/9 1 2 0/4 0/                            | 13 4 4 4
          input  | p wcnf 1 1 9/2 1 0/                                | 2 0
          """)
  void solutionsCostWhatTheFileSays(String name, String text, String expected) {
    assertEquals(expected, costs(name, text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.wcsp | p 1 2 1 9/2/1 0 0 1/2 1/     | a value of x0
          a.wcsp | p 1 2 2 9/2/1 0 0 0/         | the file ends
          a.wcsp | p 1 2 1 9/2/1 0 0 2/0 1/0 2/ | two different costs
          a.wcsp | p 1 2 0 9/2/1 0 0 0/         | more text
          a.wcnf | h 1 2/3 1 0/                 | closing 0
          a.wcnf | p wcnf 1 2 9/9 1 0/          | declares 2 clauses
          a.wcnf | p wcnf 1 1 9/9 2 0/          | a literal
          """)
  void aFaultIsNamed(String name, String text, String cause) {
    String message = assertThrows(InputException.class, () -> costs(name, text)).getMessage();
    assertTrue(message.startsWith(name + ":") && message.contains(cause), message);
  }

  @Test
  void aGlobalCostFunctionIsRefusedByName() {
    assertTrue(
        assertThrows(
                UnsupportedException.class,
                () -> costs("a.wcsp", "p 2 2 1 9/2 2/2 0 1 -1 salldiff var 1/"))
            .getMessage()
            .contains("salldiff"));
  }
}
