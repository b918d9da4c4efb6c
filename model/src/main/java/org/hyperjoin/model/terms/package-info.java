/** Finds bounds for the integers that a file declares without any, from its constraints. */
package org.hyperjoin.model.terms;
