package org.hyperjoin.formats.features;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.base.Spelling;
import org.jspecify.annotations.Nullable;

/** All that a UVL file and its imports declare, before any of it becomes a variable. */
final class UvlFeatures {
  /** A constraint with its text, and where it stands. */
  record Rule(String text, UvlTerm term, Source source, int line) {
    /** Runs an action, and reports its failure at this constraint. */
    void locating(Runnable action) {
      try {
        action.run();
      } catch (HyperjoinException failure) {
        throw source.locate(line, failure);
      }
    }
  }

  final List<Rule> rules = new ArrayList<>();

  /** The keys of the attributes that constraints read. */
  final Set<String> readKeys = new HashSet<>();

  private final Map<String, UvlFeature> features = new LinkedHashMap<>();

  /** For each attribute, the features that have it. */
  private final Map<String, List<UvlFeature>> owners = new HashMap<>();

  void declare(UvlFeature feature) {
    if (features.putIfAbsent(feature.name, feature) != null) {
      throw new InputException("feature '" + feature.name + "' is declared twice");
    }
  }

  Collection<UvlFeature> all() {
    return features.values();
  }

  @Nullable UvlFeature find(String name) {
    return features.get(name);
  }

  UvlFeature require(String name) {
    UvlFeature feature = find(name);
    if (feature == null) {
      throw new InputException(
          "unknown variable '" + name + "'" + Spelling.nearest(name, features.keySet()));
    }
    return feature;
  }

  void attribute(UvlFeature feature, UvlFeature.Attribute attribute) {
    String earlier = feature.attribute(attribute.key());
    if (earlier == null) {
      feature.attributes.add(attribute);
      owners.computeIfAbsent(attribute.key(), fresh -> new ArrayList<>()).add(feature);
    } else if (!earlier.equals(attribute.text())) {
      throw new InputException(
          "feature '" + feature.name + "' has the attribute '" + attribute.key() + "' twice");
    }
  }

  /** The features that have an attribute. */
  List<UvlFeature> owners(String key) {
    return owners.getOrDefault(key, List.of());
  }

  /** Notes that a constraint reads an attribute of a feature, or with null of any. */
  String reading(@Nullable UvlFeature feature, String key) {
    if (feature == null ? owners(key).isEmpty() : feature.attribute(key) == null) {
      throw new InputException(
          (feature == null ? "no feature has the" : "feature '" + feature.name + "' has no")
              + " attribute '"
              + key
              + "'"
              + Spelling.nearest(key, owners.keySet()));
    }
    readKeys.add(key);
    return key;
  }
}
