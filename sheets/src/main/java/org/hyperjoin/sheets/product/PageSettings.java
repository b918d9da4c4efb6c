package org.hyperjoin.sheets.product;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Spelling;

/** Checks the settings of a page and a quote, and the names of images. */
public final class PageSettings {
  static final List<String> NAMES = List.of("title", "currency", "locale", "colour", "logo");

  private PageSettings() {}

  /** The setting of this name in any spelling. */
  static String named(String written) {
    String name = Spelling.loose(written).replace("color", "colour");
    if (!NAMES.contains(name)) {
      throw new InputException(
          "unknown setting " + Words.quote(written) + "; there are " + String.join(", ", NAMES));
    }
    return name;
  }

  /** The value as a page takes it. */
  static String checked(String name, String value) {
    return switch (name) {
      case "currency" ->
          required(
              Currencies.isOne(value),
              Currencies.isCode(value.toUpperCase(Locale.ROOT))
                  ? value.toUpperCase(Locale.ROOT)
                  : value,
              "a currency such as EUR");
      case "locale" ->
          required(
              value.matches("[a-zA-Z]{2,3}([-_][a-zA-Z]{4})?([-_]([a-zA-Z]{2}|\\d{3}))?"),
              value.replace('_', '-'),
              "a locale such as de-CH");
      case "colour" ->
          required(
              value.matches("#(\\p{XDigit}{3}){1,2}|[a-zA-Z]{3,20}"),
              value,
              "a colour such as #1f5f5b");
      case "logo" -> image(value);
      default -> value;
    };
  }

  private static String required(boolean holds, String value, String expected) {
    if (!holds) {
      throw new InputException("expected " + expected + " but found " + Words.quote(value));
    }
    return value;
  }

  /** The path of an image from the model's folder, which it must not leave. */
  public static String image(String written) {
    String path = written.replace('\\', '/').replaceFirst("^(\\./)+", "");
    boolean staysInside =
        Arrays.stream(path.split("/", -1))
            .noneMatch(step -> step.isEmpty() || step.startsWith("."));
    return required(
        staysInside && path.matches("(?i)[^:\\p{Cntrl}]+\\.(png|jpe?g|gif|webp|avif|svg)"),
        path,
        "an image in or below the model's folder, such as images/oak.png,");
  }
}
