/** Chooses the tree along which a network is joined and searched. */
package org.hyperjoin.engine.planning;
