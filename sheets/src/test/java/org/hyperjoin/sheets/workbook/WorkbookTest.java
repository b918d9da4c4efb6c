package org.hyperjoin.sheets.workbook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Draws;
import org.hyperjoin.sheets.SheetInputs;
import org.hyperjoin.sheets.sheet.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  private final SheetInputs inputs = new SheetInputs();

  /** One sheet. Its styles from 2 on are a date, two decimals, percent, and three digits. */
  private static Books book(String content) {
    Books book = new Books().xml("Sizes", content);
    Stream.of("d-mmm", "#,##0.00", "0%", "000").forEach(book::style);
    return book;
  }

  private static Books rows(String rows) {
    return book("<sheetData>" + rows + "</sheetData>");
  }

  private List<Grid> read(byte[] bytes) {
    return inputs.read("book.xlsx", bytes, Workbook::read);
  }

  /** The line and the cells of each row of the first sheet. */
  private String shown(byte[] bytes) {
    return read(bytes).get(0).rows().stream()
        .map(row -> row.line() + "" + row.texts())
        .collect(Collectors.joining(" "));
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
          s='3'><v>59.381</v>                           | 59.38
          s='3'><v>13</v>                               | 13
          s='4'><v>0.8</v>                              | 80%
          s='5'><v>7</v>                                | 007
          s=''><v>1.5</v>                               | 1.5
          s='99'><v>1.5</v>                             | 1.5
          ><f t='shared' si='0'/><v>4</v>               | 4
          ><is><t>赤</t><rPh><t>アカ</t></rPh></is>      | 赤
          t='str'><v>dark _x000D_&#10;red</v>           | dark red
          t='s'><v>0</v>                                | racing
          t='inlineStr'><is><t> a_x0041_ </t></is>      | aA
          t='str'><f>A1</f><v>text</v>                  | text
          t='str'><f>A1</f><v></v>                      | ""
          t='b'><v>1</v>                                | TRUE
          """)
  void aCellIsWhatTheSheetShows(String cell, String shown) throws IOException {
    assertEquals(
        shown,
        read(rows("<row><c><v>1</v></c><c " + cell + "</c></row>").bytes())
            .get(0)
            .rows()
            .get(0)
            .cell(1)
            .read());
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
          t='e'><f>A1.x</f><v>#FIELD!</v> | #FIELD!
          t='str'><f>A1</f><v>#REF!</v>   | #REF!
          ><v>NaN</v>                     | should hold a number
          t='d'><v>2025-03-04</v>         | a date
          s='2'><v>45293</v>              | a date
          """)
  void aCellWithoutAValueIsNamedWithItsSheet(String cell, String cause) throws IOException {
    Books book =
        rows(
            "<row r='1'><c r='B1' t='s'><v>0</v></c></row><row r='2'><c r='B2' "
                + cell
                + "</c></row>");
    String message = assertThrows(InputException.class, () -> inputs.read(book)).getMessage();
    assertTrue(
        message.startsWith("book.xlsx: sheet 'Sizes', cell B2: ") && message.contains(cause),
        message);
  }

  @Test
  void aMergedCellHoldsForAllItsCellsUnlessItIsATitle() {
    assertEquals(
        "1[9] 2[1, 2, 2] 3[1, 3]",
        shown(new Books().sheet("Sizes", "9/1;2/;3", "A1:C1", "A2:A3", "B2:C2").bytes()));
  }

  @Test
  void aRowOrCellWithoutAReferenceFollowsTheOneBefore() {
    assertEquals(
        "1[1, , 2, 3] 2[7] 4[4] 5[, 5]",
        shown(
            rows("<row><c><v>1</v></c><c r='c1'><v>2</v></c><c><v>3</v></c></row>"
                    + "<row><c r='$A$4'><v>4</v></c></row><row><c/><c><v>5</v></c></row>"
                    + "<row r='2'><c><v>7</v></c></row>")
                .bytes()));
  }

  /** Each row replaces a pattern in the names of all parts and in their texts. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          http://schemas.openxmlformats.org/(\\w+)/2006 @ http://purl.oclc.org/ooxml/$1
          xl/                                           @ ""
          xl/                                           @ other/place/
          (styles|sharedStrings|workbook)\\.xml         @ $1-2.xml
          Target='(?=worksheets)                        @ Target='/xl/
          Target='worksheets/sheet                      @ Target='../XL/Worksheets/Sheet
          ^xl/worksheets/                               @ xl\\\\worksheets\\\\
          ^_rels/.rels                                  @ lost
          <v>(.*?)</v>                                  @ <x:v xmlns:x='x'>$1</x:v>
          (<xf/>)                                       @ <AlternateContent><Choice><xf/></Choice><Fallback>$1</Fallback></AlternateContent>
          </sheets>                                     @ </sheets><extLst><ext><sheet name='x'/></ext></extLst>
          """)
  void theLayoutOfTheArchiveChangesNothing(String pattern, String replacement) {
    Map<String, String> parts = new LinkedHashMap<>();
    Map<String, String> usual =
        rows("<row><c t='s'><v>0</v></c><c s='4'><v>0.5</v></c></row>").parts();
    usual.forEach(
        (name, text) ->
            parts.put(
                name.replaceAll(pattern, replacement), text.replaceAll(pattern, replacement)));
    assertNotEquals(usual, parts);
    assertEquals("1[racing, 50%]", shown(Books.zip(parts)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <sheetData><row hidden='1'><c><v>1</v></c></row></sheetData> | A1: this row is hidden
          <sheetData><row ht='0'><c><v>1</v></c></row></sheetData>     | A1: this row is hidden
          <sheetData><row><c s='1'><v>1</v></c></row></sheetData>      | A1: this cell is struck out
          <sheetData><row><c t='s'><v>1</v></c></row></sheetData>      | A1: this cell is struck out
          <cols><col min='2' max='9' hidden='true'/></cols><sheetData><row><c r='C1'><v>1</v></c></row></sheetData> | C1: this column is hidden
          """)
  void whatAReaderOfTheSheetMightNotCountIsRefused(String content, String cause) {
    Inputs.assertOutcome(
        "!book.xlsx: sheet 'Sizes', cell " + cause, () -> inputs.read(book(content)));
    assertEquals(
        1,
        inputs
            .literally()
            .read("book.xlsx", book(content).bytes(), Workbook::read)
            .get(0)
            .rows()
            .get(0)
            .texts()
            .stream()
            .filter(text -> !text.isEmpty())
            .count());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "outlineLevel='1'|\"\"",
        "\"\"|<autoFilter ref='A1:A2'><filterColumn colId='0'/></autoFilter>"
      })
  void aRowThatIsFoldedOrFilteredAwayCounts(String level, String filter) {
    Books book =
        book(
            "<sheetData><row><c t='s'><v>0</v></c></row><row hidden='1' "
                + level
                + "><c><v>7</v></c></row></sheetData>"
                + filter);
    assertEquals("7", Inputs.listed(inputs.read(book)));
  }

  @Test
  void aHiddenSheetIsRefused() {
    Map<String, String> parts = rows("<row><c><v>1</v></c></row>").parts();
    parts.replaceAll((name, text) -> text.replace("visible", "veryHidden"));
    Inputs.assertOutcome("!sheet 'Sizes': the sheet is hidden", () -> shown(Books.zip(parts)));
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
        assertThrows(UnsupportedException.class, () -> read(Books.zip(Map.of("content.xml", ""))))
            .getMessage()
            .contains(".ods"));
  }

  @Test
  void anArchiveThatUnpacksPastTheLimitIsRefusedEvenIfItDeclaresLess() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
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
    Random random = Draws.of(seed);
    char[] xml =
        "<row r='2'><c r='A2' s='3'><v>1.5</v></c><c r='B2' t='s'><v>0</v></c></row>~<mergeCells><mergeCell ref='A2:A3'/></mergeCells>"
            .toCharArray();
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      int at = random.nextInt(xml.length);
      xml[at] = xml[at] == '~' ? '~' : "019AZse-<'".charAt(random.nextInt(10));
    }
    String[] parts = new String(xml).split("~");
    byte[] bytes = book("<sheetData>" + parts[0] + "</sheetData>" + parts[1]).bytes();
    bytes[random.nextInt(bytes.length)] ^= (byte) (random.nextInt(4) == 0 ? 1 : 0);
    try {
      assertTrue(read(bytes).size() <= 1);
    } catch (HyperjoinException refusal) {
      assertTrue(refusal.getMessage().matches("book\\.xlsx: .+"), refusal.getMessage());
    }
  }
}
