/**
 * The global constraints, as records that a reader fills. Each has its definition as a formula,
 * which the checker evaluates and compiled files store. Uses only the terms of the model.
 */
package org.hyperjoin.model.global;
