package org.hyperjoin.cli.commands;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.hyperjoin.Display;
import org.hyperjoin.PriceItem;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A solution for people: a name and a value on each line and, for a product, its itemised price.
 */
final class SolutionTable {

  private SolutionTable() {}

  static String of(Problem problem, Solution solution, @Nullable PriceList prices) {
    Display display = Display.of(problem);
    List<List<String>> values =
        solution.asMap().entrySet().stream()
            .map(
                entry -> {
                  String label = display.labels(entry.getKey()).get(entry.getValue());
                  return List.of(
                      entry.getKey(), entry.getValue() + (label == null ? "" : " (" + label + ")"));
                })
            .toList();
    if (prices == null || !display.isProduct()) {
      return aligned(values, false);
    }
    List<PriceItem> items = new ArrayList<>(prices.itemsOf(solution));
    items.add(new PriceItem("total", prices.costsOf(solution).get(0)));
    int finest = items.stream().mapToInt(item -> item.price().scale()).max().orElse(0);
    int decimals = finest == 0 ? 0 : Math.max(display.decimals(), finest);
    return aligned(values, false)
        + "\n"
        + aligned(
            items.stream()
                .map(
                    item ->
                        List.of(
                            item.item(),
                            item.price()
                                .setScale(decimals, RoundingMode.UNNECESSARY)
                                .toPlainString()))
                .toList(),
            true);
  }

  private static String aligned(List<List<String>> rows, boolean toTheRight) {
    int first = rows.stream().mapToInt(row -> row.get(0).length()).max().orElse(0);
    int second = rows.stream().mapToInt(row -> row.get(1).length()).max().orElse(0);
    return rows.stream()
        .map(
            row ->
                (row.get(0)
                            + " "
                                .repeat(
                                    first
                                        + 2
                                        - row.get(0).length()
                                        + (toTheRight ? second - row.get(1).length() : 0))
                            + row.get(1))
                        .replaceAll("\\R", " ")
                    + "\n")
        .collect(Collectors.joining());
  }
}
