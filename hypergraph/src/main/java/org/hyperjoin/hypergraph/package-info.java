/** Hypergraphs, and their structure as JGraphT graphs. */
package org.hyperjoin.hypergraph;
