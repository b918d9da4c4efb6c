package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage to a compiled file must never change an answer. */
class StoredFilesTest {
  private static Problem read(byte[] bytes) {
    return Hyperjoin.read(new ByteArrayInputStream(bytes), "input", Options.defaults());
  }

  /** Straight to the reader, since a thread for each of thousands of tries would be slow. */
  private static void assertRefused(byte[] bytes, String damage) {
    ReadSettings settings = new ReadSettings(1, warning -> {}, Meter.unlimited());
    String message =
        assertThrows(
                InputException.class,
                () ->
                    Source.read(
                        "input", new ByteArrayInputStream(bytes), settings, ProblemFiles::read),
                damage)
            .getMessage();
    assertTrue(message.contains("damaged"), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1",
        "2-prices",
        "2-schedule",
        "2-weights",
        "3-desk",
        "4-bike",
        "5-budget",
        "6-shelf",
        "7-gates",
        "8-van",
        "9-table",
        "10-rack"
      })
  void everyFlippedBitAndEveryCutOfASampleIsRefused(String sample) throws IOException {
    byte[] bytes;
    try (InputStream in = getClass().getResourceAsStream("/version-" + sample + ".hjc")) {
      bytes = in.readAllBytes();
    }
    assertTrue(read(bytes).isCompiled());
    for (int bit = 0; bit < Byte.SIZE * bytes.length; bit++) {
      assertRefused(flipped(bytes, bit), "bit " + bit);
    }
    for (int length = 1; length < bytes.length; length++) {
      assertRefused(Arrays.copyOf(bytes, length), "cut at " + length);
    }
  }

  /** Of the 128 sets of its seven options, 44 keep its two rules. */
  @Test
  void theSampleWithABudgetKeepsItsCountAndItsDearestProduct() {
    Problem stored =
        Hyperjoin.read(
            getClass().getResourceAsStream("/version-5-budget.hjc"), "stored", Options.defaults());
    assertEquals(44, Hyperjoin.compile(stored).stream().count());
    assertEquals(
        288,
        Hyperjoin.optimize(
                stored, PriceList.of(stored), true, 1, Options.defaults(), incumbent -> {})
            .get(0)
            .cost()
            .intValueExact());
  }

  /**
   * The prices are 12.50 for the lamp, 4 for the size, 6 times 1.5 for the boards, and 10% of
   * those.
   */
  @Test
  void theSampleWithFormulasKeepsItsQuote() {
    Problem stored =
        Hyperjoin.read(
            getClass().getResourceAsStream("/version-6-shelf.hjc"), "stored", Options.defaults());
    Quote quote =
        Quote.of(
            Hyperjoin.solve(
                    stored.assume(Map.of("w", 3, "h", 2, "x/lamp", "yes")), Options.defaults())
                .orElseThrow(),
            PriceList.of(stored));
    assertEquals(
        "[Optional[28.05], {area=6}, [Part[number=L, quantity=1, description=Lamp], Part[number=P,"
            + " quantity=6, description=]], [Budget[name=kg, unit=, used=2, limit=3]],"
            + " {currency=EUR}, mm]",
        List.of(
                quote.total(),
                quote.derived(),
                quote.parts(),
                quote.budgets(),
                Display.of(stored).settings(),
                Display.of(stored).unit("w"))
            .toString());
  }

  /** It holds 160 gates on 24 free inputs. The last, x184, is the conjunction of x1 and x2. */
  @Test
  void theSampleWithDerivedVariablesKeepsTheirValues() {
    Solutions all =
        Hyperjoin.compile(
            Hyperjoin.read(
                getClass().getResourceAsStream("/version-7-gates.hjc"),
                "stored",
                Options.defaults()));
    List<String> names = all.problem().variables();
    assertEquals(1 << 24, all.count().intValueExact());
    assertEquals(BigInteger.valueOf(1 << 22), all.domains().get(names.get(183)).get(1));
    assertEquals(1 << 22, all.assume(names.get(183), 1).count().intValueExact());
    Model model = all.problem().loaded().model();
    for (Solution drawn : all.sample(20, 1).stream().toList()) {
      Checker checker = new Checker(RandomModels.array(Problems.values(drawn)));
      assertTrue(model.constraints().stream().allMatch(checker::holds));
    }
  }

  /** It is the example van, with 11 choices of drive and comfort, and 2 + 4 + 8 of seats. */
  @Test
  void theSampleWithTraitsKeepsItsAbstractAndTypedFeatures() {
    Problem van =
        Hyperjoin.read(
            getClass().getResourceAsStream("/version-8-van.hjc"), "stored", Options.defaults());
    assertEquals(
        List.of("Van", "Drive", "Seat", "Comfort"),
        van.variables().stream().filter(name -> !van.concrete().contains(name)).toList());
    assertEquals(11 * 14, Hyperjoin.count(van, Options.defaults()).intValueExact());
    assertEquals(
        List.of(0),
        Hyperjoin.liveValues(van.assume("Battery", false), Options.defaults()).get("Battery"));
  }

  /**
   * An oak top for 1483 yen on legs for 400 has a tax of 188.3, and the margin is the seller's own.
   */
  @Test
  void theSampleForCustomersKeepsItsYenAndItsMessagesAndItsSecrets() {
    Problem table =
        Hyperjoin.read(
            getClass().getResourceAsStream("/version-9-table.hjc"), "stored", Options.defaults());
    Configurator shop = Configurator.of(table.forCustomers(), Options.defaults());
    Quote quote = Quote.of(shop.propose(Map.of("top", "oak")).orElseThrow(), PriceList.of(table));
    assertEquals("Optional[2071] {weight=25}", quote.total() + " " + quote.derived());
    assertEquals(
        List.of("Oak needs wooden legs"),
        shop.explain(Map.of("top", "oak", "legs", "steel")).orElseThrow().constraints());
  }

  @Test
  void anOlderSampleStillGivesCustomersItsMessages() {
    Problem desk =
        Hyperjoin.read(
            getClass().getResourceAsStream("/version-3-desk.hjc"), "stored", Options.defaults());
    assertEquals(
        List.of("A wide desk needs fixed legs or two motors"),
        Configurator.of(desk.forCustomers(), Options.defaults())
            .repair(Map.of("drive", "crank"), Map.of("width", 2000))
            .reasons());
  }

  /**
   * Of the 128 sets of its seven options, 50 keep its two rules. The dearest costs 135 and a tax of
   * 10%.
   */
  @Test
  void theSampleWithSectionsKeepsItsCountAndItsPrices() {
    Problem rack =
        Hyperjoin.read(
            getClass().getResourceAsStream("/version-10-rack.hjc"), "stored", Options.defaults());
    assertEquals(
        "50 148.5",
        Hyperjoin.count(rack, Options.defaults())
            + " "
            + Problems.maximize(rack, PriceList.of(rack), Options.defaults()).orElseThrow().cost());
  }

  /** A compiled file of three solutions with one more section, which is empty. */
  private static byte[] withSection(char tag) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.write(
        Problems.parse("p cnf 2 1\n1 2 0\n"), ProblemFormat.COMPILED, Options.defaults(), out);
    out.write(new byte[] {2, (byte) tag, 0});
    byte[] bytes = out.toByteArray();
    CRC32 checksum = new CRC32();
    checksum.update(bytes[11]);
    checksum.update(bytes, 16, bytes.length - 16);
    return ByteBuffer.wrap(bytes).putInt(12, (int) checksum.getValue()).array();
  }

  @Test
  void aLaterSectionIsPassedOverOnlyIfItsTagAllowsThat() throws IOException {
    assertEquals(3, Hyperjoin.count(read(withSection('x')), Options.defaults()).intValueExact());
    assertTrue(
        assertThrows(InputException.class, () -> read(withSection('X')))
            .getMessage()
            .contains("use a newer hyperjoin"));
  }

  private static byte[] flipped(byte[] bytes, int bit) {
    byte[] changed = bytes.clone();
    changed[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
    return changed;
  }

  /** The version is the twelfth byte. */
  @Property(tries = 150, seed = "1")
  void noOtherVersionFitsTheBodyOfAFile(@ForAll long seed) throws IOException {
    Random random = Draws.of(seed);
    String clause =
        random
            .ints(random.nextInt(3), -2, 3)
            .filter(literal -> literal != 0)
            .mapToObj(literal -> literal + " ")
            .collect(Collectors.joining());
    Problem problem =
        random.nextInt(3) == 0
            ? Problem.builder()
                .option("a", OptionValue.of("0.." + random.nextInt(3)))
                .rule("a > " + random.nextInt(3))
                .build()
            : read(
                ("p cnf 2 1\n" + (random.nextBoolean() ? "c p show 1 0\n" : "") + clause + "0\n")
                    .getBytes(UTF_8));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.write(problem, ProblemFormat.COMPILED, Options.defaults(), out);
    for (int change = 1; change < 8; change++) {
      byte[] bytes = out.toByteArray();
      bytes[11] ^= (byte) change;
      assertRefused(bytes, "version " + bytes[11]);
    }
  }
}
