/**
 * The models of PICT, Microsoft's generator of pairwise tests: parameters and their constraints.
 */
package org.hyperjoin.formats.pict;
