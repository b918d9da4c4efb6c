/**
 * Propagators for groups, sums, all-different and formulas. Uses {@code propagator}, and the
 * arithmetic of {@code translation}.
 */
package org.hyperjoin.engine.search.propagator.global;
