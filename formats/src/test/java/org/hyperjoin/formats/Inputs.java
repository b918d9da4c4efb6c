package org.hyperjoin.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.check.Checker;
import org.junit.jupiter.api.function.ThrowingSupplier;

/** Reads texts and folders for the readers' tests, and keeps the warnings. */
public class Inputs {
  public final List<String> warnings = new ArrayList<>();
  protected ReadSettings settings = new ReadSettings(1, warnings::add, Meter.unlimited());

  public <T> T read(String name, String text, Source.Reading<T> reading) {
    return read(name, text.getBytes(UTF_8), reading);
  }

  public <T> T read(String name, byte[] bytes, Source.Reading<T> reading) {
    return Source.read(name, new ByteArrayInputStream(bytes), settings, reading);
  }

  public static Model model(Source source) throws IOException {
    return ModelReader.read(source).orElseThrow();
  }

  /** Fails unless a warning holds some text. */
  public void assertWarned(String text) {
    assertTrue(warnings.stream().anyMatch(given -> given.contains(text)), warnings.toString());
  }

  /**
   * Fails unless there is one warning and it holds some text, or with null unless there is none.
   */
  public void assertOnlyWarning(String text) {
    assertEquals(text == null ? 0 : 1, warnings.size(), warnings.toString());
    if (text != null) {
      assertWarned(text);
    }
  }

  /**
   * Fails unless a reading gives a result or, where that begins with '!', an error that holds the
   * rest.
   */
  public static void assertOutcome(String expected, ThrowingSupplier<?> reading) {
    if (expected.startsWith("!")) {
      String message = assertThrows(InputException.class, reading::get).getMessage();
      assertTrue(message.contains(expected.substring(1)), message);
    } else {
      assertEquals(expected, String.valueOf(assertDoesNotThrow(reading)));
    }
  }

  /** The price of each solution, in the order of {@link #solutions}. */
  public static String prices(Model model) {
    Costs costs = ((Objective.PriceTags) model.objective()).costs();
    return solutions(model).stream()
        .map(values -> new Checker(values).cost(costs).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(" "));
  }

  /** Each solution as its values' texts. */
  public static String listed(Model model) {
    return solutions(model).stream()
        .map(
            values ->
                IntStream.range(0, values.length)
                    .mapToObj(variable -> model.text(variable, values[variable]))
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining(" / "));
  }

  /** Reads a text that has no telling name, as from standard input. */
  public Model read(String text) {
    return read("input", text, Inputs::model);
  }

  /** All solutions, by trying every assignment. */
  public static List<int[]> solutions(Model model) {
    List<int[]> assignments = List.of(new int[0]);
    for (Variable variable : model.variables()) {
      assignments =
          assignments.stream()
              .flatMap(
                  start ->
                      Arrays.stream(variable.values())
                          .mapToObj(value -> Scopes.concat(start, new int[] {value})))
              .toList();
    }
    return assignments.stream()
        .filter(values -> new Checker(values).firstBroken(model).isEmpty())
        .toList();
  }

  public static List<String> names(Model model) {
    return model.variables().stream().map(Variable::name).toList();
  }
}
