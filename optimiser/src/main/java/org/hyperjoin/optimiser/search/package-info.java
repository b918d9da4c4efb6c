/**
 * Branch and bound: the engine's one search, asked again and again for a cheaper solution and
 * guided by the best. A literal for a bound is made only when it is first needed, so a large domain
 * has no state for each value.
 *
 * <p>{@code AndOrBranchAndBound} follows a tree that is cut only at small separators. It learns no
 * clauses, since each component has a limit of its own. A fifth of its work goes to limits below
 * the best solution, and each that fails raises the proven bound.
 */
package org.hyperjoin.optimiser.search;
