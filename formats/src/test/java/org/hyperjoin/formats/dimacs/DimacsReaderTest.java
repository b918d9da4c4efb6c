package org.hyperjoin.formats.dimacs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Tally;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DimacsReaderTest {
  private final Inputs inputs = new Inputs();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c 3 variables/c 1 clause/p cnf 3 1/1 0          | 1 2 3
          c 2 variables, 1 clause/c 1 clause/p cnf 2 1/1 0 | 1 2
          c 2 variables/c 1 Base/c 2 Gps/p cnf 2 1/1 0    | Base Gps
          c 1 Base/c 2 inputs/c 3 Gps/p cnf 3 1/1 0       | Base inputs Gps
          c 2 Gps/c 2024 edition/p cnf 3 1/1 0            | 1 Gps 3
          """)
  void proseNamesNothing(String lines, String names) {
    assertEquals(Words.of(names), Inputs.names(inputs.read(lines.replace('/', '\n'))));
  }

  @Test
  void aNamedVariableAnswersToItsNumberUnlessAnotherIsNamedSo() {
    Names names = new Names(inputs.read("c 1 Base\nc 2 Gps\nc 3 2\np cnf 3 0\n"));
    assertEquals(List.of(0, 2, 2, -1), Stream.of("1", "2", "3", "4").map(names::find).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"c t amc-complex", "e 1 2 0", "w 1 0.5", "k 1 1 2 0", "c weights 0.5 0.5 1 1"})
  void aLineThatChangesTheQuestionIsNotPassedOver(String line) {
    assertTrue(
        assertThrows(
                UnsupportedException.class, () -> inputs.read("p cnf 2 1\n" + line + "\n1 2 0\n"))
            .getMessage()
            .startsWith("input:2: "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"p cnf 3 2/1 0/x-1 2 3 0", "p cnf 3 1/1 0/x -1 2 3 0"})
  void anXorClauseNeedsAnOddNumberOfItsLiterals(String lines) {
    assertArrayEquals(
        new int[][] {{1, 0, 1}, {1, 1, 0}},
        Inputs.solutions(inputs.read(lines.replace('/', '\n'))).toArray());
    assertEquals(List.of(), inputs.warnings);
  }

  @Test
  void projectionsAddUpAndALoneWeightIsAProbability() {
    Tally tally =
        inputs
            .read(
                "c p show 3 0\n"
                    + "p cnf 3 0\n"
                    + "c p show 1 3 0\n"
                    + "c p weight -1 1/3 0\n"
                    + "c p weight 3 -2e1 0\n"
                    + "c p weight -3 0 0\n")
            .tally();
    assertArrayEquals(new int[] {2, 0}, tally.shown());
    assertEquals("[1/3, 2/3, -20, 0]", tally.weights().values().toString());
    assertEquals(1, inputs.warnings.size());
  }

  @Test
  void aSecondHeaderMustBeTheSame() {
    assertThrows(InputException.class, () -> inputs.read("p cnf 2 1\n1 0\np cnf 3 1\n"));
  }

  @Test
  void aThirdNumberInTheHeaderCountsTheShownVariables() {
    assertArrayEquals(
        new int[] {0, 1}, inputs.read("p cnf 3 1 2\nc p show 1 2 0\n1 2 0\n").tally().shown());
    inputs.assertOnlyWarning(null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p cnf 3 1 9;1 2 0                       | !input:1: the header's third number is 9
          p cnf 2 2;1 2 0 0;-1 0                  | !input:2: this 0 ends an empty clause
          p cnf 2 1;1 2 0;%;-1 0                  | !input:4: this clause stands after
          p cnf 2 1;c show 1 0;1 2 0              | !input:2: the line 'c show'
          p cnf 2 1;c t pmc;1 2 0                 | !input:2: the type 'pmc'
          p cnf 2 1;1 2 0;c MUST MULTIPLY BY a lot | !input:3: expected a factor
          p cnf 2 1;1 2 0;c MUST MULTIPLY BY 2**70 | 1180591620717411303424
          p cnf 0 0;c MUST MULTIPLY BY 3/4 0      | 0.75
          """)
  void aLineThatBearsOnTheCountIsFollowedOrRefused(String lines, String factor) {
    Inputs.assertOutcome(factor, () -> inputs.read(lines.replace(';', '\n')).tally().factor());
  }
}
