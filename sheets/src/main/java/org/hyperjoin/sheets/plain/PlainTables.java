package org.hyperjoin.sheets.plain;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.model.base.TextDictionary;
import org.hyperjoin.sheets.csv.TablePreview;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.Polarity;
import org.hyperjoin.sheets.sheet.Prose;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.hyperjoin.sheets.sheet.SheetName;

/**
 * Reads plain tables as a problem. Each CSV file or worksheet is one constraint, named after it.
 */
public final class PlainTables {
  private static final Pattern STRAY =
      Pattern.compile("(?i)([.~#].*|.*~|thumbs\\.db|desktop\\.ini|__MACOSX)");
  private static final Pattern NAMED_AS_TABLE =
      Pattern.compile("(?i).*\\.([ct]sv(\\.(gz|bz2|xz|lzma))?|forbidden)( ?\\(\\d+\\))?");
  private static final Pattern WITHOUT_EXTENSION =
      Pattern.compile("(?i)(?!readme|licen[cs]e|makefile)[^.]*");

  /** The columns by their canonical names. Each keeps the spelling that came first. */
  private final Map<String, Column> columns = new LinkedHashMap<>();

  private final Symbols symbols = new Symbols();
  private final List<WrittenTable> tables = new ArrayList<>();

  /** A variable: where it is first named, and the symbols seen under it. */
  private record Column(
      int number, String name, String place, SymbolList values, Respellings respellings) {}

  /**
   * A column of one sheet.
   *
   * @param cells by their codes, what stands in the table for the cells that have been read
   * @param isWorded whether it has numbers whose format adds words
   */
  private record Use(int position, Column column, Int2IntOpenHashMap cells, boolean isWorded) {}

  /** What {@link HeaderCases} finds. */
  private final Map<String, String> firstSpellings = new HashMap<>();

  private PlainTables() {}

  /** The entries of a folder in the order of their names, without hidden and lock files. */
  public static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .sorted()
          .filter(file -> !STRAY.matcher(String.valueOf(file.getFileName())).matches())
          .toList();
    } catch (IOException failure) {
      throw new InputException(folder + ": cannot be read: " + failure.getMessage());
    }
  }

  /**
   * Whether an entry of a folder is a table by its name or, if that has no extension, by its looks.
   */
  public static boolean isTable(Path file, ReadSettings settings) {
    String name = String.valueOf(file.getFileName());
    return !Files.isDirectory(file)
        && (NAMED_AS_TABLE.matcher(name).matches()
            || (WITHOUT_EXTENSION.matcher(name).matches()
                && Source.read(
                    file,
                    settings.silent(),
                    source -> TablePreview.at(source.text()).looksLikeTable())));
  }

  /** Reads some CSV files and worksheets, of which there must be one. */
  public static Model read(List<Grid> grids, ReadSettings settings) {
    PlainTables problem = new PlainTables();
    boolean isLiteral = settings.isLiteral();
    List<Sheet> sheets =
        withoutProse(isLiteral ? grids : withoutNotes(grids), settings).stream()
            .map(grid -> sheet(grid, settings))
            .toList();
    Slips slips = new Slips(settings.warnings());
    if (!isLiteral) {
      new ProductSigns(sheets, slips).check();
      slips.report();
      problem.firstSpellings.putAll(HeaderCases.of(sheets));
    }
    Asides asides = new Asides(sheets, slips);
    List<List<Use>> uses =
        sheets.stream()
            .map(
                sheet ->
                    problem.uses(
                        sheet, isLiteral ? sheet.columns().toArray() : asides.variablesOf(sheet)))
            .toList();
    problem.symbols.reserve(grids);
    for (int sheet = 0; sheet < sheets.size(); sheet++) {
      problem.add(sheets.get(sheet), uses.get(sheet), settings);
    }
    Model model = problem.build();
    if (!isLiteral) {
      new LayoutSlips(model, problem.tables, slips).check();
      new SpellingSlips(model, problem.tables, slips, settings.meter()).check();
      slips.report();
    }
    return model;
  }

  /**
   * A row that repeats the header is none, unless the names are values too, as in a table of
   * letters.
   */
  private static Sheet sheet(Grid grid, ReadSettings settings) {
    Sheet sheet = new Sheet(grid, name -> false, name -> settings.isLiteral(), settings.warnings());
    if (sheet.header.index() + 1 + sheet.body.size() == sheet.grid.rows().size()) {
      return sheet;
    }
    Set<String> names = sheet.columns().mapToObj(sheet::name).collect(Collectors.toSet());
    Set<String> values =
        sheet
            .columns()
            .boxed()
            .flatMap(sheet::texts)
            .filter(names::contains)
            .collect(Collectors.toSet());
    boolean areValues =
        sheet.columns().count() == 1
            || sheet
                .columns()
                .mapToObj(sheet::name)
                .allMatch(name -> Words.isInteger(name) || values.contains(name));
    return areValues ? new Sheet(grid, name -> false, name -> true, warning -> {}) : sheet;
  }

  private static List<Grid> withoutNotes(List<Grid> grids) {
    List<Grid> kept =
        grids.stream().filter(grid -> !new SheetName(grid.name()).endsIn("notes")).toList();
    return kept.isEmpty() ? grids : kept;
  }

  private static List<Grid> withoutProse(List<Grid> grids, ReadSettings settings) {
    List<Grid> sure = grids.stream().filter(grid -> !Prose.looksLikeIt(grid)).toList();
    if (sure.isEmpty() || sure.size() == grids.size()) {
      return grids;
    }
    Set<String> names =
        sure.stream()
            .flatMap(grid -> new Sheet(grid, name -> false, warning -> {}).header.texts().stream())
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toSet());
    return grids.stream()
        .filter(grid -> !Prose.isPassedOver(grid, names::contains, settings.warnings()))
        .toList();
  }

  /** The file, or the workbook and the sheet, as warnings name it. */
  private static String path(Grid grid) {
    return grid.file() + (grid.separator() == Grid.WORKSHEET ? ":" + grid.name() : "");
  }

  private List<Use> uses(Sheet sheet, int[] positions) {
    sheet.requireNames(
        error -> {
          throw new InputException(error);
        });
    String place = path(sheet.grid) + ":" + sheet.header.line() + ": ";
    Set<String> seen = new HashSet<>();
    List<Use> uses = new ArrayList<>();
    for (int position : positions) {
      String written = text(sheet.header, position);
      String name = Cells.unguard(firstSpellings.getOrDefault(written, written));
      if (!seen.add(Spelling.canonical(name))) {
        throw new InputException(sheet.at(position) + "column '" + name + "' is named twice");
      }
      Column column =
          columns.computeIfAbsent(
              Spelling.canonical(name),
              fresh ->
                  new Column(columns.size(), name, place, new SymbolList(), new Respellings()));
      uses.add(
          new Use(
              position,
              column,
              new Int2IntOpenHashMap(2),
              column.respellings().learn(sheet, position)));
    }
    return uses;
  }

  private static String text(Row row, int column) {
    try {
      return row.cell(column).read();
    } catch (InputException fault) {
      throw new InputException(row.at(column) + fault.getMessage());
    }
  }

  private void add(Sheet sheet, List<Use> uses, ReadSettings settings) {
    int[] positions = uses.stream().mapToInt(Use::position).toArray();
    TableBuilder sets = new TableBuilder(uses.size());
    int[] rows = sheet.indicesWith(positions);
    Use[] columns = uses.toArray(new Use[0]);
    Symbols.Verbatim verbatim =
        symbols
        .new Verbatim(
            uses.stream().allMatch(use -> use.column().respellings().isEmpty())
                ? sheet.grid.texts()
                : null);
    int[] cells = new int[rows.length * columns.length];
    int[] codes = new int[TextDictionary.BATCH * columns.length];
    for (int first = 0; first < rows.length; first += TextDictionary.BATCH) {
      int end = Math.min(rows.length, first + TextDictionary.BATCH);
      int count = sheet.grid.copyCodes(rows, first, end, positions, codes);
      settings.meter().add(count);
      verbatim.recall(codes, count, cells, first * columns.length);
      for (int row = first, at = first * columns.length, place = 0; row < end; row++) {
        for (Use use : columns) {
          int code = codes[place++];
          int symbol = cells[at] >= 0 ? cells[at] : verbatim.of(code);
          if (symbol >= 0) {
            use.column().values().add(symbol);
          } else if (!use.cells().containsKey(code)) {
            Row written = new Row(sheet.grid, rows[row]);
            if (!settings.isLiteral()) {
              use.column().respellings().requireClear(written, use.position());
            }
            use.cells().put(code, cell(values(sheet, written, use.position()), use, sets));
          }
          cells[at++] = symbol >= 0 ? symbol : use.cells().get(code);
        }
      }
    }
    Table table =
        sets.build(
            rows.length,
            cells,
            settings.isLiteral()
                ? !new SheetName(sheet.grid.name()).endsIn("forbidden")
                : Polarity.of(sheet) != Polarity.FORBIDS);
    int[] variables = uses.stream().mapToInt(use -> use.column().number()).toArray();
    tables.add(new WrittenTable(path(sheet.grid), sheet, positions, variables, table, rows));
  }

  /** The values of a cell, or none for {@code *}. */
  private static List<String> values(Sheet sheet, Row row, int column) {
    String cell = text(row, column);
    if (cell.isEmpty()) {
      boolean marked = row.texts().stream().anyMatch(LayoutSlips::isTick);
      throw new InputException(
          row.at(column)
              + "the cell under '"
              + sheet.name(column)
              + "' is empty; write a value, or * for any"
              + (marked ? " (" + LayoutSlips.MATRIX_ADVICE + ")" : ""));
    }
    List<String> values =
        row.cell(column).figure() != null
            ? List.of(cell)
            : cell.equals("*") ? List.of() : Cells.split(cell);
    if (values.contains("")) {
      throw new InputException(
          row.at(column)
              + "the cell "
              + Words.quote(cell)
              + " under '"
              + sheet.name(column)
              + "' has an empty value beside a bar");
    }
    return values;
  }

  private int cell(List<String> texts, Use use, TableBuilder rows) {
    int[] values = new int[texts.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = symbols.of(use.column().respellings().of(texts.get(i), use.isWorded()));
      use.column().values().add(values[i]);
    }
    return values.length == 0
        ? Table.ANY
        : values.length == 1 ? values[0] : rows.cell(Ranges.of(values));
  }

  private Model build() {
    ModelBuilder model = new ModelBuilder(symbols.spelled());
    for (WrittenTable written : tables) {
      model.add(
          new Constraint.Extension(written.sheet().grid.name(), written.scope(), written.table()));
    }
    boolean allowsNothing =
        tables.stream()
            .anyMatch(written -> written.table().rows() == 0 && written.table().allowed());
    for (Column column : columns.values()) {
      if (column.values().isEmpty() && !allowsNothing) {
        String nearest =
            Spelling.nearest(
                column.name(),
                columns.values().stream()
                    .filter(other -> !other.values().isEmpty())
                    .map(Column::name)
                    .toList());
        throw new InputException(
            column.place()
                + "no value is ever written under '"
                + column.name()
                + "', so * has nothing to stand for"
                + nearest);
      }
      model.declare(column.values().variable(column.name()));
    }
    return model.build(false);
  }
}
