package org.hyperjoin.model.check;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;

/** Finds numbers that the bands of a price list leave out, and that therefore cost nothing. */
public final class PriceGaps {
  /**
   * Numbers of an option that no band holds.
   *
   * @param others the cells of the other columns under which that is so
   * @param isMiddle whether they are the ordinary sizes between a surcharge for the smallest and
   *     one for the largest
   */
  public record Gap(Selection numbers, List<Selection> others, boolean isMiddle) {}

  private final Model model;
  private final Costs.Term term;
  private final int column;

  private PriceGaps(Model model, Costs.Term term, int column) {
    this.model = model;
    this.term = term;
    this.column = column;
  }

  public static List<Gap> in(Model model, Costs.Term term) {
    return IntStream.range(0, term.scope().length)
        .filter(column -> model.isNumeric(term.scope()[column]))
        .mapToObj(column -> new PriceGaps(model, term, column))
        .flatMap(PriceGaps::gaps)
        .toList();
  }

  private int[] values(int row, int place) {
    int cell = term.rows().cell(row, place);
    return cell == Table.ANY
        ? model.variables().get(term.scope()[place]).domain().ranges()
        : term.rows().ranges(cell);
  }

  private IntStream otherColumns() {
    return IntStream.range(0, term.scope().length).filter(place -> place != column);
  }

  /** Rows that agree in all other columns are one ladder of bands. */
  private Stream<Gap> gaps() {
    List<Integer> bands =
        IntStream.range(0, term.rows().rows())
            .filter(row -> term.rows().cell(row, column) != Table.ANY)
            .boxed()
            .toList();
    if (bands.stream().allMatch(row -> Ranges.size(values(row, column)) < 2)) {
      return Stream.empty();
    }
    Map<List<Integer>, List<Integer>> ladders =
        bands.stream()
            .collect(
                Collectors.groupingBy(
                    row -> otherColumns().mapToObj(place -> term.rows().cell(row, place)).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return ladders.values().stream()
        .filter(ladder -> ladder.size() > 1)
        .flatMap(ladder -> gap(ladder, bands).stream());
  }

  /** Below the first band lies what a surcharge spares, but above it nothing should be left out. */
  private Optional<Gap> gap(List<Integer> ladder, List<Integer> bands) {
    int variable = term.scope()[column];
    int first = ladder.get(0);
    int[] own = ladder.stream().map(row -> values(row, column)).reduce(Ranges::union).orElseThrow();
    int[] covered =
        bands.stream()
            .filter(
                row ->
                    otherColumns()
                        .allMatch(
                            place ->
                                Ranges.intersect(values(row, place), values(first, place)).length
                                    > 0))
            .map(row -> values(row, column))
            .reduce(own, Ranges::union);
    int[] rising =
        model.numbers(variable).entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .mapToInt(Map.Entry::getKey)
            .toArray();
    int[] left =
        Ranges.of(
            Arrays.stream(rising)
                .dropWhile(value -> !Ranges.contains(own, value))
                .filter(value -> !Ranges.contains(covered, value))
                .toArray());
    return left.length == 0
        ? Optional.empty()
        : Optional.of(
            new Gap(
                Selection.of(variable, left),
                otherColumns()
                    .filter(place -> term.rows().cell(first, place) != Table.ANY)
                    .mapToObj(place -> Selection.of(term.scope()[place], values(first, place)))
                    .toList(),
                ladder.size() == 2
                    && Ranges.contains(own, rising[0])
                    && Ranges.contains(own, rising[rising.length - 1])
                    && 2 * Ranges.size(left) >= Ranges.size(own)));
  }
}
