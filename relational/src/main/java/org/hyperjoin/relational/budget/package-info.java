/**
 * Circuits under budgets, which are upper limits on sums. {@code Linearisation} puts the parts of
 * each product one after another, so that every solution is a path. A sum then grows edge by edge,
 * and needs no convolution.
 *
 * <p>For least prices and live values, each node of {@code LeastPaths} carries a Pareto front of
 * sums and cost, which a Lagrangian bound cuts short. For counts and samples, each node of {@code
 * Histograms} carries the number of ways on for each room, which is what a path has left of the
 * budgets.
 */
package org.hyperjoin.relational.budget;
