/** Heuristics that choose the next variable and value. Uses {@code search}. */
package org.hyperjoin.engine.search.branching;
