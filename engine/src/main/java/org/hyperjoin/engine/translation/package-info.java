/**
 * Turns a model into a network of factors. Logical formulas become clauses. Other formulas and
 * automata become diagrams, and those become tables. A formula that is too large is split with
 * auxiliary variables, or else evaluated during search. A sum over large domains stays a sum, and
 * {@code Budgets} keeps the longest ones out of the network.
 *
 * <p>A domain of thousands of values stays a few runs, which {@code BisectedDiagram} finds by
 * bisection. For a branch and bound, {@code Flattening} makes clauses and inequalities in place of
 * tables, and {@code GlobalFactors} hands some global constraints to propagators. The others are
 * flattened as they are defined.
 */
package org.hyperjoin.engine.translation;
