/**
 * The one backtracking search. It keeps arc consistency, and is handed its way to branch, to learn
 * and to restart. The textbook MAC gets none of the last two. The default engine learns a clause
 * from each failure. Where domains are large and the clauses come out long, it keeps only the
 * refutations of each restart.
 */
package org.hyperjoin.engine.search;
