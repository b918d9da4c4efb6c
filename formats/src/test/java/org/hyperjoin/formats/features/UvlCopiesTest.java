package org.hyperjoin.formats.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cloned features. The counts are worked out by arithmetic. */
class UvlCopiesTest {
  private final Inputs inputs = new Inputs();

  private Model van(String group, String cardinality, String constraint) {
    return inputs.read(
        """
        features
          Van
            %s
              Seat cardinality %s {price 5, kg 10}
                optional
                  Belt {kg 1}
                  Arm
            optional
              Law
        constraints
          %s
        """
            .formatted(group, cardinality, constraint));
  }

  /**
   * A seat has 4 forms, so one or two seats have 4 + 16. Law doubles the count unless it is read.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          mandatory   @ [1..2] @ Van                  @ 40
          optional    @ [1..2] @ Van                  @ 42
          mandatory   @ [0..2] @ Van                  @ 42
          optional    @ [0..2] @ Van                  @ 42
          alternative @ [0..2] @ Van                  @ 40
          optional    @ [2]    @ Van                  @ 34
          optional    @ [0..0] @ Van                  @ 2
          optional    @ [1..2] @ Arm => Belt          @ 26
          optional    @ [1..2] @ Belt                 @ 14
          optional    @ [1..2] @ Law => Seat          @ 41
          optional    @ [1..2] @ Law => Belt          @ 27
          optional    @ [1..2] @ Belt => Law          @ 28
          optional    @ [1..2] @ Seat.kg < 20         @ 10
          optional    @ [1..2] @ sum(kg) == 21        @ 16
          optional    @ [1..2] @ Seat.kg + Belt.kg == 11 @ 14
          """)
  void aConstraintHoldsInEachCopyThatIsTaken(
      String group, String cardinality, String constraint, int count) {
    assertEquals(count, Inputs.solutions(van(group, cardinality, constraint)).size());
  }

  @Test
  void copiesAreNumberedTakenInOrderAndEachPriced() {
    Model model =
        inputs.read("features\n  R\n    optional\n      A cardinality [1..3] {price 5}\n");
    assertEquals(List.of("R", "A", "A[1]", "A[2]", "A[3]"), Inputs.names(model));
    assertEquals("1,0,0,0,0 / 1,1,1,0,0 / 1,1,1,1,0 / 1,1,1,1,1", Inputs.listed(model));
    assertEquals("0 5 10 15", Inputs.prices(model));
  }

  /** An A has no B, or one or two that must have C: 3 forms, and so 3 + 9 products. */
  @Test
  void clonesNest() {
    Model model =
        inputs.read(
            """
            features
              A cardinality [1..2]
                optional
                  B cardinality [1..2]
                    optional
                      C
            constraints
              C
            """);
    assertEquals("A[2].B[2].C", Inputs.names(model).get(12));
    assertEquals(12, Inputs.solutions(model).size());
  }

  @Test
  void tooManyCopiesAreRefusedBeforeAnyIsMade() {
    assertThrows(LimitException.class, () -> van("optional", "[1..2000000000]", "Van"));
  }
}
