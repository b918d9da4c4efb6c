/**
 * Questions about a model as a whole: lint, the analyses of product lines, and differences. Uses
 * {@code answer} and {@code explain}.
 */
package org.hyperjoin.answers.analyse;
