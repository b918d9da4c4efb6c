package org.hyperjoin.service.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;

/** JSON as maps, lists, text, numbers and truth values, one value to a line. */
public final class Json {
  /** A number that would need more zeros than this keeps its exponent. */
  private static final int MOST_ZEROS = 1000;

  private static final JsonFactory FACTORY = new JsonFactory();

  /** Puts a space after each colon and comma. */
  private static final class Spaced extends MinimalPrettyPrinter {
    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(", ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(", ");
    }
  }

  /** A value that is too large to be worth putting into maps first. */
  interface Direct {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private Json() {}

  /** An object of alternating names and values, in that order. */
  public static Map<String, Object> object(Object... entries) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      object.put((String) entries[i], entries[i + 1]);
    }
    return object;
  }

  /** A {@code BigInteger} is a count, and becomes a string so that no reader rounds it. */
  public static String line(Object value) {
    return bytes(value).toString(UTF_8);
  }

  /**
   * A line in UTF-8. The elements of a {@code Stream} are written as they come, and none is kept.
   */
  public static ByteArrayOutputStream bytes(Object value) {
    return bytes(value, Integer.MAX_VALUE);
  }

  /** As above, and refused once it has more than {@code longest} bytes. */
  public static ByteArrayOutputStream bytes(Object value, int longest) {
    ByteArrayOutputStream bytes =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] more, int offset, int length) {
            if (length > longest - count) {
              throw new LimitException(
                  "the answer is over the limit of " + (longest >> 20) + " MiB; ask for less");
            }
            super.write(more, offset, length);
          }
        };
    try (JsonGenerator json =
        FACTORY
            .createGenerator(new OutputStreamWriter(bytes, UTF_8))
            .setPrettyPrinter(new Spaced())) {
      write(value, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    bytes.write('\n');
    return bytes;
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> object) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : object.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Direct direct) {
      direct.writeTo(json);
    } else if (value instanceof List<?> array) {
      write(array.stream(), json);
    } else if (value instanceof Stream<?> elements) {
      json.writeStartArray();
      for (Iterator<?> rest = elements.iterator(); rest.hasNext(); ) {
        write(rest.next(), json);
      }
      json.writeEndArray();
    } else if (value instanceof BigDecimal decimal) {
      json.writeNumber(
          Math.abs(decimal.scale()) > MOST_ZEROS ? decimal.toString() : decimal.toPlainString());
    } else if (value instanceof BigInteger count) {
      json.writeString(count.toString());
    } else {
      json.writeObject(value);
    }
  }

  /**
   * Parses one object. Numbers become {@code BigDecimal}, and a field that is null counts as
   * absent.
   */
  public static Map<String, Object> parse(InputStream line) {
    try (JsonParser json =
        FACTORY.createParser(line).enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new InputException("expected a JSON object");
      }
      Map<String, Object> object = readObject(json);
      if (json.nextToken() != null) {
        throw new InputException("expected one JSON object on a line");
      }
      return object;
    } catch (IOException | NumberFormatException broken) {
      throw new InputException(
          "this is not valid JSON: "
              + (broken instanceof JsonProcessingException syntax
                  ? syntax.getOriginalMessage()
                  : broken.getMessage()));
    }
  }

  private static Map<String, Object> readObject(JsonParser json) throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        object.put(name, read(json));
      }
    }
    return object;
  }

  private static Object read(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      return readObject(json);
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<Object> array = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        array.add(read(json));
      }
      return array;
    }
    return json.currentToken().isNumeric()
        ? json.getDecimalValue()
        : json.currentToken().isBoolean()
            ? Boolean.valueOf(json.getBooleanValue())
            : json.getText();
  }
}
