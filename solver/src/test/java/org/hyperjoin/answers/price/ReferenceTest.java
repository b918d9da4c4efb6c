package org.hyperjoin.answers.price;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.Quote;
import org.hyperjoin.error.InputException;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

class ReferenceTest {
  private static Problem desk(String... woods) {
    return Problem.builder().variable("wood", woods).variable("width", 800, 1200, 1600).build();
  }

  /**
   * Customers keep their quotes, so a code that was once given out must go on restoring its
   * product.
   */
  @Test
  void aStoredCodeRestoresItsProductOrIsRefused() {
    Problem problem = desk("oak", "ash");
    String code =
        Quote.of(
                Hyperjoin.solve(
                        problem.assume(Map.of("wood", "ash", "width", 1600)), Options.defaults())
                    .orElseThrow())
            .reference();
    assertEquals("5P9Y-TB7", code);
    assertEquals(
        Map.of("wood", "ash", "width", 1600),
        Quote.restore(problem, " " + code.toLowerCase(Locale.ROOT)));
    for (Problem changed :
        List.of(desk("ash", "oak"), desk("oak", "elm"), desk("oak", "ash", "elm"))) {
      assertThrows(InputException.class, () -> Quote.restore(changed, code));
    }
    assertThrows(InputException.class, () -> Quote.restore(problem, "4" + code.substring(1)));
  }
}
