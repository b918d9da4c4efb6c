package org.hyperjoin.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.hyperjoin.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptionsTest {
  @Test
  void aChangeLeavesTheOriginalAsItWas() {
    Options original = Options.defaults().withSeed(7);
    Options changed = original.withEngine(Engine.BTD).withSeed(8);
    assertEquals(List.of(Engine.AUTO, 7L), List.of(original.engine(), original.seed()));
    assertEquals(List.of(Engine.BTD, 8L), List.of(changed.engine(), changed.seed()));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CJAS", "JAS", "GBJ"})
  void onlyTheSearchesTakeAPropagator(Engine engine) {
    Options options = Options.defaults().withPropagation(Propagation.STR2);
    assertEquals(Engine.MAC, options.withEngine(Engine.MAC).validated().engine());
    assertThrows(InputException.class, options.withEngine(engine)::validated);
  }
}
