/** What all propagators share. Uses {@code state}. */
package org.hyperjoin.engine.search.propagator;
