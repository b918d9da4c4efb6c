package org.hyperjoin.formats.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeatureIdeReaderTest {
  private static Model read(String rule) {
    return new Inputs()
        .read(
            "<extendedFeatureModel><properties/><colorSchemes><colorscheme/></colorSchemes><struct><and"
                + " name='R'><description>x</description><alt mandatory='true' name='M'><feature"
                + " name='hub' mandatory='true'><attribute name='Price'"
                + " value='7.5'/></feature><feature name='mid drive'/></alt><or name='L'><feature"
                + " name='F'/><feature name='B'/></or></and></struct><constraints><rule>"
                + rule
                + "</rule><description/></constraints></extendedFeatureModel>");
  }

  @Test
  void aRuleIsNamedByItsFormula() {
    Model model = read("<imp><var>hub</var><conj><not><var>F</var></not><var>L</var></conj></imp>");
    assertEquals(4 + 1, Inputs.solutions(model).size());
    assertEquals("hub => (!F & L)", model.constraints().get(model.constraints().size() - 1).name());
    assertEquals(
        List.of(new BigDecimal("7.5")),
        ((Objective.PriceTags) model.objective()).costs().terms().get(0).amounts());
  }

  @Test
  void aLongDisjunctionMayBeNestedPairs() {
    assertEquals(
        2 * 3,
        Inputs.solutions(
                read("<disj><var>F</var>".repeat(500) + "<var>B</var>" + "</disj>".repeat(500)))
            .size());
  }

  @Test
  void anUnknownOperatorIsRefusedByName() {
    assertTrue(
        assertThrows(UnsupportedException.class, () -> read("<xor><var>F</var></xor>"))
            .getMessage()
            .contains("<xor>"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<feature-model><feature name='A'/></feature-model>", "%Relationships\nA: [B];\n"})
  void aFileOfFamaIsRefusedByName(String text) {
    assertTrue(
        assertThrows(UnsupportedException.class, () -> new Inputs().read(text))
            .getMessage()
            .contains("FaMa"));
  }
}
