package org.hyperjoin.sheets.product.prices;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.check.PriceGaps;
import org.hyperjoin.sheets.product.values.CellValues;
import org.hyperjoin.sheets.product.values.Columns;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.sheet.Amount;
import org.hyperjoin.sheets.sheet.Row;

/**
 * Refuses rows of a price list that look like alternatives but overlap, as bands do that share an
 * end, or that leave numbers out. A row with {@code *} where another has a value is a base price,
 * and no alternative.
 */
final class Bands {
  /** The first few of a sheet show the cause. */
  private static final int MOST_SHOWN = 3;

  private static final Pattern RANGE = Pattern.compile(".*(\\.\\.|[…<>≤≥]).*");

  /**
   * A row of prices.
   *
   * @param values {@link Ranges} for each option, and then for each derived number
   * @param column where its amount stands
   * @param sign that of its amount
   */
  record Band(Row row, int[][] values, int column, int sign) {}

  private final Model model;
  private final int[] scope;
  private final int[] columns;
  private final int[] labels;
  private final Mistakes mistakes;

  /**
   * Takes the options of some rows.
   *
   * @param columns those of the options, and then those of derived numbers
   * @param labels the columns that tell one item from another
   */
  Bands(Model model, int[] scope, int[] columns, int[] labels, Mistakes mistakes) {
    this.model = model;
    this.scope = scope;
    this.columns = columns;
    this.labels = labels;
    this.mistakes = mistakes;
  }

  void check(List<Band> rows) {
    Map<List<Object>, List<Band>> shapes = new LinkedHashMap<>();
    for (Band band : rows) {
      BitSet named = new BitSet();
      IntStream.range(0, columns.length)
          .forEach(i -> named.set(i, !CellValues.isAny(band.row().text(columns[i]))));
      if (band.sign() != 0) {
        shapes
            .computeIfAbsent(List.of(named, band.column(), band.sign()), fresh -> new ArrayList<>())
            .add(band);
      }
    }
    shapes.values().forEach(this::checkOverlaps);
    if (model.catalog().isProduct()
        && !mistakes.allowsPriceGaps()
        && scope.length == columns.length) {
      checkGaps(rows);
    }
  }

  private void checkOverlaps(List<Band> rows) {
    int ranged =
        IntStream.range(0, columns.length)
            .filter(i -> rows.stream().anyMatch(row -> isRange(row, i)))
            .findFirst()
            .orElse(-1);
    (ranged < 0 ? repeats(rows) : meetings(rows, ranged))
        .filter(pair -> !areMerged(pair.get(0), pair.get(1)))
        .limit(MOST_SHOWN)
        .forEach(
            pair ->
                mistakes.add(
                    pair.get(1).row().at(columns.length == 0 ? 0 : columns[Math.max(0, ranged)])
                        + "this row and row "
                        + pair.get(0).row().line()
                        + " overlap, so a product may pay one or both; for one, "
                        + (ranged < 0
                            ? "delete the other"
                            : "make the bands disjoint or end the sheet's name in 'tiers'")
                        + "; for both, put them on two sheets"));
  }

  private boolean isRange(Band band, int i) {
    return (i >= scope.length || model.isNumeric(scope[i]))
        && RANGE.matcher(band.row().text(columns[i])).matches();
  }

  /** One price over two rows is charged once, and two prices beside one merged item add up. */
  private boolean areMerged(Band one, Band other) {
    IntPredicate isShared =
        column ->
            one.row().cell(column).merge() != null
                && one.row().cell(column).equals(other.row().cell(column));
    return isShared.test(one.column())
        || (columns.length > 0 && Arrays.stream(columns).allMatch(isShared));
  }

  private List<String> labelsOf(Band band) {
    return Arrays.stream(labels).mapToObj(band.row()::text).toList();
  }

  /** A row that is there twice, or one item of a product with two prices. Other amounts add up. */
  private Stream<List<Band>> repeats(List<Band> rows) {
    Map<List<Object>, Band> seen = new HashMap<>();
    return rows.stream()
        .flatMap(
            band -> {
              String amount = band.row().text(band.column());
              boolean isOneItem =
                  model.catalog().isProduct()
                      && columns.length > 0
                      && Amount.parse(amount) != null
                      && Arrays.stream(band.values()).allMatch(values -> Ranges.size(values) == 1);
              Band earlier =
                  seen.putIfAbsent(
                      List.of(
                          Arrays.deepToString(band.values()),
                          labelsOf(band),
                          isOneItem ? "" : amount),
                      band);
              return Stream.ofNullable(earlier).map(first -> List.of(first, band));
            });
  }

  private Stream<List<Band>> meetings(List<Band> rows, int ranged) {
    List<Band> sorted =
        rows.stream()
            .filter(row -> row.values()[ranged].length > 0)
            .sorted(Comparator.comparingInt(row -> row.values()[ranged][0]))
            .toList();
    return IntStream.range(0, sorted.size())
        .boxed()
        .flatMap(
            place -> {
              Band band = sorted.get(place);
              int[] own = band.values()[ranged];
              return sorted.subList(place + 1, sorted.size()).stream()
                  .takeWhile(other -> other.values()[ranged][0] <= own[own.length - 1])
                  .filter(
                      other ->
                          Boxes.meet(band.values(), other.values())
                              && !areTwoItems(band, other, ranged))
                  .limit(1)
                  .map(other -> List.of(band, other));
            });
  }

  /**
   * Items with names of their own add up, unless they are the steps of one ladder by their looks.
   */
  private boolean areTwoItems(Band one, Band other, int ranged) {
    int[] first = one.values()[ranged];
    int[] second = other.values()[ranged];
    boolean shareAnEnd =
        Ranges.size(Ranges.intersect(first, second)) == 1
            && Math.min(Ranges.size(first), Ranges.size(second)) > 1;
    boolean areCeilings =
        !Arrays.equals(first, second)
            && Stream.of(one, other)
                .allMatch(band -> band.row().text(columns[ranged]).matches("[<≤].*"));
    return !shareAnEnd
        && !areCeilings
        && Stream.of(one, other)
                .map(band -> labelsOf(band).toString().replaceAll("\\P{L}", ""))
                .distinct()
                .count()
            > 1;
  }

  private void checkGaps(List<Band> rows) {
    List<Band> bands =
        rows.stream()
            .filter(band -> IntStream.range(0, scope.length).anyMatch(i -> isRange(band, i)))
            .toList();
    if (bands.isEmpty()) {
      return;
    }
    Costs.Term term =
        new Costs.Term(
            scope,
            Columns.table(model, scope, rows.stream().map(Band::values), true),
            List.of(),
            BigDecimal.ZERO);
    PriceGaps.in(model, term).stream()
        .filter(gap -> !gap.isMiddle())
        .limit(MOST_SHOWN)
        .forEach(
            gap ->
                mistakes.add(
                    bands.get(0).row().at(columns[Scopes.indexOf(scope, gap.numbers().variable())])
                        + "no band holds "
                        + Stream.concat(Stream.of(gap.numbers()), gap.others().stream())
                            .map(
                                cell ->
                                    model.variables().get(cell.variable()).name()
                                        + " "
                                        + Words.quote(model.text(cell.variable(), cell.values())))
                            .collect(Collectors.joining(" with "))
                        + ", which may be free or not offered; widen a band, add a row with the"
                        + " price 0, or end the sheet's name in 'tiers'"));
  }
}
