package org.hyperjoin.formats.features;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.model.base.Spelling;

/**
 * The features of a UVL model and of its imports, with the parents and attributes that formulas ask
 * about.
 */
final class UvlFeatures {
  final FeatureModel model = new FeatureModel();
  private final IntArrayList parents = new IntArrayList();

  /** For each attribute, its text at each feature that has it. */
  private final Map<String, Map<Integer, String>> attributes = new HashMap<>();

  /** Declares a feature below another, or with -1 as the root. */
  int declare(String name, int parent) {
    parents.add(parent);
    return model.declare(name);
  }

  void attribute(int feature, String key, String value) {
    String earlier =
        attributes.computeIfAbsent(key, fresh -> new LinkedHashMap<>()).put(feature, value);
    if (earlier != null && !earlier.equals(value)) {
      throw new InputException(
          "feature '" + model.name(feature) + "' has the attribute '" + key + "' twice");
    }
  }

  boolean hasAttribute(String key) {
    return attributes.containsKey(key);
  }

  /** An attribute's values in the subtree of a feature. */
  Map<Integer, Rational> valuesBelow(int top, String key) {
    if (!attributes.containsKey(key)) {
      throw new InputException(
          "no feature has the attribute '"
              + key
              + "'"
              + Spelling.nearest(key, attributes.keySet()));
    }
    Map<Integer, Rational> values = new LinkedHashMap<>();
    for (int feature : attributes.get(key).keySet()) {
      int above = feature;
      while (above != top && above >= 0) {
        above = parents.getInt(above);
      }
      if (above == top) {
        values.put(feature, value(feature, key));
      }
    }
    return values;
  }

  Rational value(int feature, String key) {
    model.noteRead(key);
    String text = attributes.getOrDefault(key, Map.of()).get(feature);
    if (text == null) {
      throw new InputException(
          "feature '"
              + model.name(feature)
              + "' has no attribute '"
              + key
              + "'"
              + Spelling.nearest(key, attributes.keySet()));
    }
    if (!text.matches("-?[0-9]*\\.?[0-9]+")) {
      throw new UnsupportedException(
          "constraints on strings and other attributes that are no numbers, such as '"
              + key
              + "' of '"
              + model.name(feature)
              + "', are not supported");
    }
    return Rational.parse(text);
  }
}
