/** Hypergraphs and decompositions as text and as pictures. */
package org.hyperjoin.formats.graph;
