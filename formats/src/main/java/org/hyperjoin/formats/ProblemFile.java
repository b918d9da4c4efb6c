package org.hyperjoin.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.hyperjoin.formats.compiled.CompiledFile;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Model;
import org.hyperjoin.relational.budget.SolutionSet;
import org.jspecify.annotations.Nullable;

/**
 * What a file or folder holds, in whichever format.
 *
 * @param head the variables and the objective; its constraints may be missing
 * @param model gives the whole model, which a compiled file decodes only on demand
 * @param solutions all of them, if the file is a compiled one
 */
public record ProblemFile(Model head, Supplier<Model> model, @Nullable SolutionSet solutions) {
  public static ProblemFile of(Model model) {
    return new ProblemFile(model, () -> model, null);
  }

  public static ProblemFile read(Path path, ReadSettings settings) {
    return Files.isDirectory(path)
        ? of(Spreadsheets.read(path, settings))
        : Source.read(path, settings, ProblemFile::read);
  }

  public static ProblemFile read(Source source) throws IOException {
    if (!CompiledFile.isOne(source)) {
      return of(ModelReader.read(source));
    }
    CompiledFile file = CompiledFile.read(source);
    return new ProblemFile(file.head(), file.model(), file.solutions());
  }
}
