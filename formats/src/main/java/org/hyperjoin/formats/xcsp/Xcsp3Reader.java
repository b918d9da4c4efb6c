package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.formats.xml.Xml;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.base.Limits;
import org.jspecify.annotations.Nullable;

/** Reads the structure of an XCSP3 instance: variables, constraints, groups, blocks and slides. */
final class Xcsp3Reader {
  /** Makes a named constraint from the arguments that are bound at the time. */
  private interface Maker {
    Constraint make(String name);
  }

  /**
   * A constraint whose text may hold parameters.
   *
   * @param parameters one more than the highest parameter that it names
   * @param takesRest whether it has {@code %...}
   */
  private record Template(Maker maker, int parameters, boolean takesRest) {}

  private final Xml xml;
  private final Source source;
  private final ModelBuilder model;
  private final Declarations declarations;
  private final TermParser terms;

  Xcsp3Reader(Xml xml, Source source, ModelBuilder model) {
    this.xml = xml;
    this.source = source;
    this.model = model;
    declarations = new Declarations(model);
    terms = new TermParser(model, declarations);
  }

  void read(Element root, @Nullable String first) throws XMLStreamException {
    String type = root.attribute("type", "CSP");
    if (!type.equals("CSP") && !type.equals("COP")) {
      throw new UnsupportedException("XCSP3 instances of type '" + type + "' are not supported");
    }
    if (!"variables".equals(first)) {
      throw new InputException("an XCSP3 instance begins with <variables>");
    }
    declarations.read(xml, source);
    boolean hasObjective = false;
    for (String section = xml.child(); section != null; section = xml.child()) {
      switch (section) {
        case "constraints" -> block();
        case "objectives" -> {
          terms.bind(List.of(), 1);
          Objective objective = Objectives.read(xml.element(), terms, model, source);
          model.objective(
              hasObjective
                  ? new Objective.Unsupported(
                      source.at(xml.line) + "several objectives are not supported")
                  : objective);
          hasObjective = true;
        }
        case "annotations" -> xml.skip();
        default -> throw new InputException("unexpected element <" + section + ">");
      }
    }
  }

  private void block() throws XMLStreamException {
    xml.start().requireUnderstood();
    for (String kind = xml.child(); kind != null; kind = xml.child()) {
      String id = xml.start().attribute("id");
      switch (kind) {
        case "block" -> block();
        case "group" -> group(id);
        case "slide" -> slide(id);
        default -> add(template(), List.of(), id);
      }
    }
  }

  private void add(Template template, List<Argument> arguments, @Nullable String id) {

    terms.bind(arguments, template.parameters());
    model.add(template.maker().make(id == null ? model.nextName() : id));
  }

  private static @Nullable String member(@Nullable String id, int index) {
    return id == null ? null : id + "[" + index + "]";
  }

  private void group(@Nullable String id) throws XMLStreamException {
    xml.start().requireUnderstood();
    if (xml.child() == null) {
      throw new InputException("<group> is empty");
    }
    Template template = template();
    for (int index = 0; xml.child() != null; index++) {
      Element arguments = xml.element();
      if (!arguments.name.equals("args")) {
        throw new InputException("expected <args> but found <" + arguments.name + ">");
      }
      arguments.requireUnderstood();
      terms.bind(List.of(), 1);
      List<Argument> given = terms.arguments(arguments.text());
      if (given.size() > template.parameters() && !template.takesRest()) {
        throw new InputException(
            given.size() + " arguments are given for " + template.parameters() + " parameters");
      }
      add(template, given, member(id, index));
    }
  }

  private void slide(@Nullable String id) throws XMLStreamException {
    Element slide = xml.start();
    String circular = slide.attribute("circular", "false");
    if (!circular.equals("true") && !circular.equals("false")) {
      throw new InputException("circular must be true or false");
    }
    String kind = xml.child();
    for (; "list".equals(kind); kind = xml.child()) {
      slide.add(xml.element());
    }
    List<Element> lists = slide.all("list");
    if (kind == null || lists.isEmpty()) {
      throw new InputException("<slide> needs a list and then a constraint");
    }
    Template template = template();
    terms.bind(List.of(), 1);
    String usualWidth =
        Integer.toString(lists.size() == 1 ? Math.max(1, template.parameters()) : 1);
    List<Window> windows = new ArrayList<>();
    for (Element list : lists) {
      windows.add(
          new Window(
              terms.list(list.text()),
              Words.integer(list.attribute("collect", usualWidth)),
              Words.integer(list.attribute("offset", "1")),
              circular.equals("true")));
    }
    slide.requireUnderstood();
    int steps = windows.stream().mapToInt(Window::steps).min().orElseThrow();
    for (int step = 0; step < steps; step++) {
      List<Argument> arguments = new ArrayList<>();
      for (Window window : windows) {
        window.collect(step, arguments);
      }
      add(template, arguments, member(id, step));
    }
    if (xml.child() != null) {
      throw new InputException("<slide> has more than one constraint");
    }
  }

  /** A stretch of a list that moves along it. */
  private record Window(List<Expression> list, int width, int offset, boolean circular) {
    Window {
      if (width < 1 || offset < 1 || width > Limits.VARIABLES) {
        throw new InputException(
            "collect and offset must be positive, and no larger than a list can be");
      }
    }

    int steps() {
      return Math.max(0, Math.floorDiv(list.size() - (circular ? 1 : width), offset) + 1);
    }

    void collect(int step, List<Argument> into) {
      for (int i = 0; i < width; i++) {
        into.add(new Argument.Term(list.get((step * offset + i) % list.size())));
      }
    }
  }

  private Template template() throws XMLStreamException {
    Element start = xml.start();
    if (start.name.equals("extension")) {
      return extension(start);
    }
    Element element = xml.element();
    boolean automaton = element.name.equals("regular") || element.name.equals("mdd");
    return template(
        element,
        name -> {
          Constraint constraint =
              automaton
                  ? Automata.read(name, element, terms, model)
                  : Globals.read(name, element, terms, source);
          element.requireUnderstood();
          return constraint;
        });
  }

  private static Template template(Element element, Maker maker) {
    StringBuilder all = new StringBuilder(element.text());
    for (Element child : element.children()) {
      all.append(' ').append(child.text());
    }
    int parameters = 0;
    for (int at = all.indexOf("%"); at >= 0; at = all.indexOf("%", at + 1)) {
      int end = at + 1;
      while (end < all.length() && Character.isDigit(all.charAt(end))) {
        end++;
      }
      if (end > at + 1) {
        parameters =
            Math.max(
                parameters,
                Math.min(Integer.MAX_VALUE - 1, Words.integer(all.substring(at + 1, end))) + 1);
      }
    }
    return new Template(maker, parameters, all.indexOf("%...") >= 0);
  }

  private Template extension(Element extension) throws XMLStreamException {
    String type = extension.attribute("type", "");
    if (!List.of("", "hybrid", "hybrid-1", "hybrid-2").contains(type)) {
      throw new UnsupportedException("type=\"" + type + "\" on <extension> is not supported");
    }
    extension.requireUnderstood();
    if (!"list".equals(xml.child())) {
      throw new InputException("<extension> begins with <list>");
    }
    Element list = xml.element();
    list.requireUnderstood();
    String listed = list.text();
    List<Expression> fixed = listed.contains("%") ? null : terms.list(listed);
    String semantics = xml.child();
    if (!"supports".equals(semantics) && !"conflicts".equals(semantics)) {
      throw new InputException("<extension> lacks <supports> or <conflicts>");
    }
    xml.start().requireUnderstood();
    TupleScanner scanner =
        new TupleScanner(
            xml,
            model,
            type.isEmpty() ? TupleScanner.Syntax.BRACKETS : TupleScanner.Syntax.HYBRID,
            fixed == null ? -1 : fixed.size());
    Tuples tuples = scanner.read("supports".equals(semantics));
    String extra = xml.child();
    if (extra != null) {
      throw new UnsupportedException(
          "<" + extra + "> after the tuples of <extension> is not supported");
    }
    xml.line = extension.line;
    return template(
        list, name -> tuples.on(name, fixed == null ? terms.list(listed) : fixed, terms, model));
  }
}
