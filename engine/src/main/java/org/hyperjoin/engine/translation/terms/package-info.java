/** Formulas in the few operators that the engines know, and their values. Uses only the model. */
package org.hyperjoin.engine.translation.terms;
