/**
 * Least and greatest prices on a circuit, also where formulas and percentages come on top of the
 * tables, and the items of one price.
 */
package org.hyperjoin.answers.price;
