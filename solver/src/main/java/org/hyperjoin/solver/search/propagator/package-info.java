/** Propagators: each removes the values that one constraint no longer supports. */
package org.hyperjoin.solver.search.propagator;
