package org.hyperjoin.formats;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.dimacs.DimacsReader;
import org.hyperjoin.formats.features.FeatureIdeReader;
import org.hyperjoin.formats.features.SxfmReader;
import org.hyperjoin.formats.features.UvlReader;
import org.hyperjoin.formats.flatzinc.FlatZincReader;
import org.hyperjoin.formats.flatzinc.MiniZincReader;
import org.hyperjoin.formats.pict.PictReader;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.weighted.WcnfReader;
import org.hyperjoin.formats.weighted.WcspReader;
import org.hyperjoin.formats.xcsp.XcspReader;
import org.hyperjoin.formats.xml.Xml;
import org.hyperjoin.model.Model;
import org.jspecify.annotations.Nullable;

/** Reads a problem in the format of any solver. */
public final class ModelReader {
  private ModelReader() {}

  /** Nothing if the file is in none of them. It may then be a workbook or a table. */
  public static Optional<Model> read(Source source) throws IOException {
    return source.isArchive() ? Optional.empty() : Optional.ofNullable(readText(source));
  }

  private static @Nullable Model readText(Source source) throws IOException {
    return switch (FileKind.of(source)) {
      case XML -> Xml.read(source, (xml, root) -> readXml(xml, root, source));
      case UVL -> UvlReader.read(source);
      case PICT -> PictReader.read(source);
      case FLATZINC -> FlatZincReader.read(source);
      case MINIZINC -> MiniZincReader.read(source, List.of());
      case DIMACS -> DimacsReader.read(source);
      case WCNF -> WcnfReader.read(source);
      case WCSP -> WcspReader.read(source);
      case CSV, UNKNOWN -> null;
      case PACE, HYPERBENCH ->
          throw source.error(
              1, "this is a hypergraph, which has no tables; only decompose reads it");
    };
  }

  private static Model readXml(Xml xml, String root, Source source) throws XMLStreamException {
    return switch (root) {
      case "instance" -> XcspReader.read(xml, source);
      case "featureModel", "extendedFeatureModel" -> FeatureIdeReader.read(xml, source);
      case "feature_model" -> SxfmReader.read(xml, source);
      case "feature-model", "osil" ->
          throw new UnsupportedException(
              "this is a file in the format "
                  + (root.equals("osil") ? "OSiL" : "FaMa")
                  + ", which is not supported; "
                  + FileKind.READABLE);
      default ->
          throw new InputException(
              "the root element <" + root + "> is that of no known format; " + FileKind.READABLE);
    };
  }
}
