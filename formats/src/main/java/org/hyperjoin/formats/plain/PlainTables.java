package org.hyperjoin.formats.plain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.csv.Glance;
import org.hyperjoin.formats.plain.Sheet.Row;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.SheetName;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;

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

  private final ModelBuilder model = new ModelBuilder();

  /** Columns and symbols by their canonical text. Each keeps the spelling that came first. */
  private final Map<String, Column> columns = new LinkedHashMap<>();

  private final Map<String, Integer> symbols = new HashMap<>();
  private final List<WrittenTable> tables = new ArrayList<>();

  /** A variable: where it is first named, and the symbols seen under it. */
  private record Column(int number, String name, String place, IntSet values) {}

  private PlainTables() {}

  public static Model read(Source source) throws IOException {
    PlainTables problem = new PlainTables();
    problem.add(new Sheet(source));
    return problem.build(source.settings());
  }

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
                    file, settings.silent(), source -> Glance.at(source.text()).looksLikeTable())));
  }

  /** Reads some CSV files and worksheets, of which there must be one. */
  public static Model read(List<Path> files, List<Grid> worksheets, ReadSettings settings) {
    PlainTables problem = new PlainTables();
    files.forEach(file -> Source.read(file, settings, source -> problem.add(new Sheet(source))));
    worksheets.forEach(grid -> problem.add(new Sheet(grid, settings.warnings())));
    return problem.build(settings);
  }

  private boolean add(Sheet sheet) {
    String place = sheet.at(sheet.headerLine());
    List<Column> scope = new ArrayList<>();
    for (String name : sheet.names()) {
      scope.add(
          columns.computeIfAbsent(
              Spelling.canonical(name),
              fresh -> new Column(columns.size(), name, place, new IntLinkedOpenHashSet(2))));
    }
    TableBuilder rows = new TableBuilder(scope.size());
    IntArrayList lines = new IntArrayList();
    BitSet gaps = new BitSet();
    int[] cells = new int[scope.size()];
    for (Row row = sheet.next(); row != null; row = sheet.next()) {
      for (int column = 0; column < cells.length; column++) {
        cells[column] = cell(sheet.values(row, column), scope.get(column), rows);
      }
      gaps.set(rows.rows(), row.afterGap());
      lines.add(row.line());
      rows.add(cells);
    }
    SheetName name = new SheetName(sheet.name);
    Table table = rows.build(!name.isForbidden());
    int[] variables = scope.stream().mapToInt(Column::number).toArray();
    model.add(new Constraint.Extension(sheet.name, variables, table));
    return tables.add(
        new WrittenTable(
            sheet.path, name, sheet.headerLine(), variables, table, lines.toIntArray(), gaps));
  }

  private int cell(List<String> texts, Column column, TableBuilder rows) {
    int[] values = new int[texts.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = symbol(texts.get(i));
      column.values().add(values[i]);
    }
    return values.length == 0
        ? Table.ANY
        : values.length == 1 ? values[0] : rows.cell(Ranges.of(values));
  }

  private int symbol(String text) {
    Integer known = symbols.get(text);
    return known != null
        ? known
        : symbols.computeIfAbsent(Spelling.canonical(text), fresh -> model.symbol(text));
  }

  private Model build(ReadSettings settings) {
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
      model.declare(Variable.symbolic(column.name(), column.values().toIntArray()));
    }
    Model built = model.build(false);
    Slips.report(built, tables, settings);
    return built;
  }
}
