package org.hyperjoin.model.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.junit.jupiter.api.Test;

class TextDictionaryTest {
  @Property(tries = 120)
  void itNumbersTextsAsAListOfTheDistinctOnesDoes(@ForAll long seed) {
    Random random = Draws.of(seed);
    List<String> letters = List.of("a", "A", "7", " ", "é", "😀", "\0");
    List<String> expected = new ArrayList<>();
    TextDictionary dictionary = new TextDictionary();
    TextPool pool = new TextPool();
    for (int left = random.nextInt(800); left > 0; left--) {
      String text =
          random
              .ints(random.nextInt(5), 0, letters.size())
              .mapToObj(letters::get)
              .collect(Collectors.joining());
      assertEquals(expected.indexOf(text), dictionary.indexOf(text));
      if (!expected.contains(text)) {
        expected.add(text);
      }
      pool.add(text.toCharArray(), 0, text.length());
      dictionary.prefetch(pool, pool.size() - 1, pool.size());
      assertEquals(
          expected.indexOf(text),
          random.nextBoolean()
              ? dictionary.intern(text)
              : dictionary.intern(pool, pool.size() - 1));
    }
    dictionary.reserve(List.of(pool));
    assertEquals(expected, dictionary);
    expected.forEach(text -> assertEquals(expected.indexOf(text), dictionary.indexOf(text)));
  }

  @Test
  void halfASurrogatePairIsNotTakenForAQuestionMark() {
    TextDictionary dictionary = new TextDictionary();
    dictionary.intern("a?");
    String broken = "a" + Character.MIN_HIGH_SURROGATE;
    assertEquals(-1, dictionary.indexOf(broken));
    assertThrows(InputException.class, () -> dictionary.intern(broken));
  }

  @Property(tries = 120)
  void aDomainOfScatteredSymbolsFindsEachByItsIndex(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] values = random.ints(random.nextInt(1, 600), -500, 1500).distinct().sorted().toArray();
    Domain domain = Domain.of(values);
    for (int value = -600; value < 1600; value++) {
      assertEquals(Math.max(-1, Arrays.binarySearch(values, value)), domain.indexOf(value));
    }
    assertArrayEquals(values, IntStream.range(0, domain.size()).map(domain::value).toArray());
  }
}
