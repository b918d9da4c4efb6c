/**
 * The second stage: a network becomes a smaller one with the same answers. Uses {@code search} for
 * propagation and proofs.
 */
package org.hyperjoin.engine.simplification;
