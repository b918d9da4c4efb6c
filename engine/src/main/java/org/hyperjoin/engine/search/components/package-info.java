/**
 * The search over all solutions. After each decision a {@code Splitter} divides what is left: not
 * at all for MAC, by clusters for BTD, and into connected components for the default engine. Their
 * results go into a cache of at most a third of the heap.
 *
 * <p>A learned clause could spoil the count of one component while another has no solution, so a
 * branch is entered only with a solution in hand. Further threads take over the branches that wait
 * on an {@code Agenda}, the outermost first. Each has its own search and clauses, and all share the
 * cache.
 */
package org.hyperjoin.engine.search.components;
