package org.hyperjoin.formats.features;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Unfolds the declared tree into variables and groups. A cloned feature {@code Seat} stays as the
 * feature that says whether there is any. Its copies {@code Seat[1]}, {@code Seat[2]} and so on
 * stand below it and are taken in order, and each has its own subtree, as in {@code Seat[2].Belt}.
 */
final class UvlTree {
  /**
   * One occurrence of a feature.
   *
   * @param chosen its variable in the tree
   * @param copies the variable of the copy that it lies in, for each cloned feature above it and
   *     for itself
   * @param isAlways whether the tree alone puts it into every product
   */
  record Instance(String name, int chosen, Map<UvlFeature, Integer> copies, boolean isAlways) {}

  /** The name of a typed feature goes to its value, so its variable in the tree ends in this. */
  private static final String CHOSEN = ".chosen";

  private static final Pattern SETTING = Pattern.compile(".+\\.(configurable|recursive|unit|type)");

  private final FeatureModel model;

  /** For each cloned feature, the variables that say whether there is any copy. */
  private final Map<UvlFeature, List<Instance>> holders = new HashMap<>();

  UvlTree(FeatureModel model) {
    this.model = model;
  }

  /** Returns the root's variable. */
  int unfold(UvlFeature root) {
    model.reserve((long) size(root));
    return unfold(root, "", Map.of(), true);
  }

  /** The occurrences of a feature as a whole, which for a cloned one are not its copies. */
  List<Instance> wholes(UvlFeature feature) {
    return holders.getOrDefault(feature, feature.instances);
  }

  private static double size(UvlFeature feature) {
    double size = 1;
    for (UvlFeature.Group group : feature.groups) {
      size += group.members().stream().mapToDouble(UvlTree::size).sum();
    }
    return feature.isCloned() ? 1 + feature.mostCopies * size : size;
  }

  private int unfold(
      UvlFeature feature, String path, Map<UvlFeature, Integer> copies, boolean isAlways) {
    String name = path + feature.name;
    if (!feature.isCloned()) {
      int chosen = declare(feature, name);
      return fill(feature, new Instance(name, chosen, copies, isAlways), path);
    }
    int holder = model.declare(name);
    model.markAbstract(holder);
    holders
        .computeIfAbsent(feature, fresh -> new ArrayList<>())
        .add(new Instance(name, holder, copies, isAlways));
    IntList made = new IntArrayList();
    int fewest = Math.max(1, feature.fewestCopies);
    for (int number = 1; number <= feature.mostCopies; number++) {
      String own = name + "[" + number + "]";
      int chosen = declare(feature, own);
      Map<UvlFeature, Integer> within = new HashMap<>(copies);
      within.put(feature, chosen);
      made.add(
          fill(
              feature, new Instance(own, chosen, within, isAlways && number <= fewest), own + "."));
    }
    model.copies(holder, made, fewest);
    return holder;
  }

  private int declare(UvlFeature feature, String name) {
    return model.declare(feature.isRead ? name + CHOSEN : name);
  }

  /** Gives an occurrence its attributes and its subtree, whose names begin with a path. */
  private int fill(UvlFeature feature, Instance instance, String path) {
    feature.instances.add(instance);
    for (UvlFeature.Attribute attribute : feature.attributes) {
      String key = attribute.key();
      if (key.equals("abstract") && attribute.text().equals("true")) {
        model.markAbstract(instance.chosen());
      } else if (!key.endsWith(".value") && !SETTING.matcher(key).matches()) {
        model.attribute(instance.chosen(), key, attribute.text(), attribute.place());
      }
    }
    feature.groups.forEach(group -> unfold(group, instance, path));
    return instance.chosen();
  }

  /** A mandatory feature that may have no copy is in truth optional. */
  private void unfold(UvlFeature.Group group, Instance parent, String path) {
    boolean isMandatory = group.kind().equals("mandatory");
    IntList members = new IntArrayList();
    IntList excused = new IntArrayList();
    for (UvlFeature member : group.members()) {
      boolean isNeeded = isMandatory && member.fewestCopies > 0;
      (isMandatory && !isNeeded ? excused : members)
          .add(unfold(member, path, parent.copies(), parent.isAlways() && isNeeded));
    }
    if (!members.isEmpty()) {
      model.group(
          group.kind(),
          parent.chosen(),
          members,
          isMandatory ? members.size() : group.fewest(),
          group.most());
    }
    if (!excused.isEmpty()) {
      model.group("optional", parent.chosen(), excused, 0, excused.size());
    }
  }
}
