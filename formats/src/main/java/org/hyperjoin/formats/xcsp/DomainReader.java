package org.hyperjoin.formats.xcsp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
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
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Variable;
import org.jspecify.annotations.Nullable;

/** Reads the domains of XCSP3 variables and arrays, and follows {@code as} to any declaration. */
final class DomainReader {
  private final Xml xml;
  private final Source source;
  private final ModelBuilder model;

  /**
   * The domains of the arrays and {@code <domain>} elements so far: one for each cell, null for a
   * hole.
   */
  private final Map<String, Variable[]> known = new HashMap<>();

  /** Declarations that were read early, in search of one that {@code as} names. */
  private final Deque<Element> ahead = new ArrayDeque<>();

  private final Map<String, Element> aheadById = new HashMap<>();
  private boolean ended;

  DomainReader(Xml xml, Source source, ModelBuilder model) {
    this.xml = xml;
    this.source = source;
    this.model = model;
  }

  /** The next declaration, or null. */
  @Nullable Element next() throws XMLStreamException {
    if (ahead.isEmpty()) {
      readAhead();
    }
    Element next = ahead.poll();
    if (next != null) {
      xml.line = next.line;
    }
    if (ahead.isEmpty()) {
      aheadById.clear();
    }
    return next;
  }

  private void readAhead() throws XMLStreamException {
    ended = ended || xml.child() == null;
    if (!ended) {
      Element element = xml.element();
      ahead.add(element);
      aheadById.put(element.attribute("id", ""), element);
      for (Element part : element.children()) {
        aheadById.put(part.attribute("id", ""), part);
      }
    }
  }

  void remember(String id, Variable[] domains) {
    known.put(id, domains);
  }

  /**
   * Nameless variables with the domain that an element gives, or with those of the cells that it
   * refers to.
   */
  Variable[] domains(Element element, boolean symbolic) throws XMLStreamException {
    String like = element.attribute("as");
    if (like == null) {
      return new Variable[] {written(element, symbolic)};
    }
    if (!element.text().isBlank()) {
      throw source.error(
          element.line, "both these values and as=\"" + like + "\" give the domain; delete one");
    }
    Variable[] earlier = known.get(like);
    if (earlier != null) {
      return earlier;
    }
    if (model.find(like) >= 0) {
      return new Variable[] {model.variable(model.find(like))};
    }
    while (!ended && !aheadById.containsKey(like)) {
      readAhead();
    }
    xml.line = element.line;
    Element later = aheadById.get(like);
    if (later == null) {
      throw model.unknown(like);
    }
    if (later.attribute("as") != null || !later.children().isEmpty()) {
      throw new UnsupportedException(
          "as=\""
              + like
              + "\" is not supported before that declaration, which has no domain of its own");
    }
    return new Variable[] {
      written(later, later.attribute("type", symbolic ? "symbolic" : "").equals("symbolic"))
    };
  }

  /** The one domain that an element gives or refers to. */
  Variable domain(Element element, boolean symbolic) throws XMLStreamException {
    Variable[] all = domains(element, symbolic);
    if (all[0] == null
        || !Arrays.stream(all)
            .allMatch(cell -> cell != null && cell.domain().equals(all[0].domain()))) {
      throw new InputException(
          "as=\""
              + element.attribute("as")
              + "\" names an array of another size whose cells differ in their domains");
    }
    return all[0];
  }

  private Variable written(Element element, boolean symbolic) {
    List<String> words = Words.of(element.text());
    if (words.isEmpty()) {
      throw new InputException("<" + element.name + "> has no values");
    }
    if (!symbolic) {
      return Variable.integer("", Domain.ofRanges(Words.ranges(words)));
    }
    for (String word : words) {
      if (!TermParser.isSymbol(word) || word.indexOf('\u00A0') >= 0) {
        throw new InputException(
            "a symbolic value begins with a letter and has no no-break space, unlike "
                + Words.quote(word));
      }
    }
    return Variable.symbolic("", words.stream().distinct().mapToInt(model::symbol).toArray());
  }
}
