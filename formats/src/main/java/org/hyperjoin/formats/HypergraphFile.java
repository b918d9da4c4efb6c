package org.hyperjoin.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hyperjoin.formats.compiled.CompiledFile;
import org.hyperjoin.formats.graph.DecompositionFile;
import org.hyperjoin.formats.graph.HyperBenchReader;
import org.hyperjoin.formats.graph.MalformedException;
import org.hyperjoin.formats.graph.PaceHypergraphReader;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.hypergraph.NamedHypergraph;

/** Reads a hypergraph from a file of its own, or as that of a problem in any format. */
public final class HypergraphFile {
  private HypergraphFile() {}

  public static NamedHypergraph read(Path path, ReadSettings settings) {
    return Files.isDirectory(path)
        ? DecompositionFile.hypergraph(Spreadsheets.read(path, settings))
        : Source.read(path, settings, HypergraphFile::read);
  }

  public static NamedHypergraph read(Source source) throws IOException {
    FileKind kind = CompiledFile.isOne(source) || source.isArchive() ? null : FileKind.of(source);
    if (kind != FileKind.PACE && kind != FileKind.HYPERBENCH) {
      return DecompositionFile.hypergraph(ProblemFile.read(source).model().get());
    }
    try {
      return kind == FileKind.PACE
          ? PaceHypergraphReader.read(source.text())
          : HyperBenchReader.read(source.text());
    } catch (MalformedException malformed) {
      throw source.error(
          source.text().linesPassed() + malformed.line(), String.valueOf(malformed.getMessage()));
    }
  }
}
