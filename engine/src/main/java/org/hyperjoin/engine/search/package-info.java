/**
 * The one backtracking search: it keeps arc consistency, and is handed its way to branch, to learn
 * and to restart. Uses {@code state} and the propagators.
 */
package org.hyperjoin.engine.search;
