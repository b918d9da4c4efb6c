package org.hyperjoin.formats.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.check.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UvlReaderTest {
  private static final String TREE =
      """
      namespace shop // a remark
      features
      \t"City bike" {abstract, note 'a // b'}
      \t\toptional
      \t\t\tA {weight 1.5, price 10, size {x 2}}
      \t\t\t/* one
      \t\t\t   more */
      \t\t\tBoolean B {weight 2,
      price -0.5}
      \t\t\t\toptional
      \t\t\t\t\tC {weight -1, tags [1, [2]], name 'c'}
      """;

  private final Inputs inputs = new Inputs();

  /** Each product as the names of its features but the root. */
  private static String products(Model model) {
    return Inputs.solutions(model).stream()
        .map(
            values ->
                IntStream.range(1, values.length)
                    .filter(i -> values[i] == 1)
                    .mapToObj(i -> model.variables().get(i).name())
                    .collect(Collectors.joining("", "<", ">")))
        .sorted()
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          "City bike"                       @ <><A><AB><ABC><B><BC>
          !A | B & C                        @ <><ABC><B><BC>
          A => B => C                       @ <A><ABC><BC>
          A <=> B => C                      @ <A><ABC><B>
          sum(weight) == 2.5                @ <ABC>
          sum(weight, B) < 1.5 & B          @ <ABC><BC>
          sum(B, weight) < 1.5 & B          @ <ABC><BC>
          avg(weight) >= 1.75               @ <AB><B>
          (A.weight + 1) * 2 > 4            @ <A><AB><ABC>
          A.weight / C.weight < 0           @ <ABC>
          1 / (1 / A.size.x) >= 0           @ <A><AB><ABC>
          ceil(A.weight) == B.weight        @ <><AB><ABC>
          """)
  void aConstraintLeavesTheProductsThatMeetIt(String constraint, String expected) {
    Model model = inputs.read(TREE + "constraints\n\t" + constraint + " // why\n");
    assertEquals(expected, products(model));
    assertTrue(model.constraints().stream().map(Constraint::name).anyMatch(constraint::equals));
  }

  @ParameterizedTest
  @CsvSource({
    "mandatory, 1",
    "optional, 16",
    "or, 15",
    "alternative, 4",
    "[2], 6",
    "[2..3], 10",
    "[3..*], 5",
    "[0..1], 5"
  })
  void aGroupOfFourIsOneConstraintWithABinomialCount(String group, int count) {
    Model model =
        inputs.read(
            "features\n  R\n    optional\n      P\n        "
                + group
                + "\n          A\n          B\n          C\n          D\n");
    assertEquals(
        List.of(count + 1, 3), List.of(Inputs.solutions(model).size(), model.constraints().size()));
  }

  @Test
  void pricesAndConstraintsMayStandAmongTheAttributes() {
    Model model =
        inputs.read(TREE.replace("size {x 2}", "constraints [A, (B | C)], constraint !C"));
    assertEquals("<AB>", products(model));
    assertEquals(
        new BigDecimal("9.5"),
        new Checker(Inputs.solutions(model).get(0))
            .cost(((Objective.PriceTags) model.objective()).costs()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          Price {configurable true, value 95} @ 0 95
          sales {price 95, region 3}          @ 0 95
          price 5, surcharge 90               @ 'surcharge' looks like money
          price 5, surcharge_note 90          @ 0 5
          price 5, currency 'USD', a {currency 'EUR'} @ two currencies
          price 5, fee 9, constraint A.fee < 10 @ 0 5
          """)
  void noPriceAmongTheAttributesIsPassedOver(String attributes, String outcome) {
    Model model = inputs.read("features\n  R\n    optional\n      A {" + attributes + "}\n");
    if (model.objective() instanceof Objective.Unclear unclear) {
      assertTrue(unclear.message().contains(outcome), unclear.message());
    } else {
      assertEquals(outcome, Inputs.prices(model));
    }
  }

  @Test
  void attributesThatNestWithoutEndMeetALimit() {
    assertThrows(
        LimitException.class,
        () -> inputs.read("features\n  R " + "{a ".repeat(200_000) + "}".repeat(200_000) + "\n"));
  }

  @Test
  void aPriceInPartsStopsQuestionsAboutPrices() {
    assertTrue(
        inputs.read("features\n  R {price {net 5, gross 6}}\n").objective()
            instanceof Objective.Unsupported);
  }

  @Test
  void whereBothOrdersOfASumMakeSenseTheAttributeComesFirst() {
    String tree =
        "features\n"
            + "  R\n"
            + "    optional\n"
            + "      A {B 1, A 1}\n"
            + "      B {A 5}\n"
            + "constraints\n"
            + "  sum(A, B) == 5\n";
    assertEquals("1,0,1 / 1,1,1", Inputs.listed(inputs.read(tree)));
  }

  @Test
  void aSumInAnImportedFileRangesOverThatFile(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("bag.uvl"),
        "features\n  Bag\n    optional\n      Pan {kg {value 2}}\nconstraints\n  sum(kg) <= 2\n");
    Path main =
        Files.writeString(
            folder.resolve("main.uvl"),
            "imports\n"
                + "  bag\n"
                + "features\n"
                + "  R\n"
                + "    mandatory\n"
                + "      \"bag.strap\" {kg 9}\n"
                + "      bag.Bag\n");
    assertEquals(
        2,
        Inputs.solutions(
                Source.read(
                    main, new ReadSettings(1, warning -> {}, Meter.unlimited()), Inputs::model))
            .size());
  }

  @Test
  void anImportBringsItsTreeAndItsConstraints(@TempDir Path folder) throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("parts")).resolve("Motor.uvl"),
        "features\n M\n  or\n   X\n   Y\nconstraints\n X => Y\n");
    Path main =
        Files.writeString(
            folder.resolve("main.uvl"),
            "imports\n"
                + " parts.Motor as m\n"
                + "features\n"
                + " R\n"
                + "  optional\n"
                + "   m.M\n"
                + "   Z\n"
                + "constraints\n"
                + " Z <=> m.X\n");
    Supplier<Model> read =
        () ->
            Source.read(
                main, new ReadSettings(1, inputs.warnings::add, Meter.unlimited()), Inputs::model);
    assertEquals("<><m.Mm.Xm.YZ><m.Mm.Y>", products(read.get()));
    Files.writeString(main, "imports\n main\nfeatures\n R\n  optional\n   main.R\n");
    assertTrue(assertThrows(InputException.class, read::get).getMessage().contains("lead back"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          Boolean B @ Real x.B               @ Input       @ input:8: the root of an import
          Boolean B @ B cardinality [0..*]   @ Unsupported @ input:8: the cloned feature 'B'
          size {x 2} @ constraint C.name > 'c' @ Unsupported @ input:5: an order of strings
          size {x 2} @ constraint D          @ Input       @ input:5: unknown variable 'D'
          size {x 2} @ constraint A > 1      @ Input       @ input:5: a feature or a test
          Boolean B @ A                      @ Input       @ input:8: feature 'A' is declared twice
          'c'}      @ 'c'                    @ Input       @ input:11: a bracket opens
          """)
  void whatCannotBeReadIsNamedWithItsLine(String from, String to, String kind, String start) {
    HyperjoinException failure =
        assertThrows(HyperjoinException.class, () -> inputs.read(TREE.replace(from, to)));
    assertEquals(kind + "Exception", failure.getClass().getSimpleName());
    assertTrue(failure.getMessage().startsWith(start), failure.getMessage());
  }
}
