package org.hyperjoin.engine.search.state;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;

class TrailTest {
  @Property(tries = 100, seed = "1")
  void backtrackingRestoresNumbersAndBitsAsEachLevelLeftThem(@ForAll long seed) {
    Random random = Draws.of(seed);
    Trail trail = new Trail();
    ReversibleInt number = new ReversibleInt(0, trail);
    ReversibleBitSet bits = new ReversibleBitSet(150, trail);
    BitSet expected = new BitSet();
    expected.set(0, 150);
    List<Map.Entry<Integer, BitSet>> saved = new ArrayList<>();
    for (int step = 0; step < 400; step++) {
      if (saved.isEmpty() || random.nextInt(4) > 0) {
        saved.add(Map.entry(number.get(), (BitSet) expected.clone()));
        trail.push();
        number.set(random.nextInt());
        long[] mask = random.longs(3).toArray();
        assertEquals(expected.intersects(BitSet.valueOf(mask)), bits.subtract(mask));
        expected.andNot(BitSet.valueOf(mask));
      } else {
        int level = random.nextInt(saved.size());
        trail.backtrack(level);
        assertEquals(saved.get(level).getKey(), number.get());
        expected = saved.get(level).getValue();
        saved.subList(level, saved.size()).clear();
      }
      long[] probe = {random.nextLong(), 0, random.nextLong()};
      assertEquals(
          List.of(expected.isEmpty(), expected.intersects(BitSet.valueOf(probe))),
          List.of(bits.isEmpty(), bits.meetingWord(probe) >= 0));
    }
  }
}
