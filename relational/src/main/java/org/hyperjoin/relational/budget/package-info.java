/**
 * Limits on sums over many variables. They are kept out of the circuit, and the passes over it
 * carry the sums. Uses {@code circuit}.
 */
package org.hyperjoin.relational.budget;
