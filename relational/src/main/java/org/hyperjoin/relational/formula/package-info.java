/**
 * Prices that are formulas over several variables, in the form in which a pass carries them along
 * the paths of a circuit.
 */
package org.hyperjoin.relational.formula;
