package org.hyperjoin.sheets.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.sheets.Spreadsheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The sheets and columns beyond options, tables and plain prices. A line of a sheet ends in a
 * tilde.
 */
class PricedSheetsTest {
  private static final String OPTIONS =
      "options.csv:option;value;rate;only if;choose~width;1..4~cloth;linen;2,5~;n/a;~power;2;;width"
          + " > 2~extras;bar;;;0..1~;lamp";

  private final List<String> warnings = new ArrayList<>();

  @TempDir Path folder;

  private Model read(String... sheets) throws IOException {
    for (String sheet : sheets) {
      String[] parts = sheet.split(":", 2);
      Files.writeString(folder.resolve(parts[0]), parts[1].replace('~', '\n'));
    }
    return Spreadsheets.read(folder, new ReadSettings(1, warnings::add, Meter.unlimited()));
  }

  /** Of the 4 widths, 2 cloths and 3 sets of extras. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          rules.csv:rule~power = n/a                              # 12
          rules.csv:rule~power < 1                                # 12
          rules.csv:rule~power * 2 = width                        # 6
          t.csv:power~<= 5                                        # 24
          rules.csv:rule~cloth = n/a requires extras has lamp     # 16
          rules.csv:rule~extras/bar = yes or count(extras) = 0    # 16
          rules.csv:rule~round(width/3,1) = 0.7                   # 6
          rules.csv:rule~"max(width; 2,5) = 2,5"                  # 12
          rules.csv:rule~ceil(width, 3) = 3                       # 18
          rules.csv:rule~floor(-width / 3) = -2                   # 6
          a tiers.csv:extras;price~bar;1~not bar|lamp;2           # 16
          a grid.csv:width \\ power;2~<= 3E0;5                      # 18
          """)
  void aSheetLeavesAsManyProductsAsArithmeticSays(String sheet, int products) throws IOException {
    assertEquals(products, Inputs.solutions(read(OPTIONS, sheet)).size());
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          formulas.csv:name;formula~a;widht * 2          # formulas.csv:2: cell B2: unknown option or formula 'widht'; nearest: width
          formulas.csv:name;formula~a;b~b;c + 1~c;2 * b  # in a circle: b -> c -> b
          formulas.csv:name;formula~width;2              # cell A2: 'width' is the name of an option
          formulas.csv:name;formula~a;sqrt(width)        # unknown function 'sqrt'
          formulas.csv:name;formula~a;width / power      # the divisor 'power' can be 0
          prices.csv:price;formula~;cloth.rat            # prices.csv:2: cell B2: unknown attribute 'rat'; nearest: rate
          prices.csv:price;percent~5;10                  # cell B2: a row fills exactly one
          prices.csv:widt;percent~1;10                   # cell A1: unknown option 'widt'
          rules.csv:rule~extras has lmap                 # has no value 'lmap'; nearest: lamp
          t.csv:power;width;cloth~2;3;linen              # while 'power' is not there
          prices.csv:width;price;formula~1;5;cost + 2    # cell C2: a row fills exactly one
          rules.csv:rule~extras = bar                    # write 'extras has VALUE'
          t.csv:extras~bar                               # a column of its own
          grid.csv:width \\ power;2~3;5~2;4               # cell A3: the sizes of a grid must rise
          grid.csv:width \\ power;1~3;5                   # end at 1, below every value of 'power'
          grid.csv:width \\ cloth;2~3;5                   # 'cloth' are no numbers
          parts.csv:part;quantity~;2                     # cell A2: the part is missing
          settings.csv:setting;value~titel;x             # unknown setting 'titel'
          settings.csv:setting;value~logo;/etc/a.png     # in or below the model's folder
          b options.csv:option;value;only if~a;x~;y;width = 1 # cell C3: 'only if' holds for a whole option
          b options.csv:option;value;only if~a;x;a = x   # depends on that option itself
          b options.csv:option;value;choose~a;x;2..3     # cell C2: 'a' has 1 values
          """)
  void aMistakeNamesItsCellAndItsCause(String sheet, String words) {
    String message = assertThrows(InputException.class, () -> read(OPTIONS, sheet)).getMessage();
    assertTrue(message.contains(words) && !message.contains(" errors"), message);
  }

  @Test
  void formulasThatDoubleOneAnotherAreRefusedBeforeTheyFillTheHeap() {
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(i -> "~f" + (i + 1) + ";f" + i + " + f" + i)
            .collect(Collectors.joining());
    assertTrue(
        assertThrows(
                LimitException.class,
                () -> read(OPTIONS, "formulas.csv:name;formula~f0;width" + doubling))
            .getMessage()
            .contains("too large"));
  }

  /**
   * Each of these allows one of four combinations, as it did before its last word meant anything.
   */
  @ParameterizedTest
  @CsvSource({
    "formulas, name, formula",
    "settings, setting, value",
    "parts, part, quantity",
    "parts, a, b",
    "tiers, a, price",
    "tiers, a, b",
    "grid, a, b"
  })
  void aSheetWhoseColumnsAreOptionsIsATableWhateverItsName(String role, String one, String other)
      throws IOException {
    Model model =
        read(
            "options.csv:option;value~" + one + ";part~;x~" + other + ";price~;y",
            "my " + role + ".csv:" + one + ";" + other + "~part;price");
    assertEquals(1, Inputs.solutions(model).size());
  }
}
