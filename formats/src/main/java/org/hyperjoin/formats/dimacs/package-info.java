/** DIMACS CNF, with the comments that name variables or change the question. */
package org.hyperjoin.formats.dimacs;
