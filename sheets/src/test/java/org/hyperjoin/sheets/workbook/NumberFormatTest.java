package org.hyperjoin.sheets.workbook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.hyperjoin.sheets.sheet.Figure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberFormatTest {
  /** The texts are those that LibreOffice shows, without the spaces that pad them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0" GB"                          | 8        | 8 GB           | 8        | GB
          0.0\\ \\k\\g                    | 12.34    | 12.3 kg        | 12.3     | kg
          General" mm"                    | 12.345   | 12.345 mm      | 12.345   | mm
          #,##0.00\\ [$€-407]             | 1299     | 1,299.00 €     | 1299     | €
          "$"#,##0.00_);\\("$"#,##0.00\\) | -20.5    | ($20.50)       | -20.5    | $
          0" K";[Red]-0" K"               | -5       | -5 K           | -5       | K
          0" up";0" down"                 | -5       | 5 down         | -5       | down
          0;-0;"none"                     | 0        | none           | 0        |
          "Yes";;"No"                     | 1        | Yes            | 1        |
          000\\-000                       | 12034    | 012-034        | 12034    |
          000\\-000                       | 98765432 | 98765-432      | 98765432 |
          \\(000\\)\\ 000                 | 1234     | (001) 234      | 1234     |
          00\\.00\\.00                    | 10203    | 01.02.03       | 10203    |
          "M"0                            | 8        | M8             | 8        |
          \\+0;\\-0                       | 3        | +3             | 3        |
          0.0,"k"                         | 1549     | 1.5k           | 1500     | k
          0.00,," M"                      | 2500000  | 2.50 M         | 2500000  | M
          [>=1000]0.0," t";0" kg"         | 3500     | 3.5 t          | 3500     | t
          [>=1000]0.0," t";0" kg"         | 750      | 750 kg         | 750      | kg
          [=1]0" year";0" years"          | 2        | 2 years        | 2        | years
          0.0%" off"                      | 0.125    | 12.5% off      | 0.125    | off
          .00" s"                         | 0.5      | .50 s          | 0.5      | s
          ?\\ ?/?                         | 1.5      | 1 1/2          | 1.5      |
          ?\\ ??/??\\"                    | 0.1875   | 3/16"          | 0.1875   |
          ?\\ ?/8" in"                    | 2.5      | 2 4/8 in       | 2.5      |
          ?/?                             | 1.5      | 3/2            | 1.5      |
          """)
  void aFormatWithWordsMakesThemPartOfTheText(
      String code, BigDecimal stored, String text, BigDecimal number, String unit) {
    Figure figure = NumberFormat.of(code).show(stored);
    assertEquals(
        List.of(text, number.stripTrailingZeros(), unit == null ? "" : unit),
        List.of(figure.text(), figure.number(), figure.unit()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          General             | 1E+3    | 1000
          @                   | 1.25    | 1.25
          0.00                | 13      | 13
          0.00                | 59.385  | 59.39
          0,000               | 1200    | 1200
          000                 | 7       | 007
          0%                  | 0.8     | 80%
          0.00E+00            | 12345   | 12345
          0;-0.0              | -2.5    | -2.5
          0.0;\\(0\\)         | -2.5    | -3
          0;[Red]0            | -5      | -5
          0" K";[Red]0" K"    | -5      | -5 K
          0.0;-0.0;;@         | 0       | 0
          ;;;                 | 1.5     | 1.5
          [Blue]0.0           | 2       | 2
          [<1]h:mm;0          | 2       | 2
          0 mm                | 600     | 600 mm
          0.0                 | -0.01   | 0
          """)
  void separatorsZerosAndSignsAreOnlyNotation(String code, BigDecimal stored, String text) {
    assertEquals(text, NumberFormat.of(code).show(stored).text());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MM/dd/yyyy",
        "[h]",
        "[mm]:ss",
        "mm:ss.00",
        "[$-F800]dddd",
        "[$-x-sysdate]",
        "\"#\"yy",
        "[$-411]ggge\"年\"",
        "aaa",
        "h AM/PM",
        "d\\.m\\.;@",
        "mmm\\ \\#"
      })
  void everyKindOfDateIsKnownForOne(String code) {
    assertNull(NumberFormat.of(code).show(new BigDecimal("45000.5")));
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 22, 27, 36, 45, 47, 50, 58, 71, 81})
  void soAreTheBuiltInOnes(int id) {
    assertNull(NumberFormat.builtIn(id).show(BigDecimal.ONE));
  }

  @Property(tries = 3000, seed = "1")
  void noCodeTurnsTheSignOfANumber(
      @ForAll
          @StringLength(max = 9)
          @Chars({
            '0', '#', '?', '.', ',', '%', '/', ';', '"', '\\', '[', ']', '<', '8', 'E', '+', ' ',
            'm', '_'
          })
          String code,
      @ForAll short hundredths) {
    BigDecimal number = BigDecimal.valueOf(hundredths, 2);
    Figure figure = NumberFormat.of(code).show(number);
    assertTrue(figure == null || figure.number().signum() * number.signum() >= 0);
  }
}
