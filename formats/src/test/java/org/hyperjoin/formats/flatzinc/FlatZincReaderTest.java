package org.hyperjoin.formats.flatzinc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlatZincReaderTest {
  private static Model read(String text) {
    return new Inputs().read("m.fzn", text.replace("; ", ";\n"), Inputs::model);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          var 1..2: x :: output_var; var 1..2: y :: output_var; constraint int_lt(x,y); solve satisfy; | 1,2
          int: n = 0x2; var 1..3: x :: output_var; constraint int_le(n,x) :: domain; solve satisfy; | 2 / 3
          array [1..2] of int: c = [1,3]; var 1..3: x :: output_var; constraint int_eq(x,c[2]); solve satisfy; | 3
          var int: x :: output_var; constraint int_le(x,2); constraint int_lin_le([-2],[x],-1); solve satisfy; | 1 / 2
          var 1..2: x :: output_var; var int: y :: output_var; constraint int_times(x,x,y); solve satisfy; | 1,1 / 2,4
          var 1..3: x :: output_var = 2; solve satisfy; | 2
          var 1..3: x :: output_var = 4; solve satisfy; | ''
          var 1..3: x :: output_var; array [1..1] of var 2..9: a = [x]; solve satisfy; | 2 / 3
          """)
  void declarationsHaveTheirMeaning(String text, String solutions) {
    assertEquals(solutions, Inputs.listed(read(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          var 1..2: x; var 0.0..1.0: share; solve satisfy; | share
          var int: depth :: output_var; constraint int_le(0,depth); solve satisfy; | depth
          var 1..2: x; constraint gecode_among(x); solve satisfy; | gecode_among
          """)
  void whatIsNotSupportedIsNamed(String text, String name) {
    String message = assertThrows(UnsupportedException.class, () -> read(text)).getMessage();
    assertTrue(message.contains(name), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var 1..2: x; constraint int_le(x,y); solve satisfy;",
        "var 1..2: x; constraint int_le(x); solve satisfy;",
        "var 1..2: x; constraint int_le(x,1,x,x); solve satisfy;",
        "var 1..2: x; constraint int_lin_le([1,2],[x],1); solve satisfy;",
        "var 1..2: x; var 1..3: x; solve satisfy;",
        "var 1..2: x; array [1..2] of int: c = [1]; solve satisfy;",
        "var 1..2: x; constraint int_le(x,1);"
      })
  void aFaultIsGivenWithItsLine(String text) {
    String message = assertThrows(InputException.class, () -> read(text)).getMessage();
    assertTrue(message.startsWith("m.fzn:2"), message);
  }
}
