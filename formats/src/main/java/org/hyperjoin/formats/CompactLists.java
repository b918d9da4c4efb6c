package org.hyperjoin.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Limits;

/** Spells out references such as {@code x[][2..3]} in a solution, holes of the array included. */
final class CompactLists {
  private final Map<String, int[]> sizes;

  CompactLists(Model model) {
    sizes = model.notation().arrays().isEmpty() ? inferred(model) : model.notation().arrays();
  }

  /** The least sizes that hold the variables, for a model that has not kept the declared ones. */
  private static Map<String, int[]> inferred(Model model) {
    Map<String, int[]> sizes = new HashMap<>();
    for (Variable variable : model.variables()) {
      List<String> parts = parts(variable.name());
      if (parts.size() > 1
          && parts.stream()
              .skip(1)
              .allMatch(index -> Words.isInteger(index) && index.length() < 8)) {
        int[] known = sizes.computeIfAbsent(parts.get(0), fresh -> new int[parts.size() - 1]);
        for (int i = 0; i < Math.min(known.length, parts.size() - 1); i++) {
          known[i] = Math.max(known[i], Integer.parseInt(parts.get(i + 1)) + 1);
        }
      }
    }
    return sizes;
  }

  /** The array's name and then the text of each index. */
  private static List<String> parts(String reference) {
    int bracket = reference.indexOf('[');
    if (bracket < 0 || !reference.endsWith("]")) {
      return List.of(reference);
    }
    List<String> parts = new ArrayList<>(List.of(reference.substring(0, bracket)));
    parts.addAll(
        List.of(
            reference
                .substring(bracket + 1, reference.length() - 1)
                .replace("][", ",")
                .split(",", -1)));
    return parts;
  }

  /**
   * The names of the cells in row-major order, or the reference itself if it ranges over no array.
   */
  List<String> expand(String reference) {
    List<String> parts = parts(reference);
    int[] dimensions = sizes.get(parts.get(0));
    if (dimensions == null
        || dimensions.length != parts.size() - 1
        || !(reference.contains("[]") || reference.contains(".."))) {
      return List.of(reference);
    }
    List<String> names = List.of(parts.get(0));
    for (int i = 0; i < dimensions.length; i++) {
      int[] range =
          parts.get(i + 1).isEmpty()
              ? new int[] {0, dimensions[i] - 1}
              : Words.ranges(List.of(parts.get(i + 1)));
      if (range[0] < 0 || (range[1] + 1L - range[0]) * names.size() > Limits.VARIABLES) {
        throw new InputException(Words.quote(reference) + " lies outside its array");
      }
      names =
          names.stream()
              .flatMap(
                  start ->
                      IntStream.rangeClosed(range[0], range[1])
                          .mapToObj(index -> start + "[" + index + "]"))
              .toList();
    }
    return names;
  }
}
