package org.hyperjoin.formats.flatzinc;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * What flattening has lost of a MiniZinc model's names: the members of enumerations, the indices of
 * arrays, and which variables are optional. A plain FlatZinc file has none of this.
 */
final class Naming {
  /** What MiniZinc prints for an optional variable that has no value. */
  static final String ABSENT = "<>";

  /**
   * The type of one of the model's own variables.
   *
   * @param enumeration that of its values or elements, or {@code int}
   * @param dimensions that of each index
   */
  record Type(String enumeration, List<String> dimensions) {}

  /** An optional cell, as its test and its value. Without a test, the value 0 is the absent one. */
  record OptionalCell(@Nullable Object occurs, Object value) {}

  private static final String LABELS = "hyperjoin_labels";
  private static final String SHAPE = "hyperjoin_shape";

  /** A line of MiniZinc's output model that gives a name a value. */
  private static final Pattern ASSIGNED =
      Pattern.compile("(?m)^(?!function|output)[^=\\n]*: *(\\w+) = (.*);$");

  private static final Pattern OPTIONAL =
      Pattern.compile("reverse_map_var_opt\\w*\\((\\w+), ?(\\w+)\\)");
  private static final Pattern ARRAY = Pattern.compile("(?:array\\dd\\(.*?)?\\[(.*)\\]\\)?");

  private final Map<String, Type> types;
  private final Map<String, String> assigned = new LinkedHashMap<>();
  private final Map<String, List<?>> labels = new HashMap<>();
  private final Map<String, List<FlatModel.Numbers>> shapes = new HashMap<>();

  /** Each variable that says whether another is not 0, with that other. */
  private final Set<List<Object>> zeroTests = new HashSet<>();

  Naming(Map<String, Type> types, String outputModel) {
    this.types = types;
    ASSIGNED
        .matcher(outputModel)
        .results()
        .forEach(line -> assigned.put(line.group(1), line.group(2)));
  }

  /** A further file for the model, whose constraints carry the names into the FlatZinc. */
  static String questions(Map<String, Type> types) {
    StringBuilder text =
        new StringBuilder("predicate " + LABELS + "(string: name, array[int] of string: labels);\n")
            .append("predicate " + SHAPE + "(string: name, array[int] of set of int: indices);\n");
    types.forEach(
        (name, type) -> {
          int count = type.dimensions().size();
          if (name.equals(type.enumeration())) {
            text.append(
                "constraint %s(\"%s\", [show(e) | e in '%2$s']);\n".formatted(LABELS, name));
          } else if (count > 0 && name.matches("\\w+")) {
            String sets =
                IntStream.rangeClosed(1, count)
                    .mapToObj(
                        i ->
                            "index_set"
                                + (count == 1 ? "" : "_" + i + "of" + count)
                                + "('"
                                + name
                                + "')")
                    .collect(Collectors.joining(", "));
            text.append("constraint %s(\"%s\", [%s]);\n".formatted(SHAPE, name, sets));
          }
        });
    return text.toString();
  }

  /** Takes the answers to {@link #questions} out of the file. */
  void learn(FlatModel flat) {
    for (FlatModel.Call call : flat.constraints) {
      if (!assigned.isEmpty()
          && call.name().equals("int_ne_reif")
          && call.arguments().indexOf(0L) == 1) {
        zeroTests.add(
            List.of(call.arguments().get(call.arguments().size() - 1), call.arguments().get(0)));
      }
    }
    flat.constraints.removeIf(
        call -> {
          boolean isAnswer = call.name().equals(LABELS) || call.name().equals(SHAPE);
          if (isAnswer
              && call.arguments().size() == 2
              && call.arguments().get(1) instanceof List<?> answer) {
            String name = call.arguments().get(0).toString();
            if (call.name().equals(LABELS)) {
              labels.put(name, answer);
            } else if (answer.stream().allMatch(FlatModel.Numbers.class::isInstance)) {
              shapes.put(name, answer.stream().map(FlatModel.Numbers.class::cast).toList());
            }
          }
          return isAnswer;
        });
  }

  /** The outputs under the model's own names, where an optional one or an alias has another. */
  List<FlatModel.Output> outputs(FlatModel flat) {
    Map<String, FlatModel.Output> outputs = new LinkedHashMap<>();
    flat.outputs.forEach(output -> outputs.put(output.name(), output));
    Map<String, FlatModel.Output> raw = Map.copyOf(outputs);
    assigned.forEach(
        (name, text) -> {
          Matcher array = ARRAY.matcher(text);
          List<String> parts =
              array.matches() ? List.of(array.group(1).split(", ?", -1)) : List.of(name);
          Set<String> used = new LinkedHashSet<>();
          List<Object> cells = parts.stream().map(part -> cell(part, raw, used)).toList();
          List<FlatModel.Numbers> indices = shapes.getOrDefault(name, List.of());
          double size =
              indices.stream()
                  .mapToDouble(set -> Ranges.size(set.ranges()))
                  .reduce(1, (a, b) -> a * b);
          if (types.containsKey(name)
              && !used.isEmpty()
              && size == cells.size()
              && cells.stream().noneMatch(String.class::isInstance)) {
            FlatModel.Kind kind = requireNonNull(raw.get(used.iterator().next())).kind();
            outputs.put(name, new FlatModel.Output(name, kind, indices, cells));
            used.stream().filter(part -> !types.containsKey(part)).forEach(outputs::remove);
          }
        });
    outputs.replaceAll(
        (name, output) ->
            new FlatModel.Output(
                name, output.kind(), shapes.getOrDefault(name, output.indices()), output.cells()));
    return List.copyOf(outputs.values());
  }

  /** What a word of the output model stands for, or a string if that is not known. */
  private Object cell(String word, Map<String, FlatModel.Output> raw, Set<String> used) {
    FlatModel.Output printed = raw.get(word);
    if (printed != null && printed.indices().isEmpty()) {
      used.add(word);
      return printed.cells().get(0);
    }
    if (word.equals(ABSENT)) {
      return new OptionalCell(0L, 0L);
    }
    String text =
        assigned.getOrDefault(word, word).replaceFirst("^true$", "1").replaceFirst("^false$", "0");
    Matcher optional = OPTIONAL.matcher(text);
    if (!optional.matches()) {
      return Words.isInteger(text)
          ? Words.longInteger(text)
          : raw.containsKey(text) ? cell(text, raw, used) : text;
    }
    Object value = cell(optional.group(2), raw, used);
    boolean isZeroAbsent =
        assigned.getOrDefault(optional.group(1), "").equals("int_ne(" + optional.group(2) + ",0)");
    Object occurs = isZeroAbsent ? null : cell(optional.group(1), raw, used);
    return value instanceof String || occurs instanceof String
        ? text
        : new OptionalCell(
            occurs == null || zeroTests.contains(List.of(occurs, value)) ? null : occurs, value);
  }

  /** Whether the values or elements of an output have names. */
  boolean hasLabels(String output) {
    return types.containsKey(output) && labels.containsKey(types.get(output).enumeration());
  }

  String valueOf(String output, int value) {
    return types.containsKey(output)
        ? label(types.get(output).enumeration(), value)
        : Integer.toString(value);
  }

  private String label(String enumeration, int value) {
    List<?> names = labels.getOrDefault(enumeration, List.of());
    return value < 1 || value > names.size()
        ? Integer.toString(value)
        : names.get(value - 1).toString().replaceFirst("^'(.*)'$", "$1");
  }

  /** The name of each cell of an output, such as {@code plan[mon,2]}. */
  List<String> cellsOf(FlatModel.Output output) {
    List<String> dimensions =
        types.containsKey(output.name()) ? types.get(output.name()).dimensions() : List.of();
    List<String> names = List.of(output.name());
    for (int place = 0; place < output.indices().size(); place++) {
      String enumeration = place < dimensions.size() ? dimensions.get(place) : "int";
      String before = place == 0 ? "[" : ",";
      String after = place == output.indices().size() - 1 ? "]" : "";
      int[] indices = Ranges.values(output.indices().get(place).ranges());
      names =
          names.stream()
              .flatMap(
                  start ->
                      Arrays.stream(indices)
                          .mapToObj(index -> start + before + label(enumeration, index) + after))
              .toList();
    }
    return names;
  }
}
