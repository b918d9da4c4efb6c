package org.hyperjoin.formats.xcsp;

import java.io.IOException;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;

/** Reads an XML instance, of whichever XCSP version its root element shows. */
public final class XcspReader {
  private XcspReader() {}

  public static Model read(Source source) throws IOException {
    Xml xml = null;
    try {
      xml = new Xml(source.text());
      requireInstance(String.valueOf(xml.child()));
      Element root = xml.start();
      ModelBuilder model = new ModelBuilder();
      String first = xml.child();
      if (root.attribute("format", "").equals("XCSP3") || "variables".equals(first)) {
        new Xcsp3Reader(xml, source, model).read(root, first);
      } else {
        new Xcsp2Reader(xml, source, model).read(first);
      }
      xml.child();
      return model.build(false);
    } catch (HyperjoinException failure) {
      throw source.locate(xml == null ? 1 : xml.line, failure);
    } catch (XMLStreamException failure) {
      if (failure.getCause() instanceof IOException cause) {
        throw cause;
      }
      String cause = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
      String advice =
          cause.contains("entity") ? " (entities are never resolved; write their text out)" : "";
      throw source.error(xml == null ? 1 : xml.lineOf(failure), "malformed XML: " + cause + advice);
    }
  }

  private static void requireInstance(String root) {
    String format =
        switch (root) {
          case "featureModel", "extendedFeatureModel" -> "FeatureIDE XML";
          case "feature_model" -> "SXFM (SPLOT)";
          case "osil" -> "OSiL";
          default -> null;
        };
    if (format != null) {
      throw new UnsupportedException(
          "this is a file in the format " + format + ", which is not supported");
    }
    if (!root.equals("instance")) {
      throw new InputException(
          "this is not an XCSP file: its root element is <"
              + root
              + ">, not <instance>; beside XCSP, DIMACS CNF and CSV are read");
    }
  }
}
