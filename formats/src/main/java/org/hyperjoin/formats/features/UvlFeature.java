package org.hyperjoin.formats.features;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/** A feature as UVL declares it. Under a cardinality it stands for several of the model. */
final class UvlFeature {
  /** What a feature holds beside being chosen or not. */
  enum Type {
    BOOLEAN,
    INTEGER,
    REAL,
    STRING
  }

  /** A group, whose kind is its keyword or its cardinality. */
  record Group(String kind, List<UvlFeature> members, int fewest, int most) {}

  /** An attribute as it is written. */
  record Attribute(String key, String text, String place) {}

  /** With the aliases of the imports that lead to it. */
  final String name;

  final @Nullable UvlFeature parent;
  final Type type;

  /** The file and line, as a message begins. */
  final String place;

  final List<Group> groups = new ArrayList<>(0);
  final List<Attribute> attributes = new ArrayList<>(0);
  int fewestCopies = 1;
  int mostCopies = 1;

  /** Whether a constraint reads its number or string. */
  boolean isRead;

  /** Its variables, once the tree is unfolded: one for each copy of each cloned feature above. */
  final List<UvlTree.Instance> instances = new ArrayList<>(1);

  UvlFeature(String name, @Nullable UvlFeature parent, Type type, String place) {
    this.name = name;
    this.parent = parent;
    this.type = type;
    this.place = place;
  }

  boolean isCloned() {
    return fewestCopies != 1 || mostCopies != 1;
  }

  /** Whether it is another feature, or lies below it. */
  boolean isWithin(UvlFeature top) {
    UvlFeature above = this;
    while (above != null && !above.equals(top)) {
      above = above.parent;
    }
    return above != null;
  }

  @Nullable String attribute(String key) {
    for (Attribute attribute : attributes) {
      if (attribute.key().equals(key)) {
        return attribute.text();
      }
    }
    return null;
  }

  /** The text of an attribute that is a string, or else null. */
  @Nullable String string(String key) {
    String text = attribute(key);
    boolean isQuoted =
        text != null
            && text.length() > 1
            && "'\"".indexOf(text.charAt(0)) >= 0
            && text.endsWith(text.substring(0, 1));
    return isQuoted ? requireNonNull(text).substring(1, text.length() - 1) : null;
  }

  Rational number(String key) {
    String text = String.valueOf(attribute(key));
    if (!text.matches("-?[0-9]*\\.?[0-9]+")) {
      throw new UnsupportedException(
          "arithmetic on an attribute that is no number, such as '"
              + key
              + "' of '"
              + name
              + "', is not supported");
    }
    return Rational.parse(text);
  }
}
