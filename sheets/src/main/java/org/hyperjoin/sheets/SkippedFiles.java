package org.hyperjoin.sheets;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.sheets.csv.TablePreview;
import org.hyperjoin.sheets.plain.PlainTables;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.sheet.Prose;
import org.hyperjoin.sheets.sheet.SheetName;
import org.jspecify.annotations.Nullable;

/** Judges the entries of a model's folder that are not read. */
final class SkippedFiles {
  private static final Pattern SPREADSHEET =
      Pattern.compile("(?i).*\\.(xls|xlsb|xltx|ods|fods|numbers)");
  private static final Pattern TEXT =
      Pattern.compile("(?i).*\\.(txt|tab|dat|text|cvs|csv\\.\\w+(?<!bak|orig|old|tmp))|[^.]*");
  private static final Pattern PUT_ASIDE =
      Pattern.compile("(?i).*(notes?|old|backups?|archived?|bak|unused|drafts?)");

  private SkippedFiles() {}

  /** Refuses an entry that may hold a part of the model, and warns of any other but the images. */
  static void judge(List<Path> entries, Set<String> images, ReadSettings settings) {
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      String advice =
          settings.isLiteral() || PUT_ASIDE.matcher(name.replaceFirst("\\.\\w+$", "")).matches()
              ? null
              : advice(entry, name, settings);
      if (advice != null) {
        throw new InputException(
            entry
                + ": this may be a part of the model, but would not be read; "
                + advice
                + ", move it out of the folder, or end its name in 'notes'");
      }
      if (images.stream().noneMatch(image -> (image + "/").startsWith(name + "/"))) {
        settings.warnings().accept(entry + ": skipped, because it is not named as a CSV file");
      }
    }
  }

  /** How to have an entry read, or null if it holds no sheet. */
  private static @Nullable String advice(Path entry, String name, ReadSettings settings) {
    if (Files.isDirectory(entry)) {
      return PlainTables.entries(entry).stream()
              .anyMatch(
                  inner -> String.valueOf(inner.getFileName()).matches("(?i).*\\.([ct]sv|xlsx)"))
          ? "move its sheets up"
          : null;
    }
    if (SPREADSHEET.matcher(name).matches()) {
      return "save it as .xlsx";
    }
    boolean isSheet =
        TEXT.matcher(name).matches()
            && !Prose.isNamedSo(name)
            && (Page.Role.of(name) != Page.Role.TABLE
                || new SheetName(name).endsIn("forbidden")
                || (name.contains(".")
                    && Source.read(
                        entry,
                        settings.silent(),
                        source -> TablePreview.at(source.text()).looksLikeWideTable())));
    return isSheet ? "end its name in .csv" : null;
  }
}
