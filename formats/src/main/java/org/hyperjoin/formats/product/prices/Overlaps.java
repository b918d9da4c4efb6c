package org.hyperjoin.formats.product.prices;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.formats.product.values.CellValues;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.model.base.Ranges;

/**
 * Warns where two rows of a price list that look like alternatives both apply, as bands do that
 * share an end. A row with {@code *} where another has a value is a base price, and no alternative.
 */
final class Overlaps {
  /** The first few of a sheet show the cause. */
  private static final int MOST_WARNED = 3;

  private Overlaps() {}

  static void warn(Charges charges, int[] columns, Mistakes mistakes) {
    Map<BitSet, List<Charges.Charge>> shapes = new LinkedHashMap<>();
    for (Charges.Charge charge : charges.all) {
      BitSet named = new BitSet();
      for (int i = 0; i < columns.length; i++) {
        named.set(i, !CellValues.isAny(charge.row().text(columns[i])));
      }
      if (charge.amount().signum() != 0) {
        shapes.computeIfAbsent(named, fresh -> new ArrayList<>()).add(charge);
      }
    }
    BitSet numeric = new BitSet();
    IntStream.range(0, columns.length)
        .filter(i -> charges.model.isNumeric(charges.scope[i]))
        .forEach(numeric::set);
    shapes.forEach(
        (named, rows) -> {
          int band =
              named.stream()
                  .filter(
                      i ->
                          numeric.get(i)
                              && rows.stream().anyMatch(row -> Ranges.size(row.values()[i]) > 1))
                  .findFirst()
                  .orElse(-1);
          pairs(rows, band)
              .limit(MOST_WARNED)
              .forEach(
                  pair ->
                      mistakes.warn(
                          pair[1].row().at(columns.length == 0 ? 0 : columns[Math.max(0, band)])
                              + "this row and row "
                              + pair[0].row().line()
                              + " overlap, and a product that matches both pays both"));
        });
  }

  /** With bands, any two rows that meet. Without, only a row that is written twice alike. */
  private static Stream<Charges.Charge[]> pairs(List<Charges.Charge> rows, int band) {
    if (band < 0) {
      Map<List<String>, Charges.Charge> seen = new HashMap<>();
      return rows.stream()
          .flatMap(
              row -> {
                Charges.Charge earlier = seen.putIfAbsent(row.row().texts(), row);
                return earlier == null || !Charges.meet(earlier.values(), row.values())
                    ? Stream.empty()
                    : Stream.<Charges.Charge[]>of(new Charges.Charge[] {earlier, row});
              });
    }
    List<Charges.Charge> sorted =
        rows.stream()
            .filter(row -> row.values()[band].length > 0)
            .sorted(Comparator.comparingInt(row -> row.values()[band][0]))
            .toList();
    return IntStream.range(0, sorted.size())
        .boxed()
        .flatMap(
            place -> {
              int[][] own = sorted.get(place).values();
              return sorted.subList(place + 1, sorted.size()).stream()
                  .takeWhile(other -> other.values()[band][0] <= own[band][own[band].length - 1])
                  .filter(other -> Charges.meet(own, other.values()))
                  .limit(1)
                  .map(other -> new Charges.Charge[] {sorted.get(place), other});
            });
  }
}
