package org.hyperjoin.formats;

import java.io.IOException;
import java.util.Optional;
import org.hyperjoin.formats.compiled.CompiledFile;
import org.hyperjoin.formats.graph.HyperBenchReader;
import org.hyperjoin.formats.graph.MalformedException;
import org.hyperjoin.formats.graph.PaceHypergraphReader;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.hypergraph.NamedHypergraph;

/** Reads a hypergraph in the format of PACE 2019 or of HyperBench. */
public final class HypergraphFile {
  private HypergraphFile() {}

  /** Nothing if the file is in another format. */
  public static Optional<NamedHypergraph> read(Source source) throws IOException {
    FileKind kind = CompiledFile.isOne(source) || source.isArchive() ? null : FileKind.of(source);
    if (kind != FileKind.PACE && kind != FileKind.HYPERBENCH) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          kind == FileKind.PACE
              ? PaceHypergraphReader.read(source.text())
              : HyperBenchReader.read(source.text()));
    } catch (MalformedException malformed) {
      throw source.error(
          source.text().linesPassed() + malformed.line(), String.valueOf(malformed.getMessage()));
    }
  }
}
