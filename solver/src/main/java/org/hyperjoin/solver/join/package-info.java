/** One half of the fourth stage: the walk over a decomposition that JAS and CJAS share. */
package org.hyperjoin.solver.join;
