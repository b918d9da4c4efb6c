/**
 * FlatZinc, and MiniZinc by way of its own compiler. A file is parsed into a {@code FlatModel}, and
 * {@code Terms} folds most of the variables that flattening has introduced back into formulas.
 */
package org.hyperjoin.formats.flatzinc;
