/** Branch and bound. Uses all other packages of {@code search}. */
package org.hyperjoin.optimiser.search;
