package org.hyperjoin.formats;

import java.io.IOException;
import org.hyperjoin.formats.csv.CsvProblem;
import org.hyperjoin.formats.dimacs.DimacsReader;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.xcsp.XcspReader;
import org.hyperjoin.model.Model;

/** Reads a problem in any text format. */
public final class ModelReader {
  private ModelReader() {}

  public static Model read(Source source) throws IOException {
    return switch (FileKind.of(source)) {
      case XML -> XcspReader.read(source);
      case DIMACS -> DimacsReader.read(source);
      case CSV -> CsvProblem.read(source);
      case PACE, HYPERBENCH ->
          throw source.error(
              1, "this is a hypergraph, which has no tables; only decompose reads it");
    };
  }
}
