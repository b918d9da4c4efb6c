/** The third stage: the choice of the tree along which a network is joined and searched. */
package org.hyperjoin.solver.decomposition;
