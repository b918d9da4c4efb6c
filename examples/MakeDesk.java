import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes the workbook {@code desk.xlsx}, a product to copy and fill in, to the path that it is
 * given.
 */
public final class MakeDesk {
  /** A column is this many characters wider than its longest text. */
  private static final int MARGIN = 3;

  private static final String OPTIONS =
      """
      Group;Option;Title;Unit;Value;Label;Default;Price;Weight;Lifts
      Desk;model;Model;;compact;Compact;;249;9
      ;;;;office;Office;x;349;14
      ;;;;studio;Studio;;529;21
      ;width;Width;mm;1000..2000 step 200;;1400
      ;depth;Depth;mm;600
      ;;;;800;;x
      Finish;top;Top;;laminate;White laminate;x;0;16
      ;;;;linoleum;Linoleum;;119;18.5
      ;;;;oak;Solid oak;;289.50;31
      ;frame;Frame;;white;White;x;0
      ;;;;black;Black;;0
      ;;;;steel;Brushed steel;;59.90
      Height;drive;Drive;;fixed;Fixed legs;;0;;150
      ;;;;crank;Hand crank;;89;;50
      ;;;;one motor;One motor;x;199;;60
      ;;;;two motors;Two motors;;329;;120
      Extras;drawer;Drawer;;no;No drawer;x;0
      ;;;;yes;Drawer;;69;6.5
      ;monitor arms;Monitor arms;;0;None;x;0
      ;;;;1;One;;79;11
      ;;;;2;Two;;139;22
      """;

  private static final String SIZES =
      """
      model;width;depth;Comment
      compact;1000..1200;600
      office;1200..1800;any
      studio;>= 1600;800;one depth only
      """;

  private static final String FINISH =
      """
      top \\ frame;white;black;steel
      laminate;x;x
      linoleum;x;x;x
      oak;;x;x
      """;

  private static final String EXTRAS =
      """
      model;drawer;drive
      compact;yes;not fixed
      any;yes;crank
      """;

  private static final String RULES =
      """
      Rule;Message
      total(weight) <= drive.lifts;The drive cannot lift so much
      if width > 1600 then drive in (fixed, "two motors");A wide desk needs fixed legs or two motors
      "monitor arms" = 2 requires width >= 1400;Two monitors need a width of 1400
      """;

  private static final String PRICES =
      """
      width;top;Price
      >= 1600;not oak;40
      >= 1600;oak;110
      """;

  private static final String SETTINGS =
      """
      Setting;Value
      title;Office desk
      currency;EUR
      locale;en-IE
      """;

  private static final String NOTES =
      """
      The last word of a sheet's name says what it holds. Sheets named notes are not read.
      Options: one row for each value. Further columns of numbers, like Weight, can be used in rules.
      Sizes: each row is an allowed combination. A sheet named forbidden lists the opposite.
      Finish matrix: an x allows the pair.
      Size prices: every row that a desk matches adds to its price.
      Weights are in kilograms.
      """;

  private MakeDesk() {}

  public static void main(String[] arguments) throws IOException {
    try (OutputStream out = Files.newOutputStream(Path.of(arguments[0]));
        Workbook book = new Workbook(out, "hyperjoin", "1.0")) {
      fill(book.newWorksheet("Options"), OPTIONS);
      fill(book.newWorksheet("Sizes"), SIZES);
      fill(book.newWorksheet("Finish matrix"), FINISH);
      fill(book.newWorksheet("Extras forbidden"), EXTRAS);
      fill(book.newWorksheet("Rules"), RULES);
      fill(book.newWorksheet("Size prices"), PRICES);
      fill(book.newWorksheet("Settings"), SETTINGS);
      fill(book.newWorksheet("Notes"), NOTES);
    }
  }

  private static void fill(Worksheet sheet, String text) {
    String[][] rows = text.lines().map(line -> line.split(";", -1)).toArray(String[][]::new);
    for (int column = 0; column < rows[0].length; column++) {
      int width = 0;
      for (int row = 0; row < rows.length; row++) {
        String cell = column < rows[row].length ? rows[row][column] : "";
        width = Math.max(width, cell.length());
        if (cell.matches("\\d+(\\.\\d+)?")) {
          sheet.value(row, column, new BigDecimal(cell));
        } else if (!cell.isEmpty()) {
          sheet.value(row, column, cell);
        }
      }
      sheet.width(column, width + MARGIN);
      sheet.style(0, column).bold().fillColor("E7ECF2").set();
    }
    sheet.freezePane(0, 1);
  }
}
