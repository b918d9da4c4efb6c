package org.hyperjoin.service;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hyperjoin.error.InputException;
import org.hyperjoin.service.json.Json;

/** The fields of one question, each checked as it is read. */
final class Question {
  /** The fields that each query may have beside {@code query}, {@code assume} and {@code id}. */
  static final Map<String, List<String>> FIELDS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("solve", List.of()),
              Map.entry("count", List.of("project")),
              Map.entry("domains", List.of("counts")),
              Map.entry("explain", List.of()),
              Map.entry("enumerate", List.of("project", "limit", "shard")),
              Map.entry("sample", List.of("n", "seed", "project")),
              Map.entry("optimize", List.of("costs", "maximize", "top")),
              Map.entry("configure", List.of("compact", "complete")),
              Map.entry("quote", List.of("reference")),
              Map.entry("repair", List.of("want")),
              Map.entry("cover", List.of("t", "project")),
              Map.entry("diff", List.of("old"))));

  final String query;
  private final Map<String, Object> fields;

  Question(Map<String, Object> fields) {
    this.fields = fields;
    query = String.valueOf(fields.remove("query"));
    if (!FIELDS.containsKey(query)) {
      throw new InputException("\"query\" must be one of " + String.join(", ", FIELDS.keySet()));
    }
    for (String field : fields.keySet()) {
      if (!field.equals("assume") && !takes(field)) {
        throw new InputException("the query " + query + " has no field \"" + field + "\"");
      }
    }
  }

  boolean takes(String field) {
    return FIELDS.getOrDefault(query, List.of()).contains(field);
  }

  /** Whether a page waits for it after a click. */
  boolean isClick() {
    return (query.equals("configure") && !flag("complete", false))
        || query.equals("repair")
        || query.equals("quote");
  }

  /** Whether it builds something large for itself alone. */
  boolean isHeavy() {
    return query.equals("cover") || query.equals("diff");
  }

  boolean has(String field) {
    return fields.containsKey(field);
  }

  boolean flag(String field, boolean absent) {
    if (!(fields.getOrDefault(field, absent) instanceof Boolean flag)) {
      throw new InputException("\"" + field + "\" must be true or false");
    }
    return flag;
  }

  String text(String field, String absent) {
    return text(fields.getOrDefault(field, absent));
  }

  long number(String field, long least, long most, long absent) {
    String text = text(field, Long.toString(absent));
    BigInteger number = text.matches("[-+]?\\d{1,20}") ? new BigInteger(text) : null;
    if (number == null
        || number.compareTo(BigInteger.valueOf(least)) < 0
        || number.compareTo(BigInteger.valueOf(most)) > 0) {
      throw new InputException(
          field
              + " takes a whole number"
              + (least == Long.MIN_VALUE ? "" : " from " + least + " to " + most)
              + ", not '"
              + text
              + "'");
    }
    return number.longValue();
  }

  /** A list of texts, for which one text will do. */
  List<String> texts(String field) {
    return texts(fields.getOrDefault(field, List.of()));
  }

  private static List<String> texts(Object value) {
    return (value instanceof List<?> several ? several : List.of(value))
        .stream().map(Question::text).toList();
  }

  /** A list of names, or one text with commas between them. */
  List<String> names(String field) {
    return fields.get(field) instanceof List<?>
        ? texts(field)
        : List.of(text(field, "").split(",", -1));
  }

  /** The values of each option that an object names. */
  Map<String, List<String>> choices(String field) {
    if (!(fields.getOrDefault(field, Map.of()) instanceof Map<?, ?> given)) {
      throw new InputException("\"" + field + "\" must be an object of names and values");
    }
    Map<String, List<String>> choices = new LinkedHashMap<>();
    given.forEach((name, value) -> choices.put(name.toString(), texts(value)));
    return choices;
  }

  private static String text(Object value) {
    if (value instanceof Map || value instanceof List) {
      throw new InputException(
          "expected a string or a number but found " + Json.line(value).strip());
    }
    return value.toString();
  }
}
