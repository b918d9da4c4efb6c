package org.hyperjoin.sheets;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.FileKind;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.sheets.csv.CsvRows;
import org.hyperjoin.sheets.csv.TablePreview;
import org.hyperjoin.sheets.plain.PlainTables;
import org.hyperjoin.sheets.product.ProductReader;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.workbook.Workbook;

/**
 * Reads a workbook, or a folder of CSV files and workbooks: as a product if it has an options
 * sheet, and otherwise as plain tables.
 */
public final class Spreadsheets {
  private Spreadsheets() {}

  /** Reads a workbook or one CSV file, and refuses any other text. */
  public static Model read(Source source) throws IOException {
    if (source.isArchive()) {
      return read(
          source.name() + ": the workbook holds no table",
          List.of(),
          Workbook.read(source),
          source.settings());
    }
    if (!FileKind.isNamedAsTable(source) && !TablePreview.at(source.text()).looksLikeTable()) {
      throw source.error(
          1,
          "this text is in no known format; "
              + FileKind.READABLE
              + ". If it is a table, give it a name that ends in .csv");
    }
    return readCsv(source);
  }

  public static Model read(Path folder, ReadSettings settings) {
    List<Path> tables = new ArrayList<>();
    List<Grid> worksheets = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    for (Path file : PlainTables.entries(folder)) {
      String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
      if ((name.endsWith(".xlsx") || name.endsWith(".xlsm")) && !Files.isDirectory(file)) {
        worksheets.addAll(Source.read(file, settings, Workbook::read));
      } else if (PlainTables.isTable(file, settings)) {
        tables.add(file);
      } else {
        others.add(file);
      }
    }
    Model model =
        read(
            folder
                + ": the folder holds no CSV file or workbook; save a spreadsheet of another kind"
                + " as .xlsx",
            tables,
            worksheets,
            settings);
    SkippedFiles.judge(others, model.catalog().details().images(), settings);
    return model;
  }

  /** One CSV file is a table, or else the options of a product without rules. */
  private static Model readCsv(Source source) throws IOException {
    Grid grid = CsvRows.grid(source, null);
    Page page = new Page("", grid.name(), isName -> grid);
    return !source.settings().isLiteral() && ProductReader.isOptionsSheet(page)
        ? ProductReader.read(List.of(page), source.settings())
        : PlainTables.read(List.of(grid), source.settings());
  }

  static List<Page> pages(List<Grid> worksheets) {
    return worksheets.stream()
        .map(
            grid ->
                new Page(
                    grid.file().replaceAll(".*[/\\\\]|\\.\\w+$", ""), grid.name(), isName -> grid))
        .toList();
  }

  private static List<Page> pages(List<Path> files, List<Grid> worksheets, ReadSettings settings) {
    return Stream.concat(
            files.stream()
                .map(
                    file ->
                        new Page(
                            "",
                            String.valueOf(file.getFileName()),
                            isName ->
                                Source.read(
                                    file, settings, source -> CsvRows.grid(source, isName)))),
            pages(worksheets).stream())
        .toList();
  }

  private static Model read(
      String ifEmpty, List<Path> files, List<Grid> worksheets, ReadSettings settings) {
    List<Page> glanced = pages(files, worksheets, settings.silent());
    boolean isProduct = glanced.stream().anyMatch(ProductReader::isOptionsSheet);
    if (isProduct || !settings.isLiteral()) {
      Copies.refuse(glanced);
    }
    if (isProduct) {
      return ProductReader.read(pages(files, worksheets, settings), settings);
    }
    if (files.isEmpty() && worksheets.isEmpty()) {
      throw new InputException(ifEmpty);
    }
    return PlainTables.read(
        Stream.concat(grids(files, settings).stream(), worksheets.stream()).toList(), settings);
  }

  /** Reads CSV files side by side, with their warnings in the order of the files. */
  private static List<Grid> grids(List<Path> files, ReadSettings settings) {
    List<List<String>> warnings = new ArrayList<>();
    List<Supplier<Grid>> tasks = new ArrayList<>();
    for (Path file : files) {
      List<String> own = new ArrayList<>();
      warnings.add(own);
      ReadSettings aside = settings.aside(own::add);
      tasks.add(() -> Source.read(file, aside, source -> CsvRows.grid(source, null)));
    }
    List<Grid> grids = Threads.all(settings.threads(), tasks);
    warnings.forEach(own -> own.forEach(settings.warnings()));
    return grids;
  }
}
