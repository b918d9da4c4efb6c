package org.hyperjoin.sheets.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.base.Meter;

/** The ZIP archive of a workbook, whose parts point to each other. ECMA-376, part 2. */
final class Archive {
  /** Room for some five million cells, which is about what a heap of 256 MiB holds. */
  static final long MOST_UNPACKED = 256L << 20;

  /** The archive is held in memory, and worksheets shrink to a tenth or less. */
  private static final int MOST_PACKED = 64 << 20;

  private static final int BUFFER = 1 << 16;

  /**
   * A relationship of one part to another.
   *
   * @param kind the last word of its type, such as {@code worksheet}
   */
  record Link(String id, String kind, String part) {}

  /** What to do with a part's XML. */
  interface Reading<T> {
    T from(Markup xml) throws XMLStreamException;
  }

  /** The bytes of the file. */
  final int size;

  private final Source source;
  private final ZipFile zip;

  /** By their names in lower case, since letter case does not tell parts apart. */
  private final Map<String, ZipArchiveEntry> parts = new HashMap<>();

  /** The sizes that an archive declares may be lies, so bytes are counted as they are unpacked. */
  private final AtomicLong unpacked = new AtomicLong();

  Archive(Source source) throws IOException {
    this.source = source;
    byte[] bytes = source.bytes().readNBytes(MOST_PACKED + 1);
    size = bytes.length;
    if (size > MOST_PACKED) {
      throw tooLarge("size", MOST_PACKED);
    }
    if (size < 2 || bytes[0] != 'P' || bytes[1] != 'K') {
      throw notZipped(bytes);
    }
    try {
      zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    } catch (IOException broken) {
      throw new InputException(
          source.name() + ": the workbook is damaged or cut short; save it again");
    }
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      parts.put(resolve("", entry.getName()), entry);
    }
  }

  private HyperjoinException notZipped(byte[] bytes) {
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

  /** The part that lists the sheets. */
  String mainPart() {
    String main = linked("", "officeDocument", "xl/workbook.xml");
    String format =
        has("content.xml") ? ".ods (OpenDocument)" : has("xl/workbook.bin") ? ".xlsb" : null;
    if (format != null) {
      throw new UnsupportedException(
          source.name() + ": the format " + format + " is not supported; save it as .xlsx");
    }
    if (!has(main) || has("word/document.xml") || has("ppt/presentation.xml")) {
      throw new InputException(source.name() + ": it is a ZIP archive but no workbook; unpack it");
    }
    return main;
  }

  boolean has(String part) {
    return parts.containsKey(part);
  }

  /** The name of the part that a reference in another leads to. */
  private static String resolve(String from, String reference) {
    String path = reference.replace('\\', '/').replace("%20", " ").toLowerCase(Locale.ROOT);
    Deque<String> steps = new ArrayDeque<>();
    for (String step : ((path.startsWith("/") ? "" : folder(from)) + path).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }

  private static String folder(String part) {
    return part.substring(0, part.lastIndexOf('/') + 1);
  }

  /** The relationships of a part or, for the empty name, of the archive itself. */
  List<Link> links(String part) {
    String list = folder(part) + "_rels/" + part.substring(folder(part).length()) + ".rels";
    return !has(list)
        ? List.of()
        : read(
            list,
            "",
            xml -> {
              List<Link> links = new ArrayList<>();
              while (xml.child("Relationship")) {
                String type = xml.attribute("Type");
                links.add(
                    new Link(
                        xml.attribute("Id"),
                        type.substring(type.lastIndexOf('/') + 1),
                        resolve(part, xml.attribute("Target"))));
                xml.skip();
              }
              return links;
            });
  }

  /** The part of a kind that another points to, or else the one with the usual name beside it. */
  String linked(String from, String kind, String usual) {
    return links(from).stream()
        .filter(link -> link.kind().equals(kind) && has(link.part()))
        .map(Link::part)
        .findFirst()
        .orElse(resolve(from, usual));
  }

  /**
   * Reads a part, and checks all of it against its checksum. Threads may do so at once.
   *
   * @param place what a message says before the cause, such as the name of the sheet
   */
  <T> T read(String part, String place, Reading<T> reading) {
    ZipArchiveEntry entry = parts.get(part);
    if (entry == null) {
      throw damaged(place, "a part is missing");
    }
    try (Unpacking in = new Unpacking(zip.getInputStream(entry))) {
      try {
        T content = reading.from(new Markup(in));
        in.finish(entry, place);
        return content;
      } catch (XMLStreamException | IllegalArgumentException malformed) {
        in.finish(entry, place);
        throw damaged(place, String.valueOf(malformed.getMessage()).lines().findFirst().orElse(""));
      }
    } catch (IOException broken) {
      throw damaged(place, "it cannot be unpacked");
    }
  }

  private InputException damaged(String place, String cause) {
    return new InputException(
        source.name()
            + ": "
            + place
            + "the workbook is damaged ("
            + cause
            + "); open it in Excel or LibreOffice and save it as .xlsx");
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

  /** The bytes of a part, counted and summed up as they pass. */
  private final class Unpacking extends CheckedInputStream {
    private final Meter meter = source.settings().meter().fork();

    Unpacking(InputStream in) {
      super(in, new CRC32());
    }

    @Override
    public int read(byte[] target, int offset, int most) throws IOException {
      int count = super.read(target, offset, most);
      meter.add(Math.max(0, count));
      if (unpacked.addAndGet(Math.max(0, count)) > MOST_UNPACKED) {
        throw tooLarge("unpacked size", MOST_UNPACKED);
      }
      return count;
    }

    void finish(ZipArchiveEntry entry, String place) throws IOException {
      byte[] rest = new byte[BUFFER];
      int count = 0;
      while (count >= 0) {
        count = read(rest, 0, BUFFER);
      }
      if (getChecksum().getValue() != entry.getCrc()) {
        throw damaged(place, "a checksum is wrong");
      }
    }
  }
}
