package org.hyperjoin.engine.search.propagator.global;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Addend;

/**
 * Keeps a sum of monotone addends at or below a limit, on {@link Bounds} alone. Its explanations
 * use the weakest earlier bounds that will do.
 */
public final class Inequality extends Propagator {
  /** A longer sum is kept up to date as its terms move, and not added up each time. */
  private static final int LONGEST_ADDED = 8;

  private final Bounds bounds;
  private final Addend[] addends;

  /** For each addend, the side at which it is least. */
  private final int[] sides;

  private final long limit;

  /**
   * For each addend what an index adds, and then the sum of all at index 0. It spares the hottest
   * loop a visit to each addend. Empty unless they all rise or fall evenly.
   */
  private final long[] slopes;

  /** The addends that may be narrowed, the widest first, and how far each ranges at most. */
  private final int[] widest;

  private final long[] spans;

  /** One cell with the least sum of all addends, or none if that is not kept. */
  private final long[] kept;

  private final int[] causes;
  private final SlowPropagation slowPropagation;
  private int narrowings;

  /** Whether the last failure was that of a cycle. */
  private boolean closedCycle;

  /** Only the first {@code narrowed} addends have their bounds narrowed. */
  public Inequality(
      Site site, SlowPropagation slowPropagation, List<Addend> terms, long limit, int narrowed) {
    super(site);
    this.slowPropagation = slowPropagation;
    bounds = slowPropagation.bounds;
    this.limit = limit;

    addends = terms.toArray(new Addend[0]);
    sides = new int[addends.length];
    causes = new int[addends.length];
    Arrays.setAll(sides, i -> 2 * addends[i].variable() + (addends[i].rises() ? 0 : 1));
    slopes =
        terms.stream().allMatch(Addend::isEven)
            ? LongStream.concat(
                    terms.stream().mapToLong(Addend::coefficient),
                    LongStream.of(terms.stream().mapToLong(addend -> addend.at(0)).sum()))
                .toArray()
            : LongArrays.EMPTY_ARRAY;
    spans =
        terms.stream()
            .mapToLong(addend -> Math.abs(addend.at(addend.size() - 1) - addend.at(0)))
            .toArray();
    widest = Scopes.identity(narrowed);
    IntArrays.stableSort(widest, (a, b) -> Long.compare(spans[b], spans[a]));
    kept =
        addends.length > LONGEST_ADDED
            ? new long[] {least(addends.length)}
            : LongArrays.EMPTY_ARRAY;
    for (int i = 0; kept.length > 0 && i < addends.length; i++) {
      Addend addend = addends[i];
      bounds.followBy(
          sides[i], (from, to) -> trail.set(kept, 0, kept[0] + addend.at(to) - addend.at(from)));
    }
  }

  /** The sides whose moves must wake it. */
  public int[] sides() {
    return sides;
  }

  Addend addend(int term) {
    return addends[term];
  }

  long limit() {
    return limit;
  }

  /** The least sum of the first {@code count} addends. */
  public long least(int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += addends[i].at(bounds.index(sides[i]));
    }
    return sum;
  }

  private long leastOfAll() {
    if (kept.length > 0 || slopes.length == 0) {
      return kept.length > 0 ? kept[0] : least(addends.length);
    }
    long sum = slopes[sides.length];
    for (int i = 0; i < sides.length; i++) {
      sum += slopes[i] * bounds.index(sides[i]);
    }
    return sum;
  }

  private long rise(int term, long from, long to) {
    return slopes.length > 0
        ? slopes[term] * (to - from)
        : addends[term].at(to) - addends[term].at(from);
  }

  @Override
  public boolean propagate(int changed) {
    meter.add(12);
    closedCycle = false;
    long slack = limit - leastOfAll();
    if (slack < 0) {
      return domains.fail(id);
    }
    for (int place = 0; place < widest.length && spans[widest[place]] > slack; place++) {
      int i = widest[place];
      meter.add(1);
      long near = bounds.index(sides[i]);
      long far = bounds.index(sides[i] ^ 1);
      if (near != far && rise(i, near, far) > slack) {
        closedCycle =
            ++narrowings % (slowPropagation.interval * (1 + addends.length / LONGEST_ADDED)) == 0
                && slowPropagation.refutes(this, i);
        if (closedCycle) {
          return domains.fail(id);
        }
        if (!narrow(i, near, far, slack)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Cuts off the indices that rise by more than the slack above the near one, as the far one does.
   */
  private boolean narrow(int term, long near, long far, long slack) {
    long fits = slopes.length > 0 ? near + slack / slopes[term] : near;
    long exceeds = slopes.length > 0 ? fits + Long.signum(slopes[term]) : far;
    while (Math.abs(exceeds - fits) > 1) {
      long middle = (fits + exceeds) >>> 1;
      if (rise(term, near, middle) > slack) {
        exceeds = middle;
      } else {
        fits = middle;
      }
    }
    meter.add(16);
    int literal = bounds.atLeast(sides[term] / 2, Math.max(fits, exceeds));
    return domains.set(near < far ? Literals.not(literal) : literal, id);
  }

  @Override
  public void explain(int atom, int value, int place, IntArrayList literals) {
    meter.add(4L * addends.length);
    if (atom == ANY && closedCycle) {
      literals.addAll(slowPropagation.causes);
      return;
    }
    int narrowedInteger = atom == ANY ? -1 : bounds.owner(atom);
    long excess = -limit - 1;
    for (int i = 0; i < addends.length; i++) {
      if (addends[i].variable() == narrowedInteger) {
        causes[i] = Domains.NO_LITERAL;
        excess += addends[i].at(bounds.threshold(atom) - (sides[i] & 1));
      } else {
        causes[i] = bounds.literal(sides[i]);
        while (causes[i] != Domains.NO_LITERAL && domains.place(causes[i]) >= place) {
          causes[i] = bounds.before(causes[i]);
        }
        excess += amount(i, causes[i]);
      }
    }
    assert excess >= 0 : "the bounds of that time exceed the limit";
    for (int i = addends.length - 1; i >= 0; i--) {
      excess = weaken(i, excess, literals);
    }
  }

  /**
   * Adds the earliest bound of an addend that the excess can pay for, and returns what is left of
   * that.
   */
  private long weaken(int term, long excess, IntArrayList literals) {
    long amount = amount(term, causes[term]);
    int cause = causes[term];
    while (cause != Domains.NO_LITERAL
        && domains.levelOf(cause) > 0
        && amount - amount(term, bounds.before(cause)) <= excess) {
      cause = bounds.before(cause);
    }
    if (cause != Domains.NO_LITERAL) {
      literals.add(cause);
    }
    return excess - amount + amount(term, cause);
  }

  private long amount(int term, int literal) {
    return addends[term].at(bounds.indexBy(sides[term], literal));
  }
}
