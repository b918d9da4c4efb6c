package org.hyperjoin.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.WholeFile;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
  private static final String XCSP3 =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          + "<instance format=\"XCSP3\" type=\"CSP\">\n"
          + "<variables><var id=\"a\" note=\"é\"> 0..2 </var><var id=\"b\"> -1 1"
          + " </var></variables>\n"
          + "<constraints><extension><list>a b</list><supports>(0,-1) ( 2 , *"
          + " )</supports></extension></constraints></instance>\n";
  private static final String CNF = "c 1 crème\np cnf 2 2\n1 -2 0\n2 0\n";
  private static final String CSV = "paint,size\ncrème,1|2\n\"red, dark\",*\n";

  private final List<String> warnings = new ArrayList<>();

  private Model read(String name, byte[] bytes) {
    return Source.read(
        name,
        new ByteArrayInputStream(bytes),
        new ReadSettings(2, warnings::add, Meter.unlimited()),
        SheetInputs::anyModel);
  }

  private Model read(String text) {
    return read("input", text.getBytes(UTF_8));
  }

  /** The variables' names and all solutions, by trying every assignment. */
  private static List<String> meaning(Model model) {
    return Inputs.solutions(model).stream()
        .map(
            values ->
                IntStream.range(0, values.length)
                    .mapToObj(i -> model.variables().get(i).name() + "=" + model.text(i, values[i]))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static String instance(String variables, String constraints) {
    return "<instance format='XCSP3' type='CSP'><variables>"
        + variables
        + "</variables><constraints>"
        + constraints
        + "</constraints></instance>";
  }

  @Test
  void eachFormatMeansWhatItSays() {
    assertEquals(List.of("a=0 b=-1", "a=2 b=-1", "a=2 b=1"), meaning(read(XCSP3)));
    assertEquals(List.of("crème=1 2=1"), meaning(read(CNF)));
    assertEquals(
        List.of(
            "paint=crème size=1",
            "paint=crème size=2",
            "paint=red, dark size=1",
            "paint=red, dark size=2"),
        meaning(read(CSV)));
  }

  @ParameterizedTest
  @ValueSource(strings = {XCSP3, CNF, CSV})
  void filesMeanTheSameHoweverTheyAreSaved(String clean) throws Exception {
    List<byte[]> saved = new ArrayList<>();
    for (String charset :
        List.of("UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252")) {
      saved.add(clean.getBytes(charset));
    }
    for (String text :
        List.of(
            "\uFEFF" + clean,
            clean.replace("\n", "\r\n"),
            clean.replace("\n", "\r"),
            "\n \n" + clean.replace("\n", "\n\n"),
            clean.strip())) {
      saved.add(text.getBytes(UTF_8));
    }
    for (String packer : List.of("gz", "bzip2", "xz", "lzma")) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(packer, packed)) {
        out.write(clean.getBytes(UTF_8));
      }
      saved.add(packed.toByteArray());
      assertThrows(
          InputException.class,
          () -> read("cut", Arrays.copyOf(packed.toByteArray(), packed.size() - 12)));
    }
    for (byte[] bytes : saved) {
      assertEquals(meaning(read(clean)), meaning(read("input", bytes)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "paint;size\ncrème;1|2\nred, dark;*\n",
        "paint\tsize\ncrème\t1|2\nred, dark\t*\n",
        "sep=;\npaint;size\ncrème;1|2\nred, dark;*\n",
        "\"paint\",\"size\"\n crème , 1 | 2 \n \"red, dark\" ,*\n",
        "paint,size,,\n,,,\ncrème,1|2,,\n\"red, dark\",*,,\n,,,\n",
        "Our paints\n\npaint,size\ncrème,1|2\n\"red, dark\",*\n",
        "Paints, all;\npaint;size\ncrème;1|2\nred, dark;*\n",
        ",paint,size\n,crème,1|2\n,\"red, dark\",*\n"
      })
  void spreadsheetsMeanTheSameHoweverTheyAreLaidOut(String text) {
    assertEquals(meaning(read(CSV)), meaning(read(text)));
  }

  @Test
  void aFolderPassesOverStrayFilesAndWarnsOfValuesThatATableLacks(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("a.CSV"), "x,y\nred,1\ntan,2\nblue,2\n");
    Files.writeString(folder.resolve("b.csv"), "x\nred\nblue\n");
    Files.writeString(folder.resolve("c.Forbidden.csv"), "x,y\nblue,*\n");
    for (String stray : List.of("~$a.csv", ".~lock.a.csv#", ".DS_Store", "Thumbs.db")) {
      Files.write(folder.resolve(stray), new byte[] {0, 1});
    }
    assertEquals(
        List.of("x=red y=1"),
        meaning(Spreadsheets.read(folder, new ReadSettings(1, warnings::add, Meter.unlimited()))));
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).contains("b.csv:1: the table never mentions 'tan'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p cnf 2 1;1 2 0;%;0;x     | 3 | 0
          p cnf 2 1;1 2 0;0         | 3 | 1
          p cnf 2 1;p cnf 2 1;1 2 0 | 3 | 1
          p cnf 2 1;1 2 0;-1 0      | 1 | 1
          p cnf 2 2;1 2;-1 -2 0     | 2 | 1
          p cnf 2 2;1 2 0;0         | 0 | 0
          p cnf 3 2;1;2 0 -1 -1 0   | 2 | 0
          """)
  void dimacsIsReadAsTheClassicFilesAre(String lines, int solutions, int warned) {
    assertEquals(solutions, meaning(read(lines.replace(';', '\n'))).size());
    assertEquals(warned, warnings.size());
  }

  @Test
  void arraysTakeDomainsInPartsAndKeepTheirHoles() {
    Model model =
        read(
            instance(
                "<array id='g' size='[2][2]'><domain for='g[0][]'>0 1</domain><domain"
                    + " for='g[1][1]'>7</domain></array><array id='h' size='[2]'><domain"
                    + " for='h[1]'>3</domain><domain for='others'>4</domain></array><var id='k'"
                    + " as='g[1][1]'/>",
                "<block><allDifferent>g[][]</allDifferent></block>"));
    assertEquals(
        List.of(
            "g[0][0]=0 g[0][1]=1 g[1][1]=7 h[0]=4 h[1]=3 k=7",
            "g[0][0]=1 g[0][1]=0 g[1][1]=7 h[0]=4 h[1]=3 k=7"),
        meaning(model));
  }

  @Test
  void tuplesSurviveTheEndsOfTheParsersBuffers() {
    Random random = new Random(1);
    int[] values =
        IntStream.range(0, 30_000).map(i -> random.nextInt() >> random.nextInt(32) | 1).toArray();
    String tuples =
        IntStream.range(0, 10_000)
            .mapToObj(
                row ->
                    "("
                        + values[3 * row]
                        + ","
                        + values[3 * row + 1]
                        + ","
                        + values[3 * row + 2]
                        + ")")
            .collect(Collectors.joining());
    Model model =
        read(
            instance(
                "<array id='x' size='[3]'>0</array>",
                "<extension><list>x[]</list><supports>" + tuples + "</supports></extension>"));
    assertArrayEquals(
        values,
        Arrays.copyOf(
            ((Constraint.Extension) model.constraints().get(0)).table().cells(), values.length));
  }

  @Test
  void xcsp2HasPredicatesAndGlobals() {
    Model model =
        read(
            """
            <instance><presentation format="XCSP 2.1"/><domains><domain name="D">1..3</domain></domains>
            <variables><variable name="A" domain="D"/><variable name="B" domain="D"/><variable name="C" domain="D"/></variables>
            <predicates><predicate name="P"><parameters>int X int Y</parameters><expression><functional>lt (X, Y)</functional></expression></predicate></predicates>
            <constraints><constraint name="c" scope="A" reference="P"><parameters>1 A</parameters></constraint>
            <constraint name="d" scope="A B C" reference="global:allDifferent"/>
            <constraint name="e" scope="A B" reference="global:weightedSum"><parameters>[ {2 A} {-1 B} ] <le/> 3</parameters></constraint>
            <constraint name="f" scope="A B C" reference="global:element"><parameters>A [ 9 B 2 ] B</parameters></constraint></constraints></instance>\
            """);
    assertEquals(List.of("A=2 B=1 C=3", "A=2 B=3 C=1"), meaning(model));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <stretch/>                                                                               | stretch
          <intension reifiedBy="x[0]">eq(x[1],1)</intension>                                       | reified
          <extension type="soft"><list>x[0]</list><supports>1</supports></extension>               | soft
          <group type="soft"><intension>eq(%0,1)</intension><args>x[0]</args></group>              | soft
          <intension>eq(card(x[0]),1)</intension>                                                  | card
          """)
  void whatChangesTheMeaningIsNamedAndRefused(String constraint, String word) {
    assertTrue(
        assertThrows(
                UnsupportedException.class,
                () -> read(instance("<array id='x' size='[2]'>0 1</array>", constraint)))
            .getMessage()
            .contains(word));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <extension><list>x[]</list><supports>(0,1);(0,,1)</supports></extension>  | input:2: unexpected ','
          <extension><list>x[]</list><supports>;;(0 1)</supports></extension>       | input:3: a comma
          <extension><list>x[]</list><supports>(0,red)</supports></extension>       | input:1: the tuple (0,red)
          ;<intension>eq(x[2],1)</intension>                                        | input:2: 'x[2]' lies outside
          ;;<intension>sub(x[0])</intension>                                        | input:3: 'sub' cannot take 1
          <group><intension>eq(%0,%1)</intension>;<args>x[0]</args></group>         | input:2: no argument
          """)
  void badInputIsReportedAtItsLine(String constraint, String start) {
    String message =
        assertThrows(
                InputException.class,
                () ->
                    read(
                        instance(
                            "<array id='x' size='[2]'>0 1</array>", constraint.replace(';', '\n'))))
            .getMessage();
    assertTrue(message.startsWith(start), message);
  }

  @Test
  void aQuoteThatIsNeverClosedSwallowsNoRows() {
    assertTrue(
        assertThrows(InputException.class, () -> read("a,b\n1,\"x\n2,y\n"))
            .getMessage()
            .startsWith("input:2: a quote"));
  }

  @Test
  void xmlMayDeclareItsEncoding() throws IOException {
    String text =
        "<?xml version='1.0' encoding='windows-1251'?>"
            + instance("<var id='a' type='symbolic'>да</var>", "");
    assertEquals(List.of("a=да"), meaning(read("input", text.getBytes("windows-1251"))));
  }

  @Test
  void anExternalEntityIsNeverResolved(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("values.txt"), "0..41");
    String text =
        "<!DOCTYPE instance [<!ENTITY v SYSTEM '"
            + secret.toUri()
            + "'>]>"
            + instance("<var id='a'>&v;</var>", "");
    assertTrue(assertThrows(InputException.class, () -> read(text)).getMessage().contains("entit"));
  }

  @Test
  void inputPastALimitIsRefusedAsSuch() {
    assertThrows(
        LimitException.class,
        () -> read(instance("<array id='x' size='[70000][70000]'>0 1</array>", "")));
    assertThrows(LimitException.class, () -> read(instance("<var id='x'>0..2000000000</var>", "")));
    assertThrows(
        LimitException.class,
        () ->
            read(
                instance(
                    "<var id='x'>0 1</var>",
                    "<intension>"
                        + "not(".repeat(300_000)
                        + "x"
                        + ")".repeat(300_000)
                        + "</intension>")));
    assertThrows(LimitException.class, () -> read("p cnf 2000000000 0\n"));
    assertThrows(InputException.class, () -> read(""));
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoOther(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "old");
    assertThrows(
        InputException.class,
        () ->
            WholeFile.write(
                file,
                out -> {
                  out.write(new byte[100_000]);
                  throw new IOException("disk full");
                }));
    assertEquals("old", Files.readString(file));
    assertArrayEquals(new String[] {"out"}, folder.toFile().list());
  }
}
