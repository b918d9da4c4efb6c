package org.hyperjoin.engine.search.propagator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Trail;
import org.hyperjoin.model.base.Meter;

/**
 * Filters the domains of one constraint. Its reversible state goes through the shared {@link
 * Trail}.
 */
public abstract class Propagator {
  /** In place of the changed variable, where any may have changed. */
  public static final int ANY = -1;

  /**
   * What every propagator is given.
   *
   * @param id the reason that it gives for its removals
   */
  public record Site(int id, int[] scope, Domains domains, Meter meter) {}

  public final int id;
  protected final int[] scope;
  protected final Domains domains;
  protected final Trail trail;
  protected final Meter meter;

  protected Propagator(Site site) {
    id = site.id();
    scope = site.scope();
    domains = site.domains();
    trail = domains.trail();
    meter = site.meter();
  }

  public final int[] scope() {
    return scope;
  }

  /**
   * Removes unsupported values, and returns false on failure. Only an eager one is told what
   * changed.
   */
  public abstract boolean propagate(int changed);

  /**
   * Whether it is cheap enough to run at once for each changed variable, instead of being queued.
   */
  public boolean isEager() {
    return false;
  }

  /** Whether it is so slow that it should wait until all others have nothing left to do. */
  public boolean isSlow() {
    return false;
  }

  /** Whether an explanation is as short and as quickly made as that of a clause. */
  public boolean explainsCheaply() {
    return false;
  }

  /** Whether an explanation takes so long that it is not worth making just to shorten a clause. */
  public boolean explainsDearly() {
    return false;
  }

  /**
   * Whether, at a fixpoint, it is sure to hold if each open variable takes its value from a
   * solution. False is always safe.
   */
  public boolean holdsOnceConsistent(int[] solution) {
    return false;
  }

  /**
   * Adds true literals from before a place among the events that imply a removal or, with {@link
   * #ANY}, a failure.
   */
  public void explain(int variable, int value, int place, IntArrayList literals) {
    for (int other : scope) {
      if (other != variable) {
        domains.describe(other, place, literals);
      }
    }
  }
}
