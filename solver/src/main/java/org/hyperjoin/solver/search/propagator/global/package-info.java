/** Propagators for groups, sums, all-different and formulas. Uses {@code propagator}. */
package org.hyperjoin.solver.search.propagator.global;
