/** Writes problems and solutions for other solvers, and the page of an analysis. */
package org.hyperjoin.formats.out;
