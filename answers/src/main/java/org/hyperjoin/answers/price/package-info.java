/**
 * Least and greatest prices on a circuit, and the items of one price. Percentages need no state:
 * each combination of them is a {@code Rate}, with its own passes. Two roundings can make a
 * slightly greater sum cheaper, and where that may be so {@code BestPrices} lists the solutions
 * with such sums. Without a circuit, {@code PriceFormula} puts the whole price as one objective.
 */
package org.hyperjoin.answers.price;
