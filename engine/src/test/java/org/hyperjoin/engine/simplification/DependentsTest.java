package org.hyperjoin.engine.simplification;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.model.Model;
import org.hyperjoin.relational.network.Network;
import org.junit.jupiter.api.Test;

class DependentsTest {
  private static BitSet stillHidden(Model model, int shown) {
    Network network = RandomModels.network(model);
    BitSet hidden = new BitSet();
    hidden.set(shown, network.domains().length);
    Dependents.show(network, hidden, Long.MAX_VALUE, RandomModels.run(model));
    return hidden.get(0, model.variables().size());
  }

  @Test
  void aChainOfGatesOnShownInputsIsShownAndOneOnAHiddenInputIsNot() {
    // 3 = 1 and 2; 4 = 3 xor 1; 6 = 4 or 5, where 5 is free.
    Model model =
        RandomModels.model(
            "p cnf 6 10\n"
                + "-3 1 0\n"
                + "-3 2 0\n"
                + "3 -1 -2 0\n"
                + "-4 3 1 0\n"
                + "-4 -3 -1 0\n"
                + "4 -3 1 0\n"
                + "4 3 -1 0\n"
                + "6 -4 0\n"
                + "6 -5 0\n"
                + "-6 4 5 0\n");
    assertEquals("{4, 5}", stillHidden(model, 2).toString());
  }

  @Property(tries = 300, seed = "1")
  void showingThemAddsNoCombination(@ForAll long seed) {
    Model model =
        seed % 2 == 0 ? RandomModels.circuit(seed) : RandomModels.uniform(seed, 6, 3, 7, 2, 0.55);
    if (RandomModels.network(model).isPlainlyUnsatisfiable()) {
      return;
    }
    BitSet hidden = stillHidden(model, 3);
    Set<List<Integer>> all = RandomModels.bruteForce(model);
    assertEquals(
        all.stream().map(values -> values.subList(0, 3)).distinct().count(),
        all.stream()
            .map(
                values ->
                    IntStream.range(0, values.size())
                        .filter(i -> !hidden.get(i))
                        .mapToObj(values::get)
                        .toList())
            .distinct()
            .count());
  }
}
