package org.hyperjoin.relational.compress;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;

class CompressorsTest {
  private static final int ARITY = 4;
  private static final int[] SIZES = {3, 3, 3, 3};

  private static List<Integer> tuple(int code) {
    return List.of(code / 27, code / 9 % 3, code / 3 % 3, code % 3);
  }

  private static List<List<Integer>> tuples(long seed) {
    Random random = Draws.of(seed);
    double density = random.nextDouble();
    return IntStream.range(0, 81)
        .filter(code -> code == 5 || random.nextDouble() < density)
        .mapToObj(CompressorsTest::tuple)
        .toList();
  }

  private static Table table(List<List<Integer>> tuples) {
    return Table.plain(
        ARITY,
        tuples.size(),
        tuples.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray());
  }

  @Property(tries = 100, seed = "1")
  void theCtuplesOfMaxFreqHoldEachTupleOnceAndNoOther(@ForAll long seed) {
    List<List<Integer>> tuples = tuples(seed);
    Table ctuples = MaxFreq.compress(table(tuples), SIZES, Meter.unlimited());
    for (int code = 0; code < 81; code++) {
      List<Integer> tuple = tuple(code);
      long holders =
          IntStream.range(0, ctuples.rows())
              .filter(
                  row ->
                      IntStream.range(0, ARITY)
                          .allMatch(
                              column ->
                                  ctuples.accepts(ctuples.cell(row, column), tuple.get(column))))
              .count();
      assertEquals(tuples.contains(tuple) ? 1 : 0, holders);
    }
  }

  @Property(tries = 100, seed = "2")
  void patternsSpellTheSameRows(@ForAll long seed) {
    List<List<Integer>> tuples = tuples(seed);
    PatternTable packed = new PatternMiner(3, 50).compress(table(tuples), Meter.unlimited());
    assertEquals(
        tuples,
        IntStream.range(0, packed.rows())
            .mapToObj(row -> Arrays.stream(packed.tuple(row)).boxed().toList())
            .toList());
  }
}
