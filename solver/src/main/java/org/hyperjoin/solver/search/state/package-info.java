/** The one backtrackable state that all propagators and searches share. */
package org.hyperjoin.solver.search.state;
