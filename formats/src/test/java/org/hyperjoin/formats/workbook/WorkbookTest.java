package org.hyperjoin.formats.workbook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.plain.PlainTables;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.base.Meter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  private static final String MAIN =
      " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private final List<String> warnings = new ArrayList<>();

  private static byte[] zip(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
        zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /**
   * A workbook of one sheet. Its styles from 1 on are a date, two decimals with a currency,
   * percent, and three digits.
   */
  private static byte[] book(String rows, String after, String state) throws IOException {
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    return zip(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='"
            + type
            + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
            + type
            + "styles+xml'/><Override PartName='/xl/sharedStrings.xml' ContentType='"
            + type
            + "sharedStrings+xml'/></Types>",
        "xl/workbook.xml",
        "<workbook"
            + MAIN
            + " xmlns:r='"
            + LINKS
            + "'><sheets><sheet name='Sizes' sheetId='1' state='"
            + state
            + "' r:id='r1'/></sheets></workbook>",
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='r1' Type='"
            + LINKS
            + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
        "xl/styles.xml",
        "<styleSheet"
            + MAIN
            + "><numFmts><numFmt numFmtId='164' formatCode='#,##0.00&quot; dm&quot;'/><numFmt"
            + " numFmtId='165' formatCode='000'/></numFmts><cellXfs><xf numFmtId='0'/><xf"
            + " numFmtId='16'/><xf numFmtId='164'/><xf numFmtId='9'/><xf"
            + " numFmtId='165'/></cellXfs></styleSheet>",
        "xl/sharedStrings.xml",
        "<sst" + MAIN + "><si><r><t>ra</t></r><r><t>cing</t></r><rPh><t>sound</t></rPh></si></sst>",
        "xl/worksheets/sheet1.xml",
        "<worksheet" + MAIN + "><sheetData>" + rows + "</sheetData>" + after + "</worksheet>");
  }

  private List<Grid> read(byte[] bytes) {
    return Source.read(
        "book.xlsx",
        new ByteArrayInputStream(bytes),
        new ReadSettings(1, warnings::add, Meter.unlimited()),
        Workbook::read);
  }

  private Row row(String cell) throws IOException {
    return read(book(
            "<row r='2'><c r='A2'><v>1</v></c><c r='B2' " + cell + "</c></row>", "", "visible"))
        .get(0)
        .rows()
        .get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ><v>49.899999999999999</v>                    | 49.9
          ><v>1E+3</v>                                  | 1000
          ><f>100.1-100</f><v>9.9999999999994316E-2</v> | 0.1
          s='2'><v>59.381</v>                           | 59.38
          s='2'><v>13</v>                               | 13
          s='3'><v>0.8</v>                              | 80%
          s='4'><v>7</v>                                | 007
          t='s'><v>0</v>                                | racing
          t='inlineStr'><is><t> a_x0041_ </t></is>      | aA
          t='str'><f>A1</f><v>text</v>                  | text
          t='str'><f>A1</f><v></v>                      | ""
          t='b'><v>1</v>                                | TRUE
          """)
  void aCellIsWhatTheSheetShows(String cell, String shown) throws IOException {
    assertEquals(shown, Grid.text(row(cell), 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ><f>A1</f>                      | no stored result
          ><f>A1</f><v/>                  | no stored result
          t='e'><f>1/0</f><v>#DIV/0!</v>  | #DIV/0!
          t='e'><v>#N/A</v>               | #N/A
          s='1'><v>45293</v>              | a date
          """)
  void aCellWithoutAValueIsNamedWithItsSheet(String cell, String cause) throws IOException {
    List<Grid> grids =
        read(
            book(
                "<row r='1'><c r='B1' t='s'><v>0</v></c></row><row r='2'><c r='B2' "
                    + cell
                    + "</c></row>",
                "",
                "visible"));
    String message =
        assertThrows(
                InputException.class,
                () ->
                    PlainTables.read(
                        List.of(), grids, new ReadSettings(1, warnings::add, Meter.unlimited())))
            .getMessage();
    assertTrue(
        message.startsWith("book.xlsx: sheet 'Sizes', cell B2: ") && message.contains(cause),
        message);
  }

  @Test
  void aMergedCellHoldsForAllItsCellsUnlessItIsATitle() throws IOException {
    Grid grid =
        read(book(
                "<row r='1'><c r='A1'><v>9</v></c></row><row r='2'><c r='A2'><v>1</v></c><c"
                    + " r='B2'><v>2</v></c></row><row r='3' hidden='1'><c"
                    + " r='B3'><v>3</v></c></row>",
                "<mergeCells><mergeCell ref='A1:C1'/><mergeCell ref='A2:A3'/><mergeCell"
                    + " ref='B2:C2'/></mergeCells>",
                "hidden"))
            .get(0);
    assertEquals(
        "[[9], [1, 2, 2], [1, 3]]", grid.rows().stream().map(Row::cells).toList().toString());
    assertEquals(2, warnings.stream().filter(warning -> warning.contains("hidden")).count());
  }

  @Test
  void otherKindsOfWorkbookGetAdvice() throws IOException {
    byte[] old = Arrays.copyOf(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}, 64);
    assertTrue(
        assertThrows(UnsupportedException.class, () -> read(old))
            .getMessage()
            .contains(".xls is not"));
    System.arraycopy("EncryptedPackage".getBytes(StandardCharsets.UTF_16LE), 0, old, 8, 32);
    assertTrue(
        assertThrows(UnsupportedException.class, () -> read(old))
            .getMessage()
            .contains("is protected"));
    assertTrue(
        assertThrows(UnsupportedException.class, () -> read(zip("content.xml", "")))
            .getMessage()
            .contains(".ods"));
  }

  @Test
  void anArchiveThatUnpacksPastTheLimitIsRefusedEvenIfItDeclaresLess() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      for (long written = 0; written <= Archive.MOST_UNPACKED; written += 1 << 20) {
        zip.write(new byte[1 << 20]);
      }
    }
    byte[] large = bytes.toByteArray();
    assertThrows(LimitException.class, () -> read(large));
    int declaredSize = new String(large, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2") + 24;
    Arrays.fill(large, declaredSize + 1, declaredSize + 4, (byte) 0);
    assertThrows(LimitException.class, () -> read(large));
  }

  @Property(tries = 300, seed = "1")
  void aMutatedSheetIsReadOrGetsOneMessage(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    char[] xml =
        "<row r='2'><c r='A2' s='2'><v>1.5</v></c><c r='B2' t='s'><v>0</v></c></row>~<mergeCells><mergeCell ref='A2:A3'/></mergeCells>"
            .toCharArray();
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      int at = random.nextInt(xml.length);
      xml[at] = xml[at] == '~' ? '~' : "019AZse-<'".charAt(random.nextInt(10));
    }
    String[] parts = new String(xml).split("~");
    byte[] bytes = book(parts[0], parts[1], "visible");
    bytes[random.nextInt(bytes.length)] ^= (byte) (random.nextInt(4) == 0 ? 1 : 0);
    try {
      assertTrue(read(bytes).size() <= 1);
    } catch (HyperjoinException refusal) {
      assertTrue(refusal.getMessage().matches("book\\.xlsx: .+"), refusal.getMessage());
    }
  }
}
