package org.hyperjoin.engine.search.propagator;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.IntPredicate;
import org.hyperjoin.engine.search.state.ReversibleInt;
import org.hyperjoin.engine.search.state.Trail;
import org.hyperjoin.model.base.Scopes;

/**
 * A reversible set of numbers from which members are only removed. They keep the places below the
 * size.
 */
public final class SparseSet {
  private final int[] members;
  private final ReversibleInt size;

  public SparseSet(int count, Trail trail) {
    members = Scopes.identity(count);
    size = new ReversibleInt(count, trail);
  }

  public int size() {
    return size.get();
  }

  /**
   * Keeps the members that pass a test, which may have side effects. Returns whether any is left.
   */
  public boolean retain(IntPredicate test) {
    int left = size.get();
    for (int place = left - 1; place >= 0; place--) {
      if (!test.test(members[place])) {
        IntArrays.swap(members, place, --left);
      }
    }
    size.set(left);
    return left > 0;
  }
}
