/**
 * A model as a graph of numbers that follow from the decision variables, and are kept up to date as
 * those change. Uses only the model.
 */
package org.hyperjoin.optimiser.local.graph;
