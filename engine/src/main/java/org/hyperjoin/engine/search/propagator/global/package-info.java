/**
 * Propagators for groups, sums and global constraints. Each explains its conclusions, so that the
 * search can learn from them. Hall sets and the areas of tasks are dear, so they are looked for
 * less often while they yield nothing.
 */
package org.hyperjoin.engine.search.propagator.global;
