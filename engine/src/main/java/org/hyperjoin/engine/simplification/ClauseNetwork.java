package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.search.Clauses;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.derived.Derivation;
import org.hyperjoin.relational.derived.Derivations;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * A network in the form that passes change in place: facts, clauses over the literals of {@link
 * Domains}, and the other factors. The literals of a clause ascend, and are on different variables.
 */
final class ClauseNetwork {

  final Domain[] domains;
  final Roles roles;

  /** The values that are known to be in no solution. */
  final Domains facts;

  final List<Factor> others = new ArrayList<>();

  /** The variables of the other factors. */
  final BitSet inOthers = new BitSet();

  /** Whether the search for defined variables, or that for implied pairs, has lost its patience. */
  boolean definitionsAreScarce;

  boolean impliedPairsAreScarce;

  List<int[]> clauses = new ArrayList<>();

  /** How to derive the variables that have gone, in the order in which they went. */
  private final List<Derivation> removed = new ArrayList<>();

  private boolean refuted;

  /** The size at which a search for any solution last ran out of work, or 0. */
  private long tooHardAt;

  ClauseNetwork(Network network, Roles roles, Policy policy) {
    this.roles = roles;
    domains = network.domains();
    facts = new Domains(network.sizes());
    for (Factor factor : network.factors()) {
      int[] clause = Clauses.of(factor, facts);
      if (clause != null) {
        Arrays.sort(clause);
        clauses.add(clause);
      } else if (factor instanceof Factor.AtMostOne group
          && group.scope().length <= policy.whole(Tuning.LARGEST_OPENED_GROUP)) {
        addPairs(group);
      } else {
        others.add(factor);
        for (int variable : factor.scope()) {
          inOthers.set(variable);
        }
      }
    }
  }

  private void addPairs(Factor.AtMostOne group) {
    for (int i = 0; i < group.scope().length; i++) {
      for (int j = 0; j < i; j++) {
        int first = facts.removed(group.scope()[i], group.marked()[i]);
        int second = facts.removed(group.scope()[j], group.marked()[j]);
        clauses.add(new int[] {Math.min(first, second), Math.max(first, second)});
      }
    }
  }

  /** Whether a pass may look for a solution: not if that was too hard on much the same clauses. */
  boolean maySearch(Policy policy) {
    return tooHardAt == 0
        || (double) size() < policy.real(Tuning.SHARE_TO_SEARCH_AGAIN) * (double) tooHardAt;
  }

  /** Lets a prober find a first solution, and takes note if its allowance ends that. */
  boolean begin(Prober prober) {
    tooHardAt = size();
    boolean isSatisfiable = prober.begin();
    tooHardAt = 0;
    return isSatisfiable;
  }

  boolean isRefuted() {
    return refuted;
  }

  void refute() {
    refuted = true;
  }

  void assertFact(int literal) {
    refuted |= !facts.set(literal, Domains.DECISION);
  }

  /**
   * Takes note that a variable goes, which is determined in every solution. Its literal is then
   * true exactly if one of its clauses needs it.
   */
  void noteDerived(int literal, List<int[]> holding) {
    if (!roles.restores()) {
      return;
    }
    int[][] cases = new int[holding.size()][];
    for (int i = 0; i < cases.length; i++) {
      IntArrayList tests = new IntArrayList();
      for (int other : holding.get(i)) {
        if (other != literal) {
          int tested = facts.variableOf(other);
          tests.add(facts.removes(other) ? tested : ~tested);
          tests.add(domains[tested].value(facts.valueOf(other)));
        }
      }
      cases[i] = tests.toIntArray();
    }
    int variable = facts.variableOf(literal);
    int left = facts.valueLeftBy(literal);
    removed.add(
        new Derivation(
            variable, domains[variable].value(left), domains[variable].value(1 - left), cases));
  }

  /** The last variable to go is the first to come back. */
  Derivations derivations() {
    List<Derivation> steps = new ArrayList<>(removed);
    Collections.reverse(steps);
    return new Derivations(steps);
  }

  /** Takes over what a search on the same variables knows at its root. */
  void learnFrom(Domains root) {
    for (int place = 0; place < root.endOf(0); place++) {
      if (root.event(place) < facts.literalCount()) {
        assertFact(root.event(place));
      }
    }
  }

  /** The number of literals in all clauses. */
  long size() {
    long size = 0;
    for (int[] clause : clauses) {
      size += clause.length;
    }
    return size;
  }

  /** For each literal, the clauses that hold it. */
  Hypergraph occurrences() {
    return new Hypergraph(facts.literalCount(), clauses.toArray(new int[0][]));
  }

  /**
   * Drops the clauses that the facts satisfy and the literals that they falsify, and makes facts of
   * what that leaves alone.
   */
  void tidy() {
    int seen = facts.eventCount();
    shorten();
    if (facts.eventCount() > seen) {
      Hypergraph occurrences = occurrences();
      for (; seen < facts.eventCount() && !refuted; seen++) {
        for (int clause : occurrences.edgesOf(Literals.not(facts.event(seen)))) {
          rest(occurrences.edge(clause));
        }
      }
      shorten();
    }
  }

  private void shorten() {
    List<int[]> kept = new ArrayList<>(clauses.size());
    for (int[] clause : clauses) {
      int[] rest = rest(clause);
      if (rest != null) {
        kept.add(rest);
      }
    }
    clauses = kept;
  }

  /** The open literals of a clause, or null if it is satisfied or has just become a fact. */
  private int @Nullable [] rest(int[] clause) {
    int open = 0;
    for (int literal : clause) {
      if (facts.isTrue(literal)) {
        return null;
      }
      open += facts.isFalse(literal) ? 0 : 1;
    }
    int[] rest = open == clause.length ? clause : new int[open];
    for (int i = 0, filled = 0; rest != clause && i < clause.length; i++) {
      if (!facts.isFalse(clause[i])) {
        rest[filled++] = clause[i];
      }
    }
    refuted |= open == 0;
    if (open == 1) {
      assertFact(rest[0]);
    }
    return open > 1 ? rest : null;
  }

  /** The clauses and the facts, as a search takes them. */
  List<int[]> clausesAndFacts() {
    List<int[]> all = new ArrayList<>(clauses);
    for (int place = 0; place < facts.eventCount(); place++) {
      all.add(new int[] {facts.event(place)});
    }
    return all;
  }

  Network toNetwork() {
    List<Factor> factors = new ArrayList<>(others);
    Map<IntList, Table> tables = new HashMap<>();
    for (int variable = 0; variable < domains.length; variable++) {
      if (facts.size(variable) < facts.initialSize(variable)) {
        TableBuilder left = new TableBuilder(1);
        left.add(
            left.cell(
                Ranges.intersect(
                    Ranges.complement(facts.ranges(variable)),
                    new int[] {0, domains[variable].size() - 1})));
        factors.add(new Factor.Tabular(new int[] {variable}, left.build(false), -1));
      }
    }
    for (int[] clause : clauses) {
      int[] scope = new int[clause.length];
      int[] falsifying = new int[clause.length];
      for (int i = 0; i < clause.length; i++) {
        scope[i] = facts.variableOf(clause[i]);
        falsifying[i] =
            facts.removes(clause[i]) ? facts.valueOf(clause[i]) : ~facts.valueOf(clause[i]);
      }
      boolean ground = Arrays.stream(falsifying).allMatch(value -> value >= 0);
      factors.add(
          new Factor.Tabular(
              scope,
              ground
                  ? tables.computeIfAbsent(
                      IntArrayList.wrap(falsifying), row -> conflict(scope, falsifying))
                  : conflict(scope, falsifying),
              -1));
    }
    return new Network(domains, factors);
  }

  /** A table of one conflict. The complement of a value stands for all others. */
  private Table conflict(int[] scope, int[] values) {
    TableBuilder table = new TableBuilder(scope.length);
    int[] row = values.clone();
    for (int i = 0; i < row.length; i++) {
      if (row[i] < 0) {
        row[i] =
            table.cell(
                Ranges.intersect(
                    Ranges.complement(Ranges.of(~row[i])),
                    new int[] {0, domains[scope[i]].size() - 1}));
      }
    }
    table.add(row);
    return table.build(false);
  }
}
