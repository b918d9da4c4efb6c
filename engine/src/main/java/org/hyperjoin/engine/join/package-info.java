/**
 * One half of the fourth stage: the walk over a decomposition that JAS and CJAS share. Uses {@code
 * decomposition}.
 */
package org.hyperjoin.engine.join;
