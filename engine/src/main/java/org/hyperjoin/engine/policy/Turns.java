package org.hyperjoin.engine.policy;

/**
 * Shares out the work of a race of joins and search. Each side's allowance grows from round to
 * round, so the winner pays only a constant factor for the loser. The joins' grows faster while
 * they get somewhere.
 */
public final class Turns {

  /** Joins along a tree that is not promising start with this share of the search's work. */
  private static final double DOUBTFUL_SHARE = 0.25;

  /** Joins thrive if a turn finishes at least one in this many of the nodes that were left. */
  private static final int THRIVING_ONE_IN = 64;

  /**
   * Along a tree that is not promising it also takes this many nodes, since the last few nodes are
   * the ones that never finish.
   */
  private static final int FEWEST_TO_THRIVE = 32;

  /** While the joins thrive, the search still gets this share of their work. */
  private static final double LEAST_SEARCH_SHARE = 1.0 / 8;

  /** Stalled joins keep this share of the work of a search that wades through many solutions. */
  private static final double LEAST_JOIN_SHARE = 1.0 / 3;

  /** They seldom beat a search that needs one solution or meets few, and then keep only this. */
  private static final double LEAST_JOIN_SHARE_IF_SEARCH_SUITS = 1.0 / 16;

  /** Joins that finish no node with this many times a node's largest work never will. */
  private static final int HOPELESS_MULTIPLE = 2;

  /**
   * Joins rest for one more turn's time whenever their tree is this many times further from
   * promising.
   */
  private static final double COST_FOR_EACH_REST = 16;

  /** Diagrams may be small on any tree, so joins keep a tenth of a core. */
  private static final double LONGEST_REST = 9;

  /** How the last turn of the joins went, with the growth of both allowances that follows. */
  private enum Headway {
    /** The joins are likely to finish, so they get there in few rounds and the search waits. */
    THRIVING(4, 1),
    /** Doubling wastes at most half of the work on a node that is begun again. */
    CREEPING(2, 2.5),
    /** One node is too large so far, and the search is now the better bet. */
    STALLED(1.5, 2.5);

    final double joinGrowth;
    final double searchGrowth;

    Headway(double joinGrowth, double searchGrowth) {
      this.joinGrowth = joinGrowth;
      this.searchGrowth = searchGrowth;
    }
  }

  private final boolean joinsFirst;
  private final double rest;
  private double joins;
  private double search;
  private Headway headway = Headway.STALLED;

  public Turns(double treeCost, Policy policy) {
    joinsFirst = policy.isPromising(treeCost);
    rest =
        Math.max(
            0,
            Math.min(
                LONGEST_REST,
                Math.log(treeCost / policy.real(Tuning.PROMISING_COST))
                    / Math.log(COST_FOR_EACH_REST)));
    search = policy.real(Tuning.FIRST_ROUND);
    joins = joinsFirst ? search : DOUBTFUL_SHARE * search;
  }

  public boolean joinsFirst() {
    return joinsFirst;
  }

  public long forJoins() {
    return (long) joins;
  }

  public long forSearch() {
    return (long) search;
  }

  /**
   * Notes how many of the nodes that were left a turn has joined, and returns whether more turns
   * can help.
   */
  public boolean joined(int done, int left, long largestJoin) {
    boolean hopeful = done > 0 || joins <= HOPELESS_MULTIPLE * (double) largestJoin;
    headway =
        (long) THRIVING_ONE_IN * done >= left && (joinsFirst || done >= FEWEST_TO_THRIVE)
            ? Headway.THRIVING
            : done > 0 ? Headway.CREEPING : Headway.STALLED;
    joins *= headway.joinGrowth;
    return hopeful;
  }

  public void searched(boolean suitsSearch) {
    search = Math.max(headway.searchGrowth * search, LEAST_SEARCH_SHARE * joins);
    joins =
        Math.max(
            joins, search * (suitsSearch ? LEAST_JOIN_SHARE_IF_SEARCH_SUITS : LEAST_JOIN_SHARE));
  }

  /** Whether the last turn of the joins finished next to nothing. */
  public boolean joinsLag() {
    return headway != Headway.THRIVING;
  }

  /**
   * How long joins that lag rest on a thread of their own, for each second of their last turn, so
   * that the search gets that core.
   */
  public double restOfJoins() {
    return joinsLag() ? rest : 0;
  }
}
