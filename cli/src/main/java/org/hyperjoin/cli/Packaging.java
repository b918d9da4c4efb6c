package org.hyperjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hyperjoin.cli.line.Console;
import picocli.AutoComplete;

/**
 * What the build and the launcher run for their own sake: shell completion, and a rehearsal for
 * class-data sharing.
 */
final class Packaging {
  private static final Map<String, String> SAMPLES =
      Map.of(
          "two.xml",
              """
              <?xml version="1.0" encoding="UTF-8"?>
              <instance><presentation format="XCSP 2.1"/><domains><domain name="D">0..2 -1</domain></domains>
              <variables><variable name="a" domain="D"/><variable name="b" domain="D"/><variable name="c" domain="D"/></variables>
              <relations><relation name="R" arity="3" semantics="supports">0 1 2|1 2 0|2 1 0|0 2 1</relation></relations>
              <constraints><constraint name="C" scope="a b c" reference="R"/><constraint name="E" scope="c b a" reference="R"/></constraints></instance>\
              """,
          "three.xml",
              """
              <instance format="XCSP3" type="CSP"><variables><array id="x" size="[9]">0..8</array><var id="y">0 1</var></variables><constraints>
              <allDifferent>x[]</allDifferent><sum><list>x[0..3]</list><condition>(le,8)</condition></sum>
              <group><intension>le(%0,%1)</intension><args>x[0] 5</args><args>x[4] x[5]</args></group>
              <extension><list>x[0..2]</list><conflicts>(0,*,1)(1,2,3)</conflicts></extension></constraints></instance>\
              """,
          "clauses.cnf", "c 1 a\np cnf 4 5\n1 2 3 0\n-1 -2 0\n-2 -3 4 0\n1 -3 -4 0\n2 3 -4 0\n",
          "table.csv", "a,b\nx|y,1\nz,*\n");

  /** An optimum that the optimiser must search for, with most kinds of terms. */
  private static final String SCHEDULE =
      """
      <instance format="XCSP3" type="COP"><variables><array id="x" size="[5]">0..300</array><array id="y" size="[4]">0..3</array></variables><constraints>
      <cumulative><origins>x[]</origins><lengths>3 4 5 6 7</lengths><heights>1 2 1 2 y[0]</heights><condition>(le,3)</condition></cumulative>
      <noOverlap><origins>x[0..2]</origins><lengths>3 4 5</lengths></noOverlap><circuit>y[]</circuit>
      <element><list>x[0..3]</list><index>y[1]</index><value>x[4]</value></element><count><list>y[]</list><values>1</values><condition>(le,y[2])</condition></count>
      <intension>eq(dist(y[0],y[1]),mul(y[2],y[3]))</intension><extension><list>y[0..2]</list><conflicts>(0,*,1)</conflicts></extension>
      </constraints><objectives><minimize type="%s">x[] y[]</minimize></objectives></instance>\
      """;

  /** The line "p cnf 1 0" compressed with xz. */
  private static final String SMALL_XZ =
      "/Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQAJcCBjbmYgMSAwCgAAAN1suY4vh9czAAEiChUa4WcftvN9AQAAAAAEWVo=";

  private Packaging() {}

  /**
   * With a file name, writes the completion script there. Without, loads the classes that commands
   * commonly need.
   */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0) {
      Files.writeString(Path.of(arguments[0]), AutoComplete.bash("hyperjoin", Usage.all()));
      return;
    }
    for (Map.Entry<String, String> sample : SAMPLES.entrySet()) {
      byte[] text = sample.getValue().getBytes(UTF_8);
      for (String line :
          List.of(
              "count -",
              "solve - --format json --time-limit 60",
              "solve - --engine=cjas --stats",
              "enumerate - --limit 2",
              "domains - --format json")) {
        rehearse(line, text);
      }
      rehearse("count -", rehearse("compile - -o -", text));
      rehearse("count -", rehearse("enumerate - --limit 2 --format xlsx", text));
    }
    for (String text :
        List.of(
            SCHEDULE.formatted("sum"),
            SCHEDULE.formatted("maximum"),
            "w 3 2 3 9\n2 2 2\n2 0 1 1 1\n0 1 0\n2 1 2 2 1\n1 0 0\n2 0 2 1 1\n1 1 0\n")) {
      rehearse("optimize -", text.getBytes(UTF_8));
    }
    rehearse("count -", longTables());
    rehearse("solve -", longTables());
    rehearse("count -", wideTables());
    rehearseFolder();
    // The first bytes of each compressed format suffice to load most of its decoder.
    for (String magic :
        List.of(
            "\037\213", "BZh91AY&SY", "]\0\0\1\0\377\377\377\377\377\377\377\377\0\0\0\0\0\0")) {
      rehearse("count -", magic.getBytes(StandardCharsets.ISO_8859_1));
    }
    rehearse("count -", Base64.getDecoder().decode(SMALL_XZ));
  }

  /** A ring of tables that are long and dense enough for the engine's other routes. */
  private static byte[] longTables() {
    StringBuilder text =
        new StringBuilder(
            "<instance format='XCSP3'><variables><array id='x'"
                + " size='[8]'>0..11</array></variables><constraints><group><extension><list>%...</list><supports>");
    for (int tuple = 0; tuple < 12 * 12 * 12; tuple += 1 + tuple % 5) {
      text.append("(" + tuple / 144 + "," + tuple / 12 % 12 + "," + tuple % 12 + ")");
    }
    text.append("</supports></extension>");
    for (int first = 0; first < 8; first++) {
      text.append(
          "<args>x[" + first + "] x[" + (first + 1) % 8 + "] x[" + (first + 3) % 8 + "]</args>");
    }
    return (text + "</group></constraints></instance>").getBytes(UTF_8);
  }

  /**
   * Tables whose tree looks so costly that the planner tries all its ways, though they have few
   * rows. A class outside the archive costs over 10 ms, since its jar must be opened.
   */
  private static byte[] wideTables() {
    StringBuilder text =
        new StringBuilder(
            "<instance format='XCSP3'><variables><array id='x'"
                + " size='[60]'>0..29</array></variables>"
                + "<constraints><group><extension><list>%...</list><supports>");
    for (int row = 0; row < 90; row++) {
      text.append("(" + row % 30 + "," + row % 29 + "," + row / 3 + ")");
    }
    text.append("</supports></extension>");
    for (int first = 0; first < 60; first++) {
      text.append(
          "<args>x[%d] x[%d] x[%d]</args>".formatted(first, (first + 1) % 60, (first + 8) % 60));
    }
    return (text + "</group></constraints></instance>").getBytes(UTF_8);
  }

  private static void rehearseFolder() throws IOException {
    Path folder = Files.createTempDirectory("hyperjoin");
    Path table = Files.writeString(folder.resolve("table.csv"), "a,cost\nx,1\ny,2\n");
    Path product = Files.createTempDirectory("hyperjoin");
    List<Path> sheets =
        List.of(
            Files.writeString(
                product.resolve("options.csv"),
                "option,value,price,w\na,x,1.5,2\n,y,2,1\nn,1..9\n"),
            Files.writeString(
                product.resolve("rules.csv"), "rule\nif a = x then total(w) + n <= 6\n"),
            Files.writeString(product.resolve("t.csv"), "a,n\nnot x,>= 2\nx|y,1..9\n"));
    for (String[] line :
        new String[][] {
          {"count", folder.toString()},
          {"count", table.toString()},
          {"--version"},
          {"count", product.toString()},
          {"optimize", product.toString()},
          {"explain", product.toString(), "--assume", "a=x", "--assume", "n=9"},
          {"optimize", folder.toString(), "--costs", table.toString()}
        }) {
      rehearse(line, new byte[0]);
    }
    for (Path each : Stream.concat(sheets.stream(), Stream.of(product, table, folder)).toList()) {
      Files.delete(each);
    }
  }

  private static byte[] rehearse(String line, byte[] input) {
    return rehearse(line.split(" ", -1), input);
  }

  private static byte[] rehearse(String[] arguments, byte[] input) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(input),
            out,
            new PrintStream(OutputStream.nullOutputStream(), true, UTF_8),
            false);
    Runtime.getRuntime()
        .removeShutdownHook(Main.onInterruption(console, new CompletableFuture<>()));
    Main.run(arguments, console);
    return out.toByteArray();
  }
}
