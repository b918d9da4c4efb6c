package org.hyperjoin.engine.search.components;

/**
 * A sub-problem that is independent of the rest, given the current assignment.
 *
 * @param variables its open variables, in the order of its parent
 * @param links what a splitter needs to split it further: constraints, or a node of a decomposition
 * @param key what identifies it in the cache, or nothing if it is not to be cached
 */
public record Subproblem(int[] variables, int[] links, int[] key) {
  static final int[] NO_KEY = {};
}
