package org.hyperjoin.engine.policy;

import org.hyperjoin.model.base.Meter;

/**
 * The numbers that decide which method runs and for how long, each with its reason. Work is in the
 * units of {@link Meter}. No answer depends on any of them, which the tests check by drawing them
 * at random.
 */
public enum Tuning {
  // Translation.

  /**
   * The work that the diagram of one formula may take before the formula is split: a few hundredths
   * of a second, enough to compare two domains of 1,000 values.
   */
  FORMULA_WORK(4_000_000),
  /**
   * From this many terms on, a sum becomes a chain, because planning around one bag of them all
   * costs more.
   */
  LONG_SUM(200),
  /** The work that such a chain may take for each term: enough for about 60 partial sums. */
  CHAIN_WORK_PER_TERM(1_000),
  /**
   * A diagram with more paths than this, and than it has runs, is cut into layers and not listed.
   */
  FLAT_PATHS(2_000),
  /**
   * A disjunction of fewer cases is compiled quickly enough as a diagram, which also merges them.
   */
  FEWEST_CASES(32),
  /** For bounds, a formula on two variables becomes a matrix of bits up to this many pairs. */
  MOST_TABULATED_PAIRS(100_000),
  /**
   * The same for three variables, where a table explains its failures badly and must be smaller to
   * pay.
   */
  MOST_TABULATED_TUPLES(20_000),
  /** A product or quotient over at most this many pairs of operands propagates best as a table. */
  SMALL_OPERATOR_TABLE(5_000),
  /** Over a larger domain, state for each value costs more than any propagator gains from it. */
  LARGEST_ENUMERATED(2_048),
  /**
   * Over a larger domain, a test for one value is made of two bounds, so that the variable needs no
   * state for each value.
   */
  LARGEST_TESTED(512),
  /**
   * The equality of two variables takes three clauses for each value, which pays up to this domain
   * size.
   */
  LARGEST_MATCHED(128),

  /**
   * An element over variables with more values works on their bounds, which mostly say all that
   * there is to say.
   */
  LARGEST_PICKED(256),
  /**
   * A search learns most from a sum for each moment of a schedule, which pays up to this many
   * moments for each task.
   */
  MOMENTS_PER_TASK(8),
  /**
   * A table of at most this many rows takes fewer atoms as tests on bounds than a large domain has
   * values.
   */
  MOST_ROWS_AS_FORMULA(64),
  /**
   * A value in both a table and a sum needs an atom and three clauses. This many take about a
   * second.
   */
  MOST_TIED_VALUES(200_000),

  // Budgets.
  /** A sum over fewer variables fits one bag, whatever its weights are. */
  FEWEST_IN_A_BUDGET(6),

  /**
   * A sum whose limit leaves fewer units of room, as that of a group does, has a narrow diagram.
   */
  LEAST_BUDGET_ROOM(16),

  /**
   * Each further sum multiplies the states of a count. With more, the problem is one for search.
   */
  MOST_BUDGETS(4),

  /** A budget lists an amount for each value, and splits the circuit's edges by them. */
  MOST_BUDGET_VALUES(100_000),

  /** The rounds in which the rest of a problem with budgets must compile: about a second. */
  ROUNDS_UNDER_BUDGETS(3),

  /**
   * The work of a pass under budgets for which there is another method, such as straightening or
   * optimising. It is about two seconds.
   */
  BUDGET_WORK(400_000_000),

  /** The work of a count under budgets within a click: a few milliseconds. */
  CLICK_COUNT_WORK(1_000_000),

  /** The same where variables are derived: about as long as the search for the states takes. */
  DERIVED_CLICK_WORK(10_000_000),

  /**
   * A count that a page asks for on its own may take about half of the usual time limit. That of no
   * choices is kept for all visitors, and may take twice as long.
   */
  PATIENT_COUNT_WORK(750_000_000),

  /**
   * A price formula over at most this many combinations becomes a table, which any pass can price.
   * Up to here that is as small as a typical rule.
   */
  MOST_TABULATED_PRICES(2_000),

  /**
   * The dearest product under a limit on the price itself is a subset sum, which no bound prunes. A
   * click leaves it out after about half a second.
   */
  DEAREST_WORK(60_000_000),

  /**
   * Without a circuit each least price takes a search. A click spends this long on them, which a
   * user hardly notices.
   */
  CLICK_PRICING_MILLIS(150),

  /**
   * A question for what a click left out reports after this long, so that a page fills in steadily.
   */
  PATIENT_PRICING_MILLIS(2_000),

  // Simplification.

  /**
   * The work that a pass may take for each literal and variable, so that none is more than linear.
   */
  PASS_WORK_PER_ITEM(1_000),

  /**
   * A pass of probes that has gained nothing for this much work, beside a tenth of a first round,
   * ends. On a long chain each probe walks the whole network.
   */
  FRUITLESS_WORK_PER_ITEM(30),
  /**
   * Each pass looks for its first solution afresh, so after one has run out of work the next would
   * too. They try again once the clauses have shrunk to this share of their size.
   */
  SHARE_TO_SEARCH_AGAIN(0.9),
  /**
   * A clause or group up to this length stays whole: one bag is cheap, and leaves the planner more
   * freedom than blocks do.
   */
  LONGEST_WHOLE(300),
  /**
   * A longer one is cut into blocks of this length. They cost little, and three levels of them hold
   * the longest clauses.
   */
  BLOCK_LENGTH(32),
  /** A table with fewer columns is joined faster as it is than by its rows. */
  WIDE_TABLE_COLUMNS(300),
  /** Fewer values that exclude each other propagate faster as pairs than as a group. */
  SMALLEST_GROUP(12),
  /** A group up to this size is taken apart into pairs, so that the passes can see into it. */
  LARGEST_OPENED_GROUP(24),
  /**
   * With more clauses the passes run before any planning, since a tree that is thrown away would
   * cost more than they do.
   */
  MOST_PLANNED_FIRST(12_000),
  /** A tree of fewer estimated tuples is joined in less time than the passes take. */
  CHEAP_WITHOUT_PASSES(0x1p27),
  /**
   * Where tables have more cells on average, arc consistency takes longer than planning a tree that
   * may be thrown away.
   */
  LONG_TABLE_CELLS(1_000),
  /** From this many rows on, the diagram of a table of keys costs more than the whole join. */
  LARGE_TABLE_ROWS(10_000),

  // The race of joins and search.

  /**
   * The work of the joins in the first round, about a tenth of a second. An industrial
   * configuration problem of a few hundred tables ends within it.
   */
  FIRST_ROUND(30_000_000),
  /**
   * A message made with this little work has a few hundred nodes, which a search can traverse at
   * each step.
   */
  SMALL_JOIN(8_000),
  /** A node with more runs than this is summed in shared blocks. Up to here a sweep is as quick. */
  LONG_NODE(64),

  /**
   * An option with more values is a length. Search would try them one by one, where joins take
   * whole ranges.
   */
  LONG_DOMAIN(256),

  /** The most work of one node, which bounds its memory. */
  LARGEST_JOIN(Math.min(Policy.heapShare(), Policy.LARGEST_JOIN_EVER)),
  /** The memory of the search's cache. */
  CACHE_BYTES(Policy.heapShare()),
  /** A search tells how far it is after this much work: often enough for a progress line. */
  WORK_BETWEEN_REPORTS(100_000_000),
  /**
   * The work of the first search for one solution. Most easy problems are solved within it, before
   * planning would have paid.
   */
  PROBE(3_000_000),
  /** Its further work for each factor, so that it can propagate each a few times. */
  PROBE_PER_FACTOR(200),
  /**
   * Up to this many combinations of shown variables are tried one by one faster than any tree is
   * planned.
   */
  FEW_COMBINATIONS(64),
  /**
   * The work of the first choice of a tree. It is small, since most problems fall in the first
   * round.
   */
  HASTY_PLANNING(1_000_000),
  /** The work of a careful choice: about a fifth of a second. */
  CAREFUL_PLANNING(20_000_000),
  /** A tree of more estimated tuples rarely has small diagrams, so the search goes first. */
  PROMISING_COST(0x1p34),
  /**
   * After this many rounds, careful planning, the passes and a second thread cost little beside the
   * work already done.
   */
  ROUNDS_BEFORE_REPLANNING(2),
  /** A new tree must promise to be this many times cheaper, since the race starts over. */
  REPLANNING_GAIN(4),

  /**
   * A search first simplifies and plans anew after this much work, which is about a quarter of a
   * minute.
   */
  FIRST_REVIEW(3_000_000_000L),

  /**
   * By then it has much to lose, so the estimate of a new tree must be below this power of the old.
   * The wider a tree is, the less its estimate says.
   */
  REVIEW_POWER(0.9),

  /** A search that has done this share would end about as soon as one that starts over. */
  SHARE_TO_STAY(0.3),

  /**
   * A circuit of all variables gets this many rounds, which is under a second, or half as many on a
   * tree that is not promising. Then one is tried that leaves out the variables which others fix.
   */
  ROUNDS_BEFORE_DERIVING(2),

  /**
   * After the round that passes this much work, which is about a second, a first click need wait no
   * longer for the circuit.
   */
  SOON_COMPILED(150_000_000),

  /**
   * Counting derived variables by value gets this much work before a whole circuit is tried: as
   * long as that try takes.
   */
  DERIVED_COUNTS_WORK(2_000_000_000),
  /** A listing or a lint waits this many rounds for a circuit. Most that come at all do by then. */
  ROUNDS_FOR_A_TRY(2),
  /** A configurator waits this many rounds for a circuit, which is several seconds. */
  ROUNDS_FOR_A_CONFIGURATOR(4),
  /** A search gives up what it has learned for a network with this share of the factors. */
  WORTHWHILE_SHRINKING(0.7),
  /**
   * Search is preferred if it fails at least once in this many nodes: solutions are scarce, so its
   * pruning pays.
   */
  NODES_PER_FAILURE(4),
  /**
   * The work between two meetings of searches in disjoint parts. The more it is, the longer one
   * that has finished waits.
   */
  HALVES_ROUND(7_500_000),
  /**
   * Live values are likelier found by search, so it gets this many times the work of the compiling
   * that follows it.
   */
  PROBING_ADVANTAGE(20),

  // Search.

  /**
   * The learned clauses that a search keeps before it first forgets some. As in Glucose: few enough
   * to propagate quickly.
   */
  LEARNED_CLAUSES(2_000),
  /** The failures before a search first restarts, as in MiniSat. */
  RESTART_UNIT(100),
  /** Failures over larger domains have explanations too long to be worth learning. */
  LARGEST_LEARNED_DOMAIN(2_048),
  /**
   * Learning is on trial for at least this many failures, since the first clauses say little about
   * the rest.
   */
  TRIAL_FAILURES(150),
  /**
   * Over many-valued variables, learned clauses that are longer on average hardly ever propagate.
   */
  LONGEST_USEFUL_MEAN(10),
  /** Up to this many variables, a scan that also weighs domain sizes chooses as fast as a heap. */
  MOST_SCANNED(800),
  /** Where most domains have two values their sizes say nothing, and the heap wins far sooner. */
  MOST_SCANNED_IN_CLAUSES(40),
  /**
   * After this many failures, mending the last solution is no local change, and the usual brancher
   * takes over.
   */
  REPAIR_FAILURES(30),
  /**
   * A search that tries many values at once stops trying after this many failures, and gives up
   * after four times as many. On a kernel's configuration, a hundred still win thousands of values.
   */
  WISH_FAILURES(100),
  /**
   * Values are tried many at once while that settles this many. It costs as much as their probes.
   */
  LEAST_WISHES_GRANTED(8),

  /**
   * An inequality looks for a cycle of differences this often: soon enough to spare the pool of
   * atoms, and seldom enough to cost nothing.
   */
  NARROWINGS_PER_CYCLE_CHECK(32),
  /**
   * A component follows the tree if its largest bag holds less than this share of all searched
   * variables.
   */
  NARROW_SHARE(0.33),

  /**
   * Among clauses, a bag of more variables is never gone through unless propagation fixes most, so
   * the variables that propagate most go first.
   */
  WIDEST_FOLLOWED(100),

  /** A smaller component is counted sooner than another thread could catch up with its branch. */
  FEWEST_SHARED_VARIABLES(16),

  /** With more threads that share one cache, they mostly wait for it and for the collector. */
  MOST_ASSISTANTS(15),
  /** A binary table is a matrix of bits up to this many pairs, which is 256 KiB both ways. */
  MOST_MATRIX_PAIRS(1 << 20),
  /** Conflicts are turned into supports only if those have at most this many cells. */
  MOST_COMPLEMENT_CELLS(1 << 20),
  /** Past 64 MiB of bit sets for one table, its diagram is the better form. */
  MOST_INDEX_BITS(1L << 29),
  /**
   * A shorter table is fast under Compact-Table however dense it is, and is explained better there.
   */
  FEWEST_DENSE_ROWS(513),

  // The optimiser.

  /** The work of one turn of a branch and bound: a few hundredths of a second. */
  OPTIMIZER_TURN(3_000_000),

  /**
   * The work that the methods which prove have to themselves. Most small problems end within it,
   * always with the same solution.
   */
  WORK_BEFORE_IMPROVING(15_000_000),
  /**
   * The share of a method that suits the problem, where that of the learning branch and bound is 1.
   */
  FAVOURED_SHARE(6),
  /** The share of a method that seldom wins. */
  DOUBTED_SHARE(0.25),

  /**
   * With more tables among the factors, the learning branch and bound is the slower one as a rule.
   */
  TABULAR_SHARE(0.85),
  /** Tables over more values take longer to make than a branch and bound is likely to need. */
  MOST_TABULATED_VALUES(200_000),
  /**
   * Making tables of formulas is charged as this many first rounds, so that an easy problem never
   * waits for it.
   */
  ROUNDS_FOR_TABLES(2),
  /**
   * With more of the variables above the first small separator, components come too late to pay.
   */
  MOST_TOP_SHARE(0.7),
  /**
   * A separator of more tuples seldom recurs, and following it only costs the search its freedom.
   */
  MOST_SEPARATOR_TUPLES(0x1p24),
  /**
   * Tables that only price forbid nothing, so their joins are as large as estimated. This many
   * tuples take a tenth of a second.
   */
  MOST_SOFT_TUPLES(0x1p19),

  /** Costs on pairs with more cells take seconds to set up, and as long for each dive. */
  MOST_PAIR_CELLS(10_000_000),
  /**
   * The atoms for bounds that a search has room for at first: enough for most, and made in a few
   * milliseconds.
   */
  FIRST_ATOMS(30_000),

  /**
   * A search in neighbourhoods makes do with this many, where they last for some steps. More would
   * only slow it down.
   */
  AMPLE_ATOMS(200_000),

  // Explanations and lint.

  /** Among at most this many constraints, all are candidates for an explanation at once. */
  FIRST_CANDIDATES(100),
  /**
   * What follows from a value is read off a circuit, unless a pass for each variable would visit
   * more edges than this, which takes a second or two.
   */
  IMPLICATION_WORK(100_000_000),
  /**
   * Solutions with hidden variables are compiled for a few seconds before they are listed whole,
   * with the repeated ones left out.
   */
  PROJECTED_LISTING_WORK(1_000_000_000),
  /**
   * The rules that one search tries for redundancy. Each try sets all their switches, and each
   * search is made anew; about here the two cost the same.
   */
  SWITCHES_PER_SEARCH(500);

  final double usual;

  Tuning(double usual) {
    this.usual = usual;
  }
}
