package org.hyperjoin.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          a.txt @ p cnf 2 1~1 2 0 @ true
          a.csv @ p cnf 2 1~1 2 0 @ true
          a.csv @ x,y~1,2         @ false
          a.txt @ x,y~1,2         @ false
          """)
  void aTableIsLeftToTheReadersOfSheets(String name, String text, boolean isRead) {
    assertEquals(
        isRead, new Inputs().read(name, text.replace('~', '\n'), ModelReader::read).isPresent());
  }
}
