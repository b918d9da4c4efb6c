package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Network;

/**
 * Tells whether other variables define a two-valued one: whether its clauses cannot all hold
 * without it.
 */
final class Definitions {
  /** The most decisions for one proof. The clauses of a gate are refuted in far fewer. */
  private static final int MOST_DECISIONS = 200;

  private Definitions() {}

  /** Whether the clauses with and against a pivot show that by themselves. */
  static boolean isGate(List<int[]> with, List<int[]> against, int pivot, Meter meter) {
    if (isConjunction(with, against, pivot) || isConjunction(against, with, Literals.not(pivot))) {
      return true;
    }
    // Each clause becomes two masks: the atoms that it has negated, and those that it has plain.
    Int2IntOpenHashMap bits = new Int2IntOpenHashMap();
    long[] masks = new long[2 * (with.size() + against.size())];
    for (int i = 0; 2 * i < masks.length; i++) {
      for (int literal : i < with.size() ? with.get(i) : against.get(i - with.size())) {
        if (Literals.atom(literal) != Literals.atom(pivot)) {
          bits.putIfAbsent(Literals.atom(literal), bits.size());
          if (bits.size() > Long.SIZE) {
            return false;
          }
          masks[2 * i + (literal & 1)] |= 1L << bits.get(Literals.atom(literal));
        }
      }
    }
    return isRefuted(masks, 0, 0, new int[] {MOST_DECISIONS}, meter);
  }

  /** Whether the pairs on one side negate all other literals of a clause on the other. */
  private static boolean isConjunction(List<int[]> pairs, List<int[]> others, int pivot) {
    IntSet negated = new IntOpenHashSet();
    for (int[] clause : pairs) {
      if (clause.length == 2) {
        negated.add(Literals.not(clause[0] ^ clause[1] ^ pivot));
      }
    }
    negated.add(Literals.not(pivot));
    for (int[] clause : others) {
      int matched = 0;
      while (matched < clause.length && negated.contains(clause[matched])) {
        matched++;
      }
      if (matched == clause.length) {
        return true;
      }
    }
    return false;
  }

  /** Branches on an atom of a shortest clause that the even and odd literals so far leave open. */
  private static boolean isRefuted(
      long[] masks, long even, long odd, int[] decisionsLeft, Meter meter) {
    meter.add(masks.length);
    long shortest = -1L;
    boolean satisfied = true;
    for (int at = 0; at < masks.length; at += 2) {
      if ((masks[at] & even) == 0 && (masks[at + 1] & odd) == 0) {
        long open = (masks[at] | masks[at + 1]) & ~(even | odd);
        shortest = Long.bitCount(open) < Long.bitCount(shortest) ? open : shortest;
        satisfied = false;
      }
    }
    if (satisfied || shortest == 0) {
      return !satisfied;
    }
    long atom = Long.lowestOneBit(shortest);
    return --decisionsLeft[0] > 0
        && isRefuted(masks, even | atom, odd, decisionsLeft, meter)
        && isRefuted(masks, even, odd | atom, decisionsLeft, meter);
  }

  /**
   * Those of some variables that the whole network defines. Each gets a switch that makes its
   * clauses hold without it, and is defined if that switch is on in no solution.
   */
  static int[] bySearch(ClauseNetwork network, int[] variables, Run run) {
    Domains facts = network.facts;
    Domain[] domains = Arrays.copyOf(network.domains, facts.count() + variables.length);
    Arrays.fill(domains, facts.count(), domains.length, Domain.BOOLEAN);
    Domains coding = new Domains(new Network(domains, List.of()).sizes());
    Hypergraph occurrences = network.occurrences();
    List<int[]> clauses = network.clausesAndFacts();
    for (int i = 0; i < variables.length; i++) {
      for (int value = 0; value < 2; value++) {
        int literal = facts.removed(variables[i], value);
        for (int clause : occurrences.edgesOf(literal)) {
          int[] without = occurrences.edge(clause).clone();
          run.meter().spend(without.length);
          without[Scopes.indexOf(without, literal)] = coding.assigned(facts.count() + i, 0);
          clauses.add(without);
        }
      }
    }
    Prober prober = new Prober(new Network(domains, network.others), clauses, run);
    if (!network.begin(prober)) {
      network.refute();
      return new int[0];
    }
    IntArrayList defined = new IntArrayList();
    ProbeAllowance patience = new ProbeAllowance(network, run);
    for (int i = 0; i < variables.length && !patience.isOver(); i++) {
      if (!prober.isLive(facts.count() + i, 1)) {
        defined.add(variables[i]);
        patience.gained();
      }
    }
    network.definitionsAreScarce = patience.isOver();
    return defined.toIntArray();
  }
}
