package org.hyperjoin.formats.features;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;

/**
 * Reads the Universal Variability Language. The features of an imported file join the model, under
 * its alias, where the tree names that file's root.
 */
public final class UvlReader {
  private static final Set<String> SECTIONS =
      Set.of("namespace", "include", "imports", "features", "constraints");

  /**
   * A constraint that is read once all features are known: a whole line, or part of a feature's.
   */
  private record Pending(UvlLine line, int position, boolean isWholeLine) {}

  private static final Pattern SETTING =
      Pattern.compile(".+\\.(configurable|recursive|unit|type|currency)");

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
    features.model.root(new UvlReader(source, features, "", List.of()).readFile(-1));
    return features.model.build(source::warn);
  }

  /** Reads the file with its tree below a feature, and returns its root. */
  private int readFile(int parent) {
    try {
      int root = -1;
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
      if (root < 0) {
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

  private int readRoot(UvlLine head, int earlier, int parent) {
    IntArrayList roots = new IntArrayList();
    forEachBelow(
        head,
        line -> {
          if (earlier >= 0 || !roots.isEmpty()) {
            throw new InputException("a model has one root feature, and this is a second");
          }
          roots.add(readFeature(line, parent));
        });
    return roots.isEmpty() ? earlier : roots.getInt(0);
  }

  private int readFeature(UvlLine line, int parent) {
    boolean typed =
        List.of("Boolean", "Integer", "Real", "String").contains(line.peek(0))
            && UvlLine.isName(line.peek(1))
            && !line.peek(1).equals("cardinality");
    String type = typed ? line.take() : "Boolean";
    List<String> reference = line.reference();
    String name = String.join(".", reference);
    if (!type.equals("Boolean")) {
      throw new UnsupportedException(type + " features, such as '" + name + "', are not supported");
    }
    if (line.accept("cardinality") && !Arrays.equals(cardinality(line), new int[] {1, 1})) {
      throw new UnsupportedException(
          "cloned features, such as '"
              + name
              + "' with its feature cardinality, are not supported");
    }
    int feature =
        reference.size() == 1
            ? features.declare(prefix + name, parent)
            : readImport(reference, parent);
    if (line.peek(0).equals("{")) {
      readAttributes(line, feature, "");
    }
    line.expectEnd();
    forEachBelow(line, group -> readGroup(group, feature));
    return feature;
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

  private void readGroup(UvlLine line, int parent) {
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
    IntList members = new IntArrayList();
    forEachBelow(line, member -> members.add(readFeature(member, parent)));
    if (members.isEmpty()) {
      throw new InputException("this group has no features");
    }
    if (bounds[0] > members.size()) {
      source.warn(
          line.number,
          "this group asks for more features than it has, so its parent is never chosen");
    }
    features.model.group(
        kind, parent, members, kind.equals("mandatory") ? members.size() : bounds[0], bounds[1]);
  }

  /** Reads a list in braces. Nested attributes get their names joined by dots. */
  private void readAttributes(UvlLine line, int feature, String outer) {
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

  private void readAttribute(UvlLine line, int feature, String key) {
    if (line.peek(0).equals("{")) {
      readAttributes(line, feature, key + ".");
      return;
    }
    int start = line.position();
    skipValue(line);
    String value = line.position() == start ? "true" : line.textSince(start);
    features.attribute(feature, key, value);
    // FeatureIDE writes an attribute that has settings as a list of those and of its value.
    String name = key.replaceFirst("\\.value$", "");
    if (!name.equals(key)) {
      features.attribute(feature, name, value);
    }
    if (!SETTING.matcher(name).matches()) {
      features.model.attribute(feature, name, value, source.at(line.number));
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

  private int readImport(List<String> reference, int parent) {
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
    int root =
        Source.read(
            file,
            source.settings(),
            imported ->
                new UvlReader(imported, features, prefix + alias + ".", chain).readFile(parent));
    if (!features.model.name(root).equals(prefix + String.join(".", reference))) {
      throw new InputException(
          "only the root of an import can stand in the tree, and that is '"
              + features.model.name(root)
              + "'");
    }
    return root;
  }

  private void readConstraint(Pending pending, int root) {
    UvlLine line = pending.line();
    lineNumber = line.number;
    line.moveTo(pending.position());
    Expression test = new UvlFormula(line, features, prefix, root).read();
    if (pending.isWholeLine()) {
      line.expectEnd();
    } else if (!List.of(",", "]", "}").contains(line.peek(0))) {
      throw line.unexpected("the end of the constraint");
    }
    features.model.rule(line.textSince(pending.position()), test);
  }
}
