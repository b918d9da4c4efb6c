package org.hyperjoin.formats.xcsp;

import javax.xml.stream.XMLStreamException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.formats.xml.Xml;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;

/** Reads an XML instance, of whichever XCSP version its root element shows. */
public final class XcspReader {
  private XcspReader() {}

  /** The cursor stands on {@code <instance>}. */
  public static Model read(Xml xml, Source source) throws XMLStreamException {
    Element root = xml.start();
    ModelBuilder model = new ModelBuilder();
    String first = xml.child();
    if (root.attribute("format", "").equals("XCSP3") || "variables".equals(first)) {
      new Xcsp3Reader(xml, source, model).read(root, first);
    } else {
      new Xcsp2Reader(xml, source, model).read(first);
    }
    return model.build(false);
  }
}
