/**
 * Relations as decision diagrams whose edges are runs of values, and the algebras that they compute
 * in. All diagrams of a tree share one variable order, in which a node's separator lies on top.
 * {@code MultiwayJoin} descends through all inputs at once, so only the message of a join is
 * stored. It sums a long node in aligned blocks, which a circuit then shares.
 */
package org.hyperjoin.relational.diagram;
