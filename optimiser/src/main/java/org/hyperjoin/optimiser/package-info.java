/** Finds the cheapest solutions. */
package org.hyperjoin.optimiser;
