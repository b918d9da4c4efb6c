package org.hyperjoin.formats.out;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hyperjoin.formats.Inputs;
import org.junit.jupiter.api.Test;

class ValueLinesTest {
  @Test
  void aSolutionOfACnfIsItsLiterals() {
    assertEquals(
        "v 1 -2 3 0\n",
        ValueLines.of(new Inputs().read("p cnf 3 0\n"), new int[] {0, 1, 2}, new int[] {1, 0, 1}));
  }
}
