package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.number;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.check.Checker;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Counts the assignments of four variables from 0 to 3 that a definition allows. */
class DefinitionsTest {
  private static final List<Expression> X = Phrases.each(4, Expression.Reference::new);
  private static final List<Expression> ONES = Collections.nCopies(4, number(1));

  private static Condition is(long value) {
    return Condition.equalTo(number(value));
  }

  static Stream<Arguments> knownNumbers() {
    List<Expression> values = Phrases.each(4, Phrases::number);
    Condition atMostTwo = new Condition.Comparison(Operator.LE, number(2));
    return Stream.of(
        Arguments.of("permutations", new AllDifferent(X, List.of()), 24),
        Arguments.of(
            "partial injections into three values",
            new AllDifferent(X, List.of(number(0))),
            1 + 12 + 36 + 24),
        Arguments.of("constant words", new AllEqual(X, List.of()), 4),
        Arguments.of("multisets", new Ordered(X, null, Operator.LE), 35),
        Arguments.of(
            "pairs of words in order",
            new Lex(List.of(X.subList(0, 2), X.subList(2, 4)), Operator.LT),
            16 * 15 / 2),
        Arguments.of("compositions of 3", new WeightedSum(X, null, is(3)), 20),
        Arguments.of("two zeros", new Count(X, List.of(number(0)), is(2)), 6 * 9),
        Arguments.of(
            "two zeros and two ones",
            new Cardinality(X, values.subList(0, 2), List.of(is(2), is(2)), true),
            6),
        Arguments.of(
            "surjections on two of the values", new NValues(X, null, List.of(), is(2)), 6 * 14),
        Arguments.of("the fourth Bell number", new Precedence(X, values, false), 15),
        Arguments.of(
            "one flag is 1, and the others have three values",
            new Channel.OneHot(X.subList(1, 4), 1, X.get(0)),
            3 * 9),
        Arguments.of("involutions", new Channel(X, 0, X, 0), 10),
        Arguments.of(
            "an entry is fixed",
            new ElementOf(X.subList(1, 4), new Index(X.get(0), 0, Index.Rank.ANY), is(0)),
            3 * 16),
        Arguments.of("cycles of two to four places", new SingleCircuit(X), 6 + 4 * 2 + 6),
        Arguments.of(
            "no value three times", new Cumulative(X, ONES, ONES, atMostTwo), 256 - 4 - 48),
        Arguments.of(
            "no bin with three items",
            new BinPacking.Alike(X, ONES, null, atMostTwo),
            256 - 4 - 48),
        Arguments.of(
            "unit tasks apart",
            new NoOverlap(
                X.stream().map(List::of).toList(), ONES.stream().map(List::of).toList(), true),
            24));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("knownNumbers")
  void aDefinitionHasTheNumberOfSolutionsThatCombinatoricsGives(
      String name, Global global, int expected) {
    Constraint constraint = new Constraint.Formula(name, global);
    assertEquals(
        expected,
        IntStream.range(0, 256)
            .filter(
                code ->
                    new Checker(new int[] {code >> 6, code >> 4 & 3, code >> 2 & 3, code & 3})
                        .holds(constraint))
            .count());
  }
}
