package org.hyperjoin.engine.search.propagator.table;

import org.hyperjoin.engine.search.propagator.Propagator;

/**
 * A {@link DenseTable} of two columns that choose a word and one within it. With all its state in
 * local variables, it is about twice as fast.
 */
final class DenseTriples extends Propagator {
  private final long[] words;
  private final int stride;

  // The values of the three columns as the last run that succeeded left them.
  private long firsts;
  private long seconds;
  private long thirds;

  DenseTriples(Site site, DenseTable.Index index) {
    super(site);
    words = index.words();
    stride = index.strides()[0];
  }

  @Override
  public boolean propagate(int changed) {
    long xs = domains.word(scope[0], 0);
    long ys = domains.word(scope[1], 0);
    long zs = domains.word(scope[2], 0);
    if (xs == firsts && ys == seconds && zs == thirds) {
      return true;
    }
    meter.add(8 + 2L * (Long.bitCount(xs) + Long.bitCount(ys)));
    long keptXs = 0;
    long openYs = ys;
    long openZs = zs;
    for (long rest = xs; rest != 0; rest &= rest - 1) {
      int row = stride * Long.numberOfTrailingZeros(rest);
      long hits = 0;
      // Each x tries one y that still needs a support, and then any.
      long tried = openYs & -openYs;
      if (tried != 0) {
        hits = words[row + Long.numberOfTrailingZeros(tried)] & zs;
      }
      for (long others = ys; hits == 0 && others != 0; others &= others - 1) {
        tried = others & -others;
        hits = words[row + Long.numberOfTrailingZeros(others)] & zs;
      }
      if (hits != 0) {
        keptXs |= rest & -rest;
        openYs &= ~tried;
        openZs &= ~hits;
      }
    }
    return keptXs == 0 ? domains.fail(id) : finish(keptXs, ys, zs, openYs, openZs);
  }

  /**
   * Looks for the supports that the first column's did not bring along, and removes the values that
   * have none.
   */
  private boolean finish(long xs, long ys, long zs, long openYs, long openZs) {
    long deadYs = 0;
    long deadZs = openZs;
    for (long rest = openZs == 0 ? openYs : ys; rest != 0; rest &= rest - 1) {
      int y = Long.numberOfTrailingZeros(rest);
      boolean isOpen = (openYs >>> y & 1) != 0;
      for (long others = xs; others != 0 && (isOpen || deadZs != 0); others &= others - 1) {
        long hits = words[stride * Long.numberOfTrailingZeros(others) + y] & zs;
        deadZs &= ~hits;
        isOpen &= hits == 0;
      }
      deadYs |= isOpen ? 1L << y : 0;
    }
    firsts = xs;
    seconds = ys & ~deadYs;
    thirds = zs & ~deadZs;
    return keep(0, firsts) && keep(1, seconds) && keep(2, thirds);
  }

  private boolean keep(int column, long values) {
    for (long dead = domains.word(scope[column], 0) & ~values; dead != 0; dead &= dead - 1) {
      if (!domains.remove(scope[column], Long.numberOfTrailingZeros(dead), id)) {
        return false;
      }
    }
    return true;
  }
}
