/**
 * The one backtrackable state that all propagators and searches share. Uses no other package of the
 * solver.
 */
package org.hyperjoin.engine.search.state;
