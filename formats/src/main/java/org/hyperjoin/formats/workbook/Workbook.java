package org.hyperjoin.formats.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.SheetName;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.base.Meter;

/**
 * Reads an xlsx workbook. Formulas count by their stored results, and a merged cell holds for all
 * its cells.
 */
public final class Workbook {
  /** A double has no larger exponent. */
  private static final int LARGEST_EXPONENT = 400;

  /** No sheet has more rows. */
  private static final int MOST_ROWS = 1 << 20;

  /**
   * The merged cells of a sheet may cover so many cells, which is what its unpacked size could
   * hold.
   */
  private static final long MOST_MERGED = Archive.MOST_UNPACKED / 32;

  /** A smaller archive is read before a second thread would have opened it. */
  private static final int WORTH_A_THREAD = 1 << 19;

  private static final String NO_RESULT =
      Grid.FAULT
          + "the cell's formula has no stored result; open the workbook in Excel or LibreOffice and"
          + " save it";

  private final Source source;
  private final Archive archive;
  private final Grid grid;
  private final Map<String, String> texts = new HashMap<>();
  private final Map<Integer, NumberFormat> formats = new HashMap<>();
  private final Meter meter;

  /** The first warning of each kind. */
  private final Map<String, String> warnings = new LinkedHashMap<>();

  private final NavigableMap<Integer, List<String>> lines = new TreeMap<>();

  /**
   * The formulas whose result is missing or is empty text, which the library does not tell apart.
   */
  private final List<CellAddress> blanks = new ArrayList<>();

  private Workbook(Source source, Archive archive, String name) {
    this.source = source;
    this.archive = archive;
    meter = source.settings().meter().fork();
    grid = new Grid(source.name(), name, Grid.WORKSHEET, new ArrayList<>(), new HashSet<>());
  }

  /** The worksheets that hold anything, without those named as notes. */
  public static List<Grid> read(Source source) throws IOException {
    Archive archive = new Archive(source);
    AtomicInteger next = new AtomicInteger();
    Map<Integer, Workbook> sheets = new ConcurrentSkipListMap<>();
    FutureTask<Boolean> helper = new FutureTask<>(() -> readSheets(source, archive, next, sheets));
    boolean isHelped = source.settings().threads() > 1 && archive.bytes.length > WORTH_A_THREAD;
    if (isHelped) {
      Thread thread = new Thread(helper, "worksheets");
      thread.setDaemon(true);
      thread.start();
    }
    try {
      readSheets(source, archive, next, sheets);
      if (isHelped) {
        helper.get();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof HyperjoinException failure
          ? failure
          : LimitException.outOfMemory();
    } finally {
      helper.cancel(true);
    }
    sheets.values().forEach(sheet -> sheet.warnings.values().forEach(source::warn));
    return sheets.values().stream()
        .map(sheet -> sheet.grid)
        .filter(grid -> !grid.rows().isEmpty())
        .toList();
  }

  /** Reads each sheet that no other thread has taken. The library's objects cannot be shared. */
  private static boolean readSheets(
      Source source, Archive archive, AtomicInteger next, Map<Integer, Workbook> sheets) {
    String place = source.name() + ": ";
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(archive.bytes),
            new ReadingOptions(archive.hasStyles(), true))) {
      List<org.dhatim.fastexcel.reader.Sheet> all = book.getSheets().toList();
      for (int number = next.getAndIncrement();
          number < all.size();
          number = next.getAndIncrement()) {
        String name = all.get(number).getName();
        place = source.name() + ": sheet '" + name + "': ";
        if (!new SheetName(name).endsIn("notes")) {
          sheets.put(number, new Workbook(source, archive, name).read(all.get(number)));
        }
      }
      return true;
    } catch (HyperjoinException failure) {
      throw failure;
    } catch (IOException | RuntimeException broken) {
      // The library meets a broken part with whatever exception comes first.
      throw new InputException(
          place
              + "the workbook is damaged or of an unusual kind; open it in Excel or LibreOffice and"
              + " save it as .xlsx");
    }
  }

  private Workbook read(org.dhatim.fastexcel.reader.Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(this::add);
    }
    if (sheet.getVisibility() != SheetVisibility.VISIBLE && !lines.isEmpty()) {
      warnings.put(
          "sheet",
          source.name() + ": the sheet '" + grid.name() + "' is hidden, and counts all the same");
    }
    Archive.Layout layout = archive.layout(sheet.getId(), !blanks.isEmpty());
    blanks.stream()
        .filter(cell -> layout.texts().contains(cell.toString()))
        .forEach(cell -> put(line(cell.getRow() + 1), cell.getColumn(), ""));
    long covered = 0;
    for (String range : layout.merged()) {
      covered += spread(CellRangeAddress.valueOf(range));
      if (covered > MOST_MERGED) {
        throw new LimitException(
            source.name()
                + ": the merged cells of sheet '"
                + grid.name()
                + "' are over the limit of "
                + MOST_MERGED
                + " cells");
      }
    }
    int last = 0;
    for (Map.Entry<Integer, List<String>> line : lines.entrySet()) {
      List<String> cells = Cells.trimmed(line.setValue(List.of()));
      if (!cells.isEmpty()) {
        grid.rows()
            .add(
                new org.hyperjoin.formats.sheet.Row(
                    line.getKey(), cells, line.getKey() > last + 1));
        last = line.getKey();
      }
    }
    lines.clear();
    return this;
  }

  private void add(Row row) {
    meter.add(64L + 16L * row.getCellCount());
    List<String> cells = null;
    for (Cell cell : row) {
      String text = cell == null ? "" : text(cell);
      if (cell != null && !text.isEmpty()) {
        cells = cells == null ? line(cell.getAddress().getRow() + 1) : cells;
        put(cells, cell.getColumnIndex(), texts.computeIfAbsent(text, first -> first));
        if (row.isHidden()) {
          warnOnce("hidden", cell, "this row is hidden; it counts all the same, as does any other");
        }
      }
    }
  }

  private List<String> line(int number) {
    return lines.computeIfAbsent(number, fresh -> new ArrayList<>());
  }

  private static void put(List<String> cells, int column, String text) {
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  /**
   * Copies a merged cell to those that it covers, and returns how many they are. One that has its
   * rows to itself and is wide is a title.
   */
  private long spread(CellRangeAddress range) {
    List<String> first = lines.getOrDefault(range.getFirstRow() + 1, List.of());
    String text = range.getFirstColumn() < first.size() ? first.get(range.getFirstColumn()) : "";
    int width = range.getLastColumn() - range.getFirstColumn() + 1;
    if (text.isEmpty()
        || (width > 1 && first.stream().filter(cell -> !cell.isEmpty()).count() == 1)) {
      return 0;
    }
    long covered =
        (long) width * (Math.min(MOST_ROWS, range.getLastRow()) - range.getFirstRow() + 1);
    for (int row = range.getFirstRow();
        covered <= MOST_MERGED && row <= Math.min(MOST_ROWS, range.getLastRow());
        row++) {
      for (int column = range.getFirstColumn(); column <= range.getLastColumn(); column++) {
        put(line(row + 1), column, text);
      }
    }
    return covered;
  }

  private String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return text(number, cell);
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    if (cell.getType() == CellType.ERROR) {
      return Grid.errorFault(String.valueOf(cell.getRawValue()));
    }
    if (value == null && cell.getFormula() != null) {
      blanks.add(cell.getAddress());
      return NO_RESULT;
    }
    String text = value == null ? "" : value.toString();
    return text.contains("_x") ? unescaped(text) : text;
  }

  /** Excel writes a character that XML cannot hold like {@code _x000D_}. */
  private static String unescaped(String text) {
    return Pattern.compile("_x(?!0000)(\\p{XDigit}{4})_")
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private String text(BigDecimal stored, Cell cell) {
    NumberFormat format =
        formats.computeIfAbsent(
            Objects.requireNonNullElse(cell.getDataFormatId(), 0),
            id ->
                cell.getDataFormatString() == null
                    ? NumberFormat.builtIn(id)
                    : NumberFormat.of(cell.getDataFormatString()));
    if (Math.abs((long) stored.scale()) <= LARGEST_EXPONENT && format.show(stored) == null) {
      return Grid.FAULT
          + "the cell holds a date or a time, as when a spreadsheet misreads 1/2 or 3-4; format the"
          + " cell as text and type it again";
    }
    if (Math.abs((long) stored.scale()) > LARGEST_EXPONENT) {
      return Grid.errorFault("#NUM!");
    }
    boolean isCalculated = cell.getFormula() != null;
    if (isCalculated && stored.signum() == 0 && archive.isStale()) {
      return NO_RESULT;
    }
    BigDecimal kept = stored.scale() == 0 ? stored : stored.round(new java.math.MathContext(15));
    kept = isCalculated ? kept.setScale(10, java.math.RoundingMode.HALF_UP) : kept;
    org.hyperjoin.formats.sheet.Figure figure = Objects.requireNonNull(format.show(kept));
    String text = figure.bare();
    if (figure.number().compareTo(kept) != 0) {
      warnOnce(
          "rounded",
          cell,
          "the cell holds "
              + kept.toPlainString()
              + " but shows "
              + text
              + "; what is shown counts, here and in any other such cell");
    }
    if (text.contains(".")) {
      grid.numbers().add(text);
    }
    return text;
  }

  private void warnOnce(String kind, Cell cell, String message) {
    warnings.computeIfAbsent(
        kind, first -> grid.at(cell.getAddress().getRow() + 1, cell.getColumnIndex()) + message);
  }
}
