package org.hyperjoin.formats.xcsp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.formats.xml.Xml;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Scopes;

/**
 * The variables and arrays of an XCSP3 file, and the references to them such as {@code x[2..4][]}.
 */
final class Declarations {
  /** Cells in row-major order, each a variable or -1 for a hole. */
  record Cells(int[] dimensions, int[] variables) {}

  private final ModelBuilder model;
  private final Map<String, Cells> arrays = new HashMap<>();

  Declarations(ModelBuilder model) {
    this.model = model;
  }

  /** Reads the content of {@code <variables>}. */
  void read(Xml xml, Source source) throws XMLStreamException {
    DomainReader reader = new DomainReader(xml, source, model);
    for (Element element = reader.next(); element != null; element = reader.next()) {
      declare(element, reader, source);
    }
  }

  private void declare(Element element, DomainReader reader, Source source)
      throws XMLStreamException {
    if (!element.name.equals("var") && !element.name.equals("array")) {
      throw new InputException("expected <var> or <array> but found <" + element.name + ">");
    }
    String id = element.required("id");
    if (id.isEmpty() || Words.of(id).size() > 1) {
      throw new InputException(Words.quote(id) + " cannot be the id of a variable");
    }

    String type = element.attribute("type", "integer");
    if (!type.equals("integer") && !type.equals("symbolic")) {
      throw new UnsupportedException("variables of type '" + type + "' are not supported");
    }
    boolean symbolic = type.equals("symbolic");
    if (arrays.containsKey(id) || model.find(id) >= 0) {
      boolean unchanged =
          element.name.equals("var")
              && model.find(id) >= 0
              && reader
                  .domain(element, symbolic)
                  .domain()
                  .equals(model.variable(model.find(id)).domain())
              && symbolic == model.variable(model.find(id)).isSymbolic();
      element.declaredAgain(id, unchanged, source);
    } else if (element.name.equals("array")) {
      declareArray(id, element, symbolic, reader);
    } else {
      model.declare(named(id, reader.domain(element, symbolic)));
    }
    element.requireUnderstood();
  }

  private static Variable named(String name, Variable like) {
    return new Variable(name, like.domain(), like.symbols());
  }

  private void declareArray(String id, Element element, boolean symbolic, DomainReader reader)
      throws XMLStreamException {
    if (!element.attribute("startIndex", "0").equals("0")) {
      throw new UnsupportedException("startIndex on <array> is not supported");
    }
    List<String> sizes = indices(element.required("size"));
    int[] dimensions = new int[sizes.size()];
    long count = 1;
    for (int i = 0; i < dimensions.length; i++) {
      long size = Words.longInteger(sizes.get(i));
      if (size < 1) {
        throw new InputException("the size of array '" + id + "' must be positive");
      }
      model.reserve(size);
      count *= size;
      model.reserve(count);
      dimensions[i] = (int) size;
    }
    Cells array = new Cells(dimensions, Scopes.identity((int) count));
    Variable[] domains = cellDomains(id, element, array, symbolic, reader);
    reader.remember(id, domains);
    model.array(id, dimensions);
    for (int cell = 0; cell < count; cell++) {
      array.variables()[cell] =
          domains[cell] == null
              ? -1
              : model.declare(named(cellName(id, dimensions, cell), domains[cell]));
    }
    arrays.put(id, array);
  }

  private static Variable[] cellDomains(
      String id, Element element, Cells array, boolean symbolic, DomainReader reader)
      throws XMLStreamException {
    Variable[] domains = new Variable[array.variables().length];
    List<Element> parts = element.all("domain");
    if (parts.isEmpty()) {
      Variable[] given = reader.domains(element, symbolic);
      if (given.length == domains.length) {
        return given;
      }
      Arrays.fill(domains, given.length == 1 ? given[0] : reader.domain(element, symbolic));
    }
    Variable others = null;
    for (Element part : parts) {
      Variable domain = reader.domain(part, symbolic);
      reader.remember(part.attribute("id", ""), new Variable[] {domain});
      for (String target : Words.of(part.required("for"))) {
        if (target.equals("others")) {
          others = others == null ? domain : others;
        } else {
          assign(id, array, target, domain, domains);
        }
      }
    }
    for (int cell = 0; others != null && cell < domains.length; cell++) {
      domains[cell] = domains[cell] == null ? others : domains[cell];
    }
    return domains;
  }

  private static void assign(
      String id, Cells array, String target, Variable domain, Variable[] domains) {
    if (!target.startsWith(id + "[")) {
      throw new InputException(Words.quote(target) + " is not a part of array '" + id + "'");
    }
    for (int cell : select(array, target).variables()) {
      if (domains[cell] != null) {
        throw new InputException(
            "variable '" + cellName(id, array.dimensions(), cell) + "' is given two domains");
      }
      domains[cell] = domain;
    }
  }

  private static String cellName(String id, int[] dimensions, int cell) {
    StringBuilder name = new StringBuilder(id);
    int rest = cell;
    for (int i = dimensions.length - 1; i >= 0; i--) {
      name.insert(id.length(), "[" + rest % dimensions[i] + "]");
      rest /= dimensions[i];
    }
    return name.toString();
  }

  /**
   * The cells that a reference selects. Its dimensions are those that the reference ranges over.
   */
  Cells resolve(String reference) {
    int bracket = reference.indexOf('[');
    Cells array = bracket < 0 ? null : arrays.get(reference.substring(0, bracket));
    if (array == null) {
      throw model.unknown(reference);
    }
    Cells cells = select(array, reference);
    if (cells.dimensions().length == 0 && cells.variables()[0] < 0) {
      throw new InputException(
          "variable '" + reference + "' has no domain: it is a hole in its array");
    }
    return cells;
  }

  private static Cells select(Cells array, String reference) {
    List<String> indices = indices(reference.substring(reference.indexOf('[')));
    if (indices.size() != array.dimensions().length) {
      throw new InputException(
          Words.quote(reference) + " needs " + array.dimensions().length + " indices");
    }
    int[] cells = {0};
    IntArrayList ranged = new IntArrayList();
    for (int i = 0; i < indices.size(); i++) {
      int size = array.dimensions()[i];
      int[] range =
          indices.get(i).isEmpty()
              ? new int[] {0, size - 1}
              : Words.ranges(List.of(indices.get(i)));
      if (range[0] < 0 || range[1] >= size) {
        throw new InputException(Words.quote(reference) + " lies outside its array");
      }
      int length = range[1] - range[0] + 1;
      if (!Words.isInteger(indices.get(i))) {
        ranged.add(length);
      }
      int[] finer = new int[cells.length * length];
      for (int j = 0; j < finer.length; j++) {
        finer[j] = cells[j / length] * size + range[0] + j % length;
      }
      cells = finer;
    }
    return new Cells(ranged.toIntArray(), Scopes.pick(array.variables(), cells));
  }

  private static List<String> indices(String text) {
    List<String> indices = new ArrayList<>();
    int at = 0;
    do {
      int close = text.indexOf(']', at);
      if (close < 0 || text.charAt(at) != '[') {
        throw new InputException(
            "expected indices in square brackets but found " + Words.quote(text));
      }
      indices.add(text.substring(at + 1, close).strip());
      at = close + 1;
    } while (at < text.length());
    return indices;
  }
}
