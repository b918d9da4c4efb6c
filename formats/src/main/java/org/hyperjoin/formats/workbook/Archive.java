package org.hyperjoin.formats.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.formats.xml.Xml;

/**
 * The ZIP archive of a workbook. It is held to a size before any parser sees it, and tells what the
 * workbook library does not.
 */
final class Archive {
  /** Room for some five million cells, which is about what a heap of 256 MiB holds. */
  static final long MOST_UNPACKED = 256L << 20;

  /** The archive is held in memory twice, and worksheets shrink to a tenth or less. */
  private static final int MOST_PACKED = 64 << 20;

  private static final int BUFFER = 1 << 16;
  private static final String MERGED = "mergeCell";

  /** Programs that store 0 for each formula ask in this way for the real results. */
  private static final String STALE = "fullCalcOnLoad";

  /**
   * What a worksheet says outside the values of its cells.
   *
   * @param merged the ranges of merged cells, such as A1:B2
   * @param texts the cells whose formula gave text, which may be empty
   */
  record Layout(List<String> merged, Set<String> texts) {}

  final byte[] bytes;
  private final Source source;
  private final ZipFile zip;
  private final Set<String> merging = new HashSet<>();
  private final Map<String, String> parts = new HashMap<>();
  private boolean stale;

  Archive(Source source) throws IOException {
    this.source = source;
    bytes = source.bytes().readNBytes(MOST_PACKED + 1);
    if (bytes.length > MOST_PACKED) {
      throw tooLarge("size", MOST_PACKED);
    }
    if (bytes.length < 2 || bytes[0] != 'P' || bytes[1] != 'K') {
      throw notZipped();
    }
    try {
      zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    } catch (IOException broken) {
      throw new InputException(
          source.name() + ": the workbook is damaged or cut short; save it again");
    }
    requireXlsx();
    measure();
  }

  private HyperjoinException notZipped() {
    if (!new String(bytes, StandardCharsets.ISO_8859_1).startsWith("\320\317")) {
      return new InputException(
          source.name() + ": this is no workbook; save it as .xlsx, or name it .csv if it is text");
    }
    boolean encrypted = new String(bytes, StandardCharsets.UTF_16LE).contains("Encrypt");
    return new UnsupportedException(
        source.name()
            + (encrypted
                ? ": the workbook is protected by a password; save a copy without one as .xlsx"
                : ": the old format .xls is not supported, nor is a workbook protected by a"
                    + " password; save it as .xlsx"));
  }

  private void requireXlsx() {
    if (zip.getEntry("[Content_Types].xml") == null
        || zip.getEntry("xl/workbook.bin") != null
        || zip.getEntry("word/document.xml") != null) {
      String format =
          zip.getEntry("content.xml") != null
              ? ".ods (OpenDocument)"
              : zip.getEntry("xl/workbook.bin") != null ? ".xlsb" : null;
      throw format == null
          ? new InputException(source.name() + ": it is a ZIP archive but no workbook; unpack it")
          : new UnsupportedException(
              source.name() + ": the format " + format + " is not supported; save it as .xlsx");
    }
  }

  private LimitException tooLarge(String what, long limit) {
    return new LimitException(
        source.name()
            + ": the workbook's "
            + what
            + " is over the limit of "
            + (limit >> 20)
            + " MiB; save its large sheets as CSV files in a folder");
  }

  /** The sizes that an archive declares may be lies, so all of it is unpacked once. */
  private void measure() throws IOException {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > (double) MOST_UNPACKED) {
      throw tooLarge("unpacked size", MOST_UNPACKED);
    }
    long total = 0;
    byte[] buffer = new byte[BUFFER];
    for (ZipArchiveEntry entry : entries) {
      CRC32 checksum = new CRC32();
      try (InputStream in = zip.getInputStream(entry)) {
        String tail = "";
        for (int count = in.readNBytes(buffer, 0, BUFFER);
            count > 0;
            count = in.readNBytes(buffer, 0, BUFFER)) {
          source.settings().meter().add(count);
          total += count;
          if (total > MOST_UNPACKED) {
            throw tooLarge("unpacked size", MOST_UNPACKED);
          }
          checksum.update(buffer, 0, count);
          String text = tail + new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
          // The search is fastest from a letter that is rare in the markup of cells.
          if (text.contains(MERGED.substring(MERGED.indexOf('g')))) {
            merging.add(entry.getName());
          }
          stale |=
              entry.getName().endsWith("workbook.xml")
                  && (text.contains(STALE + "=\"1") || text.contains(STALE + "=\"true"));
          tail = text.substring(Math.max(0, text.length() - 2 * STALE.length()));
        }
      }
      if (checksum.getValue() != entry.getCrc()) {
        throw new InputException(
            source.name() + ": the workbook is damaged (a checksum is wrong); save it again");
      }
      if (entry.getName().endsWith("workbook.xml.rels")) {
        parse(entry.getName(), this::link);
      }
    }
  }

  private void link(Element element) {
    String target = element.attribute("Target", "");
    parts.put(
        element.attribute("Id", ""), target.startsWith("/") ? target.substring(1) : "xl/" + target);
  }

  /** A workbook that a program wrote may have no formats at all. */
  boolean hasStyles() {
    return Collections.list(zip.getEntries()).stream()
        .anyMatch(entry -> entry.getName().endsWith("styles.xml"));
  }

  /** Whether the program that wrote the workbook left its formulas to be calculated. */
  boolean isStale() {
    return stale;
  }

  /**
   * The layout of the sheet with a relationship's id. Unless texts are needed, only a sheet with
   * merged cells is parsed.
   */
  synchronized Layout layout(String id, boolean needsTexts) throws IOException {
    Layout layout = new Layout(new ArrayList<>(), new HashSet<>());
    String part = parts.getOrDefault(id, "");
    if (needsTexts || merging.contains(part) || zip.getEntry(part) == null) {
      parse(
          part,
          element -> {
            String name = element.name.substring(element.name.indexOf(':') + 1);
            if (name.equals(MERGED)) {
              layout.merged().add(element.attribute("ref", ""));
            } else if (name.equals("c") && element.attribute("t", "").equals("str")) {
              layout.texts().add(element.attribute("r", ""));
            }
          });
    }
    return layout;
  }

  /** Shows each element of a part to a visitor, without its text and children. */
  private void parse(String part, Consumer<Element> visitor) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(part);
    if (entry == null) {
      throw new InputException(
          source.name() + ": the workbook is damaged (a sheet is missing); save it again");
    }
    try (InputStream in = zip.getInputStream(entry)) {
      Source.read(
          source.name() + ": " + part,
          in,
          source.settings().silent(),
          inner -> Xml.read(inner, (xml, root) -> visit(xml, visitor)));
    }
  }

  private static boolean visit(Xml xml, Consumer<Element> visitor) throws XMLStreamException {
    while (xml.child((text, from, to) -> {}) != null) {
      visitor.accept(xml.start());
      visit(xml, visitor);
    }
    return true;
  }
}
