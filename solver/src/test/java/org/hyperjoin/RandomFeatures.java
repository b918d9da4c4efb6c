package org.hyperjoin;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.model.Draws;

/** A small random feature model as UVL and as SXFM, and its products by plain Java. */
final class RandomFeatures {
  private record Group(String kind, int parent, List<Integer> members, int fewest, int most) {}

  final int size;
  final int[] parents;
  private final List<Group> groups = new ArrayList<>();

  /** Each holds features, or their complements where they are negated. */
  private final List<int[]> clauses = new ArrayList<>();

  RandomFeatures(long seed) {
    Random random = Draws.of(seed);
    size = random.nextInt(1, 13);
    parents = new int[size];
    for (int next = 1; next < size; ) {
      int parent = random.nextInt(next);
      List<Integer> members =
          IntStream.range(next, Math.min(size, next + random.nextInt(1, 4))).boxed().toList();
      int count = members.size();
      int fewest = random.nextInt(count + 1);
      int most = random.nextInt(fewest, count + 1);
      groups.add(
          switch (random.nextInt(7)) {
            case 0, 1 -> new Group("mandatory", parent, members, count, count);
            case 2 -> new Group("alternative", parent, members, 1, 1);
            case 3 -> new Group("or", parent, members, 1, count);
            case 4 -> new Group("[" + fewest + ".." + most + "]", parent, members, fewest, most);
            default -> new Group("optional", parent, members, 0, count);
          });
      members.forEach(member -> parents[member] = parent);
      next += count;
    }
    for (int left = random.nextInt(5); left > 0; left--) {
      clauses.add(random.ints(random.nextInt(2, 4), -size, size).toArray());
    }
  }

  static String name(int feature) {
    return "F" + feature;
  }

  /** Whether the tree alone ties a feature to its parent. */
  boolean isMandatory(int feature) {
    return feature == 0
        || groups.stream()
            .anyMatch(
                group ->
                    group.members().contains(feature) && group.fewest() == group.members().size());
  }

  static boolean has(int product, int feature) {
    return (product >> feature & 1) == 1;
  }

  /** Each product as the bits of its features. */
  List<Integer> products() {
    return IntStream.range(0, 1 << size)
        .filter(
            product -> has(product, 0) && groups.stream().allMatch(group -> meets(product, group)))
        .filter(
            product ->
                clauses.stream()
                    .allMatch(
                        clause ->
                            IntStream.of(clause)
                                .anyMatch(
                                    one -> one < 0 ? !has(product, ~one) : has(product, one))))
        .boxed()
        .toList();
  }

  private static boolean meets(int product, Group group) {
    long chosen = group.members().stream().filter(member -> has(product, member)).count();
    return has(product, group.parent())
        ? group.fewest() <= chosen && chosen <= group.most()
        : chosen == 0;
  }

  private String clauses(String before, String not, String or) {
    return clauses.stream()
        .map(
            clause ->
                IntStream.of(clause)
                    .mapToObj(one -> one < 0 ? not + name(~one) : name(one))
                    .collect(Collectors.joining(or, before, "\n")))
        .collect(Collectors.joining());
  }

  /** Every third feature is abstract. */
  String uvl() {
    return "features\n"
        + uvl(0, " ")
        + (clauses.isEmpty() ? "" : "constraints\n" + clauses(" ", "!", " | "));
  }

  private String uvl(int feature, String indent) {
    StringBuilder text =
        new StringBuilder(indent + name(feature) + (feature % 3 == 0 ? " {abstract}\n" : "\n"));
    for (Group group : groups) {
      if (group.parent() == feature) {
        text.append(indent).append(' ').append(group.kind()).append('\n');
        group.members().forEach(member -> text.append(uvl(member, indent + "  ")));
      }
    }
    return text.toString();
  }

  String sxfm() {
    return "<feature_model><feature_tree>\n:r "
        + sxfm(0, "\t")
        + "</feature_tree><constraints>\n"
        + clauses("c:", "~", " or ")
        + "</constraints></feature_model>";
  }

  private String sxfm(int feature, String indent) {
    StringBuilder text = new StringBuilder(name(feature) + "\n");
    for (Group group : groups) {
      if (group.parent() == feature) {
        boolean isSolitary = List.of("mandatory", "optional").contains(group.kind());
        String inner = isSolitary ? indent : indent + "\t";
        String mark = isSolitary ? ":" + group.kind().charAt(0) + " " : ": ";
        text.append(
            isSolitary ? "" : indent + ":g [" + group.fewest() + "," + group.most() + "]\n");
        group
            .members()
            .forEach(member -> text.append(inner).append(mark).append(sxfm(member, inner + "\t")));
      }
    }
    return text.toString();
  }
}
