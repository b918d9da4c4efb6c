/**
 * Local search, which changes a few decisions at a time and accepts that as simulated annealing
 * does. The decisions are the variables from which all others follow. It works on the model itself,
 * since translation hides which those are. It leaves out a model with a divisor that can be 0, a
 * term beyond 42 bits, or a lexicographic objective.
 */
package org.hyperjoin.optimiser.local;
