/**
 * The engines, each of which puts joins, search or both behind {@code Solver}. The default one goes
 * through these steps.
 *
 * <p>First it enforces arc consistency, unless the tables are long and their tree is promising. If
 * one solution is enough, it searches briefly. Then it simplifies, plans, and joins the nodes that
 * are cheap. A search for all solutions starts from their messages, unless it counts clauses, which
 * propagate faster.
 *
 * <p>Joins and search then take turns in a {@code Race}. From the third round on a count runs both
 * at once, as a {@code ParallelRace}. A circuit does not, because its order depends on who built
 * it. Whenever a long search has quadrupled its work, {@code Rounds} simplifies and plans anew, and
 * starts over only for a far cheaper tree. Where one bag holds most variables, a search for one
 * solution drops the joins, and {@code SplitSearch} takes two cores.
 *
 * <p>Search holds state for every value, so a problem whose domains are too large for that is only
 * joined. The largest join and the cache follow the heap. A circuit fixes the order on which shards
 * and samples rest, so it is compiled under allowances that ignore the heap, and is marked if the
 * heap interfered anyway.
 */
package org.hyperjoin.engine;
