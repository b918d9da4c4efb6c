package org.hyperjoin;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.formats.HypergraphFile;
import org.hyperjoin.formats.ModelReader;
import org.hyperjoin.formats.compiled.CompiledFile;
import org.hyperjoin.formats.graph.DecompositionFile;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.hypergraph.NamedHypergraph;
import org.hyperjoin.model.Model;
import org.hyperjoin.sheets.Spreadsheets;

/**
 * Hands a file or a folder to the reader of its format. The classes for sheets are loaded only if
 * there is a sheet.
 */
final class ProblemFiles {
  private ProblemFiles() {}

  static LoadedProblem read(Path path, ReadSettings settings) {
    return Source.isFolder(path)
        ? LoadedProblem.of(Spreadsheets.read(path, settings))
        : Source.read(path, settings, ProblemFiles::read);
  }

  static LoadedProblem read(Source source) throws IOException {
    if (CompiledFile.isOne(source)) {
      CompiledFile file = CompiledFile.read(source);
      return LoadedProblem.compiled(file.head(), file.model(), file.solutions());
    }
    Optional<Model> model = ModelReader.read(source);
    return LoadedProblem.of(model.isPresent() ? model.get() : Spreadsheets.read(source));
  }

  /** A hypergraph from a file of its own, or that of a problem in any format. */
  static NamedHypergraph hypergraph(Path path, ReadSettings settings) {
    return Source.isFolder(path)
        ? DecompositionFile.hypergraph(read(path, settings).model())
        : Source.read(path, settings, ProblemFiles::hypergraph);
  }

  static NamedHypergraph hypergraph(Source source) throws IOException {
    Optional<NamedHypergraph> graph = HypergraphFile.read(source);
    return graph.isPresent() ? graph.get() : DecompositionFile.hypergraph(read(source).model());
  }
}
