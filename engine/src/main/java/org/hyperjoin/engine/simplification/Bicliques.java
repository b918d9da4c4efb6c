package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * Finds two sets of literals such that each of one and each of the other make a clause, as in "none
 * of these with any of those". A new variable says whether all of the smaller set hold, and stands
 * between the sets. That takes fewer clauses, and lets one variable separate what many did. The
 * solutions stay the same.
 */
final class Bicliques {
  /** Replacing must save this many clauses, or the new variable costs more than it separates. */
  private static final int LEAST_SAVING = 4;

  private final Roles roles;
  private final Meter meter;
  private final List<Domain> domains;
  private final List<Factor> factors = new ArrayList<>();
  private final ClauseFactors clauses = new ClauseFactors();

  /**
   * For each literal, those with which it makes a clause. A literal is twice its variable, plus the
   * value that falsifies it.
   */
  private final List<IntSet> partners = new ArrayList<>();

  /**
   * The literals to try, as their number of partners above themselves, negated so that the greatest
   * is first.
   */
  private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

  private Bicliques(Network network, Roles roles, Meter meter) {
    this.roles = roles;
    this.meter = meter;
    domains = new ArrayList<>(Arrays.asList(network.domains()));
    for (int literal = 0; literal < 2 * domains.size(); literal++) {
      partners.add(new IntOpenHashSet(0));
    }
    for (Factor factor : network.factors()) {
      int[] scope = factor.scope();
      if (scope.length == 2
          && factor instanceof Factor.Tabular clause
          && clause.isClause()
          && domains.get(scope[0]).size() == 2
          && domains.get(scope[1]).size() == 2) {
        link(2 * scope[0] + clause.table().cell(0, 0), 2 * scope[1] + clause.table().cell(0, 1));
      } else {
        factors.add(factor);
      }
    }
  }

  /** The network with as many of them replaced as an allowance finds. */
  static Network factored(Network network, Roles roles, long allowance, Meter meter) {
    Bicliques pass = new Bicliques(network, roles, meter);
    meter.attempt(allowance, pass::replaceAll);
    if (pass.domains.size() == network.domains().length) {
      return network;
    }
    for (int literal = 0; literal < pass.partners.size(); literal++) {
      for (int other : Scopes.sorted(pass.partners.get(literal).toIntArray())) {
        if (literal < other) {
          pass.addClause(new int[] {literal, other});
        }
      }
    }
    return new Network(pass.domains.toArray(new Domain[0]), pass.factors);
  }

  private void link(int first, int second) {
    partners.get(first).add(second);
    partners.get(second).add(first);
  }

  private void enqueue(int literal) {
    queue.enqueue(-((long) partners.get(literal).size() << Integer.SIZE | literal));
  }

  private boolean replaceAll() {
    IntStream.range(0, partners.size()).forEach(this::enqueue);
    while (!queue.isEmpty()) {
      long entry = -queue.dequeueLong();
      if (entry >> Integer.SIZE == partners.get((int) entry).size()) {
        growFrom((int) entry);
      }
    }
    return true;
  }

  /**
   * Adds to a literal the one that shares most partners with all so far, for as long as that saves
   * more.
   */
  private void growFrom(int literal) {
    IntArrayList side = IntArrayList.of(literal);
    int[] common = Scopes.sorted(partners.get(literal).toIntArray());
    while (common.length > 1) {
      int best = likest(side, common);
      int[] left =
          best < 0
              ? new int[0]
              : Arrays.stream(common).filter(partners.get(best)::contains).toArray();
      if (saving(side.size() + 1, left.length) <= saving(side.size(), common.length)) {
        break;
      }
      side.add(best);
      common = left;
    }
    if (saving(side.size(), common.length) >= LEAST_SAVING) {
      replace(
          side.size() <= common.length ? side.toIntArray() : common,
          side.size() <= common.length ? common : side.toIntArray());
    }
  }

  /** Of equals, the one with the fewest other partners. */
  private int likest(IntArrayList side, int[] common) {
    Int2IntOpenHashMap shared = new Int2IntOpenHashMap();
    for (int partner : common) {
      meter.spend(4L * partners.get(partner).size());
      partners.get(partner).forEach((int other) -> shared.addTo(other, 1));
    }
    side.forEach((int member) -> shared.remove(member));
    int best = -1;
    for (int other : Scopes.sorted(shared.keySet().toIntArray())) {
      int lead = best < 0 ? 1 : shared.get(other) - shared.get(best);
      best =
          lead > 0 || (lead == 0 && partners.get(other).size() < partners.get(best).size())
              ? other
              : best;
    }
    return best;
  }

  private static long saving(int few, int many) {
    return (long) few * many - few - many - 1;
  }

  private void replace(int[] few, int[] many) {
    if (Arrays.stream(few).map(literal -> literal / 2).distinct().count() < few.length) {
      return;
    }
    int allHold = partners.size();
    roles
        .hidden()
        .set(domains.size(), Arrays.stream(few).anyMatch(literal -> roles.isHidden(literal / 2)));
    domains.add(Domain.BOOLEAN);
    partners.add(new IntOpenHashSet());
    partners.add(new IntOpenHashSet());
    for (int first : few) {
      for (int second : many) {
        partners.get(first).remove(second);
        partners.get(second).remove(first);
      }
      link(first, allHold ^ 1);
    }
    for (int second : many) {
      link(second, allHold);
    }
    addClause(
        Scopes.concat(
            Arrays.stream(few).map(literal -> literal ^ 1).toArray(), new int[] {allHold}));
    IntStream.concat(Arrays.stream(Scopes.concat(few, many)), IntStream.of(allHold, allHold ^ 1))
        .forEach(this::enqueue);
  }

  private void addClause(int[] literals) {
    factors.add(
        clauses.forbidding(
            Arrays.stream(literals).map(literal -> literal / 2).toArray(),
            Arrays.stream(literals).map(literal -> literal % 2).toArray()));
  }
}
