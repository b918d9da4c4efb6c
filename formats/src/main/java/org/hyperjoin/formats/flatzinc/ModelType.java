package org.hyperjoin.formats.flatzinc;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The type of one of a MiniZinc model's own names, or of a field of one.
 *
 * @param kind that of its values, or of an array's entries
 * @param enumeration that of its values or elements, or {@code int}
 * @param dimensions the enumeration of each index, or {@code int}
 * @param fields those of a record by name, or of a tuple by their places from 1
 */
record ModelType(
    FlatModel.Kind kind,
    String enumeration,
    List<String> dimensions,
    Map<String, ModelType> fields) {
  static final String PLAIN = "int";

  /** Reads what {@code minizinc --model-types-only} prints: each name with its type. */
  static Map<String, ModelType> read(String text) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(text)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.START_OBJECT && "vars".equals(json.currentName())) {
          return members(json);
        }
      }
    }
    return Map.of();
  }

  /** The types in the object or the array that has just begun. */
  private static Map<String, ModelType> members(JsonParser json) throws IOException {
    boolean isTuple = json.isExpectedStartArrayToken();
    Map<String, ModelType> members = new LinkedHashMap<>();
    while (json.nextValue() == JsonToken.START_OBJECT) {
      members.put(isTuple ? String.valueOf(members.size() + 1) : json.currentName(), type(json));
    }
    return members;
  }

  private static ModelType type(JsonParser json) throws IOException {
    boolean isBoolean = false;
    boolean isSet = false;
    String enumeration = PLAIN;
    List<String> dimensions = new ArrayList<>();
    Map<String, ModelType> fields = Map.of();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      switch (key) {
        case "type" -> isBoolean = json.getText().equals("bool");
        case "set" -> isSet = json.getBooleanValue();
        case "enum_type" -> enumeration = json.getText();
        case "field_types" -> fields = members(json);
        case "dims" -> {
          while (json.nextToken() != JsonToken.END_ARRAY) {
            dimensions.add(json.getText());
          }
        }
        default -> json.skipChildren();
      }
    }
    FlatModel.Kind kind =
        isSet ? FlatModel.Kind.SET : isBoolean ? FlatModel.Kind.BOOL : FlatModel.Kind.INT;
    return new ModelType(kind, enumeration, dimensions, fields);
  }

  /** The type of an array's entries. */
  ModelType entry() {
    return new ModelType(kind, enumeration, List.of(), fields);
  }

  /** The enumerations that occur anywhere in the type. */
  Stream<String> enumerations() {
    return Stream.of(
            Stream.of(enumeration),
            dimensions.stream(),
            fields.values().stream().flatMap(ModelType::enumerations))
        .flatMap(names -> names)
        .filter(name -> !name.equals(PLAIN));
  }
}
