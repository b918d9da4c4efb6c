/**
 * What a search keeps from its failures: clauses, or the nogoods of restarts. Uses {@code search}.
 */
package org.hyperjoin.engine.search.learning;
