package org.hyperjoin.formats.flatzinc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values that MiniZinc's output model gives to names. They say how the model's own variables
 * are put together from those that the FlatZinc prints.
 */
final class OutputModel {
  /** A line that gives a name a value. The type before it may hold colons, as a record's does. */
  private static final Pattern ASSIGNED =
      Pattern.compile("(?m)^(?!function |output )[^=\\n]*: *(\\w+) = (.*);$");

  private static final Pattern RESHAPED = Pattern.compile("array\\dd\\(.*\\)");
  private static final Pattern RANGE = Pattern.compile("\\(?(-?\\d+)\\)?\\.\\.\\(?(-?\\d+)\\)?");
  private static final Pattern FIELD = Pattern.compile("'?([^:'(\\[\"]+)'?: *(.*)");

  private final Map<String, String> assigned = new HashMap<>();

  OutputModel(String text) {
    ASSIGNED.matcher(text).results().forEach(line -> assigned.put(line.group(1), line.group(2)));
  }

  boolean assigns(String name) {
    return assigned.containsKey(name);
  }

  /** What a word stands for in the end, which is the word itself if it is given no value. */
  String valueOf(String word) {
    String value = assigned.get(word);
    return value == null ? word : valueOf(value);
  }

  /** An array without the call that gives it its indices: a list in brackets, or a name. */
  String flatArray(String word) {
    String value = valueOf(word);
    if (!RESHAPED.matcher(value).matches()) {
      return value;
    }
    List<String> arguments = parts(value);
    return flatArray(arguments.get(arguments.size() - 1));
  }

  /** The indices that a call gives to an array, as far as they are plain ranges. */
  List<FlatModel.Numbers> indices(String word) {
    String value = valueOf(word);
    return (RESHAPED.matcher(value).matches() ? parts(value) : List.<String>of())
        .stream()
            .map(part -> RANGE.matcher(valueOf(part)))
            .filter(Matcher::matches)
            .map(
                range ->
                    FlatModel.Numbers.between(
                        Long.parseLong(range.group(1)), Long.parseLong(range.group(2))))
            .toList();
  }

  /** The fields of a record by name, or of a tuple by their places from 1. */
  Map<String, String> fields(String word) {
    Map<String, String> fields = new HashMap<>();
    for (String part : parts(valueOf(word))) {
      Matcher named = FIELD.matcher(part);
      boolean isNamed = named.matches();
      fields.put(
          isNamed ? named.group(1) : String.valueOf(fields.size() + 1),
          isNamed ? named.group(2) : part);
    }
    return fields;
  }

  /** What stands between the commas of a text's outermost brackets. */
  static List<String> parts(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    boolean isQuoted = false;
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      if (isQuoted || letter == '"') {
        isQuoted ^= letter == '"';
        at += letter == '\\' ? 1 : 0;
      } else if ("([{".indexOf(letter) >= 0) {
        start = ++depth == 1 ? at + 1 : start;
      } else if (")]}".indexOf(letter) >= 0 ? --depth == 0 : letter == ',' && depth == 1) {
        parts.add(text.substring(start, at).strip());
        start = at + 1;
      }
    }
    parts.remove("");
    return parts;
  }
}
