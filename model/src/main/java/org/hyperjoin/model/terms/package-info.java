/**
 * What can be said of a formula without a solution: the bounds of its terms, its linear form, and
 * the bounds that it implies for integers that a file declares without any.
 */
package org.hyperjoin.model.terms;
