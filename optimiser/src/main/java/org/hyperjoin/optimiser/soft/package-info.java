/**
 * Soft arc consistency, which bounds the cost of a network of cost functions. Uses {@code
 * propagator}.
 */
package org.hyperjoin.optimiser.soft;
