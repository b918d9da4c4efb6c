package org.hyperjoin.relational;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.compress.ClosedItemsets;
import org.hyperjoin.relational.compress.MaxFreq;
import org.hyperjoin.relational.compress.PatternMiner;
import org.hyperjoin.relational.compress.PatternTable;
import org.hyperjoin.relational.compress.Rewriting;
import org.hyperjoin.relational.compress.SlicedTable;
import org.hyperjoin.relational.compress.Slicer;
import org.hyperjoin.relational.join.CtupleRelation;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.junit.jupiter.api.Test;

/** The worked examples of the five papers. Letters stand for 0, 1, 2 and so on. */
class PaperExamplesTest {
  private static final Meter METER = Meter.unlimited();
  private static final Table BENNAI =
      rows(
          "121111 121211 121311 131111 132111 131211 131311 131312 142111 142211 152111 231111"
              + " 231311 242111 242211 242311 331111 431111 431211 542111 742322");

  private static Table rows(String text) {
    TableBuilder table = new TableBuilder(text.indexOf(' '));
    for (String row : text.split(" ")) {
      table.add(row.chars().map(symbol -> symbol - (symbol < 'a' ? '0' : 'a')).toArray());
    }
    return table.build(true);
  }

  private static int[] sizes(int arity) {
    return IntStream.generate(() -> 11).limit(arity).toArray();
  }

  private static CtupleRelation ctuples(int[] scope, String... rows) {
    TableBuilder table = new TableBuilder(scope.length);
    for (String row : rows) {
      table.add(
          Arrays.stream(row.split(" "))
              .mapToInt(
                  set -> table.cell(Ranges.of(set.chars().map(digit -> digit - '0').toArray())))
              .toArray());
    }
    return CtupleRelation.of(scope, table.build(true), METER);
  }

  private static List<String> shown(Table table) {
    return IntStream.range(0, table.rows())
        .mapToObj(
            row ->
                Arrays.stream(table.row(row))
                    .mapToObj(
                        cell ->
                            Arrays.stream(Ranges.values(table.ranges(cell)))
                                .mapToObj(value -> Integer.toString(value, 11))
                                .collect(Collectors.joining()))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  /** Each entry as its pattern over the columns, with the number of its tuples. */
  private static Map<String, Integer> patterns(SlicedTable table, int arity) {
    return table.entries().stream()
        .collect(
            Collectors.toMap(
                entry ->
                    IntStream.range(0, arity)
                        .map(column -> Scopes.indexOf(entry.columns(), column))
                        .mapToObj(at -> at < 0 ? "." : "" + entry.values()[at])
                        .collect(Collectors.joining()),
                entry -> entry.rest().rows()));
  }

  @Test
  void maxFreqCompressesExample33OfHabbas() {
    Table table = rows("091 192 290 393 492 593 691 791 891 993 k93");
    assertEquals(
        Set.of("359a 9 3", "0678 9 1", "14 9 2", "2 9 0"),
        Set.copyOf(shown(MaxFreq.compress(table, sizes(3), METER))));
  }

  @Test
  void theCompressedJoinAndSemiJoinGiveExamples310And314() {
    CtupleRelation first = ctuples(new int[] {1, 2, 3}, "359 9 3", "0678 9 1", "14 9 2", "2 9 0");
    CtupleRelation second = ctuples(new int[] {1, 2, 4}, "0167 9 3", "15 8 3");
    assertEquals(List.of("067 9 1 3", "1 9 2 3"), shown(first.join(second).toTable()));
    assertEquals(List.of("067 9 1", "1 9 2"), shown(first.semiJoin(second).toTable()));
  }

  @Test
  void theCompressedSemiJoinSplitsCtuplesAsInExample317() {
    CtupleRelation first = ctuples(new int[] {1, 2, 3, 4}, "359 92 34 124", "0678 9 1 34");
    CtupleRelation second =
        ctuples(new int[] {5, 6, 3, 4, 7}, "0167 9 35 123 34", "15 8 34 124 24");
    assertEquals(
        List.of("359 29 3 12", "359 29 4 124", "359 29 3 4"),
        shown(first.semiJoin(second).toTable()));
  }

  @Test
  void fptcmFindsTheTwoPatternsOfGharbi2014() {
    SlicedTable sliced =
        new Slicer(false, 2, 2)
            .compress(rows("cbcac aabca acbca bacbc baabb ccbca acaca"), sizes(5), METER);
    assertEquals(Map.of("0..20", 3, "10...", 2, ".....", 2), patterns(sliced, 5));
  }

  @Test
  void fptcmPlusFindsTheFiveGroupsOfBennai() {
    SlicedTable sliced = new Slicer(true, 2, 2).compress(BENNAI, sizes(6), METER);
    assertEquals(
        Map.of(".31.11", 5, "1.1.11", 6, "1...11", 4, ".42111", 2, ".42.11", 2, "......", 2),
        patterns(sliced, 6));
    assertEquals(72, sliced.size());
    assertTrue(new Slicer(false, 2, 2).compress(BENNAI, sizes(6), METER).size() > 72);
  }

  @Test
  void aShareOfTheTableAndASmallestSubTableLimitThePatterns() {
    assertEquals(
        Set.of("..1.11", "....11", "......"),
        patterns(new Slicer(true, 0.5, 2).compress(BENNAI, sizes(6), METER), 6).keySet());
    assertEquals(
        Set.of(".31.11", "1.1.11", "....11", "......"),
        patterns(new Slicer(true, 2, 5).compress(BENNAI, sizes(6), METER), 6).keySet());
  }

  @Test
  void theRunCbcOfGharbi2013IsReplacedAtEachOfItsPositions() {
    Table table = rows("cbcac aabba acbca bacbc baabb acbcb acaca");
    PatternTable compressed = new PatternMiner(5, 1).compress(table, METER);
    assertArrayEquals(new int[][] {{2, 1, 2}}, compressed.patterns());
    assertArrayEquals(
        new int[] {
          -1, 0, 2, 0, 0, 1, 1, 0, 0, -1, 0, 1, 0, -1, 1, 0, 0, 1, 1, 0, -1, 1, 0, 2, 0, 2, 0
        },
        compressed.symbols());
  }

  private static long size(Network network) {
    return network.factors().stream()
        .map(TableViews::tabular)
        .mapToLong(factor -> (long) factor.table().rows() * factor.table().arity())
        .sum();
  }

  private static Rewriting rewriting(int values, Factor... factors) {
    return new Rewriting(
        new Network(
            Stream.generate(() -> Domain.range(0, values - 1)).limit(4).toArray(Domain[]::new),
            List.of(factors)),
        METER);
  }

  @Test
  void cgrShrinksExample2OfJabbourFrom18To16() {
    assertEquals(
        16,
        size(
            rewriting(
                    2,
                    new Factor.Tabular(new int[] {0, 1, 2}, rows("baa aab aba"), 0),
                    new Factor.Tabular(new int[] {1, 2, 3}, rows("aba baa bab"), 1))
                .constraintGraph()));
  }

  @Test
  void mrrFindsTheItemsetOfExample3AndShrinksItBelowThe21OfExample4() {
    Table table = rows("abba aabb abaa bbaa bbba");
    int[][] indexed =
        IntStream.range(0, 5)
            .mapToObj(
                row ->
                    IntStream.range(0, 4)
                        .map(column -> 2 * column + table.cell(row, column))
                        .toArray())
            .toArray(int[][]::new);
    assertTrue(
        ClosedItemsets.mine(indexed, 2, METER).stream()
            .anyMatch(
                itemset ->
                    Arrays.equals(itemset.items(), new int[] {3, 6}) && itemset.support() == 4));
    assertEquals(
        20,
        size(rewriting(2, new Factor.Tabular(new int[] {0, 1, 2, 3}, table, 0)).microstructure()));
  }

  @Test
  void mrrbLeavesExample5AloneAndShrinksADenseBlock() {
    assertEquals(
        12,
        size(
            rewriting(4, new Factor.Tabular(new int[] {0, 1}, rows("aa ab ac bb bc bd"), 0))
                .binaryMicrostructure()));
    assertEquals(
        12,
        size(
            rewriting(
                    4, new Factor.Tabular(new int[] {0, 1}, rows("aa ab ac ba bb bc ca cb cc"), 0))
                .binaryMicrostructure()));
  }

  @Property(tries = 200, seed = "1")
  void theMinerFindsEachClosedFrequentItemsetOnce(@ForAll long seed) {
    int[] masks = Draws.of(seed).ints(8, 0, 1 << 7).toArray();
    IntUnaryOperator support =
        set -> (int) Arrays.stream(masks).filter(mask -> (mask & set) == set).count();
    int[] closed =
        IntStream.range(1, 1 << 7)
            .filter(
                set ->
                    support.applyAsInt(set) >= 2
                        && Arrays.stream(masks)
                                .filter(mask -> (mask & set) == set)
                                .reduce(-1, (a, b) -> a & b)
                            == set)
            .toArray();
    int[][] transactions =
        Arrays.stream(masks)
            .mapToObj(mask -> BitSet.valueOf(new long[] {mask}).stream().toArray())
            .toArray(int[][]::new);
    assertArrayEquals(
        closed,
        ClosedItemsets.mine(transactions, 2, METER).stream()
            .mapToInt(itemset -> Arrays.stream(itemset.items()).map(item -> 1 << item).sum())
            .sorted()
            .toArray());
  }
}
