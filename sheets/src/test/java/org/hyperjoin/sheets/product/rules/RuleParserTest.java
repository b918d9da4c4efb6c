package org.hyperjoin.sheets.product.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.sheets.product.Heading;
import org.hyperjoin.sheets.product.Offer;
import org.hyperjoin.sheets.product.Product;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleParserTest {
  private final ModelBuilder model = new ModelBuilder();
  private final Product product = new Product(model);

  /** Sixty products. Each value weighs a tenth more than the one before it, from 0.1 on. */
  RuleParserTest() {
    declare("port", "USB-C", "Mid plus", "none");
    declare("size", "1..5");
    declare("child seat", "yes", "no");
    declare("inch", "13.3", "15");
  }

  private void declare(String name, String... values) {
    product.option(
        new Heading(name, "", ""),
        IntStream.range(0, values.length)
            .mapToObj(
                i ->
                    new Offer(
                        values[i],
                        Product.number(values[i]),
                        "",
                        false,
                        null,
                        Map.of("weight", BigDecimal.valueOf(i + 1, 1)),
                        Map.of(),
                        Offer.Details.NONE,
                        0))
            .flatMap(offer -> offer.expanded(Product::number).stream())
            .toList());
  }

  private int count(String rule) {
    product.rule(rule, "", null, "", 0);
    return Inputs.solutions(product.build()).size();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          port = usb-c                                              | 20
          PORT != „mid  plus“                                       | 40
          port in (USB-C,none) and size not in (1,2)                | 24
          size in (2..4)                                            | 36
          “child seat” = yes requires size ≥ 4                      | 42
          'child seat' = yes excludes size = 1                      | 54
          if size > 3 then port = none else port != none            | 32
          if size > 3 then if port = none then inch = 15            | 56
          size = 1 or size = 2 and port = none                      | 16
          (size = 1 or size = 2) and port = none                    | 8
          not size = 1 and not not port = none                      | 16
          size = 1 or size = 2 requires port = none                 | 44
          1 + 2 * size = 7                                          | 12
          (1 + 2) * size <= 7                                       | 24
          size-1-1 = -1 * -1                                        | 12
          size = 1 + 1                                              | 12
          size = 2.0                                                | 12
          inch = 13,30                                              | 30
          inch * size > 59,9                                        | 18
          inch < 14                                                 | 30
          port.weight + inch.weight = 0.3                           | 20
          total(weight) <= 0.5                                      | 20
          size * 10% = port.weight                                  | 12
          size + 1 in (2, 3)                                        | 24
          """)
  void aRuleAllowsAsManyProductsAsArithmeticSays(String rule, int products) {
    assertEquals(products, count(rule));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          prot = none                    | nearest: port
          port = USB-A                   | no value 'USB-A'; nearest: USB-C
          port = Mid plus                | nearest: Mid plus
          child seat = yes               | child seat
          size = 9                       | nearest: 5
          port = "none (old)"            | no value 'none (old)'
          size in (1, 7)                 | no value '7'
          total(wieght) < 1              | nearest: weight
          port > 1                       | no numbers
          port + 1 = 2                   | is no number
          port = inch                    | no value in common
          size / (size - size) = 1       | can be 0
          if size = 1 port = none        | expected 'then'
          (size = 1                      | the rule ends
          port = "none                   | never closed
          port                           | must be compared
          1 < size < 3                   | the end of the rule
          size * 1000 < 2,500            | ambiguous
          size < 99999999999999999999    | 18 digits
          """)
  void aFaultIsNamed(String rule, String cause) {
    HyperjoinException failure = assertThrows(HyperjoinException.class, () -> count(rule));
    assertEquals(cause.contains("digits"), failure instanceof LimitException);
    String message = failure.getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Property(tries = 3000, seed = "1")
  void aMutatedRuleIsReadOrGetsOneMessage(@ForAll long seed) {
    Random random = Draws.of(seed);
    StringBuilder rule =
        new StringBuilder(
            "if port in (USB-C, \"Mid plus\") and not inch = 13.3 then total(weight) * 2 <="
                + " port.weight + 1,5 else size = 1 excludes size != 2");
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(rule.length());
      rule.replace(
          at,
          at + random.nextInt(6),
          List.of("", "(", ")", "\"", ".", ",", "-", "=", " or ", "9", "size", "..", "%")
              .get(random.nextInt(13)));
    }
    try {
      assertTrue(new RuleParserTest().count(rule.toString()) <= 60);
    } catch (InputException refusal) {
      assertEquals(1, refusal.getMessage().lines().count());
    }
  }
}
