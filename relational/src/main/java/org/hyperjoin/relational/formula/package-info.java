/**
 * Price formulas that are too large for a table. They ride on the same paths as budgets. {@code
 * Arguments} splits a formula into sums over single variables, and finds whether it rises or falls
 * with each. A part of a path is dropped if another is as good in all of them, so of a range of
 * lengths only a few are ever tried. A formula that is not monotone in two lengths is still exact,
 * but visits their pairs.
 */
package org.hyperjoin.relational.formula;
