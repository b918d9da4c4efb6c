package org.hyperjoin.sheets;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.formats.ModelReader;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.sheets.workbook.Books;

/** Also reads CSV, workbooks and folders. */
public final class SheetInputs extends Inputs {
  public SheetInputs literally() {
    settings = new ReadSettings(1, warnings::add, Meter.unlimited(), file -> {}, true, false);
    return this;
  }

  /** Reads a file of any format. */
  public static Model anyModel(Source source) throws IOException {
    Optional<Model> model = ModelReader.read(source);
    return model.isPresent() ? model.get() : Spreadsheets.read(source);
  }

  @Override
  public Model read(String text) {
    return read("input", text, SheetInputs::anyModel);
  }

  public Model read(Books book) {
    return read("book.xlsx", book.bytes(), Spreadsheets::read);
  }

  /**
   * Reads a folder of files, each given as {@code name:text} with slashes for line ends, and ÷ for
   * a slash.
   */
  public Model folder(Path folder, String... files) throws IOException {
    for (String file : files) {
      int colon = file.indexOf(':');
      Files.writeString(
          folder.resolve(file.substring(0, colon).strip()),
          file.substring(colon + 1).replace('/', '\n').replace('÷', '/'));
    }
    return Spreadsheets.read(folder, settings);
  }
}
