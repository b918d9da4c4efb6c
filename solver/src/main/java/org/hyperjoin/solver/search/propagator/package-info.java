/** What all propagators share. Uses {@code state}. */
package org.hyperjoin.solver.search.propagator;
