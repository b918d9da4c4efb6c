package org.hyperjoin.formats.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.Inputs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SxfmReaderTest {
  private static final String KETTLE =
      """
      <!-- made by hand -->
      <feature_model name="Kettle">
      <meta><data name="author">nobody</data></meta>
      <feature_tree>
      :r Kettle(_r)
      \t:m Lid (hinged)(_r_1)
      \t\t:g (_r_1_2) [1,1]\s
      \t\t\t: red(_r_1_3)
      \t\t\t: steel(_r_1_4)
      \t:o Body(_r_5)
      \t\t:g [1,*]
      \t\t\t: red(_r_5_6)
      \t\t\t: glass
      </feature_tree>
      <constraints>
      c1:~_r_1_3 or _r_5_6
      </constraints>
      </feature_model>
      """;

  private final Inputs inputs = new Inputs();

  /** A steel lid goes with no body or any of three, and a red lid with two. */
  @Test
  void idsTellRepeatedNamesApart() {
    Model model = inputs.read(KETTLE);
    assertEquals(
        List.of("Kettle", "Lid (hinged)", "red(_r_1_3)", "steel", "Body", "red(_r_5_6)", "glass"),
        Inputs.names(model));
    assertEquals(6, Inputs.solutions(model).size());
    assertEquals(5, new Names(model).variable("_r_5_6"));
    assertTrue(
        model.constraints().stream()
            .anyMatch(rule -> rule.name().equals("c1: !red(_r_1_3) | red(_r_5_6)")));
    inputs.assertOnlyWarning(null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          [1,*]             @ [0,1]                    @ 5 @
          [1,*]             @ [2,2]                    @ 3 @
          [1,*]             @ [3,*]                    @ 1 @ input:11: this group asks for more
          ~_r_1_3 or _r_5_6 @ ~ glass  OR  ~_r_5_6     @ 6 @
          ~_r_1_3 or _r_5_6 @ ''                       @ 8 @ input:16: this clause names no feature
          """)
  void groupsAndClausesLeaveTheirProducts(String from, String to, int count, String warning) {
    String text = KETTLE.replace(from, to).replace("\n", "\r\n");
    assertEquals(count, Inputs.solutions(inputs.read(text)).size());
    inputs.assertOnlyWarning(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          or _r_5_6 @ or _r_5_7  @ input:16: no feature has the id '_r_5_7'
          (_r_1_4)  @ (_r_1_3)   @ input:16: several features have the id
          : glass   @ :m glass   @ input:13: a member of a group
          :o Body   @ : Body     @ input:10: a feature outside a group
          :o Body   @ :r Body    @ input:10: the tree must begin with its one root
          :o Body   @ Body       @ input:10: expected :r
          [1,*]     @ ''         @ input:11: a group needs a cardinality
          c1:       @ ''         @ input:16: expected a clause
          """)
  void whatCannotBeReadIsNamedWithItsLine(String from, String to, String start) {
    String message =
        assertThrows(InputException.class, () -> inputs.read(KETTLE.replace(from, to)))
            .getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
