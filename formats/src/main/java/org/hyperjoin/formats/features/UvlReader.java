package org.hyperjoin.formats.features;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Universal Variability Language. The features of an imported file join the model, under
 * its alias, where the tree names that file's root.
 */
public final class UvlReader {
  /** Each level holds the names of all above it. Real models have two or three. */
  private static final int DEEPEST_ATTRIBUTE = 100;

  private static final Set<String> SECTIONS =
      Set.of("namespace", "include", "imports", "features", "constraints");

  /**
   * A constraint that is read once all features are known: a whole line, or part of a feature's.
   */
  private record Pending(UvlLine line, int position, boolean isWholeLine) {}

  private record Import(List<String> path, int line) {}

  private final Source source;
  private final UvlFeatures features;

  /** What stands before this file's names in the model: the aliases that lead to it. */
  private final String prefix;

  private final List<Path> importers;
  private final List<UvlLine> lines;
  private final Map<String, Import> imports = new HashMap<>();
  private final List<Pending> constraints = new ArrayList<>();
  private int next;
  private int lineNumber = 1;

  private UvlReader(Source source, UvlFeatures features, String prefix, List<Path> importers)
      throws IOException {
    this.source = source;
    this.features = features;
    this.prefix = prefix;
    this.importers = importers;
    lines = UvlLine.of(source);
  }

  /** Whether text begins, after any comments, with a section of UVL. */
  public static boolean beginsLikeUvl(String head) {
    return Pattern.compile(
            "(?:\\s++|//.*+|/\\*(?s:.*?)\\*/)*+(?:namespace[ \\t]+[\\w.\"]+[^;{\\r"
                + "\\n"
                + "]*\\R|(?:features|imports|include)[ \\t]*(?://.*)?\\R\\s*[ \\t]\\S)")
        .matcher(head)
        .lookingAt();
  }

  public static Model read(Source source) throws IOException {
    UvlFeatures features = new UvlFeatures();
    UvlFeature root = new UvlReader(source, features, "", List.of()).readFile(null);
    FeatureModel model = new FeatureModel();
    UvlTree tree = new UvlTree(model);
    int top;
    try {
      top = tree.unfold(root);
    } catch (HyperjoinException failure) {
      throw source.locate(1, failure);
    }
    UvlValues values = new UvlValues(features, model, source::warn);
    for (UvlFeatures.Rule rule : features.rules) {
      Consumer<UvlCopies.View> adding =
          view -> {
            source.settings().meter().add(rule.text().length());
            model.rule(
                rule.text() + view.describe(model),
                new UvlFormula(features, tree, values, view).of(rule.term()));
          };
      rule.locating(() -> UvlCopies.views(rule.term()).forEach(adding));
    }
    model.root(top);
    values.declare(source.settings().meter());
    features.readKeys.forEach(model::noteRead);
    return model.build();
  }

  /** Reads the file with its tree below a feature, and returns its root. */
  private UvlFeature readFile(@Nullable UvlFeature parent) {
    try {
      UvlFeature root = null;
      while (next < lines.size()) {
        UvlLine head = take();
        String section = head.take();
        if (!SECTIONS.contains(section)) {
          throw new InputException(
              "expected namespace, include, imports, features or constraints but found "
                  + Words.quote(section));
        }
        if (section.equals("namespace")) {
          continue;
        }
        head.expectEnd();
        if (section.equals("features")) {
          root = readRoot(head, root, parent);
        } else {
          readList(head, section);
        }
      }
      if (root == null) {
        throw new InputException("the file has no features");
      }
      for (Pending constraint : constraints) {
        readConstraint(constraint, root);
      }
      return root;
    } catch (HyperjoinException failure) {
      throw source.locate(lineNumber, failure);
    }
  }

  private UvlLine take() {
    lineNumber = lines.get(next).number;
    return lines.get(next++);
  }

  /**
   * Hands over each line that stands one level below another. The action takes those further below.
   */
  private void forEachBelow(UvlLine above, Consumer<UvlLine> action) {
    int indent = next < lines.size() ? lines.get(next).indent : 0;
    while (next < lines.size() && lines.get(next).indent > above.indent) {
      UvlLine line = take();
      if (line.indent != indent) {
        throw new InputException("this line is indented like none of the levels above it");
      }
      action.accept(line);
    }
  }

  private void readList(UvlLine head, String section) {
    while (next < lines.size() && lines.get(next).indent > head.indent) {
      UvlLine line = take();
      if (section.equals("constraints")) {
        constraints.add(new Pending(line, 0, true));
      } else if (section.equals("imports")) {
        List<String> path = line.reference();
        String alias = String.join(".", line.accept("as") ? line.reference() : path);
        line.expectEnd();
        if (imports.put(alias, new Import(path, line.number)) != null) {
          throw new InputException("two imports go by '" + alias + "'");
        }
      }
    }
  }

  private @Nullable UvlFeature readRoot(
      UvlLine head, @Nullable UvlFeature earlier, @Nullable UvlFeature parent) {
    List<UvlFeature> roots = new ArrayList<>();
    forEachBelow(
        head,
        line -> {
          if (earlier != null || !roots.isEmpty()) {
            throw new InputException("a model has one root feature, and this is a second");
          }
          roots.add(readFeature(line, parent));
        });
    return roots.isEmpty() ? earlier : roots.get(0);
  }

  private UvlFeature readFeature(UvlLine line, @Nullable UvlFeature parent) {
    boolean typed =
        List.of("Boolean", "Integer", "Real", "String").contains(line.peek(0))
            && UvlLine.isName(line.peek(1))
            && !line.peek(1).equals("cardinality");
    String type = typed ? line.take() : "Boolean";
    List<String> reference = line.reference();
    String name = String.join(".", reference);
    UvlFeature feature;
    if (reference.size() == 1) {
      feature =
          new UvlFeature(
              prefix + name,
              parent,
              UvlFeature.Type.valueOf(type.toUpperCase(Locale.ROOT)),
              source.at(line.number));
      features.declare(feature);
    } else if (type.equals("Boolean")) {
      feature = readImport(reference, parent);
    } else {
      throw new InputException("the root of an import has the type that its own file gives it");
    }
    if (line.accept("cardinality")) {
      clone(feature, cardinality(line));
    }
    if (line.peek(0).equals("{")) {
      readAttributes(line, feature, "");
    }
    line.expectEnd();
    forEachBelow(line, group -> readGroup(group, feature));
    return feature;
  }

  private static void clone(UvlFeature feature, int[] copies) {
    if (copies[1] == Integer.MAX_VALUE) {
      throw new UnsupportedException(
          "the cloned feature '"
              + feature.name
              + "' has no finite count, since its cardinality has no upper bound; give one, such as"
              + " ["
              + copies[0]
              + ".."
              + (copies[0] + 3L)
              + "]");
    }
    if (feature.isCloned()) {
      throw new InputException("the root of this import has a cardinality of its own");
    }
    feature.fewestCopies = copies[0];
    feature.mostCopies = copies[1];
  }

  private static int[] cardinality(UvlLine line) {
    line.expect("[");
    int fewest = Words.integer(line.take());
    int most =
        !line.accept("..")
            ? fewest
            : line.accept("*") ? Integer.MAX_VALUE : Words.integer(line.take());
    line.expect("]");
    if (most < fewest) {
      throw new InputException("the cardinality ends before it begins");
    }
    return new int[] {fewest, most};
  }

  private void readGroup(UvlLine line, UvlFeature parent) {
    int[] bounds =
        line.peek(0).equals("[")
            ? cardinality(line)
            : switch (line.peek(0)) {
              case "or" -> new int[] {1, Integer.MAX_VALUE};
              case "alternative" -> new int[] {1, 1};
              case "optional", "mandatory" -> new int[] {0, Integer.MAX_VALUE};
              default ->
                  throw line.unexpected("mandatory, optional, or, alternative or a cardinality");
            };
    String kind = line.position() == 0 ? line.take() : line.textSince(0);
    line.expectEnd();
    List<UvlFeature> members = new ArrayList<>();
    forEachBelow(line, member -> members.add(readFeature(member, parent)));
    if (members.isEmpty()) {
      throw new InputException("this group has no features");
    }
    if (bounds[0] > members.size()) {
      source.warn(line.number, FeatureModel.TOO_FEW_MEMBERS);
    }
    parent.groups.add(new UvlFeature.Group(kind, members, bounds[0], bounds[1]));
  }

  /** Reads a list in braces. Nested attributes get their names joined by dots. */
  private void readAttributes(UvlLine line, UvlFeature feature, String outer) {
    line.expect("{");
    while (!line.accept("}")) {
      if (line.accept("constraint")) {
        postpone(line);
      } else if (line.accept("constraints")) {
        line.expect("[");
        while (!line.accept("]")) {
          postpone(line);
          line.accept(",");
        }
      } else {
        readAttribute(line, feature, outer + String.join(".", line.reference()));
      }
      if (!line.accept(",") && !line.peek(0).equals("}")) {
        throw line.unexpected("',' or '}'");
      }
    }
  }

  private void readAttribute(UvlLine line, UvlFeature feature, String key) {
    if (line.peek(0).equals("{")) {
      if (key.chars().filter(letter -> letter == '.').count() >= DEEPEST_ATTRIBUTE) {
        throw new LimitException(
            "attributes are nested deeper than the limit of " + DEEPEST_ATTRIBUTE);
      }
      readAttributes(line, feature, key + ".");
      return;
    }
    int start = line.position();
    skipValue(line);
    String value = line.position() == start ? "true" : line.textSince(start);
    String place = source.at(line.number);
    features.attribute(feature, new UvlFeature.Attribute(key, value, place));
    // FeatureIDE writes an attribute that has settings as a list of those and of its value.
    if (key.endsWith(".value")) {
      features.attribute(
          feature, new UvlFeature.Attribute(key.substring(0, key.lastIndexOf('.')), value, place));
    }
  }

  private void postpone(UvlLine line) {
    constraints.add(new Pending(line, line.position(), false));

    if (line.peek(0).equals("}") || line.peek(0).equals(",")) {
      throw line.unexpected("a constraint");
    }
    skipValue(line);
  }

  /** Moves to the next comma or closing bracket that is not within brackets. */
  private static void skipValue(UvlLine line) {
    for (int open = 0; open > 0 || !List.of(",", "]", "}").contains(line.peek(0)); ) {
      char first = line.take().charAt(0);
      open += "([{".indexOf(first) >= 0 ? 1 : ")]}".indexOf(first) >= 0 ? -1 : 0;
    }
  }

  private UvlFeature readImport(List<String> reference, @Nullable UvlFeature parent) {
    String alias = String.join(".", reference.subList(0, reference.size() - 1));
    Import named = imports.get(alias);
    Path own = source.file();
    if (named == null) {
      throw new InputException(
          "no import goes by '" + alias + "'; a name with a dot in it needs quotes");
    }
    if (own == null) {
      throw new InputException(
          "a model with imports must be read from a file, so that its neighbours can be found");
    }
    if (named.path().stream()
        .anyMatch(
            part ->
                part.contains("/")
                    || part.contains("\\")
                    || part.contains(":")
                    || part.startsWith("."))) {
      throw source.error(
          named.line(), "an import names a file beside this one or in a folder below it");
    }
    Path file = own.resolveSibling(String.join("/", named.path()) + ".uvl");
    if (importers.contains(file) || file.equals(own)) {
      throw source.error(named.line(), "the imports of " + file + " lead back to it");
    }
    source.settings().imports().accept(file);
    List<Path> chain = Stream.concat(importers.stream(), Stream.of(own)).toList();
    UvlFeature root =
        Source.read(
            file,
            source.settings(),
            imported ->
                new UvlReader(imported, features, prefix + alias + ".", chain).readFile(parent));
    if (!root.name.equals(prefix + String.join(".", reference))) {
      throw new InputException(
          "only the root of an import can stand in the tree, and that is '" + root.name + "'");
    }
    return root;
  }

  private void readConstraint(Pending pending, UvlFeature root) {
    UvlLine line = pending.line();
    lineNumber = line.number;
    line.moveTo(pending.position());
    UvlTerm term = new UvlParser(line, features, prefix, root).read();
    if (pending.isWholeLine()) {
      line.expectEnd();
    } else if (!List.of(",", "]", "}").contains(line.peek(0))) {
      throw line.unexpected("the end of the constraint");
    }
    features.rules.add(
        new UvlFeatures.Rule(line.textSince(pending.position()), term, source, line.number));
  }
}
