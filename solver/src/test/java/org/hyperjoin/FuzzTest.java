package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Draws;
import org.hyperjoin.options.Options;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FuzzTest {
  private static final List<String> SNIPPETS =
      List.of(
          "",
          "0",
          "-1",
          "*",
          "(",
          ")",
          ",",
          "|",
          "%0",
          "%...",
          "[]",
          "..",
          "x",
          " ",
          "\n",
          "\"",
          "99999999999",
          "<",
          "&",
          ":",
          "1..3",
          "x[0]");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "version-1.xml",
        "globals.xml",
        "weighted.xml",
        "clauses.cnf",
        "table.csv",
        "features.uvl",
        "features.xml",
        "costs.wcsp",
        "soft.wcnf"
      })
  void everyMutationGivesAnAnswerOrOneClearMessage(String name) throws IOException {
    String clean = new String(FuzzTest.class.getResourceAsStream("/" + name).readAllBytes(), UTF_8);
    assertTrue(Hyperjoin.count(Problems.parse(clean), Options.defaults()).signum() > 0);
    for (int seed = 0; seed < Integer.getInteger("mutations", 2_500); seed++) {
      Random random = Draws.of(seed);
      StringBuilder text = new StringBuilder(clean);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        int other = random.nextInt(clean.length() - 8);
        text.replace(
            at,
            at + random.nextInt(4),
            random.nextInt(4) == 0
                ? clean.substring(other, other + random.nextInt(8))
                : SNIPPETS.get(random.nextInt(SNIPPETS.size())));
      }
      try {
        Problem problem = Problems.parse(text.toString());
        Hyperjoin.solve(problem, Options.defaults())
            .ifPresent(
                solution ->
                    assertEquals(
                        Optional.empty(),
                        Hyperjoin.check(problem, solution.asMap()),
                        text.toString()));
      } catch (HyperjoinException refusal) {
        assertTrue(
            refusal instanceof LimitException
                || refusal.getMessage().matches("(input(:[0-9]+)?: .+\\n?)+"),
            refusal.getMessage());
      } catch (RuntimeException bug) {
        throw new AssertionError(text.toString(), bug);
      }
    }
  }
}
