package org.hyperjoin.formats.flatzinc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
 * arrays, the fields of records, and which variables are optional. A plain FlatZinc file has none
 * of this.
 */
final class Naming {
  /** What MiniZinc prints for an optional variable that has no value. */
  static final String ABSENT = "<>";

  /** An optional cell, as its test and its value. Without a test, the value 0 is the absent one. */
  record OptionalCell(@Nullable Object occurs, Object value) {}

  private static final String LABELS = "hyperjoin_labels";
  private static final String SHAPE = "hyperjoin_shape";

  private static final Pattern OPTIONAL =
      Pattern.compile("reverse_map_var_opt\\w*\\((\\w+), ?(\\w+)\\)");

  /** The model's own names, and the fields within them that have become outputs. */
  private final Map<String, ModelType> types;

  private final OutputModel assigned;

  /** The outputs of the FlatZinc under the names that they have there. */
  private final Map<String, FlatModel.Output> raw = new LinkedHashMap<>();

  private final Map<String, List<?>> labels = new HashMap<>();
  private final Map<String, List<FlatModel.Numbers>> shapes = new HashMap<>();

  /** Each variable that says whether another is not 0, with that other. */
  private final Set<List<Object>> zeroTests = new HashSet<>();

  Naming(Map<String, ModelType> types, String outputModel) {
    this.types = new LinkedHashMap<>(types);
    assigned = new OutputModel(outputModel);
  }

  /** A further file for the model, whose constraints carry the names into the FlatZinc. */
  static String questions(Map<String, ModelType> types) {
    StringBuilder text =
        new StringBuilder("predicate " + LABELS + "(string: name, array[int] of string: labels);\n")
            .append("predicate " + SHAPE + "(string: name, array[int] of set of int: indices);\n");
    types.values().stream()
        .flatMap(ModelType::enumerations)
        .distinct()
        .forEach(
            name ->
                text.append(
                    "constraint %s(\"%s\", [show(e) | e in '%s']);\n"
                        .formatted(LABELS, name, unquoted(name))));
    types.forEach(
        (name, type) -> {
          int count = type.dimensions().size();
          if (count > 0 && name.matches("\\w+")) {
            String sets =
                IntStream.rangeClosed(1, count)
                    .mapToObj(place -> indexSet(name, type, place))
                    .collect(Collectors.joining(", "));
            text.append("constraint %s(\"%s\", [%s]);\n".formatted(SHAPE, name, sets));
          }
        });
    return text.toString();
  }

  /**
   * One of an array's index sets as integers. MiniZinc 2.9 warns if it has to turn an enumeration
   * into integers itself, and the versions before it have no function for that.
   */
  private static String indexSet(String array, ModelType type, int place) {
    int count = type.dimensions().size();
    String set = "index_set%s('%s')".formatted(count == 1 ? "" : "_" + place + "of" + count, array);
    String enumeration = unquoted(type.dimensions().get(place - 1));
    return enumeration.equals(ModelType.PLAIN)
        ? set
        : "{k_ | k_ in 1..card('%1$s') where to_enum('%1$s', k_) in %2$s}"
            .formatted(enumeration, set);
  }

  /** Takes the answers to {@link #questions} out of the file. */
  void learn(FlatModel flat) {
    for (FlatModel.Call call : flat.constraints) {
      if (!types.isEmpty()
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

  /**
   * The outputs under the model's own names. One that cannot be traced keeps the name that it has
   * in the FlatZinc, so none is lost to a count.
   */
  List<FlatModel.Output> outputs(FlatModel flat) {
    flat.outputs.forEach(output -> raw.put(output.name(), output));
    Map<String, FlatModel.Output> outputs = new LinkedHashMap<>(raw);
    for (Map.Entry<String, ModelType> own : new LinkedHashMap<>(types).entrySet()) {
      Set<String> used = new HashSet<>();
      List<FlatModel.Output> traced = new ArrayList<>();
      if (assigned.assigns(own.getKey())) {
        trace(own.getKey(), own.getValue(), own.getKey(), traced, used);
      }
      // A name that uses no output is a parameter.
      if (!used.isEmpty()) {
        used.stream().filter(part -> !types.containsKey(part)).forEach(outputs::remove);
        traced.forEach(output -> outputs.put(output.name(), output));
      }
    }
    outputs.replaceAll(
        (name, output) ->
            new FlatModel.Output(
                name, output.kind(), shapes.getOrDefault(name, output.indices()), output.cells()));
    return List.copyOf(outputs.values());
  }

  /**
   * Adds the output for a name, or one for each field within it, such as {@code boxes[mon].width}.
   *
   * @param word its value in the output model
   * @param used gains the outputs of the FlatZinc that the added ones tell in full
   */
  private void trace(
      String name, ModelType type, String word, List<FlatModel.Output> traced, Set<String> used) {
    types.put(name, type);
    if (type.dimensions().isEmpty() && !type.fields().isEmpty()) {
      Map<String, String> values = assigned.fields(word);
      type.fields()
          .forEach(
              (field, inner) ->
                  trace(name + "." + field, inner, values.getOrDefault(field, ""), traced, used));
      return;
    }
    Set<String> own = new HashSet<>();
    List<Object> cells =
        type.dimensions().isEmpty() ? List.of(cell(word, own)) : entries(word, own);
    FlatModel.Output output =
        new FlatModel.Output(name, type.kind(), indices(name, type, word, cells.size()), cells);
    double size =
        output.indices().stream()
            .mapToDouble(set -> Ranges.size(set.ranges()))
            .reduce(1, (a, b) -> a * b);
    if (size != cells.size()) {
      return;
    }
    if (!type.fields().isEmpty()) {
      List<String> names = cellsOf(output);
      for (int i = 0; i < names.size(); i++) {
        trace(names.get(i), type.entry(), cells.get(i).toString(), traced, used);
      }
    } else if (cells.stream().noneMatch(String.class::isInstance)) {
      traced.add(output);
      used.addAll(own);
    }
  }

  private List<FlatModel.Numbers> indices(String name, ModelType type, String word, int size) {
    List<FlatModel.Numbers> known = shapes.getOrDefault(name, assigned.indices(word));
    return known.isEmpty() && !type.dimensions().isEmpty()
        ? List.of(FlatModel.Numbers.between(1, size))
        : known;
  }

  private List<Object> entries(String word, Set<String> used) {
    String array = assigned.flatArray(word);
    FlatModel.Output printed = raw.get(array);
    if (printed != null) {
      used.add(array);
      return printed.cells();
    }
    return array.startsWith("[")
        ? OutputModel.parts(array).stream().map(part -> cell(part, used)).toList()
        : List.of(array);
  }

  /** What a word of the output model stands for, or its text if that is no single value. */
  private Object cell(String word, Set<String> used) {
    String text = assigned.valueOf(word).replaceFirst("^true$", "1").replaceFirst("^false$", "0");
    FlatModel.Output printed = raw.get(text);
    if (printed != null && printed.indices().isEmpty()) {
      used.add(text);
      return printed.cells().get(0);
    }
    if (text.equals(ABSENT)) {
      return new OptionalCell(0L, 0L);
    }
    Matcher optional = OPTIONAL.matcher(text);
    if (!optional.matches()) {
      return Words.isInteger(text) ? Words.longInteger(text) : text;
    }
    Object value = cell(optional.group(2), used);
    boolean isZeroAbsent =
        assigned.valueOf(optional.group(1)).equals("int_ne(" + optional.group(2) + ",0)");
    Object occurs = isZeroAbsent ? null : cell(optional.group(1), used);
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
        : unquoted(names.get(value - 1).toString());
  }

  private static String unquoted(String identifier) {
    return identifier.replaceFirst("^'(.*)'$", "$1");
  }

  /** The name of each cell of an output, such as {@code plan[mon,2]}. */
  List<String> cellsOf(FlatModel.Output output) {
    List<String> dimensions =
        types.containsKey(output.name()) ? types.get(output.name()).dimensions() : List.of();
    List<String> names = List.of(output.name());
    for (int place = 0; place < output.indices().size(); place++) {
      String enumeration = place < dimensions.size() ? dimensions.get(place) : ModelType.PLAIN;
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
