package org.hyperjoin.formats.xml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A small XML element in memory. It notes what was asked of it, so that nothing is ignored unseen.
 */
public final class Element implements Xml.TextSink {
  private static final Set<String> MEANINGLESS = Set.of("id", "class", "note");

  /** Room for a list of the most variables that a problem can have. */
  private static final int LONGEST_TEXT = 1 << 25;

  public final String name;
  public final int line;
  private final Map<String, String> attributes;
  private final Set<String> asked = new HashSet<>();
  private final List<Element> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private boolean visited;

  Element(String name, Map<String, String> attributes, int line) {
    this.name = name;
    this.attributes = attributes;
    this.line = line;
  }

  @Override
  public void accept(char[] piece, int from, int to) {
    if (text.length() > LONGEST_TEXT) {
      throw new LimitException(
          "the text of <" + name + "> is longer than the limit of " + LONGEST_TEXT + " characters");
    }
    text.append(piece, from, to - from);
  }

  public void add(Element child) {
    children.add(child);
  }

  public String text() {
    return text.toString();
  }

  public @Nullable String attribute(String key) {
    asked.add(key);
    return attributes.get(key);
  }

  public String attribute(String key, String absent) {
    String value = attribute(key);
    return value == null ? absent : value.strip();
  }

  public String required(String key) {
    String value = attribute(key);
    if (value == null) {
      throw new InputException("<" + name + "> lacks the attribute '" + key + "'");
    }
    return value.strip();
  }

  public List<Element> children() {
    return children;
  }

  public List<Element> all(String childName) {
    List<Element> found = new ArrayList<>();
    for (Element child : children) {
      if (child.name.equals(childName)) {
        child.visited = true;
        found.add(child);
      }
    }
    return found;
  }

  public @Nullable Element optional(String childName) {
    List<Element> found = all(childName);
    if (found.size() > 1) {
      throw new InputException("<" + name + "> has more than one <" + childName + ">");
    }
    return found.isEmpty() ? null : found.get(0);
  }

  public Element child(String childName) {
    Element child = optional(childName);
    if (child == null) {
      throw new InputException("<" + name + "> lacks <" + childName + ">");
    }
    return child;
  }

  /** The named child, or this element in the short form that leaves the child's tags out. */
  public Element childOrSelf(String childName) {
    Element child = optional(childName);
    return child == null ? this : child;
  }

  /** Refuses every attribute and child that nobody asked for, since it may change the meaning. */
  public void requireUnderstood() {
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      String key = attribute.getKey();
      if (!asked.contains(key) && !MEANINGLESS.contains(key)) {
        String kind =
            key.startsWith("hreified") || key.startsWith("reified") ? "a reified constraint: " : "";
        throw new UnsupportedException(
            kind + key + "=\"" + attribute.getValue() + "\" on <" + name + "> is not supported");
      }
    }
    if (!children.isEmpty() && !text.toString().isBlank()) {
      throw new InputException(
          "unexpected text " + Words.quote(text().strip()) + " in <" + name + ">");
    }
    for (Element child : children) {
      if (!child.visited) {
        throw new UnsupportedException("<" + child.name + "> in <" + name + "> is not supported");
      }
      child.requireUnderstood();
    }
  }

  /** Warns that this element repeats a declaration or, if it changes it, refuses it. */
  public void declaredAgain(String id, boolean unchanged, Source source) {
    String subject = (name.equals("var") ? "variable" : name) + " '" + id + "' is declared twice";
    if (!unchanged) {
      throw new InputException(subject + ", in different ways");
    }
    source.warn(line, subject + ", both times alike");
  }
}
