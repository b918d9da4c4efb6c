package org.hyperjoin.formats.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Typed features. The counts are worked out by arithmetic. */
class UvlValuesTest {
  private final Inputs inputs = new Inputs();

  /** X is always there, and Y and Flag are optional. Semicolons part the constraints. */
  private Model model(String x, String y, String constraints) {
    return inputs.read(
        "features\n  R {town 'Ulm'}\n    mandatory\n      %s\n    optional\n      %s\n      Flag\nconstraints\n  %s\n"
            .formatted(x, y, constraints.replace(";", "\n  ")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          Integer X @ Y         @ X > 1 & X <= 4                                @ 12
          Integer X @ Y         @ X == 2 | X == 70; Y; Flag                     @ 2
          Integer X @ Y         @ X >= 0; Flag => X < 2; !Flag => X < 5; Y      @ 7
          Integer X @ Y         @ X / 2 >= 0.75; floor(X) * 3 < 10; Y; Flag     @ 2
          X         @ Integer Y @ Y >= 0 & Y <= 2                               @ 8
          X         @ Integer Y @ Y >= 5 & Y <= 7; Y > 6 => Flag                @ 7
          X         @ Integer Y @ Y >= 5 & Y <= 7; Flag => Y & Y > 6            @ 5
          X         @ Integer Y @ Y >= 5 & Y <= 7; Flag <=> Y > 6               @ 5
          X         @ Integer Y @ Y > 5 & Y < 5                                 @ 2
          Integer X @ Integer Y @ X >= 0; Y >= 0; Y; X + Y <= 2; Flag           @ 6
          X         @ Integer Y cardinality [1..2] @ Y >= 1; sum(Y) <= 3; Flag  @ 7
          Real X    @ Y         @ X == 0.5 | X == -1.5 | 2.25 == X; Flag => X * 2 > 1; Y @ 4
          X         @ Real Y    @ Y => Y == 0.5 | Y == 1.5; Flag <=> ceil(Y) == 2 @ 4
          Integer X @ String Y  @ Y == 'a' | Y == 'abc'; len(Y) == X + 1; Y; Flag @ 2
          String X  @ String Y  @ X == 'a' | X == 'bc'; Y == 'de'; len(X) == len(Y); Flag @ 3
          String X  @ Y         @ X != 'a'; Y; Flag                             @ 1
          String X  @ Y         @ Flag => X == 'a' | X == 'b'; Y                @ 5
          String X  @ Y         @ X == R.town; Y; Flag                          @ 1
          String X  @ Y         @ X != '(other)'; Y; Flag                       @ 1
          X         @ String Y  @ Y == 'a' | Y == 'n/a'; Flag                   @ 3
          String X  @ String Y  @ X != Y; Y; Flag                               @ 2
          String X  @ String Y  @ X == Y; Y == 'a'; Y; Flag                     @ 1
          String X  @ Y         @ len(X) < 3; Flag <=> X == 'ab' | X == 'abc'; Y @ 2
          String X  @ Y         @ 2 < len(X) & len(X) < 9; len(R.town) == 3; Y; Flag @ 1
          """)
  void eachValueCountsWhileItsFeatureIsChosen(String x, String y, String constraints, int count) {
    assertEquals(count, Inputs.solutions(model(x, y, constraints)).size());
    inputs.assertOnlyWarning(null);
  }

  @Test
  void theValueTakesTheNameOfItsFeature() {
    Model model = model("Integer X", "String Y", "X > 2 & X < 4; Y == 'a'; Flag");
    assertEquals(List.of("R", "X.chosen", "Y.chosen", "Flag", "X", "Y"), Inputs.names(model));
    assertEquals("1,1,0,1,3,n/a / 1,1,1,1,3,a", Inputs.listed(model));
    Names names = new Names(model);
    assertEquals(
        List.of(2, 5),
        List.of(names.variable("Y", List.of("true")), names.variable("Y", List.of("a"))));
  }

  @Test
  void aValueThatNobodyReadsCountsAsChosenOrNot() {
    assertEquals(3, Inputs.solutions(model("Real X", "String Y", "Flag => Y")).size());
    inputs.assertOnlyWarning(
        "input:4: no constraint reads the value of the typed feature 'X' or of 1 more");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          Integer X @ X > 2                 @ input:4: the integer feature @ X <= 103
          Integer X @ X < 9                 @ input:4: the integer feature @ X >= 0
          Integer X @ Flag => X > 0 & X < 9 @ input:4: the integer feature @ X >= 0 & X <= 100
          Real X    @ X > 0 & X < 1         @ input:4: the real feature    @ Integer
          String X  @ len(X) + 1 < 9        @ input:9: the length          @ len(X) <= 20
          """)
  void whatHasNoFiniteCountIsRefusedWithAdvice(
      String x, String constraint, String start, String advice) {
    String message =
        assertThrows(UnsupportedException.class, () -> model(x, "Y", constraint)).getMessage();
    assertTrue(message.startsWith(start) && message.contains(advice), message);
  }
}
