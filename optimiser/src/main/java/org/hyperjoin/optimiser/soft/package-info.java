/**
 * Existential directional arc consistency, which bounds the cost of a network of cost functions on
 * pairs.
 */
package org.hyperjoin.optimiser.soft;
