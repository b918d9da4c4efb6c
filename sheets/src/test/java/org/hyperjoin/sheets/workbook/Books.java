package org.hyperjoin.sheets.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks for tests, part by part, so that a test can say exactly what a file holds. */
public final class Books {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final Map<String, String> sheets = new LinkedHashMap<>();
  private final List<String> formats = new ArrayList<>();

  /** Adds a worksheet, given as the XML inside its root. */
  public Books xml(String name, String content) {
    sheets.put(name, content);
    return this;
  }

  /**
   * Adds a worksheet whose rows are parted by slashes and cells by semicolons. {@code 8~0 GB} is
   * the number 8 in a format, and {@code 8~} in the general one.
   */
  public Books sheet(String name, String rows, String... merged) {
    StringBuilder xml = new StringBuilder("<sheetData>");
    for (String row : rows.split("/", -1)) {
      xml.append("<row>");
      for (String cell : row.split(";", -1)) {
        String[] number = cell.split("~", -1);
        xml.append(
            number.length == 1
                ? "<c t='inlineStr'><is><t>" + escaped(cell) + "</t></is></c>"
                : "<c s='" + style(number[1].replace('¦', ';')) + "'><v>" + number[0] + "</v></c>");
      }
      xml.append("</row>");
    }
    xml.append("</sheetData><mergeCells>");
    Stream.of(merged).forEach(range -> xml.append("<mergeCell ref='" + range + "'/>"));
    return xml(name, xml + "</mergeCells>");
  }

  /** The number of a style with a format. Style 0 is plain, and style 1 is struck out. */
  public int style(String format) {
    formats.add(format);
    return formats.size() + 1;
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("'", "&apos;");
  }

  /** The parts by their names. */
  public Map<String, String> parts() {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder tabs = new StringBuilder();
    StringBuilder links = new StringBuilder(link("styles", "styles", "styles.xml"));
    links.append(link("texts", "sharedStrings", "sharedStrings.xml"));
    sheets.forEach(
        (name, content) -> {
          String id = "sheet" + (parts.size() + 1);
          tabs.append("<sheet name='" + name + "' state='visible' r:id='" + id + "'/>");
          links.append(link(id, "worksheet", "worksheets/" + id + ".xml"));
          parts.put("xl/worksheets/" + id + ".xml", root("worksheet", content));
        });
    parts.put(
        "_rels/.rels",
        "<Relationships>" + link("book", "officeDocument", "xl/workbook.xml") + "</Relationships>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/workbook.xml", root("workbook", "<sheets>" + tabs + "</sheets>"));
    parts.put("xl/styles.xml", root("styleSheet", styles()));
    parts.put(
        "xl/sharedStrings.xml",
        root(
            "sst",
            "<si><r><t>ra</t></r><r><t>cing</t></r><rPh><t>sound</t></rPh></si>"
                + "<si><r><rPr><strike/></rPr><t>old</t></r></si>"));
    return parts;
  }

  private String styles() {
    StringBuilder codes = new StringBuilder();
    StringBuilder uses = new StringBuilder("<xf/><xf fontId='1'/>");
    for (int id = 164; id < 164 + formats.size(); id++) {
      codes.append(
          "<numFmt numFmtId='" + id + "' formatCode='" + escaped(formats.get(id - 164)) + "'/>");
      uses.append("<xf numFmtId='" + id + "'/>");
    }
    return "<numFmts>"
        + codes
        + "</numFmts><fonts><font><strike val='0'/></font><font><strike/></font></fonts><cellXfs>"
        + uses
        + "</cellXfs><dxfs><dxf><numFmt numFmtId='164' formatCode='yy'/></dxf></dxfs>";
  }

  private static String link(String id, String kind, String target) {
    return "<Relationship Id='"
        + id
        + "' Type='"
        + LINKS
        + "/"
        + kind
        + "' Target='"
        + target
        + "'/>";
  }

  private static String root(String name, String content) {
    return "<"
        + name
        + " xmlns='"
        + MAIN
        + "' xmlns:r='"
        + LINKS
        + "'>"
        + content
        + "</"
        + name
        + ">";
  }

  public byte[] bytes() {
    return zip(parts());
  }

  public static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }
}
