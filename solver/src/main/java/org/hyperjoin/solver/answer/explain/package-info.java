/** Minimal sets of choices and constraints that clash. Uses {@code answer}. */
package org.hyperjoin.solver.answer.explain;
