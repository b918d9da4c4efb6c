package org.hyperjoin.relational.budget;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;

class NaturalsTest {
  private static final int BITS = 700;

  @Property(tries = 200, seed = "1")
  void sumsOfMultiplesAndProductsAreThoseOfBigInteger(@ForAll long seed) {
    Random random = Draws.of(seed);
    Naturals numbers = new Naturals(1, BITS);
    numbers.add(0, Naturals.one(), 0, 1);
    List<BigInteger> expected = new ArrayList<>(List.of(BigInteger.ONE));
    for (int number = 1; number < 10; number++) {
      BigInteger sum = BigInteger.ZERO;
      for (int term = 0; term < 3; term++) {
        int source = random.nextInt(number);
        long factor = random.nextBoolean() ? 1 : random.nextInt(Integer.MAX_VALUE);
        numbers.add(number, numbers, source, factor);
        sum = sum.add(expected.get(source).multiply(BigInteger.valueOf(factor)));
      }
      expected.add(sum);
      assertEquals(sum, numbers.get(number));
    }
    Naturals product = new Naturals(1, BITS);
    product.addProducts(numbers, 8, numbers, 9, 0, 1);
    assertEquals(expected.get(8).multiply(expected.get(9)), product.get(0));
  }
}
