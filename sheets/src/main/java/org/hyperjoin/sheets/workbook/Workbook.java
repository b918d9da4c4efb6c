package org.hyperjoin.sheets.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.SheetName;

/** Reads an xlsx workbook, transitional or strict. ECMA-376, part 1, 18.2. */
public final class Workbook {
  /** A smaller archive is read before a second thread would have got going. */
  private static final int WORTH_A_THREAD = 1 << 19;

  /** A sheet as the workbook lists it. */
  record Tab(String name, String part, boolean isHidden) {}

  final Source source;
  final Styles styles;
  final List<RichText> texts;

  /** Programs that store 0 for each formula ask for all to be calculated when the file opens. */
  boolean isStale;

  private final Archive archive;
  private final List<Tab> tabs = new ArrayList<>();
  private final AtomicInteger taken = new AtomicInteger();
  private final Map<Integer, Worksheet> sheets = new ConcurrentSkipListMap<>();

  private Workbook(Source source) throws IOException {
    this.source = source;
    archive = new Archive(source);
    String main = archive.mainPart();
    String part = archive.linked(main, "styles", "styles.xml");
    styles = archive.has(part) ? archive.read(part, "", Styles::read) : new Styles();
    part = archive.linked(main, "sharedStrings", "sharedStrings.xml");
    texts = archive.has(part) ? archive.read(part, "", RichText::readAll) : List.of();
  }

  /** The worksheets that hold anything, without those named as notes. */
  public static List<Grid> read(Source source) throws IOException {
    Workbook book = new Workbook(source);
    String main = book.archive.mainPart();
    List<Archive.Link> links = book.archive.links(main);
    book.isStale = book.archive.read(main, "", xml -> book.readTabs(xml, links));
    book.readAllSheets();
    List<Grid> grids = new ArrayList<>();
    for (Worksheet sheet : book.sheets.values()) {

      if (!sheet.grid.rows().isEmpty()) {
        grids.add(sheet.grid);
      }
    }
    return grids;
  }

  /** Lists the sheets that have cells, and says whether the results of formulas are stale. */
  private boolean readTabs(Markup xml, List<Archive.Link> links) throws XMLStreamException {
    Map<String, Archive.Link> byId = new HashMap<>();
    links.forEach(link -> byId.put(link.id(), link));
    boolean asksForResults = false;
    for (String list = xml.child(); list != null; list = xml.child()) {
      if (!list.equals("sheets")) {
        asksForResults |= list.equals("calcPr") && xml.flag("fullCalcOnLoad", false);
        xml.skip();
        continue;
      }
      while (xml.child("sheet")) {
        String name = RichText.unescaped(xml.attribute("name"));
        Archive.Link link = byId.getOrDefault(xml.attribute("id"), new Archive.Link("", "", ""));
        // Charts, dialogs and macros have sheets too.
        if (!link.kind().matches("(?i).*(chart|dialog|macro)sheet")
            && !new SheetName(name).endsIn("notes")) {
          tabs.add(
              new Tab(
                  name,
                  link.part(),
                  xml.attribute("state").toLowerCase(Locale.ROOT).contains("hidden")));
        }
        xml.skip();
      }
    }
    return asksForResults;
  }

  private void readAllSheets() {
    if (source.settings().threads() < 2 || archive.size < WORTH_A_THREAD) {
      readSheets();
      return;
    }
    try (Threads.Helper helper = Threads.help(0, this::readSheets, Meter.unlimited())) {
      readSheets();
      helper.await();
    }
  }

  /** Reads each sheet that no other thread has taken. */
  private void readSheets() {
    for (int next = taken.getAndIncrement(); next < tabs.size(); next = taken.getAndIncrement()) {
      Tab tab = tabs.get(next);
      sheets.put(
          next,
          archive.read(tab.part(), "sheet '" + tab.name() + "': ", new Worksheet(this, tab)::read));
    }
  }
}
