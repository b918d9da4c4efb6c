package org.hyperjoin.optimiser.local;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.optimiser.local.graph.Decision;
import org.hyperjoin.optimiser.local.graph.Graph;
import org.hyperjoin.optimiser.local.graph.Node;
import org.hyperjoin.optimiser.local.graph.Wish;

/**
 * Proposes random changes to the decisions. Kinds of move that have lately gained most for their
 * work are proposed most.
 */
final class Moves {
  /** What a move does. A row is a list that must differ, or else all decisions in their order. */
  private enum Kind {
    /** Changes one decision. Another that must differ and has the new value gets the old one. */
    CHANGE,
    /** Lets two decisions of one constraint trade values. */
    SWAP,
    /** Takes a value out of a row, and puts it in at another place. */
    SHIFT,
    /** Reverses a stretch of a row. */
    REVERSE,
    /** Passes values round three places of a row, which moves a part of a circuit. */
    ROTATE,
    /** Changes one decision, and goes on to mend what that breaks. */
    CHAIN
  }

  private static final Kind[] KINDS = Kind.values();

  /** Each kind gets at least this share of what the best one gets, so that it can prove itself. */
  private static final double LEAST_SHARE = 0.08;

  /** The share of a kind's record that survives a review. */
  private static final double MEMORY = 0.7;

  /** A chain that has not paid after this many links seldom does. */
  private static final int LONGEST_CHAIN = 5;

  /** A partner or a culprit that so many walks do not find is given up. */
  private static final int TRIES = 4;

  /** A domain up to this size has no values that are nearer than others. */
  private static final int SMALL_DOMAIN = 8;

  /** Outside a list that must differ, related decisions are seldom further apart. */
  private static final int LONGEST_STRETCH = 24;

  private final Graph graph;
  private final Landscape landscape;
  private final SplittableRandom random;
  private final Wish wish;
  private final Decision[] all;

  // For each decision: its row, its place there, and the last move that has set it.
  private final Decision[][] rows;
  private final int[] places;
  private final long[] stamps;
  private long stamp;

  // For each kind: what it has gained, the work and the moves that it has had, and its odds.
  private final double[] gains = new double[KINDS.length];
  private final double[] works = new double[KINDS.length];
  private final double[] counts = new double[KINDS.length];
  private final double[] odds = new double[KINDS.length];
  private int kind;
  private int links;

  Moves(Landscape landscape, SplittableRandom random) {
    this.landscape = landscape;
    this.random = random;
    graph = landscape.graph;
    wish = new Wish(random);
    all = graph.decisions().toArray(new Decision[0]);
    rows = new Decision[all.length][];
    places = Scopes.identity(all.length);
    stamps = new long[all.length];
    Arrays.fill(rows, all);
    for (Decision[] row : landscape.distinct) {
      for (int place = 0; place < row.length; place++) {
        rows[row[place].number] = row;
        places[row[place].number] = place;
      }
    }
    review();
  }

  /** Gives all decisions random values, which differ where they must if that is easy. */
  void scatter() {
    for (Decision decision : all) {
      graph.set(decision, decision.domain.value(random.nextInt(decision.domain.size())));
    }
    for (Decision[] row : landscape.distinct) {
      IntSet taken = new IntOpenHashSet();
      for (Decision decision : row) {
        Domain domain = decision.domain;
        int index = domain.indexOf((int) decision.value());
        for (int left = row.length; left > 0 && !taken.add(domain.value(index)); left--) {
          index = (index + 1) % domain.size();
        }
        graph.set(decision, domain.value(index));
      }
    }
    graph.settle();
    graph.keep();
  }

  /** Begins a move. It may turn out to change nothing. */
  void propose() {
    stamp++;
    double draw = random.nextDouble();
    for (kind = 0; kind < KINDS.length - 1 && draw > odds[kind]; kind++) {
      draw -= odds[kind];
    }
    links = 0;
    Decision decision = null;
    if (!graph.violated().isEmpty() && random.nextBoolean()) {
      decision = wish.follow(graph.violated().get(random.nextInt(graph.violated().size())), -1);
    }
    boolean isWished = decision != null;
    decision = decision == null ? all[random.nextInt(all.length)] : decision;
    switch (KINDS[kind]) {
      case CHANGE, CHAIN -> change(decision, isWished);
      case SWAP -> swap(decision);
      default -> rearrange(decision);
    }
  }

  /** Adds a link to a chain that is settled, and returns whether it could. */
  boolean extend() {
    Node broken =
        KINDS[kind] == Kind.CHAIN && links++ < LONGEST_CHAIN ? graph.worsened(random) : null;
    for (int left = TRIES; broken != null && left > 0; left--) {
      Decision culprit = wish.follow(broken, -1);
      if (culprit != null && stamps[culprit.number] != stamp) {
        change(culprit, true);
        return true;
      }
    }
    return false;
  }

  private void set(Decision decision, long value) {
    stamps[decision.number] = stamp;
    graph.set(decision, value);
  }

  private static boolean takes(Decision decision, Decision from) {
    return decision.domain.indexOf((int) from.value()) >= 0;
  }

  @SuppressWarnings("ReferenceEquality") // One row is the row of all.
  private boolean mustDiffer(Decision decision) {
    return rows[decision.number] != all;
  }

  private void change(Decision decision, boolean isWished) {
    int wished = isWished ? wish.index(decision) : -1;
    int value =
        decision.domain.value(
            wished >= 0 ? wished : otherIndex(decision, isWished ? wish.direction() : 0));
    if (mustDiffer(decision)) {
      for (Decision holder : rows[decision.number]) {
        if (holder.value() == value && takes(holder, decision)) {
          set(holder, decision.value());
          break;
        }
      }
    }
    set(decision, value);
  }

  /** In a large domain, half of the steps have a length whose logarithm is uniform. */
  private int otherIndex(Decision decision, int direction) {
    int size = decision.domain.size();
    int index = decision.domain.indexOf((int) decision.value());
    if (size > SMALL_DOMAIN && (direction != 0 || random.nextBoolean())) {
      int step = (int) StrictMath.pow(size, random.nextDouble());
      long next =
          index + (long) step * (direction != 0 ? direction : random.nextBoolean() ? 1 : -1);
      if (next >= 0 && next < size) {
        return (int) next;
      }
    }
    return (int) ((index + 1L + random.nextInt(size - 1)) % size);
  }

  private void swap(Decision decision) {
    Node shared = wish.above(decision);
    int direction = random.nextInt(3) - 1;
    for (int left = 2 * TRIES; left > 0; left--) {
      Decision partner = wish.follow(shared, direction);
      if (partner != null
          && partner.value() != decision.value()
          && takes(partner, decision)
          && takes(decision, partner)) {
        long value = decision.value();
        set(decision, partner.value());
        set(partner, value);
        return;
      }
    }
  }

  private void rearrange(Decision decision) {
    Decision[] row = rows[decision.number];
    int from = places[decision.number];
    int to = otherPlace(decision);
    int[] targets;
    int[] sources;
    if (KINDS[kind] == Kind.ROTATE) {
      int third = otherPlace(decision);
      targets = new int[] {from, to, third};
      sources = from == to || to == third || third == from ? targets : new int[] {to, third, from};
    } else {
      int sign = to > from ? 1 : -1;
      targets = new int[Math.abs(to - from) + 1];
      sources = new int[targets.length];
      for (int i = 0; i < targets.length; i++) {
        targets[i] = from + sign * i;
        sources[i] =
            KINDS[kind] == Kind.REVERSE ? to - sign * i : from + sign * ((i + 1) % targets.length);
      }
    }
    long[] values = new long[targets.length];
    for (int i = 0; i < targets.length; i++) {
      if (!takes(row[targets[i]], row[sources[i]])) {
        return;
      }
      values[i] = row[sources[i]].value();
    }
    for (int i = 0; i < targets.length; i++) {
      set(row[targets[i]], values[i]);
    }
  }

  private int otherPlace(Decision decision) {
    int length = rows[decision.number].length;
    if (mustDiffer(decision) && random.nextBoolean()) {
      return random.nextInt(length);
    }
    int reach = 1 + random.nextInt(LONGEST_STRETCH);
    int place = places[decision.number];
    return random.nextInt(Math.max(0, place - reach), Math.min(length, place + reach + 1));
  }

  /** Hears what the last move has gained, and what it took. */
  void credit(double gain, long work) {
    gains[kind] += gain;
    works[kind] += (double) work;
    counts[kind]++;
  }

  /** Sets the odds so that each kind's share of the work follows its gain for that work. */
  void review() {
    double best = Double.MIN_NORMAL;
    for (int i = 0; i < odds.length; i++) {
      best = Math.max(best, gains[i] / (1 + works[i]));
    }
    double total = 0;
    for (int i = 0; i < odds.length; i++) {
      double share = Math.max(LEAST_SHARE, gains[i] / (1 + works[i]) / best);
      odds[i] = share * (1 + counts[i]) / (1 + works[i]);
      total += odds[i];
      gains[i] *= MEMORY;
      works[i] *= MEMORY;
      counts[i] *= MEMORY;
    }
    for (int i = 0; i < odds.length; i++) {
      odds[i] /= total;
    }
  }
}
