/**
 * The third stage: the choice of the tree along which a network is joined and searched. Uses no
 * other stage.
 */
package org.hyperjoin.engine.planning;
