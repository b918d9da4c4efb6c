package org.hyperjoin.engine.search.state;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The least and the greatest value index of integers, with no state for the values between. A bound
 * is held by an <em>atom</em>: a two-valued variable of the {@link Domains} that says "at least
 * this index". Atoms come from a pool when they are first needed, and clauses chain them, so
 * learning needs to know nothing about bounds. After Feydy and Stuckey, "Lazy Clause Generation
 * Reengineered".
 *
 * <p>A <em>side</em> is twice an integer's number for its lower bound, and one more for its upper.
 */
public final class Bounds {
  /** Up to this size an integer always finds its atoms in an array, which is faster than a tree. */
  private static final int ALWAYS_INDEXED = 4_096;

  /** So do larger ones up to this size, if all their arrays have at most {@link #MOST_CELLS}. */
  private static final int LARGEST_INDEXED = 65_536;

  /** That is 128 MiB at most, in a heap of 2 GiB or more, and less in proportion. */
  private static final long MOST_CELLS = Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 64);

  private static final int[] NOBODY = {};

  /** The pool has no atom left. The search that it belongs to cannot go on. */
  public static final class Exhausted extends RuntimeException {
    Exhausted() {
      super(null, null, false, false);
    }
  }

  private final Domains domains;
  private final Trail trail;
  private final Consumer<int[]> clauses;
  private final long[] sizes;

  // For each side: its index, the true literal that says so, and the propagators that read it.
  private final long[] indices;
  private final int[] literals;
  private final int[][] readers;

  // For each atom: its integer or -1, its index, and the literal of the bound that it replaced.
  private final int[] owners;
  private final long[] thresholds;
  private final int[] replaced;

  private final Map<Integer, NavigableMap<Long, Integer>> ordered = new HashMap<>();
  private final int[] @Nullable [] indexed;

  /** For each integer with such an array, the indices that have an atom. */
  private final @Nullable BitSet[] present;

  /** For each side, the long sums that it is a term of. */
  private final Follower[][] followers;

  private final int largestIndexed;
  private int nextAtom;

  /**
   * An integer has the number of its variable, and one with two values is its own atom.
   *
   * @param firstAtom the variables from this one on are the pool
   */
  public Bounds(Domains domains, long[] sizes, int firstAtom, Consumer<int[]> clauses) {
    this.domains = domains;
    this.sizes = sizes;
    this.clauses = clauses;
    trail = domains.trail();
    nextAtom = firstAtom;
    largestIndexed =
        Arrays.stream(sizes).filter(size -> size <= LARGEST_INDEXED).sum() <= MOST_CELLS
            ? LARGEST_INDEXED
            : ALWAYS_INDEXED;
    indices = new long[2 * sizes.length];
    literals = new int[indices.length];
    readers = new int[indices.length][];
    indexed = new int[sizes.length][];
    present = new BitSet[sizes.length];
    followers = new Follower[indices.length][];
    Arrays.fill(followers, new Follower[0]);
    owners = new int[domains.count()];
    thresholds = new long[owners.length];
    replaced = new int[owners.length];
    Arrays.fill(literals, Domains.NO_LITERAL);
    Arrays.fill(readers, NOBODY);
    Arrays.fill(owners, -1);
    for (int integer = 0; integer < sizes.length; integer++) {
      indices[2 * integer + 1] = sizes[integer] - 1;
      if (domains.initialSize(integer) == 2) {
        owners[integer] = integer;
        thresholds[integer] = 1;
      }
    }
  }

  /** Ties the bounds of a variable to the values that the domains hold for it, if they hold any. */
  public void tie(int variable) {
    int size = domains.initialSize(variable);
    if (size <= 2 || ordered.containsKey(variable) || indexed[variable] != null) {
      return;
    }
    for (int value = 0; value < size; value++) {
      IntArrayList elsewhere = IntArrayList.of(domains.assigned(variable, value));
      if (value > 0) {
        elsewhere.add(Literals.not(atLeast(variable, value)));
      }
      if (value + 1 < size) {
        elsewhere.add(atLeast(variable, value + 1));
      }
      clauses.accept(elsewhere.toIntArray());
      for (int i = 1; i < elsewhere.size(); i++) {
        clauses.accept(
            new int[] {domains.removed(variable, value), Literals.not(elsewhere.getInt(i))});
      }
    }
  }

  /** Names the propagators to wake when a side moves. */
  public void readBy(int side, int[] propagators) {
    readers[side] = propagators;
  }

  /** Hears at once of each move of a side, but not of its undoing. */
  public interface Follower {
    void moved(long from, long to);
  }

  public void followBy(int side, Follower follower) {
    followers[side] = Arrays.copyOf(followers[side], followers[side].length + 1);
    followers[side][followers[side].length - 1] = follower;
  }

  public long index(int side) {
    return indices[side];
  }

  public long lower(int integer) {
    return indices[2 * integer];
  }

  public long upper(int integer) {
    return indices[2 * integer + 1];
  }

  /** The literal that gives a side's bound, or {@link Domains#NO_LITERAL} if it has not moved. */
  public int literal(int side) {
    return literals[side];
  }

  /** The literal that gave the same side's bound before this one. */
  public int before(int literal) {
    return replaced[domains.variableOf(literal)];
  }

  /** The bound that a literal, or the lack of one, puts on a side. */
  public long indexBy(int side, int literal) {
    if (literal == Domains.NO_LITERAL) {
      return (side & 1) == 0 ? 0 : sizes[side >> 1] - 1;
    }
    return thresholds[domains.variableOf(literal)] - (side & 1);
  }

  /** The integer of an atom, or -1 for any other variable. */
  public int owner(int variable) {
    return owners[variable];
  }

  public long threshold(int atom) {
    return thresholds[atom];
  }

  /** The first variable of the pool that is not in use. */
  public int nextAtom() {
    return nextAtom;
  }

  /**
   * The literal that an integer has at least an index, which must lie above its lower bound and not
   * above its upper.
   */
  public int atLeast(int integer, long index) {
    if (owners[integer] == integer) {
      return domains.assigned(integer, 1);
    }
    if (sizes[integer] > largestIndexed) {
      return inTree(integer, index);
    }
    int[] own = indexed[integer];
    return own != null && own[(int) index] != 0 ? own[(int) index] : inArray(integer, (int) index);
  }

  private int inArray(int integer, int index) {
    if (indexed[integer] == null) {
      indexed[integer] = new int[(int) sizes[integer]];
      present[integer] = new BitSet();
    }
    int[] own = requireNonNull(indexed[integer]);
    BitSet made = requireNonNull(present[integer]);
    int below = made.previousSetBit(index);
    int above = made.nextSetBit(index);
    own[index] =
        newAtom(
            integer,
            index,
            below < 0 ? Domains.NO_LITERAL : own[below],
            above < 0 ? Domains.NO_LITERAL : own[above]);
    made.set(index);
    return own[index];
  }

  private int inTree(int integer, long index) {
    NavigableMap<Long, Integer> own = ordered.computeIfAbsent(integer, fresh -> new TreeMap<>());
    Map.Entry<Long, Integer> below = own.floorEntry(index);
    if (below != null && below.getKey() == index) {
      return below.getValue();
    }
    Map.Entry<Long, Integer> above = own.higherEntry(index);
    int literal =
        newAtom(
            integer,
            index,
            below == null ? Domains.NO_LITERAL : below.getValue(),
            above == null ? Domains.NO_LITERAL : above.getValue());
    own.put(index, literal);
    return literal;
  }

  /** Takes an atom from the pool, and chains it to the literals of its neighbours. */
  private int newAtom(int integer, long index, int below, int above) {
    if (nextAtom == owners.length) {
      throw new Exhausted();
    }
    owners[nextAtom] = integer;
    thresholds[nextAtom] = index;
    int literal = domains.assigned(nextAtom++, 1);
    if (below != Domains.NO_LITERAL) {
      clauses.accept(new int[] {Literals.not(literal), below});
    }
    if (above != Domains.NO_LITERAL) {
      clauses.accept(new int[] {literal, Literals.not(above)});
    }
    return literal;
  }

  /** Hears that a literal has become true, and returns the propagators to wake. */
  public int[] noted(int literal) {
    int atom = domains.variableOf(literal);
    if (owners[atom] < 0) {
      return NOBODY;
    }
    boolean upper = literal != domains.assigned(atom, 1);
    int side = 2 * owners[atom] + (upper ? 1 : 0);
    long index = indexBy(side, literal);
    if (upper ? index >= indices[side] : index <= indices[side]) {
      return NOBODY;
    }
    replaced[atom] = literals[side];
    for (Follower follower : followers[side]) {
      follower.moved(indices[side], index);
    }
    trail.set(indices, side, index);
    trail.set(literals, side, literal);
    return readers[side];
  }
}
