/**
 * Local search, which finds good solutions of large problems soon and proves nothing. It works on
 * the model itself, since translation hides which variables follow from which. Uses the lowering of
 * formulas, and the incumbents.
 */
package org.hyperjoin.optimiser.local;
