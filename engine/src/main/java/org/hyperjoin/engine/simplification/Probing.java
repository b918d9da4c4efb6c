package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;

/**
 * Assumes literals, and sees what unit propagation makes of them. A literal that fails is false. A
 * clause that follows from the others goes, and with it its edges in the hypergraph. A literal goes
 * from a clause that follows without it, as in Piette, Hamadi and Saïs, "Vivifying Propositional
 * Clausal Formulae".
 */
final class Probing implements Pass {
  /** Trying each literal of a longer clause would cost more than the literal does. */
  private static final int LONGEST_SHORTENED = 40;

  @Override
  public void apply(ClauseNetwork network, Run run) {
    Probe probe = new Probe(network, run.meter());
    try {
      probe.thinPairs(new ProbeAllowance(network, run));
      probe.vivify();
    } finally {
      probe.units.writeTo(network, probe.root);
    }
  }

  private static final class Probe {
    final UnitPropagation units;
    private final ClauseNetwork network;
    private final Meter meter;

    /** For each literal, about how many others follow from it. */
    private final int[] reach;

    /** The literals up to this mark hold in every solution. */
    int root;

    Probe(ClauseNetwork network, Meter meter) {
      this.network = network;
      this.meter = meter;
      units = new UnitPropagation(network.clauses, network.facts.literalCount(), meter);
      reach = new int[network.facts.literalCount()];
    }

    private void assertFact(int literal) {
      if (!units.assume(literal)) {
        network.refute();
      }
      root = units.mark();
    }

    private boolean isOpen(int literal) {
      return !units.isTrue(literal) && !units.isTrue(Literals.not(literal));
    }

    /**
     * Drops the pairs that others imply. Literals that imply few come first, so later probes run on
     * fewer pairs.
     */
    void thinPairs(ProbeAllowance patience) {
      for (int[] clause : network.clauses) {
        for (int i = 0; i < clause.length; i++) {
          reach[Literals.not(clause[i])] += clause.length == 2 ? 2 : 1;
        }
      }
      int[] order = Scopes.sorted(Scopes.identity(reach.length), reach);
      for (int i = 0;
          i < order.length && !network.isRefuted() && !network.impliedPairsAreScarce;
          i++) {
        if (reach[order[i]] > 0 && isOpen(order[i])) {
          thin(order[i], patience);
        }
        network.impliedPairsAreScarce = patience.isOver();
      }
    }

    /**
     * Follows a literal's pairs one by one, the furthest reaching first. One whose literal holds by
     * then is implied.
     */
    private void thin(int literal, ProbeAllowance patience) {
      int[] pairs = units.pairsOf(Literals.not(literal));
      meter.spend(pairs.length + 1);
      int[] order = Scopes.identity(pairs.length / 2);
      IntArrays.quickSort(order, (a, b) -> reach[pairs[2 * b + 1]] - reach[pairs[2 * a + 1]]);
      units.muted = Literals.not(literal);
      boolean consistent = units.assume(literal);
      for (int i = 0; i < order.length && consistent; i++) {
        int implied = pairs[2 * order[i] + 1];
        if (units.isTrue(implied)) {
          units.drop(pairs[2 * order[i]]);
          patience.gained();
        } else {
          consistent = units.assume(implied);
        }
      }
      reach[literal] = 2 * (units.mark() - root);
      units.undo(root);
      units.muted = -1;
      if (!consistent) {
        assertFact(Literals.not(literal));
        patience.gained();
      }
    }

    /**
     * Takes the longest clauses first, which are the likeliest to be implied and the dearest to
     * keep.
     */
    void vivify() {
      int[] order = Scopes.identity(units.count());
      IntArrays.mergeSort(order, (a, b) -> units.literals(b).length - units.literals(a).length);
      for (int i = 0;
          i < order.length && units.literals(order[i]).length > 2 && !network.isRefuted();
          i++) {
        vivify(order[i]);
      }
    }

    private void vivify(int clause) {
      int[] literals = units.literals(clause).clone();
      meter.spend(literals.length);
      IntArrays.quickSort(literals, (a, b) -> reach[Literals.not(b)] - reach[Literals.not(a)]);
      units.setAside = clause;
      boolean implied = !refutes(literals, 0, literals.length);
      units.undo(root);
      units.setAside = -1;
      if (implied) {
        units.drop(clause);
        return;
      }
      IntArrayList needed = new IntArrayList();
      if (literals.length <= LONGEST_SHORTENED) {
        keepNeeded(literals, 0, literals.length, needed);
        if (needed.size() < literals.length) {
          replace(clause, needed.toIntArray());
        }
      }
    }

    /** Assumes that some literals are false, and returns whether that is consistent. */
    private boolean refutes(int[] literals, int from, int to) {
      for (int i = from; i < to; i++) {
        if (!units.assume(Literals.not(literals[i]))) {
          return false;
        }
      }
      return true;
    }

    /**
     * Collects the literals of a stretch without which the clause would not follow, given that
     * those outside it are false. Halving the stretch takes n log n assumptions in place of n².
     */
    private void keepNeeded(int[] literals, int from, int to, IntArrayList needed) {
      if (to - from == 1) {

        needed.add(literals[from]);
        return;
      }
      int middle = (from + to) / 2;
      int mark = units.mark();
      int before = needed.size();
      if (refutes(literals, from, middle)) {
        keepNeeded(literals, middle, to, needed);
      }
      units.undo(mark);
      if (refutes(needed.elements(), before, needed.size())) {
        keepNeeded(literals, from, middle, needed);
      }
      units.undo(mark);
    }

    private void replace(int clause, int[] shorter) {
      units.drop(clause);
      if (shorter.length > 1) {
        units.add(shorter);
      } else if (shorter.length == 1) {
        assertFact(shorter[0]);
      } else {
        network.refute();
      }
    }
  }
}
