/** The first stage: a model becomes a network of factors, with formulas compiled or split. */
package org.hyperjoin.solver.translation;
