/**
 * The algorithms that keep a table or a diagram arc consistent. The usual one is Compact-Table.
 * Pairs get a matrix of bits, and a long table that allows at least an eighth of all tuples gets
 * {@code DenseTable}. The others are the papers' baselines.
 */
package org.hyperjoin.engine.search.propagator.table;
