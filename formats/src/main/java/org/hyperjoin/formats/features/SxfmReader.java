package org.hyperjoin.formats.features;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.formats.xml.Xml;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Spelling;

/**
 * Reads SXFM, the format of the SPLOT collection: a tree of indented lines and a list of clauses,
 * inside a little XML. Clauses name features by their ids. A feature goes by its name if no other
 * has it, and otherwise by both, as in {@code true(_r_1_2)}.
 */
public final class SxfmReader {
  /** A kind, which a member of a group lacks, and the rest of the line. */
  private static final Pattern NODE = Pattern.compile(":(?:([rmog])(?=[\\s(\\[]|$))?\\s*(.*)");

  /** The id stands in the last brackets, since a name may have brackets of its own. */
  private static final Pattern NAME_AND_ID = Pattern.compile("(.*?)\\s*\\(([^()]+)\\)");

  private static final Pattern CARDINALITY =
      Pattern.compile(".*\\[\\s*(\\d+)\\s*(?:,|\\.\\.)\\s*(\\d+|\\*|-1)\\s*\\]");

  /** A line of the tree. The text is a feature's name or a group's cardinality. */
  private record Node(int line, int indent, char kind, String text, String id, List<Node> below) {}

  private static final char MEMBER = ' ';

  /** In place of the feature of an id that several have. */
  private static final int AMBIGUOUS = -1;

  private final Xml xml;
  private final Source source;
  private final FeatureModel model = new FeatureModel();
  private final Map<String, Integer> usesOfName = new HashMap<>();
  private final Map<String, Integer> features = new HashMap<>();

  private SxfmReader(Xml xml, Source source) {
    this.xml = xml;
    this.source = source;
  }

  /** The cursor stands on the root element. */
  public static Model read(Xml xml, Source source) throws XMLStreamException {
    List<Element> trees = new ArrayList<>();
    List<Element> clauses = new ArrayList<>();
    for (String section = xml.child(); section != null; section = xml.child()) {
      switch (section) {
        case "meta" -> xml.skip();
        case "feature_tree" -> trees.add(textOnly(xml.element()));
        case "constraints" -> clauses.add(textOnly(xml.element()));
        default -> throw new UnsupportedException("<" + section + "> in SXFM is not supported");
      }
    }
    if (trees.size() != 1) {
      throw new InputException("expected one <feature_tree>, but found " + trees.size());
    }
    SxfmReader reader = new SxfmReader(xml, source);
    reader.model.root(reader.feature(reader.tree(trees.get(0))));
    clauses.forEach(element -> reader.forEachLine(element, reader::clause));
    reader.features.forEach(
        (id, feature) -> {
          if (feature != AMBIGUOUS && reader.model.find(id) < 0) {
            reader.model.identify(feature, id);
          }
        });
    return reader.model.build();
  }

  private static Element textOnly(Element section) {
    if (!section.children().isEmpty()) {
      throw new InputException("unexpected element <" + section.children().get(0).name + ">");
    }
    return section;
  }

  private void forEachLine(Element section, Consumer<String> action) {
    xml.line = section.line;
    for (String line : section.text().split("\n", -1)) {
      if (!line.isBlank()) {
        action.accept(line);
      }
      xml.line++;
    }
    xml.line = section.line;
  }

  private Node tree(Element section) {
    List<Node> path = new ArrayList<>();
    forEachLine(section, line -> attach(node(line), path));
    if (path.isEmpty()) {
      throw new InputException("the tree has no features");
    }
    return path.get(0);
  }

  /** The path leads from the root to the node that was read last. */
  private static void attach(Node node, List<Node> path) {
    if (path.isEmpty() != (node.kind() == 'r')) {
      throw new InputException("the tree must begin with its one root, marked :r");
    }
    while (path.size() > 1 && path.get(path.size() - 1).indent() >= node.indent()) {
      path.remove(path.size() - 1);
    }
    if (!path.isEmpty()) {
      Node above = path.get(path.size() - 1);
      if (above.indent() >= node.indent()) {
        throw new InputException("this line is not indented below the root");
      }
      if (!above.below().isEmpty() && above.below().get(0).indent() != node.indent()) {
        throw new InputException("this line is indented like none of the levels above it");
      }
      // Each member of a group is optional anyway, so it may say so.
      if (above.kind() == 'g'
          ? node.kind() != MEMBER && node.kind() != 'o'
          : node.kind() == MEMBER) {
        throw new InputException(
            above.kind() == 'g'
                ? "a member of a group begins with a bare colon"
                : "a feature outside a group begins with :m or :o");
      }
      above.below().add(node);
    }
    path.add(node);
  }

  private Node node(String line) {
    Matcher parts = NODE.matcher(line.strip());
    if (!parts.matches()) {
      throw new InputException(
          "expected :r, :m, :o, :g or a colon but found " + Words.quote(line.strip()));
    }
    char kind = parts.group(1) == null ? MEMBER : parts.group(1).charAt(0);
    Matcher named = NAME_AND_ID.matcher(parts.group(2));
    boolean hasId = kind != 'g' && named.matches();
    String id = hasId ? named.group(2).strip() : parts.group(2);
    String text = hasId && !named.group(1).isEmpty() ? named.group(1) : id;
    if (text.isEmpty() && kind != 'g') {
      throw new InputException("this feature has no name");
    }
    usesOfName.merge(text, kind == 'g' ? 0 : 1, Integer::sum);
    return new Node(xml.line, line.indexOf(':'), kind, text, id, new ArrayList<>());
  }

  private int feature(Node node) {
    xml.line = node.line();
    String name =
        usesOfName.getOrDefault(node.text(), 0) == 1
            ? node.text()
            : node.text() + "(" + node.id() + ")";
    int feature = model.declare(model.find(name) < 0 ? name : name + " at line " + node.line());
    features.merge(node.id(), feature, (first, second) -> AMBIGUOUS);
    IntList mandatory = new IntArrayList();
    IntList optional = new IntArrayList();
    for (Node child : node.below()) {
      if (child.kind() == 'g') {
        group(child, feature);
      } else {
        (child.kind() == 'm' ? mandatory : optional).add(feature(child));
      }
    }
    if (!mandatory.isEmpty()) {
      model.group("mandatory", feature, mandatory, mandatory.size(), mandatory.size());
    }
    if (!optional.isEmpty()) {
      model.group("optional", feature, optional, 0, optional.size());
    }
    return feature;
  }

  private void group(Node group, int parent) {
    xml.line = group.line();
    Matcher bounds = CARDINALITY.matcher(group.text());
    if (!bounds.matches()) {
      throw new InputException("a group needs a cardinality, such as [1,1] or [1,*]");
    }
    int fewest = Words.integer(bounds.group(1));
    boolean isOpen = !Character.isDigit(bounds.group(2).charAt(0));
    int most = isOpen ? Integer.MAX_VALUE : Words.integer(bounds.group(2));
    if (most < fewest) {
      throw new InputException("the cardinality ends before it begins");
    }
    if (group.below().isEmpty()) {
      source.warn(group.line(), "this group has no features, and is passed over");
      return;
    }
    if (fewest > group.below().size()) {
      source.warn(group.line(), FeatureModel.TOO_FEW_MEMBERS);
    }
    IntList members = new IntArrayList();
    group.below().forEach(member -> members.add(feature(member)));
    String kind =
        fewest == 1 && (most == 1 || isOpen)
            ? (isOpen ? "or" : "alternative")
            : "[" + fewest + ".." + (isOpen ? "*" : bounds.group(2)) + "]";
    model.group(kind, parent, members, fewest, most);
  }

  /** Reads a line such as {@code c1: ~a or b}, and names the rule by the features' names. */
  private void clause(String line) {
    String body = line.substring(line.indexOf(':') + 1).strip();
    if (line.indexOf(':') < 0) {
      throw new InputException("expected a clause, such as 'c1: ~a or b'");
    }
    if (body.isEmpty()) {
      source.warn(xml.line, "this clause names no feature, and is passed over");
      return;
    }
    List<Expression> literals = new ArrayList<>();
    StringJoiner text =
        new StringJoiner(" | ", line.substring(0, line.indexOf(':')).strip() + ": ", "");
    for (String literal : body.split("\\s+(?i:or)\\s+", -1)) {
      boolean isNegated = literal.startsWith("~");
      int feature = withId(literal.substring(isNegated ? 1 : 0).strip());
      Expression chosen = new Expression.Reference(feature);
      literals.add(isNegated ? Expression.call(Operator.NOT, chosen) : chosen);
      text.add((isNegated ? "!" : "") + model.name(feature));
    }
    model.rule(text.toString(), new Expression.Call(Operator.OR, literals));
  }

  private int withId(String id) {
    Integer feature = features.get(id);
    if (feature == null) {
      throw new InputException(
          "no feature has the id " + Words.quote(id) + Spelling.nearest(id, features.keySet()));
    }
    if (feature == AMBIGUOUS) {
      throw new InputException("several features have the id " + Words.quote(id));
    }
    return feature;
  }
}
