package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** A formula in words, and what it comes to in plain Java for the values of a product. */
record RandomFormula(String text, Function<Map<String, String>, Exact> value) {
  /** A fraction with a positive denominator. */
  record Exact(BigInteger top, BigInteger bottom) implements Comparable<Exact> {
    static Exact of(Object number) {
      BigDecimal decimal = new BigDecimal(number.toString().replace("n/a", "0"));
      return new Exact(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    Exact plus(Exact other) {
      return new Exact(
          top.multiply(other.bottom).add(other.top.multiply(bottom)),
          bottom.multiply(other.bottom));
    }

    Exact times(Exact other) {
      return new Exact(top.multiply(other.top), bottom.multiply(other.bottom));
    }

    Exact over(Exact other) {
      return times(
          new Exact(
              other.bottom.multiply(BigInteger.valueOf(other.top.signum())), other.top.abs()));
    }

    BigDecimal rounded(int places, RoundingMode mode) {
      return new BigDecimal(top).divide(new BigDecimal(bottom), places, mode);
    }

    @Override
    public int compareTo(Exact other) {
      return top.multiply(other.bottom).compareTo(other.top.multiply(bottom));
    }
  }

  static RandomFormula number(Object number) {
    return new RandomFormula(number.toString(), product -> Exact.of(number));
  }

  static RandomFormula option(String name) {
    return new RandomFormula(name, product -> Exact.of(product.get(name)));
  }

  Exact in(Map<String, String> product) {
    return value.apply(product);
  }

  RandomFormula with(String pattern, RandomFormula other, BinaryOperator<Exact> operation) {
    return new RandomFormula(
        pattern.formatted(text, other.text),
        product -> operation.apply(in(product), other.in(product)));
  }

  private RandomFormula rounded(String pattern, int places, RoundingMode mode) {
    return with(pattern, this, (own, same) -> Exact.of(own.rounded(places, mode).toPlainString()));
  }

  static RandomFormula of(Random random, List<RandomFormula> leaves, int depth) {
    if (depth == 0) {
      return random.nextInt(5) == 0
          ? number(BigDecimal.valueOf(random.nextInt(1, 60), 1))
          : leaves.get(random.nextInt(leaves.size()));
    }
    RandomFormula one = of(random, leaves, depth - 1);
    RandomFormula other = of(random, leaves, random.nextInt(depth));
    Exact minusOne = Exact.of(-1);
    return switch (random.nextInt(14)) {
      case 0, 1 -> one.with("(%s + %s)", other, Exact::plus);
      case 2 -> one.with("(%s - %s)", other, (a, b) -> a.plus(b.times(minusOne)));
      case 3, 4 -> one.with("(%s * %s)", other, Exact::times);
      case 5 ->
          one.with("(%s/%s)", random.nextBoolean() ? option("height") : number(-7), Exact::over);
      case 6 ->
          one.with(
              "(%s / (%s - 4.5))", option("width"), (a, b) -> a.over(b.plus(Exact.of("-4.5"))));
      case 7 -> one.with("min(%s, %s)", other, BinaryOperator.minBy(Comparator.naturalOrder()));
      case 8 -> one.with("MAX(%s, %s)", other, BinaryOperator.maxBy(Comparator.naturalOrder()));
      case 9 ->
          one.with(
              "abs(%s - %s)",
              other, (a, b) -> a.plus(b.times(minusOne)).times(Exact.of(a.compareTo(b))));
      case 10 -> one.rounded("floor(%s)", 0, RoundingMode.FLOOR);
      case 11 -> one.rounded("ceil(%s)", 0, RoundingMode.CEILING);
      case 12 ->
          random.nextBoolean()
              ? one.rounded("round(%s, 1)", 1, RoundingMode.HALF_UP)
              : one.rounded("round(%s, -1)", -1, RoundingMode.HALF_UP);
      default ->
          new RandomFormula(
              "(if drive = motor then %s else %s)".formatted(one.text, other.text),
              product -> (product.get("drive").equals("motor") ? one : other).in(product));
    };
  }
}
