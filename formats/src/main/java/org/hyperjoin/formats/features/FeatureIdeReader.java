package org.hyperjoin.formats.features;

import static org.hyperjoin.model.Expression.Constant.ONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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

/** Reads the XML of FeatureIDE, with or without attributes. */
public final class FeatureIdeReader {
  /** FeatureIDE writes a long disjunction as nested pairs, one level for each operand. */
  private static final int DEEPEST = 50_000;

  private static final Set<String> FEATURES = Set.of("and", "or", "alt", "feature");

  /** What only an editor cares about, in lower case. */
  private static final Set<String> REMARKS =
      Set.of(
          "description",
          "graphics",
          "property",
          "properties",
          "tags",
          "calculations",
          "comments",
          "comment",
          "featureorder",
          "colorschemes",
          "colorscheme",
          "colors",
          "color",
          "collapsed",
          "legend",
          "layout",
          "position");

  private final Xml xml;
  private final Source source;
  private final FeatureModel model = new FeatureModel();

  private FeatureIdeReader(Xml xml, Source source) {
    this.xml = xml;
    this.source = source;
  }

  /** The cursor stands on the root element. */
  public static Model read(Xml xml, Source source) throws XMLStreamException {
    xml.allowDepth(DEEPEST);
    FeatureIdeReader reader = new FeatureIdeReader(xml, source);
    List<Element> rules = new ArrayList<>();
    int roots = 0;
    for (String section = xml.child(); section != null; section = xml.child()) {
      if (section.equals("struct")) {
        for (String kind = xml.child(); kind != null; kind = xml.child()) {
          if (FEATURES.contains(kind)) {
            reader.model.root(reader.feature());
            roots++;
          } else {
            reader.skipRemark(kind);
          }
        }
      } else if (section.equals("constraints")) {
        xml.element().children().stream()
            .filter(child -> !isRemark(child.name))
            .forEach(rules::add);
      } else {
        reader.skipRemark(section);
      }
    }
    if (roots != 1) {
      throw new InputException("<struct> must hold one root feature, but holds " + roots);
    }
    rules.forEach(reader::rule);
    return reader.model.build();
  }

  private void skipRemark(String name) throws XMLStreamException {
    if (!isRemark(name)) {
      throw new UnsupportedException("<" + name + "> in a feature model is not supported");
    }
    xml.skip();
  }

  private static boolean isRemark(String name) {
    return REMARKS.contains(name.toLowerCase(Locale.ROOT));
  }

  /**
   * Reads the current feature with all below it. Only under {@code <and>} does "mandatory" mean
   * anything.
   */
  private int feature() throws XMLStreamException {
    Element start = xml.start();
    int feature = model.declare(start.required("name"));
    if (start.attribute("abstract", "").equalsIgnoreCase("true")) {
      model.markAbstract(feature);
    }
    IntList mandatory = new IntArrayList();
    IntList others = new IntArrayList();
    for (String kind = xml.child(); kind != null; kind = xml.child()) {
      if (FEATURES.contains(kind)) {
        String flag = xml.start().attribute("mandatory", "false");
        if (!flag.equals("true") && !flag.equals("false")) {
          throw new InputException("mandatory must be true or false, not " + Words.quote(flag));
        }
        if (start.name.equals("feature")) {
          throw new InputException("a <feature> cannot hold others; use <and>, <or> or <alt>");
        }
        (start.name.equals("and") && flag.equals("true") ? mandatory : others).add(feature());
      } else if (kind.equals("attribute")) {
        Element attribute = xml.element();
        String value = attribute.attribute("value", "");
        if (!value.isEmpty()) {
          model.attribute(feature, attribute.required("name"), value, source.at(attribute.line));
        }
      } else {
        skipRemark(kind);
      }
    }
    if (!mandatory.isEmpty()) {
      model.group("mandatory", feature, mandatory, mandatory.size(), mandatory.size());
    }
    if (!others.isEmpty()) {
      switch (start.name) {
        case "alt" -> model.group("alternative", feature, others, 1, 1);
        case "or" -> model.group("or", feature, others, 1, others.size());
        default -> model.group("optional", feature, others, 0, others.size());
      }
    }
    return feature;
  }

  private void rule(Element rule) {
    xml.line = rule.line;
    List<Element> formulas =
        rule.children().stream()
            .filter(child -> !isRemark(child.name) && !child.name.equals("attribute"))
            .toList();
    if (!rule.name.equals("rule") || formulas.size() != 1) {
      throw new InputException("expected a <rule> with one formula");
    }
    StringBuilder text = new StringBuilder();
    Expression test = formula(formulas.get(0), 0, text);
    model.rule(text.toString(), test);
  }

  /** The formula of an element, whose text in the notation of UVL is appended as well. */
  private Expression formula(Element element, int depth, StringBuilder text) {
    xml.line = element.line;
    FeatureModel.requireDepth(depth);
    if (element.name.equals("var")) {
      text.append(element.text().strip());
      return new Expression.Reference(model.require(element.text().strip()));
    }
    Operator operator =
        switch (element.name) {
          case "not" -> Operator.NOT;
          case "conj" -> Operator.AND;
          case "disj" -> Operator.OR;
          case "imp" -> Operator.IMP;
          case "eq" -> Operator.IFF;
          case "atmost1", "choose1" -> Operator.ADD;
          default ->
              throw new UnsupportedException(
                  "<" + element.name + "> in a constraint is not supported");
        };
    List<Element> children = new ArrayList<>();
    flatten(element, operator == Operator.AND || operator == Operator.OR, children);
    if (children.isEmpty() || !operator.takes(children.size())) {
      throw new InputException(
          "<" + element.name + "> cannot take " + children.size() + " operands");
    }
    boolean bracketed = operator == Operator.ADD || (depth > 0 && children.size() > 1);
    text.append(operator == Operator.NOT ? "!" : operator == Operator.ADD ? element.name : "")
        .append(bracketed ? "(" : "");
    List<Expression> operands = new ArrayList<>();
    for (Element child : children) {
      text.append(operands.isEmpty() ? "" : sign(operator));
      operands.add(formula(child, depth + 1, text));
    }
    text.append(bracketed ? ")" : "");
    Expression call = new Expression.Call(operator, operands);
    return operator != Operator.ADD
        ? call
        : Expression.call(element.name.equals("atmost1") ? Operator.LE : Operator.EQ, call, ONE);
  }

  private static String sign(Operator operator) {
    return switch (operator) {
      case AND -> " & ";
      case OR -> " | ";
      case IMP -> " => ";
      case IFF -> " <=> ";
      default -> ", ";
    };
  }

  private static void flatten(Element element, boolean associative, List<Element> operands) {
    for (Element child : element.children()) {
      if (associative && child.name.equals(element.name)) {
        flatten(child, true, operands);
      } else {
        operands.add(child);
      }
    }
  }
}
