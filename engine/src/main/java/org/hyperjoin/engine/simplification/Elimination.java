package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Resolves two-valued variables away where that adds no clauses: hidden ones, and those that shown
 * ones define. It keeps only the count, or the combinations of the shown variables, and touches no
 * variable that the {@link Roles} say is needed. A variable that has gone is fixed to any value,
 * and the network is told how to derive a shown one.
 *
 * <p>A variable is defined if no solution stays one when it is flipped: that is, if its clauses
 * cannot all hold without it. Gates show that by their clauses alone. The others are put to a
 * search, after Lagniez, Lonca and Marquis, "Improving Model Counting by Leveraging Definability".
 */
final class Elimination implements Pass {
  /** A resolvent may be as long as this, or as the longest clause that it replaces. */
  private static final int LONGEST_RESOLVENT = 12;

  /** Trying more pairs of clauses than this for each clause hardly ever ends with fewer clauses. */
  private static final int MOST_PAIRS_PER_CLAUSE = 12;

  private final int slack;

  /** Removing a variable may leave {@code slack} more clauses than it takes away. */
  Elimination(int slack) {
    this.slack = slack;
  }

  @Override
  public void apply(ClauseNetwork network, Run run) {
    if (network.roles.valued() == null && !network.roles.hidesAny()) {
      return;
    }
    Resolver resolver = new Resolver(network, run.meter());
    try {
      resolver.eliminateGates();
      network.clauses = resolver.remaining();
      int[] doubtful = resolver.doubtful.stream().filter(resolver::isCandidate).toArray();
      if (doubtful.length > 0 && !network.definitionsAreScarce && network.maySearch(run.policy())) {
        resolver.eliminateUntouched(Definitions.bySearch(network, doubtful, run));
        resolver.eliminateGates();
      }
    } finally {
      network.clauses = resolver.remaining();
    }
  }

  private final class Resolver {
    /** The variables that are cheap to resolve away, but that their own clauses do not define. */
    final BitSet doubtful = new BitSet();

    private final ClauseNetwork network;
    private final Domains facts;
    private final Meter meter;
    private final List<int[]> clauses = new ArrayList<>();
    private final BitSet dropped = new BitSet();
    private final IntArrayList[] occurrences;

    /** The variables whose clauses have changed since they were last tried. */
    private final BitSet touched = new BitSet();

    private final boolean[] marked;

    Resolver(ClauseNetwork network, Meter meter) {
      this.network = network;
      this.meter = meter;
      facts = network.facts;
      occurrences = new IntArrayList[facts.literalCount()];
      marked = new boolean[facts.literalCount()];
      for (int[] clause : network.clauses) {
        add(clause);
      }
    }

    private void add(int[] clause) {
      for (int literal : clause) {
        occurrences[literal] =
            occurrences[literal] == null ? new IntArrayList(4) : occurrences[literal];
        occurrences[literal].add(clauses.size());
        touched.set(facts.variableOf(literal));
      }
      clauses.add(clause);
    }

    List<int[]> remaining() {
      List<int[]> remaining = new ArrayList<>();
      for (int clause = dropped.nextClearBit(0);
          clause < clauses.size();
          clause = dropped.nextClearBit(clause + 1)) {
        remaining.add(clauses.get(clause));
      }
      return remaining;
    }

    private List<int[]> holding(int literal) {
      IntArrayList numbers = occurrences[literal];
      List<int[]> found = new ArrayList<>();
      for (int i = 0; numbers != null && i < numbers.size(); i++) {
        if (!dropped.get(numbers.getInt(i))) {
          numbers.set(found.size(), numbers.getInt(i));
          found.add(clauses.get(numbers.getInt(i)));
        }
      }
      if (numbers != null) {
        meter.add(numbers.size());
        numbers.size(found.size());
      }
      return found;
    }

    boolean isCandidate(int variable) {
      return facts.initialSize(variable) == 2
          && facts.size(variable) == 2
          && !network.inOthers.get(variable)
          && (network.roles.isHidden(variable) || network.roles.isOnlyCounted(variable));
    }

    /** Tries the touched variables in rounds, those with the fewest clauses first. */
    void eliminateGates() {
      int[] costs = new int[facts.count()];
      while (!touched.isEmpty() && !network.isRefuted()) {
        int[] round = touched.stream().filter(this::isCandidate).toArray();
        touched.clear();
        for (int variable : round) {
          costs[variable] = count(facts.removed(variable, 0)) + count(facts.removed(variable, 1));
        }
        for (int variable : Scopes.sorted(round, costs)) {
          touched.clear(variable);
          eliminate(variable, false);
        }
      }
    }

    private int count(int literal) {
      return occurrences[literal] == null ? 0 : occurrences[literal].size();
    }

    /** A variable may be defined by a neighbour, so it is spared once one of those has gone. */
    void eliminateUntouched(int[] defined) {
      for (int variable : defined) {
        if (!touched.get(variable)) {
          eliminate(variable, true);
        }
      }
    }

    private void eliminate(int variable, boolean knownDefined) {
      int pivot = facts.removed(variable, 0);
      List<int[]> with = holding(pivot);
      List<int[]> against = holding(Literals.not(pivot));
      meter.spend(1);
      doubtful.clear(variable);
      boolean hidden = network.roles.isHidden(variable);
      if (!hidden
          && (with.isEmpty()
              || against.isEmpty()
              || touchesHidden(with)
              || touchesHidden(against))) {
        return;
      }
      List<int[]> resolvents =
          with.size() <= against.size()
              ? resolvents(with, against, pivot)
              : resolvents(against, with, Literals.not(pivot));
      if (resolvents == null) {
        return;
      }
      if (!hidden && !knownDefined && !Definitions.isGate(with, against, pivot, meter)) {
        doubtful.set(variable);
        return;
      }
      if (!hidden) {
        boolean isShorter = with.size() <= against.size();
        network.noteDerived(isShorter ? pivot : Literals.not(pivot), isShorter ? with : against);
      }
      dropAll(pivot);
      dropAll(Literals.not(pivot));
      network.assertFact(pivot);
      for (int[] resolvent : resolvents) {
        if (resolvent.length == 0) {
          network.refute();
        } else {
          add(resolvent);
        }
      }
    }

    private boolean touchesHidden(List<int[]> some) {
      return network.roles.hidesAny()
          && some.stream()
              .flatMapToInt(Arrays::stream)
              .anyMatch(literal -> network.roles.isHidden(facts.variableOf(literal)));
    }

    private void dropAll(int literal) {
      for (int i = 0; i < count(literal); i++) {
        dropped.set(occurrences[literal].getInt(i));
        for (int other : clauses.get(occurrences[literal].getInt(i))) {
          touched.set(facts.variableOf(other));
        }
      }
    }

    /** The resolvents that are no tautologies, or null if they are too many or too long. */
    private @Nullable List<int[]> resolvents(List<int[]> few, List<int[]> many, int pivot) {
      int most = few.size() + many.size() + slack;
      if ((long) few.size() * many.size() > (long) MOST_PAIRS_PER_CLAUSE * most) {
        return null;
      }
      int longest = LONGEST_RESOLVENT;
      for (List<int[]> side : List.of(few, many)) {
        for (int[] clause : side) {
          longest = Math.max(longest, clause.length);
        }
      }
      List<int[]> resolvents = new ArrayList<>();
      boolean fits = true;
      for (int i = 0; i < few.size() && fits; i++) {
        int[] first = few.get(i);
        for (int literal : first) {
          marked[literal] = literal != pivot;
        }
        for (int j = 0; j < many.size() && fits; j++) {
          if (!clashes(many.get(j))) {
            int[] resolvent = resolve(first, many.get(j), pivot);
            fits =
                resolvent != null
                    && resolvent.length <= longest
                    && resolvents.add(resolvent)
                    && resolvents.size() <= most;
          }
        }
        for (int literal : first) {
          marked[literal] = false;
        }
      }
      return fits ? resolvents : null;
    }

    private boolean clashes(int[] second) {
      meter.add(second.length);
      for (int literal : second) {
        if (marked[Literals.not(literal)]) {
          return true;
        }
      }
      return false;
    }

    /**
     * The resolvent with the marked clause, or null if it would speak of two values of one
     * variable.
     */
    private int @Nullable [] resolve(int[] first, int[] second, int pivot) {
      meter.add(first.length + second.length);
      IntArrayList literals = new IntArrayList(first.length + second.length);
      for (int literal : first) {
        if (literal != pivot) {
          literals.add(literal);
        }
      }
      for (int literal : second) {
        if (literal != Literals.not(pivot) && !marked[literal]) {
          literals.add(literal);
        }
      }
      int[] sorted = Scopes.sorted(literals.toIntArray());
      for (int i = 1; i < sorted.length; i++) {
        if (facts.variableOf(sorted[i]) == facts.variableOf(sorted[i - 1])) {
          return null;
        }
      }
      return sorted;
    }
  }
}
