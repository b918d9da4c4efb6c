/** The algorithms that keep a table or a diagram arc consistent. Uses {@code propagator}. */
package org.hyperjoin.engine.search.propagator.table;
