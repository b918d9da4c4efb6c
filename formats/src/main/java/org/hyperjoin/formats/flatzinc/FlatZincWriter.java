package org.hyperjoin.formats.flatzinc;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Notation;
import org.hyperjoin.model.check.Checker;

/** Writes a solution as the FlatZinc specification has a solver print it. */
public final class FlatZincWriter {
  private FlatZincWriter() {}

  /** A line for each output, without the line of dashes that ends a solution. */
  public static String text(Notation.Flattened notation, int[] values) {
    Checker checker = new Checker(values);
    StringBuilder text = new StringBuilder();
    for (Notation.Output output : notation.outputs()) {
      String cells =
          Stream.concat(
                  output.terms().stream()
                      .map(
                          term ->
                              output.isBoolean()
                                  ? Boolean.toString(checker.isTrue(term))
                                  : String.valueOf(checker.value(term))),
                  output.sets().stream().map(set -> elements(set, checker)))
              .collect(Collectors.joining(", "));
      List<String> indices = output.indices();
      text.append(output.name())
          .append(" = ")
          .append(
              indices.isEmpty()
                  ? cells
                  : "array"
                      + indices.size()
                      + "d("
                      + String.join(", ", indices)
                      + ", ["
                      + cells
                      + "])")
          .append(";\n");
    }
    return text.toString();
  }

  private static String elements(SortedMap<Integer, Expression> set, Checker checker) {
    return set.entrySet().stream()
        .filter(element -> checker.isTrue(element.getValue()))
        .map(element -> element.getKey().toString())
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
