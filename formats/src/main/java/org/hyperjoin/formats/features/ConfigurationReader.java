package org.hyperjoin.formats.features;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.formats.xml.Xml;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;

/** Reads a configuration of FeatureIDE: its XML, or the names of the chosen features. */
public final class ConfigurationReader {
  private static final Pattern XML =
      Pattern.compile(
          "(?s)\\s*(<\\?.*?\\?>\\s*|<!--.*?-->\\s*)*+<(configuration|extendedConfiguration)\\b");

  /** A name in quotes, or a word. */
  private static final Pattern NAME = Pattern.compile("\"([^\"]*)\"|\\S+");

  /** Enough characters for a licence comment before the root element. */
  private static final int GLANCE = 8192;

  private final Names names;
  private final Model model;
  private final Map<Integer, String> decided = new LinkedHashMap<>();

  private ConfigurationReader(Names names) {
    this.names = names;
    model = names.model();
  }

  /** Whether a source is such a file, by its name or by how it begins. */
  public static boolean isOne(Source source, Names names) throws IOException {
    String head = source.text().peek(0, GLANCE);
    String first =
        head.lines()
            .map(String::strip)
            .filter(line -> !isComment(line, names))
            .findFirst()
            .orElse("");
    return XML.matcher(head).lookingAt()
        || source.extension().equals("config")
        || (!Words.isInteger(first) && !first.equals("SAT") && names.has(unquoted(first)));
  }

  private static boolean isComment(String line, Names names) {
    return line.isEmpty() || ((line.startsWith("#") || line.startsWith("//")) && !names.has(line));
  }

  private static String unquoted(String line) {
    return line.matches("\"[^\"]*\"") ? line.substring(1, line.length() - 1) : line;
  }

  /** The text of the value of each variable that the file decides. */
  public static Map<Integer, String> read(Source source, Names names) throws IOException {
    ConfigurationReader reader = new ConfigurationReader(names);
    if (XML.matcher(source.text().peek(0, GLANCE)).lookingAt()) {
      return Xml.read(source, (xml, root) -> reader.features(xml));
    }
    for (String line = source.text().line(); line != null; line = source.text().line()) {
      try {
        if (!isComment(line.strip(), names)) {
          reader.line(line.strip());
        }
      } catch (HyperjoinException failure) {
        throw source.locate(source.text().linesPassed(), failure);
      }
    }
    return reader.decided;
  }

  private Map<Integer, String> features(Xml xml) throws XMLStreamException {
    for (String kind = xml.child(); kind != null; kind = xml.child()) {
      if (!kind.equals("feature")) {
        throw new UnsupportedException("<" + kind + "> in a configuration is not supported");
      }
      Element feature = xml.element();
      if (!feature.children().isEmpty()) {
        throw new UnsupportedException(
            "attributes that a configuration sets, as for '"
                + feature.required("name")
                + "', are not supported");
      }
      String name = feature.required("name");
      flag(name);
      for (String by : List.of("manual", "automatic")) {
        switch (feature.attribute(by, "undefined")) {
          case "selected" -> decide(flag(name), "1");
          case "unselected" -> decide(flag(name), "0");
          case "undefined" -> {}
          default -> throw new InputException(by + " must be selected, unselected or undefined");
        }
      }
      String value = feature.attribute("value");
      if (value != null) {
        decide(names.variable(name), value);
      }
    }
    return decided;
  }

  /**
   * A line holds a name, a typed feature with its value as in {@code Seats=4}, or several names.
   */
  private void line(String line) {
    int equals = line.indexOf('=');
    if (names.has(unquoted(line))) {
      decide(flag(unquoted(line)), "1");
    } else if (equals > 0 && names.has(unquoted(line.substring(0, equals)))) {
      String name = unquoted(line.substring(0, equals));
      int variable = names.variable(name);
      if (flag(name) != variable) {
        decide(flag(name), "1");
      }
      decide(variable, line.substring(equals + 1));
    } else {
      NAME.matcher(line)
          .results()
          .forEach(name -> decide(flag(name.group(1) == null ? name.group() : name.group(1)), "1"));
    }
  }

  /** The variable that says whether a feature is chosen. */
  private int flag(String name) {
    int variable = model.catalog().featureOf(names.variable(name));
    if (!model.variables().get(variable).isFlag()) {
      throw new InputException("'" + name + "' is no feature: its values are not 0 and 1");
    }
    return variable;
  }

  private void decide(int variable, String value) {
    String earlier = decided.put(variable, value);
    if (earlier != null && !earlier.equals(value)) {
      throw new InputException(
          "'" + model.variables().get(variable).name() + "' is given two values");
    }
  }

  /**
   * Decides what a configuration leaves open, for a check: such a feature is not chosen.
   * FeatureIDE's lists leave the abstract features out, so one of those is chosen if a feature
   * below it is.
   */
  public static Map<Integer, String> completed(Map<Integer, String> decided, Model model) {
    Map<Integer, String> whole = new HashMap<>(decided);
    Catalog catalog = model.catalog();
    decided.forEach(
        (feature, value) -> {
          for (Integer above = catalog.parents().get(feature);
              value.equals("1") && above != null && catalog.traits().abstracts().contains(above);
              above = catalog.parents().get(above)) {
            whole.putIfAbsent(above, "1");
          }
        });
    for (int variable = 0; variable < model.variables().size(); variable++) {
      if (catalog.featureOf(variable) == variable && model.variables().get(variable).isFlag()) {
        whole.putIfAbsent(variable, "0");
      }
    }
    catalog
        .traits()
        .values()
        .forEach(
            (feature, value) -> {
              if ("0".equals(whole.get(feature))) {
                whole.putIfAbsent(
                    value, model.text(value, UvlValues.absent(model.variables().get(value))));
              }
            });
    return whole;
  }
}
