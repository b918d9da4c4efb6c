/**
 * Questions about a model as a whole: lint, covers and differences. Uses {@code answer} and {@code
 * explain}.
 */
package org.hyperjoin.solver.answer.analyse;
