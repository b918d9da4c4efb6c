package org.hyperjoin.engine.search.propagator.global;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Scopes;

/**
 * Ends the slow shaving of bounds around a cycle of differences, such as x &lt; y &lt; x over
 * millions of values. It follows the reasons of a bound back to that bound. The inequalities on the
 * way add up to one without the cycle's variables, and if that is false, its other bounds are a
 * conflict.
 */
public final class SlowPropagation {
  /** A walk may run into a cycle that does not lead back, so it ends after this many steps. */
  private static final int LONGEST_CYCLE = 256;

  /** Room below this can be added up once more without an overflow. */
  private static final long SAFE = 1L << 61;

  final Bounds bounds;

  /** The narrowings of one inequality from one look to the next. */
  final int interval;

  /** The true literals that close the last cycle. */
  final IntArrayList causes = new IntArrayList();

  private final Domains domains;
  private final List<Propagator> propagators;

  public SlowPropagation(
      Domains domains, Bounds bounds, List<Propagator> propagators, int interval) {
    this.domains = domains;
    this.bounds = bounds;
    this.propagators = propagators;
    this.interval = interval;
  }

  /** Whether a term that an inequality is about to narrow lies on a cycle that cannot hold. */
  boolean refutes(Inequality first, int term) {
    causes.clear();
    Inequality link = first;
    int own = term;
    long room = 0;
    for (int step = 0; step < LONGEST_CYCLE && own >= 0 && Math.abs(room) < SAFE; step++) {
      int partner = partner(link, own);
      if (partner < 0) {
        return false;
      }
      room += room(link, own, partner);
      int side = link.sides()[partner];
      if (side == (first.sides()[term] ^ 1)) {
        return room < 0;
      }
      int reason = domains.reasonOf(bounds.literal(side));
      if (reason < 0 || !(propagators.get(reason) instanceof Inequality before)) {
        return false;
      }
      link = before;
      own = Scopes.indexOf(link.sides(), side ^ 1);
    }
    return false;
  }

  /** Of the other terms with as large a coefficient, the one whose bound has moved last, or -1. */
  private int partner(Inequality link, int own) {
    long unit = Math.abs(link.addend(own).coefficient());
    int partner = -1;
    int latest = -1;
    for (int i = 0; unit > 0 && i < link.sides().length; i++) {
      int literal = bounds.literal(link.sides()[i]);
      if (i != own
          && literal != Domains.NO_LITERAL
          && Math.abs(link.addend(i).coefficient()) == unit
          && domains.place(literal) > latest) {
        latest = domains.place(literal);
        partner = i;
      }
    }
    return partner;
  }

  /** The most that the bounds of all other terms leave for two, in units of their coefficient. */
  private long room(Inequality link, int own, int partner) {
    long room = link.limit();
    for (int i = 0; i < link.sides().length; i++) {
      int side = link.sides()[i];
      if (i != own && i != partner) {
        room -= link.addend(i).at(bounds.index(side));
        if (bounds.literal(side) != Domains.NO_LITERAL) {
          causes.add(bounds.literal(side));
        }
      }
    }
    return Math.floorDiv(room, Math.abs(link.addend(own).coefficient()));
  }
}
