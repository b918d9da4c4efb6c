/**
 * Finds the cheapest solutions. {@code Optimiser} lets the complete methods take turns, and the
 * first to finish ends the run. The engine's race suits narrow problems, and a branch and bound
 * that learns clauses suits sums and schedules. One with dom/wdeg suits tables over larger domains,
 * one with soft arcs suits costs on pairs, and AND/OR search suits wide clusters with small
 * separators.
 *
 * <p>When one best solution is wanted and the first turns have not found it, the {@code Improvers}
 * begin. They prove little, but find good solutions soon. Local search suits assignments and
 * packings, neighbourhood search suits tight constraints and schedules, and joins on {@code
 * Subtrees} suit costs on the tables of grids.
 */
package org.hyperjoin.optimiser;
