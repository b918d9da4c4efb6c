/** The second stage: a network becomes a smaller one with the same answers. */
package org.hyperjoin.solver.simplification;
